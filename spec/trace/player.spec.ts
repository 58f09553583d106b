import fc from 'fast-check';
import { playOnSoftware, surveyFile } from '../../src/cli/software-playback';
import { contextOf } from '../../src/gl/context';
import * as GL from '../../src/spec-data/constants.generated';
import { CaptureError } from '../../src/trace/errors';
import {
  CaptureWriter,
  drain,
  fixture,
  named,
  scratchFile,
  snappyContainer,
  structure,
  withFile,
} from './capture-writer';

const [BLACK, RED, GREEN, BLUE, WHITE] = [0x000000, 0xff0000, 0x00ff00, 0x0000ff, 0xffffff];

function playFile(path, frame?) {
  const survey = frame === undefined ? undefined : surveyFile(path, frame);
  return playOnSoftware(path, { survey }, (player) => {
    const { width, height, pixels } = player.finish();
    const color = (pixels[0] << 16) | (pixels[1] << 8) | pixels[2];
    return { size: [width, height], color, ...player.outcome };
  });
}

const play = (writer, frame?) => playFile(writer.file(), frame);
const inWindow = () => new CaptureWriter().window();
const cover = (writer) => writer.call('glRecti', -1, -1, 1, 1);

describe('frames', () => {
  const three = () => inWindow().fill(1, 0, 0).swap().fill(0, 1, 0).swap().fill(0, 0, 1).swap();

  it('end at a swap, and what is drawn after the last is not shown', () => {
    expect(play(three().fill(1, 1, 1))).toMatchObject({ color: BLUE, frames: 3 });
  });

  it('are counted from 0', () => {
    expect([0, 1, 2].map((frame) => play(three(), frame).color)).toEqual([RED, GREEN, BLUE]);
    expect(() => play(three(), 3)).toThrow('has no frame 3: it has frames 0 to 2');
  });

  it('end at a flush only in a capture that never swaps', () => {
    const flushed = () => inWindow().fill(1, 0, 0).call('glFlush').fill(0, 1, 0).call('glFinish');
    expect(play(flushed())).toMatchObject({ color: GREEN, frames: 2 });
    expect(play(flushed(), 0).color).toBe(RED);
    expect(play(flushed().swap(), 0).color).toBe(GREEN);
  });

  it('include the one whose swap the program was stopped in', () => {
    const writer = three().fill(1, 1, 1);
    writer.enter('glXSwapBuffers', 1, 1);
    expect(play(writer)).toMatchObject({ color: WHITE, frames: 4, cutShort: true });
    expect(play(writer, 3).color).toBe(WHITE);
    writer.thread = 1;
    expect(play(writer.call('glXGetCurrentContext'))).toMatchObject({ color: WHITE, frames: 4, cutShort: true });
  });

  it('show what a program had drawn when it crashed between Begin and End', () => {
    const writer = cover(inWindow()).call('glBegin', GL.POINTS);
    writer.enter('glVertex2f', 0, 0);
    expect(play(writer)).toMatchObject({ color: WHITE, cutShort: true, errors: [] });
  });

  it("are read without the program's pixel transfer and packing", () => {
    const writer = inWindow().fill(1, 0, 0).call('glPixelTransferf', GL.RED_SCALE, 0);
    expect(play(writer.call('glPixelStorei', GL.PACK_SKIP_PIXELS, 1).swap()).color).toBe(RED);
  });

  it('can be played one at a time, with the number of the current call at hand', () => {
    const path = three().file();
    const survey = surveyFile(path, 1);
    const clears: number[] = [];
    playOnSoftware(path, { survey }, (player) => {
      player.playUntil(survey.frame);
      jest.spyOn(player.gl, 'clear').mockImplementation(() => clears.push(player.call!.number));
      expect(player.playFrame()).toBe(true);
    });
    expect(clears).toEqual([7]);
  });
});

