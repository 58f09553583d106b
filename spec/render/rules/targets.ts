import { drawWithBuffer, facingProgram, picture, SIZE } from '../../support/drawing';
import {
  BLUE,
  depthOf,
  fill,
  GREEN,
  hasSoftEdges,
  pixelOf,
  pixelsPassing,
  RED,
  reds,
  samePicture,
  slantedTriangle,
  stencilOf,
  wait,
  WHITE,
} from './support';

const AREA = SIZE * SIZE;

function frontAndBack(gl) {
  return [gl.FRONT, gl.BACK].map((buffer) => (gl.readBuffer(buffer), pixelOf(gl)));
}

/** These hold with and without antialiasing, and whether the window is the wrapper's from the start or not. */
const IN_ANY_WINDOW = [
  {
    title: 'keeps the front buffer apart from the back, and shows the front',
    run(gl, { device }) {
      fill(gl, RED);
      gl.swapBuffers();
      fill(gl, GREEN);
      const before = frontAndBack(gl);
      gl.drawBuffer(gl.FRONT);
      gl.color3f(0, 0, 1);
      gl.rectf(-1, -1, -0.5, 1);
      gl.flush();
      const shown = [pixelOf(device, 0, 0), pixelOf(device)];
      gl.swapBuffers();
      return [before, shown, pixelOf(device, 0, 0)];
    },
    expected: [[RED, GREEN], [BLUE, RED], GREEN],
  },
  {
    title: 'shows a program that never swaps, and hides what one that does has yet to swap',
    async run(gl, { device }) {
      fill(gl, RED);
      await wait(0);
      const unswapped = pixelOf(device);
      gl.swapBuffers();
      gl.clear(gl.COLOR_BUFFER_BIT);
      await wait(0);
      return [unswapped, pixelOf(device), pixelOf(gl)];
    },
    expected: [RED, RED, [0, 0, 0, 0]],
  },
  {
    title: 'tests and writes depth and stencil once for a draw to both buffers',
    run(gl) {
      gl.drawBuffer(gl.FRONT_AND_BACK);
      gl.enable(gl.DEPTH_TEST);
      gl.enable(gl.STENCIL_TEST);
      gl.stencilOp(gl.KEEP, gl.KEEP, gl.INCR);
      const passed = pixelsPassing(gl, () => (fill(gl, GREEN, 0), fill(gl, RED, 0.5)));
      return [frontAndBack(gl), stencilOf(gl), passed];
    },
    expected: [[GREEN, GREEN], 1, AREA],
  },
  {
    title: 'keeps colour, depth and stencil when multisampling is turned off and on',
    run(gl) {
      gl.enable(gl.DEPTH_TEST);
      gl.enable(gl.STENCIL_TEST);
      gl.stencilFunc(gl.ALWAYS, 165, 255);
      gl.stencilOp(gl.KEEP, gl.KEEP, gl.REPLACE);
      fill(gl, RED, 0.5);
      gl.disable(gl.MULTISAMPLE);
      gl.stencilFunc(gl.EQUAL, 165, 255);
      gl.stencilOp(gl.KEEP, gl.KEEP, gl.INCR);
      fill(gl, BLUE, 0.75);
      const hidden = pixelOf(gl);
      fill(gl, GREEN, 0);
      gl.enable(gl.MULTISAMPLE);
      gl.stencilFunc(gl.EQUAL, 166, 255);
      fill(gl, BLUE, 0.25);
      const kept = pixelOf(gl);
      fill(gl, WHITE, -0.5);
      return [hidden, kept, pixelOf(gl), depthOf(gl), stencilOf(gl)];
    },
    expected: [RED, GREEN, WHITE, 0.25, 167],
  },
  {
    title: 'restores the picture with a second XOR',
    run(gl) {
      gl.color3ub(200, 100, 50);
      slantedTriangle(gl);
      const before = picture(gl);
      gl.enable(gl.COLOR_LOGIC_OP);
      gl.logicOp(gl.XOR);
      gl.rotatef(40, 0, 0, 1);
      return [0, 1].map(() => (slantedTriangle(gl), samePicture(picture(gl), before)));
    },
    expected: [false, true],
  },
  {
    title: 'counts more layers than a byte holds, with one read',
    run(gl, { calls }) {
      let passed;
      gl.enable(gl.DEPTH_TEST);
      const reads = calls('readPixels', () => {
        passed = pixelsPassing(gl, () => {
          for (let layer = 0; layer < 300; layer++) fill(gl, RED, -layer / 400);
          fill(gl, GREEN, 0);
        });
      });
      return [passed, reads.length <= 1, pixelOf(gl), pixelsPassing(gl, () => fill(gl, GREEN, -0.9))];
    },
    expected: [300 * AREA, true, RED, AREA],
  },
  {
    title: "takes WebGL's own draws and copies, and never shows its framebuffers",
    run(gl, { device }) {
      gl.drawBuffer(gl.FRONT_AND_BACK);
      gl.useProgram(facingProgram(gl));
      drawWithBuffer(gl, [
        [-1, -1],
        [3, -1],
        [-1, 3],
      ]);
      const drawn = frontAndBack(gl);
      gl.useProgram(null);
      gl.drawBuffer(gl.BACK);
      fill(gl, BLUE);
      gl.bindTexture(gl.TEXTURE_2D, gl.createTexture());
      gl.copyTexImage2D(gl.TEXTURE_2D, 0, gl.RGB, 0, 0, 4, 4, 0);
      gl.clear(gl.COLOR_BUFFER_BIT);
      gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, gl.NEAREST);
      gl.enable(gl.TEXTURE_2D);
      fill(gl, WHITE);
      const copied = pixelOf(gl);
      gl.flush();
      return [drawn, copied, [gl, device].map((each) => each.getParameter(gl.FRAMEBUFFER_BINDING))];
    },
    expected: [[GREEN, GREEN], BLUE, [null, null]],
  },
  {
    title: 'follows the size of the canvas',
    run(gl, { device }) {
      gl.drawBuffer(gl.FRONT_AND_BACK);
      fill(gl, RED);
      gl.swapBuffers();
      Object.assign(gl.canvas, { width: 80, height: 50 });
      gl.viewport(0, 0, 80, 50);
      gl.drawBuffer(gl.BACK);
      gl.enable(gl.DEPTH_TEST);
      fill(gl, GREEN);
      gl.swapBuffers();
      return [pixelOf(device, 79, 49), depthOf(gl, 79, 49)];
    },
    expected: [GREEN, 0.5],
  },
];

