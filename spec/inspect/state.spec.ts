import { COMMANDS } from '../../src/gl/calls/command-table';
import { contextOf } from '../../src/gl/context';
import { diffState, snapshotState, watchState } from '../../src/inspect';
import * as GL from '../../src/spec-data/constants.generated';
import { VARIABLES } from '../../src/state/variables';
import { onMock, reportOf } from './support';

test('a snapshot holds every variable, light, material and texture unit by name, and survives JSON', () => {
  const gl = onMock();
  gl.activeTexture(gl.TEXTURE2);
  gl.enable(gl.TEXTURE_2D);
  gl.translatef(NaN, 0, 0);
  const snapshot = snapshotState(gl);
  expect(snapshot).toMatchObject({ format: 'frontface-state', version: 1 });
  expect(snapshot.values).toMatchObject({
    FRONT_FACE: 'CCW',
    BLEND_DST: 'ZERO',
    POLYGON_MODE: ['FILL', 'FILL'],
    'LIGHT0.DIFFUSE': [1, 1, 1, 1],
    'BACK.SHININESS': 0,
    'TEXTURE0.TEXTURE_2D': false,
    'TEXTURE2.TEXTURE_2D': true,
    'TEXTURE1.TEXTURE_2D.TEXTURE_WRAP_S': 'REPEAT',
  });
  const names = new Set(Object.keys(snapshot.values).map((name) => GL[name.split('.').at(-1)]));
  const absent = Object.keys(GL).filter((name) => VARIABLES.has(GL[name]) && !names.has(GL[name]));
  expect(absent.filter((name) => !name.startsWith('TRANSPOSE_'))).toEqual([]);
  expect(JSON.parse(JSON.stringify(snapshot))).toEqual(snapshot);
  expect(gl.getParameter(gl.ACTIVE_TEXTURE)).toBe(gl.TEXTURE2);
});

test('diffState compares two snapshots, or one with the defaults', () => {
  const gl = onMock();
  expect(diffState(snapshotState(gl))).toEqual([]);
  gl.frontFace(gl.CW);
  const before = snapshotState(gl);
  gl.lightf(gl.LIGHT3, gl.SPOT_CUTOFF, 30);
  expect(diffState(before)).toEqual([{ name: 'FRONT_FACE', from: 'CCW', to: 'CW' }]);
  expect(diffState(before, snapshotState(gl))).toEqual([{ name: 'LIGHT3.SPOT_CUTOFF', from: 180, to: 30 }]);
});

test('diffState opens a stored snapshot of version 1, and refuses anything else by name', () => {
  const stored = { format: 'frontface-state', version: 1, width: 4, height: 4, values: { CULL_FACE: true } } as const;
  expect(diffState(stored)).toEqual([{ name: 'CULL_FACE', from: false, to: true }]);
  expect(() => diffState({ ...stored, version: 2 as never })).toThrow('version 2');
  expect(() => diffState(onMock())).toThrow('needs what snapshotState returns');
});

test('a watcher knows the call that last set a value: in a list, by a pop, but not by a refusal', () => {
  const gl = onMock();
  const watcher = watchState(gl);
  gl.newList(4, gl.COMPILE);
  gl.frontFace(gl.CW);
  gl.endList();
  expect(watcher.lastSet('FRONT_FACE')).toBeNull();
  gl.pushAttrib(gl.ALL_ATTRIB_BITS);
  gl.callList(4);
  gl.frontFace(gl.BACK);
  expect(watcher.lastSet('FRONT_FACE')).toEqual({
    name: 'frontFace',
    text: 'frontFace(CW)',
    within: 'callList(4)',
    source: expect.stringContaining('state.spec.ts'),
  });
  gl.popAttrib();
  expect(watcher.lastSet('FRONT_FACE').text).toBe('popAttrib()');
  expect(watcher.lastSet('CULL_FACE')).toBeNull();
  expect(() => watcher.lastSet('FRONTFACE')).toThrow('No state is called "FRONTFACE"');
  watcher.stop();
  expect(contextOf(gl).callObservers).toEqual([]);
});

test('a watcher and a report count the calls that change nothing', () => {
  const draw = (gl) => {
    for (let time = 0; time < 3; time++) gl.enable(gl.BLEND);
    gl.cullFace(gl.BACK);
    gl.cullFace(gl.FRONT);
    gl.pushMatrix();
    gl.popMatrix();
    gl.bindTexture(gl.TEXTURE_2D, gl.createTexture());
  };
  const gl = onMock();
  const watcher = watchState(gl);
  draw(gl);
  for (const { redundant } of [watcher, reportOf(draw)]) {
    expect(redundant.map(({ call, count }) => `${count} ${call.text}`)).toEqual([
      '2 enable(BLEND)',
      '1 cullFace(BACK)',
    ]);
  }
});

test('a watcher keeps a bounded number of redundant calls, and counts the rest', () => {
  const gl = onMock();
  const watcher = watchState(gl);
  for (let size = 2; size < 1012; size++) for (let time = 0; time < 2; time++) gl.pointSize(size);
  expect([watcher.redundant.length, watcher.redundantDropped]).toEqual([1000, 10]);
});

/** Enums that most commands that set state will take, in some place. */
const ENUMS =
  `FRONT CW LINE FLAT GREATER INCR SRC_ALPHA FUNC_SUBTRACT XOR PROJECTION TEXTURE1 UPPER_LEFT ZERO_TO_ONE SHORT
  LIGHT1 SPECULAR CLIP_PLANE1 TEXTURE_2D TEXTURE_PRIORITY TEXTURE_ENV RGB_SCALE T OBJECT_PLANE FOG_START NICEST FOG_HINT
  LIGHT_MODEL_TWO_SIDE POINT_SIZE_MIN PACK_ROW_LENGTH RED_SCALE ARRAY_BUFFER COLOR_ARRAY PIXEL_MAP_R_TO_R MAP1_NORMAL
  MAP2_NORMAL C4UB_V2F GL_3D SPOT_EXPONENT SHININESS`.split(/\s+/);

test('each value that any command changes is put down to that command', () => {
  let tried = 0;
  for (const [name, { parameters, result }] of COMMANDS) {
    if (
      COMMANDS.get(name).name !== name ||
      result.type !== 'void' ||
      /^(get|begin|newList|draw[AERP]|multiDraw)/.test(name)
    )
      continue;
    const gl = onMock();
    const watcher = watchState(gl, { source: () => null });
    const places = parameters.flatMap(({ type, indirection }, at) => (type === 'enum' && !indirection ? [at] : []));
    for (let choice = 0; choice < ENUMS.length ** Math.min(places.length, 2); choice++) {
      const args = parameters.map(({ type, indirection, name: parameter }, at) => {
        if (indirection) return new Float32Array(64).fill(2);
        if (type !== 'enum')
          return type === 'boolean' ? 0 : /stride/.test(parameter) ? 4 : /[uv]2$/.test(parameter) ? 3 : 2;
        return gl[ENUMS[at === places[0] ? choice % ENUMS.length : Math.floor(choice / ENUMS.length)]];
      });
      gl[name](...args);
      if (gl.getError() !== gl.NO_ERROR) continue;
      const changed = diffState(snapshotState(gl)).map((difference) => difference.name);
      expect([name, changed.filter((each) => !watcher.lastSet(each))]).toEqual([name, []]);
      tried += Number(changed.length > 0);
      break;
    }
  }
  expect(tried).toBeGreaterThan(250);
});
