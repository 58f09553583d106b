// `npm start`: draws a scene with OpenGL 1.x on the CPU, then makes a classic mistake in it and asks the inspector why.
import { mkdirSync, writeFileSync } from 'node:fs';
import { createGlu } from 'frontface/glu';
import { inspect, label, watchState } from 'frontface/inspect';
import { createContext } from 'frontface/software';
import { vec3 } from 'gl-matrix';
import { PNG } from 'pngjs';

const { cos, sin, PI } = Math;
const [WIDTH, HEIGHT] = [880, 500];
const NIGHT = [0.035, 0.045, 0.085];
const DUSK = [0.13, 0.17, 0.29];

/** Compiles the surface that `pointAt(u, v)` sweeps as u and v go from 0 to 1. */
function surfaceList(gl, uSteps, vSteps, pointAt) {
  const vertex = (u, v) => {
    const point = pointAt(u, v);
    const [alongU, alongV] = [pointAt(u + 1e-4, v), pointAt(u, v + 1e-4)].map((next) => vec3.sub([], next, point));
    gl.normal3fv(vec3.normalize([], vec3.cross([], vec3.normalize([], alongU), vec3.normalize([], alongV))));
    gl.vertex3fv(point);
  };
  const list = gl.genLists(1);
  gl.newList(list, gl.COMPILE);
  for (let row = 0; row < vSteps; row++) {
    gl.begin(gl.QUAD_STRIP);
    for (let step = 0; step <= uSteps; step++) {
      vertex(step / uSteps, (row + 1) / vSteps);
      vertex(step / uSteps, row / vSteps);
    }
    gl.end();
  }
  gl.endList();
  return list;
}

/** A sphere's peel, cut in one spiral: an open surface, both sides of which show. */
function peel(u, v) {
  const latitude = PI * (0.86 * (u - 0.5) + 0.125 * (v - 0.5));
  const longitude = 8.6 * PI * u + 2.4;
  return [cos(latitude) * sin(longitude), sin(latitude), cos(latitude) * cos(longitude)];
}

/** A tube round a trefoil knot: a closed surface, whose back faces can all be culled. */
function knot(u, v) {
  const centre = (t) => [sin(t) + 2 * sin(2 * t), cos(t) - 2 * cos(2 * t), -1.2 * sin(3 * t)];
  const t = 2 * PI * u;
  const ahead = vec3.normalize([], vec3.sub([], centre(t + 1e-3), centre(t - 1e-3)));
  const side = vec3.normalize([], vec3.cross([], ahead, [0, 0, 1]));
  const up = vec3.cross([], side, ahead);
  const offset = vec3.scaleAndAdd([], vec3.scale([], side, cos(2 * PI * v)), up, sin(2 * PI * v));
  return vec3.scaleAndAdd([], centre(t), offset, 0.62);
}

