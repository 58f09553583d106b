import { type Command, parseFrame, UsageError } from './command';
import { checkOutput, writeOutput } from './output';
import { encodePng } from './png';
import { playOnSoftware, surveyFile } from './software-playback';
import { counted, reportOutcome } from './terminal';

const DEVICES = ['software', 'webgl', 'webgl2'];

const help = `Usage: frontface replay FILE.trace [--out FRAME.png] [--frame N] [--device NAME]

Plays an apitrace capture and writes its last frame as a PNG.

Options:
  -o, --out FRAME.png  Where to write the frame. Without it, the capture is only played
  -f, --frame N        Stop at frame N, counted from 0 as apitrace counts
  -d, --device NAME    software (the default), webgl or webgl2. The last two need
                       Chromium and the playwright-core package
      --browser PATH   The Chromium to use. Otherwise FRONTFACE_BROWSER, then PATH
  -h, --help           Show this

Exit status: 0 if all is well; 1 if the capture could not be played; 2 for a wrong
command line; 3 if the frame was written but may be wrong, because calls were skipped.`;

export const command: Command = {
  help,
  options: {
    out: { type: 'string', short: 'o' },
    frame: { type: 'string', short: 'f' },
    device: { type: 'string', short: 'd', default: 'software' },
    browser: { type: 'string' },
  },

  async run(path, values) {
    const { out, device, browser } = values as { out?: string; device: string; browser?: string };
    const frame = parseFrame(values.frame);
    if (!DEVICES.includes(device)) throw new UsageError(`--device takes ${DEVICES.join(', ')}, not '${device}'`);
    if (out !== undefined) checkOutput(out, path);

    const survey = frame === undefined ? undefined : surveyFile(path, frame);
    const { picture, outcome } =
      device === 'software'
        ? playOnSoftware(path, { survey }, (player) => ({ picture: player.finish(), outcome: player.outcome }))
        : await (await import('./browser-playback')).playInBrowser(path, { device, survey }, browser);

    const shown = `frame ${outcome.frames - 1} (${picture.width}×${picture.height})`;
    if (out !== undefined) writeOutput(out, encodePng(picture));
    const status = reportOutcome(path, outcome);
    // When the picture goes to the standard output, nothing else may.
    if (out === undefined || process.stdout.isTTY) {
      const done = out === undefined ? `up to ${shown}; --out would write it` : `and wrote ${shown} to ${out}`;
      process.stdout.write(`Played ${counted(outcome.calls, 'call')} ${done}\n`);
    }
    return status;
  },
};