describe('the front buffer', () => {
  const toFront = (writer) => writer.call('glDrawBuffer', GL.FRONT);
  const toBack = (writer) => writer.call('glDrawBuffer', GL.BACK);
  const copyFront = (writer) =>
    writer.call('glReadBuffer', GL.FRONT).call('glWindowPos2i', 0, 0).call('glCopyPixels', 0, 0, 8, 8, GL.COLOR);

  it('keeps what is drawn to it out of the next frame', () => {
    const writer = toBack(toFront(inWindow().fill(1, 0, 0)).fill(0, 1, 0)).swap();
    expect([play(writer).color, play(writer, 0).color]).toEqual([RED, RED]);
  });

  it('holds the last frame while the next is drawn', () => {
    const writer = copyFront(inWindow().fill(1, 0, 0).swap().fill(0, 0, 1)).swap();
    expect([play(writer).color, play(writer, 1).color]).toEqual([RED, RED]);
  });

  it('is shown as it was left after the last swap, but a frame is as it was swapped', () => {
    const writer = toBack(toFront(inWindow().fill(1, 0, 0).swap()).fill(0, 1, 0)).fill(0, 0, 1);
    expect([play(writer).color, play(writer, 0).color]).toEqual([GREEN, RED]);
  });

  it("is each window's own", () => {
    const writer = inWindow().fill(1, 0, 0).swap().fill(0, 0, 1);
    writer.call('glXMakeCurrent', 1, 2, 1).fill(0, 1, 0).swap(2).call('glXMakeCurrent', 1, 1, 1);
    expect(play(copyFront(writer).swap()).color).toBe(RED);
  });

  it('is the only one of a program that never swaps, or that swaps while drawing to it', () => {
    const single = () => toFront(inWindow().fill(1, 0, 0)).fill(0, 1, 0);
    const copied = single().call('glWindowPos2i', 0, 0).call('glCopyPixels', 0, 0, 8, 8, GL.COLOR);
    expect([play(copied).color, play(single().swap()).color]).toEqual([GREEN, GREEN]);
  });
});

describe('a draw that the device refuses', () => {
  function playWith(spoil, writer) {
    return playOnSoftware(writer.file(), {}, (player) => {
      spoil(contextOf(player.gl).device);
      player.finish();
      return player.outcome;
    });
  }

  it("counts as skipped, and not as the program's error, if a shader does not link", () => {
    const outcome = playWith((device) => (device.linkProgram = () => {}), cover(inWindow()).swap());
    expect(outcome).toMatchObject({ errors: [], skipped: [{ affectsPicture: true }] });
  });

  it("counts as skipped if only the device's error shows it", () => {
    const spoil = (device) => (device.drawArrays = device.drawElements = () => device.viewport(0, 0, -1, -1));
    const writer = cover(inWindow().swap()).call('glFlush').call('glGetError').swap();
    const skipped = { firstCall: 4, reason: expect.stringMatching(/INVALID_VALUE/), affectsPicture: true };
    expect(playWith(spoil, writer)).toMatchObject({ errors: [], skipped: [skipped] });
  });
});

