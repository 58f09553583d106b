/**
 * Rules of WebGL 2, each with what a context must give for it. They run on the device, and on Chromium as a second
 * opinion. A context is 4 by 4 pixels, without antialiasing unless the rule asks for it.
 */
import { DRAW_RULES } from './draws';
import { FRAMEBUFFER_RULES } from './framebuffers';
import { REFUSAL_RULES } from './refusals';
import { TEXTURE_RULES } from './textures';

export const RULES = { ...TEXTURE_RULES, ...FRAMEBUFFER_RULES, ...DRAW_RULES, ...REFUSAL_RULES };

export const attributesFor = (title: string) => ({ antialias: false, ...RULES[title].attributes });

/** What a rule gave, and then the error that it left. */
export const outcomeOf = (title: string, gl) => [RULES[title].run(gl), gl.getError()];

/** Makes each number that is near enough to the expected one equal to it. */
export function snapped(title: string, [values, error]) {
  const { expected, within = 0 } = RULES[title];
  return [values.map((value, i) => (Math.abs(value - (expected[i] as number)) <= within ? expected[i] : value)), error];
}
