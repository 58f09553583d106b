// Lets one wrapper stand for several contexts, by trading its state for that of a context that is parked. This keeps
// shared objects really shared, and gives the inspector one `gl` for a whole frame.
import type { Context } from '../gl/context';
import { Dirty } from '../state/field';
import { NameTable } from '../state/name-table';
import { State } from '../state/state';

/** The objects of contexts that share them. */
export interface ShareGroup {
  objects?: Pick<Context, 'lists'> & Pick<State, 'textures' | 'buffers'>;
}

export interface ParkedContext {
  group: ShareGroup;
  /** Absent while the context is loaded, and before it ever is. */
  parked?: Pick<Context, 'state' | 'compiler'>;
}

type Fields = Record<string, unknown>;

/** State whose shape varies, or that is an object in its own right. It changes hands whole. */
const TRADED_WHOLE = new Set([
  ...['attributeStack', 'clientAttributeStack', 'matrices', 'names', 'maps', 'pixelMaps'],
  ...['pointer', 'buffer', 'defaultTextures', 'proxyTextures', 'textures', 'buffers', 'queries'],
]);

/** Groups keep their identity, since the wrapper holds on to some. One that is reached twice is traded once. */
function trade(one: Fields, other: Fields, traded: Set<unknown>): void {
  if (traded.has(one)) return;
  traded.add(one);
  for (const [key, value] of Object.entries(one)) {
    const isGroup = typeof value === 'object' && value !== null && (key === 'current' || !ArrayBuffer.isView(value));
    if (isGroup && !TRADED_WHOLE.has(key)) trade(value as Fields, other[key] as Fields, traded);
    else [one[key], other[key]] = [other[key], value];
  }
}

export class ContextStates {
  private loaded?: ParkedContext;
  private readonly blank: ParkedContext = { group: {} };

  constructor(private readonly context: Context) {}

  load(next: ParkedContext): void {
    const { context, loaded } = this;
    const { state } = context;
    this.loaded = next;
    if (!loaded) next.group.objects = { lists: context.lists, textures: state.textures, buffers: state.buffers };
    // wglShareLists can give a loaded context another group.
    if (next === (loaded ?? next) && next.group.objects?.lists === context.lists) return;

    context.willChange(Dirty.All);
    if (loaded && loaded !== next) {
      const { device } = context;
      const other = next.parked?.state ?? new State(device.drawingBufferWidth, device.drawingBufferHeight);
      trade(state as unknown as Fields, other as unknown as Fields, new Set());
      loaded.parked = { state: other, compiler: context.compiler };
      context.compiler = next.parked?.compiler ?? null;
      next.parked = undefined;
    }
    next.group.objects ??= { lists: new NameTable(), textures: new NameTable(), buffers: new NameTable() };
    const { lists, ...objects } = next.group.objects;
    Object.assign(context, { lists });
    Object.assign(state, objects);
    context.renderer.matrixRevision++;
    context.resources.bindings.followActiveUnit();
    context.chooseDirectTarget();
  }

  /** Loads GL's initial state, for the player's own drawing, which must leave it as it is. */
  loadBlank(): void {
    this.load(this.blank);
  }
}