describe('window systems', () => {
  const EGL_OPENGL_API = 0x30a2;
  const EGL_CONTEXT_MAJOR_VERSION = 0x3098;
  const EGL_NONE = 0x3038;
  const egl = (writer, attributes) =>
    writer.returning(7, 'eglCreateContext', 1, 2, null, attributes).returning(1, 'eglMakeCurrent', 1, 5, 5, 7);
  const cgl = (writer, attributes) =>
    writer
      .call('CGLChoosePixelFormat', attributes, [3], [1])
      .call('CGLCreateContext', 3, null, [7])
      .returning(0, 'CGLSetCurrentContext', 7);
  const draw = (writer) => writer.call('glViewport', 0, 0, 6, 4).fill(1, 0, 0);

  it.each([
    [
      'EGL',
      (writer) => egl(writer.call('eglBindAPI', EGL_OPENGL_API), [EGL_CONTEXT_MAJOR_VERSION, 2, EGL_NONE]),
      ['eglSwapBuffers', 1, 5],
    ],
    [
      'WGL',
      (writer) => writer.returning(7, 'wglCreateContext', 5).returning(1, 'wglMakeCurrent', 5, 7),
      // Windows may give a window a new device context each time.
      ['wglSwapBuffers', 6],
    ],
    ['CGL', (writer) => cgl(writer, [5, 12, 24, 0]), ['CGLFlushDrawable', 7]],
  ])('play %s', (_, open, swap) => {
    const writer = draw(open(new CaptureWriter())).call(...swap);
    expect(play(writer.fill(0, 0, 1))).toMatchObject({ size: [6, 4], color: RED, frames: 1, skipped: [] });
  });

  describe('on macOS', () => {
    /** The system calls GL from inside CGLSetSurface. */
    function setSurface(writer, context, surface, width, height) {
      const number = writer.enter('CGLSetSurface', context, 1, 2, surface);
      writer.call('glViewport', 0, 0, width, height).call('glScissor', 0, 0, width, height);
      return writer.leave(number, 0);
    }
    const create = (writer, context) => writer.call('CGLCreateContext', 3, null, [context]);
    const show = (writer, context) =>
      cover(writer.call('CGLSetCurrentContext', context)).call('CGLFlushDrawable', context);

    it("take a window's size from CGLSetSurface, before the context is current", () => {
      const writer = show(setSurface(create(new CaptureWriter(), 7), 7, 20, 6, 4), 7);
      for (const frame of [undefined, 0])
        expect(play(writer, frame)).toMatchObject({ size: [6, 4], color: WHITE, skipped: [] });
    });

    it("leave the current context's window and viewport as they were", () => {
      const writer = setSurface(cgl(new CaptureWriter(), [0]), 7, 20, 6, 4);
      cover(setSurface(create(writer, 8), 8, 21, 30, 30).call('glColor3f', 1, 0, 0));
      expect(play(writer.call('CGLFlushDrawable', 7))).toMatchObject({ size: [6, 4], color: RED });
      expect(play(show(writer, 8))).toMatchObject({ size: [30, 30], color: WHITE });
    });

    it('give a context that moves to a smaller surface the smaller window', () => {
      const writer = draw(cgl(new CaptureWriter(), [0])).returning(0, 'CGLSetSurface', 7, 1, 2, 20);
      cover(writer.call('glViewport', 0, 0, 3, 2)).call('CGLFlushDrawable', 7);
      expect(play(writer)).toMatchObject({ size: [3, 2], color: WHITE });
    });
  });

  it('end one frame at wglSwapMultipleBuffers', () => {
    const writer = draw(new CaptureWriter().returning(7, 'wglCreateContext', 5).returning(1, 'wglMakeCurrent', 5, 7));
    const swaps = () => [5, 6].map((hdc) => structure('WGLSWAP', { hdc, uiFlags: 0 }));
    writer.call('wglSwapMultipleBuffers', 2, swaps()).fill(0, 1, 0);
    writer.call('wglSwapMultipleBuffers', 2, swaps()).fill(0, 0, 1);
    expect(play(writer)).toMatchObject({ color: GREEN, frames: 2 });
    expect(play(writer, 0).color).toBe(RED);
  });

  describe('under a framebuffer object', () => {
    const [FRAMEBUFFER, READ_FRAMEBUFFER] = [0x8d40, 0x8ca8];
    const bound = () => inWindow().call('glBindFramebufferEXT', FRAMEBUFFER, 3);
    function sizesAfter(writer) {
      const path = writer.call('glViewport', 0, 0, 64, 32).swap().file();
      const { width, height } = surveyFile(path);
      return [playFile(path).size, [width, height]].map((size) => size.join('×'));
    }

    it('do not grow the window for a viewport', () => {
      expect(sizesAfter(bound())).toEqual(['8×8', '8×8']);
      expect(sizesAfter(bound().call('glBindFramebuffer', READ_FRAMEBUFFER, 0))).toEqual(['8×8', '8×8']);
    });

    it.each([
      ['it is unbound', (writer) => writer.call('glBindFramebuffer', FRAMEBUFFER, 0)],
      ['it is deleted', (writer) => writer.call('glDeleteFramebuffersEXT', 2, [2, 3])],
      ['another context is current', (writer) => writer.call('glXMakeCurrent', 1, 1, 2)],
    ])('grow it again once %s', (_, leave) => {
      expect(sizesAfter(leave(bound()))).toEqual(['64×32', '64×32']);
    });
  });

  it('refuse a core profile and OpenGL ES 2 by name', () => {
    expect(() => playFile(fixture('core-profile.trace'))).toThrow('draws with a core profile');
    expect(() => play(draw(cgl(new CaptureWriter(), [5, 99, 0x3200, 0])))).toThrow('draws with a core profile');
    const embedded = egl(new CaptureWriter(), [EGL_CONTEXT_MAJOR_VERSION, 2, EGL_NONE]);
    expect(() => play(draw(embedded))).toThrow('draws with OpenGL ES 2');
  });

  it('let a toolkit try a core profile and drop it', () => {
    const writer = new CaptureWriter()
      .returning(9, 'glXCreateContextAttribsARB', 1, 1, null, 1, [0x2091, 4, 0])
      .call('glXMakeCurrent', 1, 1, 9)
      .call('glViewport', 0, 0, 1, 1)
      .call('glGetStringi', GL.EXTENSIONS, 0);
    expect(play(writer.window().fill(0, 1, 0).swap())).toMatchObject({ color: GREEN, skipped: [] });
  });

  it('share objects after wglShareLists', () => {
    const writer = new CaptureWriter().returning(1, 'wglCreateContext', 5).returning(2, 'wglCreateContext', 5);
    writer.call('wglShareLists', 1, 2).call('wglMakeCurrent', 5, 1).call('glNewList', 1, GL.COMPILE);
    cover(writer).call('glEndList').call('wglMakeCurrent', 5, 2).call('glViewport', 0, 0, 4, 4).call('glCallList', 1);
    expect(play(writer).color).toBe(WHITE);
  });

  it('give each thread its own current context', () => {
    const writer = inWindow().call('glColor3f', 1, 0, 0).call('glNewList', 1, GL.COMPILE);
    writer.thread = 1;
    writer.call('glXMakeCurrent', 1, 1, 2).call('glColor3f', 0, 1, 0).call('glEnable', GL.LIGHTING);
    writer.thread = 0;
    cover(writer).call('glEndList').call('glCallList', 1);
    expect(play(writer.swap())).toMatchObject({ color: RED, errors: [], skipped: [] });
  });

  it('say so when one context must wait for another to reach End', () => {
    const writer = inWindow().call('glBegin', GL.POINTS);
    writer.thread = 1;
    const { skipped } = play(writer.call('glXMakeCurrent', 1, 1, 2).call('glEnable', GL.LIGHTING));
    expect(skipped).toMatchObject([
      { name: 'glEnable', reason: expect.stringMatching(/between Begin and End/), affectsPicture: true },
    ]);
  });

  it('ignore calls made with no context, as drivers do', () => {
    const writer = inWindow().call('glXMakeCurrent', 1, 0, null).fill(1, 0, 0).call('glXMakeCurrent', 1, 1, 1).swap();
    const { color, skipped } = play(writer);
    expect(color).toBe(BLACK);
    expect(skipped[0]).toMatchObject({ name: 'glClearColor', reason: 'no context was current', affectsPicture: false });
  });

  it('show the window that was swapped, though another is current', () => {
    const writer = inWindow().fill(1, 0, 0).call('glXMakeCurrent', 1, 2, 1).fill(0, 1, 0);
    expect(play(writer.swap(1)).color).toBe(RED);
    expect(play(writer.swap(2))).toMatchObject({ color: GREEN, size: [8, 8] });
  });

  it('grow a window to hold a viewport, but not for a smaller or an absurd one', () => {
    const after = (...viewport) =>
      play(
        inWindow()
          .swap()
          .call('glViewport', ...viewport)
          .swap(),
      ).size;
    expect(after(4, 0, 16, 10)).toEqual([20, 10]);
    expect(after(0, 0, 4, 12)).toEqual([8, 12]);
    expect(after(0, 0, 4, 4)).toEqual([8, 8]);
    expect(after(0, 0, 1e6, 1e6)).toEqual([8, 8]);
  });

  it('suggest --api egl for calls that never have a context, even in a capture that is cut short', () => {
    const writer = new CaptureWriter().fill(1, 0, 0);
    expect(() => play(writer)).toThrow('--api egl');
    writer.enter('glFinish');
    expect(() => play(writer)).toThrow('--api egl');
  });

  it('say why there is nothing to show', () => {
    expect(() => play(new CaptureWriter())).toThrow('has no OpenGL call with a context current');
    expect(() => play(new CaptureWriter().window(1e5, 1))).toThrow('has a window of 100000×1, and the limit is 8192');
    expect(() => play(new CaptureWriter().call('glXMakeCurrent', 1, 1, 1).fill(1, 0, 0))).toThrow('size is unknown');
  });
});

