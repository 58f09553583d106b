import { createFonts, createGlut, createShapes } from '../../src/glut';
import { createContext } from '../../src/software';

function withWindow(frames?) {
  const glut = createGlut({ frames });
  glut.initWindowSize(32, 32);
  glut.createWindow('test');
  return glut;
}

function litPixels(gl, size = 32) {
  const bytes = new Uint8Array(4 * size * size);
  gl.readPixels(0, 0, size, size, gl.RGBA, gl.UNSIGNED_BYTE, bytes);
  return bytes.filter((value, index) => index % 4 === 0 && value > 0).length;
}

describe('the loop, in Node', () => {
  test('reshapes, shows and draws a window before it first idles, and stops at the given frame', () => {
    const glut = withWindow(2);
    const log = [];
    glut.reshapeFunc((width, height) => log.push(`reshape ${width} ${height}`));
    glut.visibilityFunc((state) => log.push(`visible ${state === glut.VISIBLE}`));
    glut.displayFunc(() => log.push('display'));
    glut.idleFunc(() => {
      log.push('idle');
      glut.postRedisplay();
    });
    glut.mainLoop();
    expect(log).toEqual(['reshape 32 32', 'visible true', 'display', 'idle', 'display']);
  });

  test('draws as many frames again each time that it is run', () => {
    const glut = withWindow(3);
    const display = jest.fn(() => glut.postRedisplay());
    glut.displayFunc(display);
    glut.mainLoop();
    glut.mainLoop();
    expect(display).toHaveBeenCalledTimes(6);
  });

  test('counts a swap outside the display callback as a frame', () => {
    const glut = withWindow(5);
    const idle = jest.fn(() => glut.swapBuffers());
    glut.idleFunc(idle);
    glut.mainLoop();
    expect(idle).toHaveBeenCalledTimes(5);
  });

  test.each([
    ['SINGLE', 2],
    ['DOUBLE', 0],
  ])('counts a callback that flushes as a frame only if its window is single-buffered: %s', (mode, early) => {
    const glut = createGlut({ frames: 3 });
    glut.initDisplayMode(glut[mode]);
    glut.createWindow('test');
    glut.gl.flush();
    const left = [1, 2, 3, 4, 5];
    for (const time of left) glut.timerFunc(100 * time, () => [left.pop(), glut.gl.flush(), glut.gl.finish()], 0);
    glut.mainLoop();
    expect(left).toHaveLength(early);
  });

  test('fires timers in order on a simulated clock, and ends when nothing is left', () => {
    const glut = withWindow(9);
    const log = [];
    const note = (value) => log.push([value, glut.get(glut.ELAPSED_TIME)]);
    glut.timerFunc(3_600_000, note, 1);
    glut.timerFunc(500, note, 2);
    glut.mainLoop();
    expect(log).toEqual([
      [2, 500],
      [1, 3_600_000],
    ]);
  });

  test('lets a program spin until a later time', () => {
    const glut = withWindow();
    let looks = 0;
    while (glut.get(glut.ELAPSED_TIME) < 20 && looks < 1e6) looks++;
    expect(looks).toBeLessThan(1e6);
  });

  test('gives up on timers that never lead to a frame', () => {
    const glut = withWindow(2);
    const again = jest.fn(() => again.mock.calls.length < 1e4 && glut.timerFunc(0, again, 0));
    again();
    glut.mainLoop();
    expect(again.mock.calls.length).toBeLessThan(1e4);
  });

  test.each(['leaveMainLoop', 'destroyWindow'])('ends at %s', (command) => {
    const glut = withWindow(9);
    const idle = jest.fn(() => glut[command](1));
    glut.idleFunc(idle);
    glut.mainLoop();
    expect(idle).toHaveBeenCalledTimes(1);
  });

  test('passes on what a callback throws', () => {
    const glut = withWindow();
    glut.displayFunc(() => {
      throw new Error('from display');
    });
    expect(() => glut.mainLoop()).toThrow('from display');
  });
});

describe('a window', () => {
  test('takes a new size and viewport before it is next drawn', () => {
    const glut = withWindow();
    glut.reshapeWindow(20, 10);
    expect(glut.get(glut.WINDOW_WIDTH)).toBe(32);
    glut.mainLoop();
    expect([glut.gl.drawingBufferWidth, ...glut.gl.getParameter(glut.gl.VIEWPORT)]).toEqual([20, 0, 0, 20, 10]);
  });

  test('is not drawn while it is hidden', () => {
    const glut = withWindow();
    const display = jest.fn();
    glut.displayFunc(display);
    glut.hideWindow();
    glut.mainLoop();
    expect(display).not.toHaveBeenCalled();
    glut.showWindow();
    glut.mainLoop();
    expect(display).toHaveBeenCalledTimes(1);
  });

  test('has a context of its own, which is current in its callbacks, and goes with its parent', () => {
    const glut = withWindow();
    const parent = glut.gl;
    const child = glut.createSubWindow(1, 4, 5, 32, 32);
    const close = jest.fn();
    glut.displayFunc(() => glut.solidCube(1));
    glut.closeFunc(close);
    glut.setWindow(1);
    glut.mainLoop();
    expect([glut.getWindow(), litPixels(glut.gl), litPixels(parent)]).toEqual([child, 16 * 16, 0]);
    expect([glut.get(glut.WINDOW_PARENT), glut.get(glut.WINDOW_X)]).toEqual([1, 4]);
    glut.destroyWindow(1);
    expect([glut.getWindow(), close.mock.calls.length]).toEqual([0, 1]);
  });

  test.each([
    ['rgb double', [0, 0, 0, 1]],
    ['rgba depth>=16 stencil~2', [1, 1, 1, 0]],
    ['rgb depth stencil=0', [0, 1, 0, 0]],
  ])('has the buffers of the display string "%s"', (description, wanted) => {
    const glut = createGlut();
    glut.initDisplayString(description);
    glut.createWindow('test');
    const sizes = ['ALPHA_SIZE', 'DEPTH_SIZE', 'STENCIL_SIZE', 'DOUBLEBUFFER'].map((name) =>
      glut.get(glut[`WINDOW_${name}`]),
    );
    expect(sizes.map(Math.sign)).toEqual(wanted);
  });
});