/** Sets a context up, and returns a function that draws the scene. */
function createScene(gl) {
  const glu = createGlu(gl);
  const peelList = surfaceList(gl, 520, 8, peel);
  const knotList = surfaceList(gl, 220, 28, knot);
  gl.matrixMode(gl.PROJECTION);
  glu.perspective(27, WIDTH / HEIGHT, 4, 40);
  gl.matrixMode(gl.MODELVIEW);
  glu.lookAt(0, 2.9, 10.2, 0, 0.85, 0, 0, 1, 0);
  for (const capability of [gl.LIGHT0, gl.LIGHT1, gl.NORMALIZE]) gl.enable(capability);
  gl.lightfv(gl.LIGHT1, gl.DIFFUSE, [0.3, 0.36, 0.55, 1]);
  gl.lightfv(gl.LIGHT1, gl.SPECULAR, [0.4, 0.5, 0.7, 1]);
  gl.lightModeli(gl.LIGHT_MODEL_TWO_SIDE, 1);
  gl.materialfv(gl.FRONT_AND_BACK, gl.SPECULAR, [0.7, 0.7, 0.7, 1]);
  gl.materialf(gl.FRONT_AND_BACK, gl.SHININESS, 50);
  gl.materialfv(gl.BACK, gl.AMBIENT_AND_DIFFUSE, [1, 0.62, 0.1, 1]);
  gl.blendFunc(gl.SRC_ALPHA, gl.ONE_MINUS_SRC_ALPHA);
  gl.clearColor(...NIGHT, 1);
  gl.enable(gl.DEPTH_TEST);

  /** A mirror reverses winding, so the front face must be reversed with it. */
  function mirrored(scale, reverseFrontFace, draw) {
    const front = gl.getParameter(gl.FRONT_FACE);
    gl.pushMatrix();
    gl.scalef(...scale);
    if (reverseFrontFace) gl.frontFace(front === gl.CCW ? gl.CW : gl.CCW);
    draw();
    gl.frontFace(front);
    gl.popMatrix();
  }

  function drawModel(name, list, color, place, size, turn) {
    label(gl, name);
    gl.materialfv(gl.FRONT, gl.AMBIENT_AND_DIFFUSE, [...color, 1]);
    gl.pushMatrix();
    gl.translatef(...place);
    gl.rotatef(...turn);
    gl.scalef(size, size, size);
    gl.callList(list);
    gl.popMatrix();
  }

  function drawModels(suffix, forgetful) {
    const drawKnot = (name, color) => drawModel(name + suffix, knotList, color, [-2.85, 1.09, 0], 0.32, [30, 0, 1, 0]);
    gl.lightfv(gl.LIGHT0, gl.POSITION, [-0.5, 0.7, 0.8, 0]);
    gl.lightfv(gl.LIGHT1, gl.POSITION, [1, -0.1, 0.2, 0]);
    drawModel(`peel${suffix}`, peelList, [0.08, 0.5, 0.9], [0, 1.53, 0], 1.5, [-14, -0.5, 0, 1]);
    gl.enable(gl.CULL_FACE);
    drawKnot('left knot', [0.9, 0.2, 0.26]);
    mirrored([-1, 1, 1], !forgetful, () => drawKnot('right knot', [0.12, 0.72, 0.55]));
    gl.disable(gl.CULL_FACE);
  }

  /** Translucent, over the reflections, and fading into the background. */
  function drawFloor() {
    const rim = (step, radius, color, alpha) => {
      gl.color4f(...color, alpha);
      gl.vertex3f(1.3 * radius * sin((PI * step) / 24), 0, radius * cos((PI * step) / 24));
    };
    const glow = (ring) => vec3.lerp([], NIGHT, DUSK, cos((PI * ring) / 16) ** 2);
    label(gl, 'floor');
    gl.enable(gl.BLEND);
    for (let ring = 0; ring < 8; ring++) {
      gl.begin(gl.QUAD_STRIP);
      for (let step = 0; step <= 48; step++) {
        for (const edge of [ring, ring + 1]) rim(step, 0.6 * edge, glow(edge), Math.min(0.6 + 0.06 * edge, 1));
      }
      gl.end();
    }
    gl.disable(gl.BLEND);
  }

  return ({ forgetful }) => {
    gl.clear(gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT);
    gl.enable(gl.LIGHTING);
    mirrored([1, -1, 1], true, () => drawModels(', reflected', false));
    gl.disable(gl.LIGHTING);
    drawFloor();
    gl.enable(gl.LIGHTING);
    drawModels('', forgetful);
  };
}

/** Draws at `scale` times the size, and averages that down to smooth the edges. */
function renderPng(scale) {
  const gl = createContext({ width: scale * WIDTH, height: scale * HEIGHT, alpha: false });
  createScene(gl)({ forgetful: false });
  const pixels = new Uint8Array(4 * scale * WIDTH * scale * HEIGHT);
  gl.readPixels(0, 0, scale * WIDTH, scale * HEIGHT, gl.RGBA, gl.UNSIGNED_BYTE, pixels);
  const sums = new Float32Array(4 * WIDTH * HEIGHT);
  for (let y = 0, from = 0; y < scale * HEIGHT; y++) {
    for (let x = 0; x < scale * WIDTH; x++) {
      const to = 4 * ((HEIGHT - 1 - Math.floor(y / scale)) * WIDTH + Math.floor(x / scale));
      for (let channel = 0; channel < 4; channel++) sums[to + channel] += pixels[from++] / scale ** 2;
    }
  }
  return PNG.sync.write({ width: WIDTH, height: HEIGHT, data: Buffer.from(new Uint8ClampedArray(sums)) });
}

const out = new URL('../out/', import.meta.url);
mkdirSync(out, { recursive: true });
writeFileSync(new URL('scene.png', out), renderPng(2));

const gl = createContext({ width: WIDTH, height: HEIGHT, alpha: false });
watchState(gl); // So that the reports can name the calls that set the scene up.
const draw = createScene(gl);
const correct = inspect(gl, () => draw({ forgetful: false }), { title: 'The scene' });
const culled = new Map();
for (const { fate, draw: index } of correct.polygons) {
  const name = correct.draws[index].label;
  if (fate === 'culled') culled.set(name, (culled.get(name) ?? 0) + 1);
}
console.log(`${correct}\n\nCulled, as back faces:`);
for (const [name, count] of culled) console.log(`  ${count.toLocaleString('en')} polygons of the ${name}`);

const faulty = inspect(gl, () => draw({ forgetful: true }), { title: 'The scene with one frontFace call forgotten' });
writeFileSync(new URL('inspector.html', out), faulty.toHTML());
console.log(`\n${faulty.toString({ color: process.stdout.isTTY && process.stdout.hasColors() })}`);
console.log('\nWrote out/scene.png and out/inspector.html. Open the page, and click a pixel of the green knot.');
