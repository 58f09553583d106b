import { followCurrent } from '../glu/follow';
import type { LegacyCommands } from '../spec-data/commands.generated';
import { createFonts, FONT_METRICS, type Fonts } from './fonts';
import { createShapes, type Shapes } from './shapes';

/** The shapes and fonts, for whichever context is current. Text can be measured while none is. */
export function drawingCommands(current: () => LegacyCommands): Shapes & Fonts {
  return { ...followCurrent(createShapes, current), ...followCurrent(createFonts, current), ...FONT_METRICS };
}