describe('calls', () => {
  const skippedBy = (...call) => play(inWindow().call(...call)).skipped;

  it("of extensions that became core are played, with EXT_vertex_array's extra argument dropped", () => {
    const vertices = new Uint8Array(Int16Array.of(-1, -1, 3, -1, -1, 3).buffer);
    const writer = inWindow()
      .call('glEnableClientState', GL.VERTEX_ARRAY)
      .call('glVertexPointerEXT', 2, GL.SHORT, 0, 3, vertices)
      .call('glDrawArraysEXT', GL.TRIANGLES, 0, 3);
    expect(play(writer)).toMatchObject({ color: WHITE, skipped: [], errors: [] });
  });

  it('from after GL 1.5 are played if WebGL has them for fixed function', () => {
    const writer = inWindow().fill(1, 1, 1).call('glEnable', GL.BLEND).call('glBlendFunc', GL.ONE, GL.ONE);
    writer.call('glBlendEquationSeparateEXT', GL.FUNC_REVERSE_SUBTRACT, GL.FUNC_ADD).call('glColor3f', 0, 1, 1);
    expect(play(cover(writer))).toMatchObject({ color: RED, skipped: [], errors: [] });
  });

  it.each([
    [true, 'glUseProgram', 3],
    [true, 'glColorTable', 0, 0, 0, 0, 0, null],
    [true, 'glArrayElement', 0],
    [true, 'glVertex2f', 1],
    [true, 'memcpy', 64, Uint8Array.of(1), 1],
    [true, 'glXBindTexImageEXT', 1, 2, 3, null],
    [false, 'glUseProgram', 0],
    [false, 'glBindFramebufferEXT', 0x8d40, 0],
    [false, 'glCreateShader', 0x8b31],
  ])('that cannot be played are named, and whether they may change the picture is %s for %s', (grave, ...call) => {
    expect(skippedBy(...call)).toMatchObject([{ name: call[0], firstCall: 3, count: 1, affectsPicture: grave }]);
  });

  it('that only ask, or talk to a debugger, pass in silence', () => {
    expect(skippedBy('glGetProgramivARB', 0, 0, [0])).toEqual([]);
    expect(skippedBy('glPushDebugGroup', 0, 0, 4, 'pass')).toEqual([]);
    const asking = inWindow().call('glGetIntegerv', named('GL_NUM_EXTENSIONS', 0x821d), [0]);
    expect(play(asking)).toMatchObject({ skipped: [], errors: [] });
  });

  it("with an unknown extension's enum are a missing feature, and with any other wrong enum the program's error", () => {
    const rectangle = () => named('GL_TEXTURE_RECTANGLE', 0x84f5);
    const writer = inWindow().call('glDisable', rectangle()).call('glEnable', rectangle());
    const { skipped, errors } = play(writer.call('glEnable', named('GL_LINE', GL.LINE)).call('glEnable', 0x7777));
    expect(skipped).toMatchObject([
      { name: 'glDisable(GL_TEXTURE_RECTANGLE)', affectsPicture: false },
      { name: 'glEnable(GL_TEXTURE_RECTANGLE)', affectsPicture: true },
    ]);
    expect(errors).toMatchObject([{ name: 'glEnable', error: 'INVALID_ENUM', firstCall: 5, count: 2 }]);
  });

  it.each([
    ['glTexParameteri(GL_MIRROR_CLAMP)', GL.TEXTURE_2D, GL.TEXTURE_WRAP_S, named('GL_MIRROR_CLAMP', 0x8742)],
    ['glTexParameteriv(GL_MIRROR_CLAMP)', GL.TEXTURE_2D, GL.TEXTURE_WRAP_S, [named('GL_MIRROR_CLAMP', 0x8742)]],
    ['glTexImage1D(GL_RGBA16F)', GL.TEXTURE_1D, 0, named('GL_RGBA16F', 0x881a), 1, 0, GL.RGBA, GL.FLOAT, null],
  ])('that a driver would take are a missing feature, in a display list too: %s', (name, ...args) => {
    const call = [name.split('(')[0], ...args];
    const listed = inWindow()
      .call('glNewList', 1, GL.COMPILE)
      .call(...call)
      .call('glEndList')
      .call('glCallList', 1);
    for (const writer of [inWindow().call(...call), listed]) {
      expect(play(writer)).toMatchObject({ skipped: [{ name, affectsPicture: true }], errors: [] });
    }
  });

  it.each([
    [true, 'glEnable', GL.TEXTURE_2D],
    [true, 'glTexImage2D', GL.TEXTURE_2D, 0, GL.RGB, 1, 1, 0, GL.RGB, GL.BYTE, null],
    [true, 'glClientActiveTexture', GL.TEXTURE4],
    [false, 'glDisable', GL.TEXTURE_2D],
    [false, 'glTexEnvi', GL.TEXTURE_ENV, GL.TEXTURE_ENV_MODE, GL.ADD],
  ])('on a fifth texture unit are named, and whether they may change the picture is %s for %s', (grave, ...call) => {
    expect(
      play(
        inWindow()
          .call('glActiveTexture', GL.TEXTURE4)
          .call(...call),
      ),
    ).toMatchObject({
      skipped: [{ name: call[0], reason: 'there are 4 texture units here', affectsPicture: grave }],
      errors: [],
    });
  });

  it('that run into a limit on memory may change the picture', () => {
    const writer = inWindow().call('glBindBuffer', GL.ARRAY_BUFFER, 1);
    const { skipped } = play(writer.call('glBufferData', GL.ARRAY_BUFFER, 2 ** 31 - 1, null, GL.STATIC_DRAW));
    expect(skipped).toMatchObject([
      { name: 'glBufferData', reason: expect.stringMatching(/OUT_OF_MEMORY/), affectsPicture: true },
    ]);
  });

  it('that make a font matter only once its lists are called', () => {
    const withFont = () => inWindow().call('glXUseXFont', 9, 65, 26, 100);
    expect(play(withFont().call('glCallList', 99)).skipped).toMatchObject([{ affectsPicture: false }]);
    expect(play(withFont().call('glCallList', 125)).skipped).toMatchObject([{ affectsPicture: true, count: 1 }]);
  });

  it('that claim huge outputs are refused and take no such memory', () => {
    const writer = inWindow().call('glReadPixels', 0, 0, 2 ** 30, 2 ** 30, GL.RGBA, GL.FLOAT, 4096);
    const { skipped, errors } = play(writer.call('glSelectBuffer', 2 ** 31 - 1, null));
    expect([...skipped, ...errors].map(({ name }) => name)).toEqual(['glReadPixels', 'glSelectBuffer']);
  });

  it('with any bytes changed are played, or the capture is refused by name', () => {
    const scene = withFile(fixture('scene.trace'), drain);
    let played = 0;
    const property = fc.property(fc.array(fc.tuple(fc.nat(7000), fc.nat(255)), { maxLength: 2 }), (changes) => {
      const bytes = Buffer.from(scene);
      for (const [at, value] of changes) bytes[bytes.length - 1 - at] = value;
      try {
        playFile(scratchFile(snappyContainer(bytes), 'changed.trace'));
        played++;
      } catch (error) {
        if (!(error instanceof CaptureError)) throw error;
      }
    });
    fc.assert(property, { seed: 4, numRuns: 60 });
    expect(played).toBeGreaterThan(10);
  });
});
