/**
 * Finds the examples in the manual. Every fenced js, ts or html block is one, and a word after its language says how it
 * is run:
 *
 *   (none)     as a module, by Node; html is opened in Chromium
 *   browser    bundled, in Chromium, with a global `canvas`
 *   test       as a test file, in Jest's node and jsdom environments and in Vitest
 *   jsdom      the same, but only under jsdom
 *   continued  as the next part of the example before it
 *   fragment   not at all
 *
 * A block marked `text output` is what the example before it prints. A line of it that holds only … stands for any lines.
 */
import { readdirSync, readFileSync } from 'node:fs';

const FENCE = /^( *)(`{3,})(\w*) ?(.*)\n([^]*?)^\1\2$/gm;
const LANGUAGES = { js: 'js', javascript: 'js', ts: 'ts', typescript: 'ts', html: 'html' };
const WAYS = ['', 'browser', 'test', 'jsdom', 'continued', 'fragment'];

function examplesOf(page) {
  const text = readFileSync(page, 'utf8').replaceAll('\r\n', '\n');
  const examples = [];
  for (const { 1: indent, 3: given, 4: way, 5: body, index } of text.matchAll(FENCE)) {
    const line = text.slice(0, index).split('\n').length;
    const code = body.replaceAll(new RegExp(`^${indent}`, 'gm'), '');
    const language = LANGUAGES[given];
    const last = examples.at(-1);
    if (way === 'output') last.output = (last.output ?? '') + code;
    if (!language || way === 'fragment') continue;
    if (!WAYS.includes(way)) throw new Error(`${page}:${line}: there is no way of running an example called "${way}".`);
    if (way === 'continued') last.code += code;
    else {
      const name = `${page.replace(/\W/g, '-')}-${line}`;
      examples.push({
        place: `${page}:${line}`,
        name,
        language,
        way: way || (language === 'html' ? 'page' : 'node'),
        code,
      });
    }
  }
  return examples;
}

const pages = readdirSync('docs').filter((name) => name.endsWith('.md'));
export const EXAMPLES = ['README.md', ...pages.map((name) => `docs/${name}`)].flatMap(examplesOf);

export function outputPattern(output) {
  const lines = output.trimEnd().split('\n');
  const patternOf = (line) => (line.trim() === '…' ? '(.*\\n)*' : `${line.replace(/[^\w\s]/g, '\\$&')}\\n`);
  return new RegExp(`^${lines.map(patternOf).join('')}\\s*$`);
}