const inEachWindow = IN_ANY_WINDOW.flatMap((rule) =>
  [true, 'auto'].flatMap((offscreen) =>
    [false, true].map((antialias) => ({
      ...rule,
      title: `with offscreen ${offscreen}${antialias ? ' and antialiasing' : ''}, ${rule.title}`,
      options: { offscreen },
      attributes: { antialias },
    })),
  ),
);

const antialiased = { options: { offscreen: true }, attributes: { antialias: true } };

export default [
  ...inEachWindow,
  {
    ...antialiased,
    title: 'gives soft edges until MULTISAMPLE is disabled',
    run: (gl) =>
      ['enable', 'disable', 'enable'].map((command) => {
        gl[command](gl.MULTISAMPLE);
        gl.clear(gl.COLOR_BUFFER_BIT);
        slantedTriangle(gl);
        return hasSoftEdges(gl);
      }),
    expected: [true, false, true],
  },
  {
    ...antialiased,
    title: 'covers some of the samples under SAMPLE_COVERAGE, and the rest when that is inverted',
    run(gl) {
      gl.enable(gl.SAMPLE_COVERAGE);
      gl.sampleCoverage(0.5, false);
      fill(gl, RED);
      gl.sampleCoverage(0.5, true);
      fill(gl, GREEN);
      const halves = pixelOf(gl).map((value) => Math.round(value / 127.5));
      gl.disable(gl.MULTISAMPLE);
      fill(gl, BLUE);
      return [halves, pixelOf(gl)];
    },
    expected: [[1, 1, 0, 2], BLUE],
  },
  {
    ...antialiased,
    title: 'counts each sample of a surface that is drawn again at the same depth',
    webgl2Only: true,
    run(gl) {
      gl.enable(gl.DEPTH_TEST);
      slantedTriangle(gl);
      const covered = reds(gl).reduce((sum, red) => sum + Math.round((4 * red) / 255) / 4, 0);
      gl.depthFunc(gl.EQUAL);
      return pixelsPassing(gl, () => slantedTriangle(gl)) - covered;
    },
    expected: 0,
  },
  {
    title: 'warns once, and names the option, where an antialiased canvas cannot be exact',
    attributes: { antialias: true },
    without: ['FRONTFACE_readback'],
    run(gl) {
      const { warn } = console;
      const warnings = [];
      console.warn = (message) => warnings.push(message);
      fill(gl, RED);
      gl.flush();
      const atFirst = warnings.length;
      depthOf(gl);
      pixelsPassing(gl, () => fill(gl, RED));
      console.warn = warn;
      return [atFirst, warnings.map((message) => message.includes('{ offscreen: true }'))];
    },
    expected: [0, [true]],
  },
  {
    title: "with offscreen 'auto', makes no framebuffer for a program that only draws and swaps",
    options: { offscreen: 'auto' },
    run: (gl, { calls }) => calls('createFramebuffer', () => (fill(gl, RED), gl.flush(), gl.swapBuffers())).length,
    expected: 0,
  },
  ...[{}, { offscreen: true, doubleBuffer: false }].map((options) => ({
    title: `has one colour buffer with the options ${JSON.stringify(options)}`,
    options,
    run(gl, { device }) {
      gl.swapBuffers();
      gl.drawBuffer(gl.FRONT);
      fill(gl, RED);
      gl.flush();
      return [frontAndBack(gl), pixelOf(device), gl.getParameter(gl.DOUBLEBUFFER)];
    },
    expected: [[RED, RED], RED, options.doubleBuffer ?? true],
  })),
  ...[false, true].map((offscreen) => ({
    title: `reads depth and stencil with one read each, and leaves the picture, with offscreen ${offscreen}`,
    options: { offscreen },
    run(gl, { calls }) {
      let values;
      gl.clearStencil(201);
      gl.clear(gl.STENCIL_BUFFER_BIT);
      gl.enable(gl.DEPTH_TEST);
      fill(gl, [10, 20, 30, 40], 0.3);
      const reads = calls('readPixels', () => (values = [depthOf(gl), stencilOf(gl)]));
      return [values, reads.length <= 2, pixelOf(gl)];
    },
    expected: [[0.65, 201], true, [10, 20, 30, 40]],
  })),
  {
    title: 'counts exactly on a device with neither float targets nor depth textures',
    options: { offscreen: true },
    without: ['OES_texture_float', 'OES_texture_half_float', 'EXT_color_buffer_float', 'WEBGL_depth_texture'],
    run(gl) {
      gl.enable(gl.DEPTH_TEST);
      const passed = pixelsPassing(gl, () => {
        for (let layer = 0; layer < 300; layer++) {
          fill(gl, RED, -layer / 400);
          if (layer === 150) gl.flush();
        }
      });
      return [passed, Math.round(100 * depthOf(gl))];
    },
    expected: [300 * AREA, 13],
  },
];
