import * as GLUT from './constants.generated';
import { NoSuchObject } from './errors';
import type { MenuChoice } from './platform';
import type { Window, WindowOwner } from './window';

type Item = { label: string } & ({ value: number } | { submenu: number });

interface Menu {
  readonly callback: ((value: number) => void) | null;
  readonly items: Item[];
}

/** Pop-up menus (GLUT 3 §6). Items are numbered from 1. */
export interface MenuCommands {
  createMenu(callback: ((value: number) => void) | null): number;
  destroyMenu(menu: number): void;
  getMenu(): number;
  setMenu(menu: number): void;
  addMenuEntry(label: string, value: number): void;
  addSubMenu(label: string, submenu: number): void;
  changeToMenuEntry(item: number, label: string, value: number): void;
  changeToSubMenu(item: number, label: string, submenu: number): void;
  removeMenuItem(item: number): void;
  attachMenu(button: number): void;
  detachMenu(button: number): void;
  menuStatusFunc(callback: ((status: number, x: number, y: number) => void) | null): void;
  menuStateFunc(callback: ((status: number) => void) | null): void;
}

export class Menus {
  inUse = false;
  private readonly all = new Map<number, Menu>();
  private current = 0;
  private lastId = 0;
  private onStatus: ((status: number, x: number, y: number) => void) | null = null;

  constructor(private readonly toolkit: WindowOwner) {}

  get itemCount(): number {
    return this.all.get(this.current)?.items.length ?? 0;
  }

  open(id: number, window: Window): void {
    const report = (inUse: boolean): void => {
      this.inUse = inUse;
      this.resume(id, window, () =>
        this.onStatus?.(inUse ? GLUT.MENU_IN_USE : GLUT.MENU_NOT_IN_USE, ...window.pointer),
      );
    };
    report(true);
    this.toolkit.platform.showMenu?.(this.choices(id, window, []), () => report(false));
  }

  /** Calls the program with a menu and its window current. */
  private resume(id: number, window: Window, work: () => void): void {
    if (!this.toolkit.windows.has(window.id)) return;
    this.toolkit.handleInput(() => {
      this.toolkit.select(window);
      this.current = id;
      work();
    });
  }

  /** `path` holds the menus above, so that one that contains itself ends. */
  private choices(id: number, window: Window, path: number[]): MenuChoice[] {
    const menu = this.all.get(id);
    if (!menu || path.includes(id)) return [];
    return menu.items.map((item) =>
      'value' in item
        ? { label: item.label, choose: () => this.resume(id, window, () => menu.callback?.(item.value)) }
        : { label: item.label, choices: this.choices(item.submenu, window, [...path, id]) },
    );
  }

  private menu(id = this.current): Menu {
    const menu = this.all.get(id);
    if (!menu) throw new NoSuchObject(id ? `GLUT has no menu ${id}.` : 'GLUT has no current menu: create one first.');
    return menu;
  }

  private replace(item: number, ...replacement: Item[]): void {
    const { items } = this.menu();
    if (!items[item - 1]) throw new NoSuchObject(`The current menu has items 1 to ${items.length}, not ${item}.`);
    items.splice(item - 1, 1, ...replacement);
  }

  commands(): MenuCommands {
    return {
      createMenu: (callback) => {
        this.all.set(++this.lastId, { callback, items: [] });
        return (this.current = this.lastId);
      },
      destroyMenu: (id) => {
        this.menu(id);
        this.all.delete(id);
        if (this.current === id) this.current = 0;
        for (const { menus } of this.toolkit.windows.values()) {
          for (const [button, attached] of menus) if (attached === id) menus.delete(button);
        }
      },
      getMenu: () => this.current,
      setMenu: (id) => {
        this.menu(id);
        this.current = id;
      },
      addMenuEntry: (label, value) => void this.menu().items.push({ label, value }),
      addSubMenu: (label, submenu) => void this.menu().items.push({ label, submenu }),
      changeToMenuEntry: (item, label, value) => this.replace(item, { label, value }),
      changeToSubMenu: (item, label, submenu) => this.replace(item, { label, submenu }),
      removeMenuItem: (item) => this.replace(item),
      attachMenu: (button) => {
        this.menu();
        this.toolkit.window().menus.set(button, this.current);
      },
      detachMenu: (button) => void this.toolkit.window().menus.delete(button),
      menuStatusFunc: (callback) => void (this.onStatus = callback),
      menuStateFunc: (callback) => void (this.onStatus = callback && ((status) => callback(status))),
    };
  }
}
