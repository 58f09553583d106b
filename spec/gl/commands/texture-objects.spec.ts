import { ask, BLUE, error, fill, forms, get, GREEN, near, RED, row, sample, useTexture, WHITE } from './probes';
import { describeTopic } from './topics';

describeTopic('texture-objects', (rule) => {
  rule('a name becomes a texture when it is bound, and deleting it binds the default one', (gl) => {
    useTexture(gl, RED);
    const [first, second] = ask(gl, 'genTextures', 2);
    expect([first !== second, gl.isTexture(first)]).toEqual([true, false]);
    gl.bindTexture(gl.TEXTURE_2D, first);
    useTexture(gl, BLUE);
    expect([gl.isTexture(first), fill(gl)]).toEqual([true, BLUE]);
    gl.deleteTextures(1, [first]);
    expect([gl.isTexture(first), fill(gl)]).toEqual([false, RED]);
  });

  rule('a texture keeps the target that it was first bound to', (gl) => {
    gl.bindTexture(gl.TEXTURE_1D, 5);
    gl.bindTexture(gl.TEXTURE_2D, 5);
    expect([error(gl), ...get(gl, 'TEXTURE_BINDING_2D')]).toEqual(['INVALID_OPERATION', 0]);
  });

  rule('every texture is resident, whatever its priority', (gl) => {
    gl.bindTexture(gl.TEXTURE_2D, 5);
    gl.prioritizeTextures(1, [5], [0.25]);
    expect(ask(gl, 'getTexParameterfv', gl.TEXTURE_2D, gl.TEXTURE_PRIORITY)).toEqual([0.25]);
    expect(gl.areTexturesResident(1, [5], [])).toBe(true);
  });

  for (const { name, call } of forms(/^texParameter/)) {
    rule(`${name} chooses how coordinates wrap`, (gl) => {
      useTexture(gl, RED, BLUE);
      call(gl, [gl.TEXTURE_2D, gl.TEXTURE_WRAP_S], [gl.MIRRORED_REPEAT]);
      expect(sample(gl, 1.25)).toEqual(BLUE);
      expect(ask(gl, 'getTexParameteriv', gl.TEXTURE_2D, gl.TEXTURE_WRAP_S)).toEqual([gl.MIRRORED_REPEAT]);
    });
  }

  for (const [mode, expected] of [
    ['CLAMP', [128, 128, 0, 255]],
    ['CLAMP_TO_EDGE', RED],
    ['CLAMP_TO_BORDER', GREEN],
  ] as const) {
    rule(`${mode} takes its share of the border colour`, (gl) => {
      useTexture(gl, RED);
      gl.texParameterfv(gl.TEXTURE_2D, gl.TEXTURE_BORDER_COLOR, [0, 1, 0, 1]);
      gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MAG_FILTER, gl.LINEAR);
      gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_WRAP_S, gl[mode]);
      expect(sample(gl, 3)).toEqual(near(expected, -0.5));
    });
  }

  for (const { name, call } of forms(/^texEnv/)) {
    rule(`${name} chooses how the active unit meets the one before it`, (gl) => {
      useTexture(gl, RED);
      gl.activeTexture(gl.TEXTURE3);
      gl.bindTexture(gl.TEXTURE_2D, 1);
      useTexture(gl, BLUE);
      call(gl, [gl.TEXTURE_ENV, gl.TEXTURE_ENV_MODE], [gl.ADD]);
      expect(fill(gl)).toEqual([255, 0, 255, 255]);
      for (const query of forms(/^getTexEnv/))
        expect(ask(gl, query.name, gl.TEXTURE_ENV, gl.TEXTURE_ENV_MODE)).toEqual([gl.ADD]);
    });
  }

  for (const { name, call } of forms(/^texGen/)) {
    rule(`${name} chooses how a coordinate is generated`, (gl) => {
      useTexture(gl, RED, BLUE);
      gl.enable(gl.TEXTURE_GEN_S);
      gl.normal3f(0.25, 0, 0);
      call(gl, [gl.S, gl.TEXTURE_GEN_MODE], [gl.NORMAL_MAP]);
      fill(gl);
      expect(row(gl, 0)).toBe('########');
      for (const query of forms(/^getTexGen/))
        expect(ask(gl, query.name, gl.S, gl.TEXTURE_GEN_MODE)).toEqual([gl.NORMAL_MAP]);
    });
  }

  rule('an eye plane keeps the modelview matrix of its definition, and an object plane has none', (gl) => {
    gl.translatef(2, 0, 0);
    for (const plane of [gl.EYE_PLANE, gl.OBJECT_PLANE]) gl.texGenfv(gl.T, plane, [1, 0, 0, 0]);
    expect(ask(gl, 'getTexGenfv', gl.T, gl.EYE_PLANE)).toEqual(near([1, 0, 0, -2]));
    expect(ask(gl, 'getTexGenfv', gl.T, gl.OBJECT_PLANE)).toEqual([1, 0, 0, 0]);
  });

  rule('an incomplete texture switches its unit off, and hides a complete one of lower priority', (gl) => {
    useTexture(gl, RED);
    gl.enable(gl.TEXTURE_3D);
    expect(fill(gl)).toEqual(WHITE);
  });
});