describe('shapes and fonts', () => {
  const SHAPES = {
    Sphere: [0.9, 8, 6],
    Cone: [0.5, 0.9, 8, 2],
    Cylinder: [0.5, 0.6, 8, 2],
    Torus: [0.2, 0.6, 8, 8],
    Cube: [1],
    Tetrahedron: [],
    Octahedron: [],
    Icosahedron: [],
    RhombicDodecahedron: [],
    Dodecahedron: [],
    Teapot: [0.5],
  };

  test.each(Object.entries(SHAPES))('a solid %s shows its outside', (name, parameters) => {
    const gl = createContext({ width: 32, height: 32 });
    const winding = name === 'Teapot' ? gl.CW : gl.CCW;
    // With the far half of the depth range clipped, only the near side of a shape is left.
    const seen = [gl.BACK, gl.FRONT].map((face) => {
      gl.clear(gl.COLOR_BUFFER_BIT);
      gl.loadIdentity();
      gl.ortho(-2, 2, -2, 2, -2, 0);
      gl.rotatef(80, 1, 0, 0);
      gl.enable(gl.CULL_FACE);
      gl.cullFace(face);
      gl.frontFace(winding);
      createShapes(gl)[`solid${name}`](...parameters);
      return litPixels(gl);
    });
    expect(seen[0]).toBeGreaterThan(seen[1]);
  });

  test('a bitmap character moves the raster position by its width, whatever the unpacking modes', () => {
    const gl = createContext({ width: 32, height: 32 });
    const fonts = createFonts(gl);
    gl.pixelStorei(gl.UNPACK_SKIP_ROWS, 50);
    gl.windowPos2i(2, 8);
    fonts.bitmapCharacter(fonts.BITMAP_8_BY_13, '-');
    expect([
      litPixels(gl),
      gl.getParameter(gl.CURRENT_RASTER_POSITION)[0],
      gl.getParameter(gl.UNPACK_SKIP_ROWS),
    ]).toEqual([6, 10, 50]);
  });

  test('text is measured without a window, and a character beyond Latin-1 has no width', () => {
    const glut = createGlut();
    expect(glut.bitmapLength(glut.BITMAP_9_BY_15, 'é→\nabc')).toBe(27);
  });
});

test('menu items are numbered from 1, in the current menu', () => {
  const glut = createGlut();
  const first = glut.createMenu(null);
  glut.addMenuEntry('a', 1);
  glut.addSubMenu('b', glut.getMenu());
  glut.createMenu(null);
  expect(glut.get(glut.MENU_NUM_ITEMS)).toBe(0);
  glut.setMenu(first);
  glut.removeMenuItem(2);
  expect(() => glut.changeToMenuEntry(2, 'c', 3)).toThrow('items 1 to 1, not 2');
});

test('reportErrors prints and clears each error', () => {
  const glut = withWindow();
  const warn = jest.spyOn(console, 'warn').mockImplementation(() => {});
  glut.gl.frontFace(0);
  glut.reportErrors();
  expect([warn.mock.calls, glut.gl.getError()]).toEqual([[['GL error: invalid enumerant']], 0]);
  warn.mockRestore();
});

test.each([
  [(glut) => glut.mainLoop(), 'needs a window'],
  [(glut) => glut.solidCube(1), 'no current window'],
  [(glut) => glut.setWindow(7), 'no window 7'],
  [(glut) => glut.addMenuEntry('a', 1), 'no current menu'],
  [(glut) => glut.idleFunc(), 'a function or null'],
  [(glut) => glut.bitmapWidth(glut.STROKE_ROMAN, 65), 'must be one of BITMAP_'],
  [(glut) => [glut.createWindow(''), glut.solidSphere(1, 8)], 'glutSolidSphere: stacks must be a number'],
  [(glut) => [glut.initDisplayMode(glut.INDEX), glut.createWindow('')], 'no colour-index'],
  [() => createGlut({ frames: 0 }), 'at least 1'],
])('a call that cannot work says why (%#)', (call, message) => {
  expect(() => call(createGlut())).toThrow(message);
});

describe("a window's buffers", () => {
  function open(mode, wrap?) {
    const glut = createGlut({ wrap });
    glut.initDisplayMode(glut[mode]);
    glut.initWindowSize(32, 32);
    glut.createWindow('test');
    // Until its first swap, a program is shown all that it draws.
    glut.swapBuffers();
    glut.gl.rectf(-1, -1, 1, 1);
    glut.gl.readBuffer(glut.gl.FRONT);
    return glut;
  }

  test('are two, and the front gets the picture only at a swap', () => {
    const glut = open('DOUBLE');
    expect(litPixels(glut.gl)).toBe(0);
    glut.swapBuffers();
    glut.gl.clear(glut.gl.COLOR_BUFFER_BIT);
    expect(litPixels(glut.gl)).toBe(32 * 32);
  });

  test('are one in a single-buffered window', () => {
    const { gl } = open('SINGLE');
    expect([litPixels(gl), gl.getParameter(gl.DOUBLEBUFFER)]).toEqual([32 * 32, false]);
  });

  test('are one if the user turns offscreen drawing off', () => {
    expect(litPixels(open('DOUBLE', { offscreen: false }).gl)).toBe(32 * 32);
  });
});
