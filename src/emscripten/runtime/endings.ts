// How a program's end is shown. A desktop program leaves its last words in a terminal, and a page has none.
import type { Host } from './host';

/** How many of the last lines on `stderr` are shown with a failure. */
const LINES_SHOWN = 5;

/** A build with assertions says this of every call of `exit`, though nothing is wrong. */
const EXIT_REMARK = /^program exited \(with status/;

const NOTICE_STYLE = `box-sizing: border-box; max-width: 60em; margin: 8px auto; padding: 12px; border: 2px solid #b00020;
  background: #fff4f4; color: #600010; font: 14px monospace; text-align: left; white-space: pre-wrap`;

/** Whether something thrown is how Emscripten leaves C: `exit`, or unwinding to the event loop. */
export const isDeparture = (thrown: unknown): boolean =>
  thrown === 'unwind' || (thrown as Error)?.name === 'ExitStatus';

/** Emscripten lets a departure escape from an event's callback, and its shell then says "Exception thrown". */
function silenceDepartures(): void {
  function silence(event: Event, thrown: unknown): void {
    if (!isDeparture(thrown)) return;
    event.preventDefault();
    event.stopImmediatePropagation();
  }
  addEventListener('error', (event) => silence(event, event.error), { capture: true });
  addEventListener('unhandledrejection', (event) => silence(event, event.reason), { capture: true });
}

export class Endings {
  private readonly lastLines: string[] = [];
  private readonly isInPage: boolean;
  private hasReported = false;

  constructor(private readonly host: Host) {
    this.isInPage = !host.node && typeof document !== 'undefined';
    // Emscripten has settled on both functions by then.
    host.onInit(() => {
      this.watchErrorLines();
      if (this.isInPage) this.watchQuitting();
    });
  }

  /** Shows what stopped the program, if it is in a page. Only the first failure is the cause. */
  report(thrown: unknown): void {
    const message = thrown instanceof Error ? thrown.message : String(thrown);
    this.show(`The program stopped. ${message}`);
  }

  private watchErrorLines(): void {
    this.host.wrapPrintError((print) => (...parts) => {
      const line = parts.join(' ');
      if (EXIT_REMARK.test(line)) return;
      this.lastLines.push(line);
      if (this.lastLines.length > LINES_SHOWN) this.lastLines.shift();
      print(...parts);
    });
  }

  private watchQuitting(): void {
    silenceDepartures();
    addEventListener('error', ({ error }) => error instanceof WebAssembly.RuntimeError && this.report(error));
    this.host.wrapQuit((quit) => (status, thrown) => {
      if (!isDeparture(thrown)) this.report(thrown);
      else if (status !== 0) this.show(`The program exited with status ${status}.`);
      quit(status, thrown);
    });
  }

  private show(summary: string): void {
    if (!this.isInPage || this.hasReported) return;
    this.hasReported = true;
    const notice = document.createElement('div');
    notice.role = 'alert';
    notice.className = 'frontface-failure';
    notice.style.cssText = NOTICE_STYLE;
    notice.textContent = [...this.lastLines.filter((line) => !summary.includes(line)), summary].join('\n');

    const { canvas } = this.host.module;
    if (canvas?.isConnected) canvas.before(notice);
    else document.body.prepend(notice);
    if (document.fullscreenElement) void document.exitFullscreen();
  }
}
