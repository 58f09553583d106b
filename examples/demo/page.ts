// Runs the example that the address names, and inspects it as it goes.
import { createGlut } from 'frontface/glut';
import { inspect } from 'frontface/inspect';
import type { LegacyContext } from 'frontface';
import { element, find, showReport } from './report-view';
import { connectSwitches } from './switches';

interface Example {
  name: string;
  about: string;
  available: boolean;
}

interface Program {
  readonly gl: LegacyContext;
  /** Draws a frame now. */
  display(): void;
}

const canvas = find<HTMLCanvasElement>('#program');
const status = find('#status');

async function startTypeScript(address: string): Promise<Program> {
  const { main } = await import(address);
  const glut = createGlut({ canvas });
  const { displayFunc } = glut;
  return new Promise((resolve) => {
    glut.displayFunc = (display) =>
      displayFunc(() => {
        display!();
        resolve({ gl: glut.gl, display: display! });
      });
    main(glut);
  });
}

/** Emscripten's output reads the global `Module`, and frontface adds `gl` and `display` to `Module.frontface`. */
async function startC(address: string): Promise<Program> {
  // The first request waits for emcc, and carries its complaint if it fails.
  const response = await fetch(address);
  if (!response.ok) throw new Error(await response.text());
  return new Promise((resolve) => {
    const frontface = { onFrame: () => resolve(frontface as unknown as Program) };
    Object.assign(window, { Module: { canvas, frontface, print: (line: string) => (status.textContent = line) } });
    document.body.append(element('script', { src: address }));
  });
}

/** Inspects a frame whenever asked, and otherwise as often as takes a quarter of the time. */
function keepInspecting({ gl, display }: Program): () => void {
  let timer = 0;
  return function look() {
    const start = performance.now();
    clearTimeout(timer);
    showReport(inspect(gl, display));
    timer = window.setTimeout(look, Math.max(3 * (performance.now() - start), 100));
  };
}

async function run(): Promise<void> {
  const examples: Example[] = await (await fetch('examples.json')).json();
  const wanted = new URLSearchParams(location.search).get('example');
  const example = examples.find(({ name }) => name === wanted) ?? examples.find(({ available }) => available)!;
  const link = ({ name }: Example): HTMLElement =>
    element('a', { href: `?example=${name}`, ariaCurrent: name === example.name ? 'page' : null }, name);
  find('nav').append(...examples.map(link));
  find('#about').textContent = example.about;
  if (!example.available) throw new Error('The C examples need Emscripten: install it, and start the demo again.');

  const isC = example.name.endsWith('.c');
  status.textContent = isC ? 'Compiling with emcc…' : '';
  const program = await (isC ? startC : startTypeScript)(`./examples/${example.name}.js`);
  status.textContent = '';
  const look = keepInspecting(program);
  connectSwitches(find('#switches'), program.gl, look);
  look();
}

run().catch((error: Error) => (status.textContent = error.message));
