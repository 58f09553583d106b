import { ask, BLUE, error, fill, forms, near, read } from './probes';
import { describeTopic } from './topics';

function light(gl) {
  gl.enable(gl.LIGHTING);
  gl.enable(gl.LIGHT0);
}

/** Each family's leading arguments, a colour and a scalar that it sets, and its queries. */
const FAMILIES = [
  [/^light[fi]/, ['LIGHT3'], 'SPECULAR', 'SPOT_CUTOFF', /^getLight/],
  [/^material/, ['BACK'], 'EMISSION', 'SHININESS', /^getMaterial/],
  [/^lightModel/, [], 'LIGHT_MODEL_AMBIENT', 'LIGHT_MODEL_TWO_SIDE', /^getFloatv/],
  [/^fog[fi]/, [], 'FOG_COLOR', 'FOG_START', /^getFloatv/],
] as const;
const COLOR = [0.2, 0.4, 0.6, 0.8];

describeTopic('lighting', (rule) => {
  for (const [pattern, owner, color, scalar, queries] of FAMILIES) {
    for (const { name, vector, call, encode } of forms(pattern)) {
      rule(`${name} sets what its queries return`, (gl) => {
        const leading = owner.map((each) => gl[each]);
        call(gl, [...leading, gl[scalar]], [1]);
        call(gl, [...leading, gl[color]], COLOR.map(encode));
        expect(error(gl)).toBe(vector ? '0' : 'INVALID_ENUM');
        for (const query of forms(queries)) {
          expect(ask(gl, query.name, ...leading, gl[scalar])).toEqual([1]);
          if (vector)
            expect(ask(gl, query.name, ...leading, gl[color]).map((value) => value / query.encode(1))).toEqual(
              near(COLOR),
            );
        }
      });
    }
  }

  rule('a surface takes ambient light, and diffuse light by the cosine of its angle', (gl) => {
    light(gl);
    gl.normal3f(0.8, 0, 0.6);
    expect(fill(gl)).toEqual([133, 133, 133, 255]);
  });

  rule("a light's position and direction keep the modelview matrix of their definition", (gl) => {
    gl.translatef(1, 2, 3);
    gl.rotatef(90, 0, 0, 1);
    gl.lightfv(gl.LIGHT0, gl.POSITION, [1, 0, 0, 1]);
    gl.lightfv(gl.LIGHT0, gl.SPOT_DIRECTION, [0.6, 0, 0]);
    expect(ask(gl, 'getLightfv', gl.LIGHT0, gl.POSITION)).toEqual(near([1, 3, 3, 1]));
    expect(ask(gl, 'getLightiv', gl.LIGHT0, gl.SPOT_DIRECTION)).toEqual([0, 1, 0]);
  });

  rule('a material that tracks the colour keeps the last one when tracking stops', (gl) => {
    light(gl);
    gl.colorMaterial(gl.FRONT, gl.EMISSION);
    gl.enable(gl.COLOR_MATERIAL);
    gl.color3f(0, 1, 0);
    gl.disable(gl.COLOR_MATERIAL);
    gl.color3f(1, 0, 0);
    expect(ask(gl, 'getMaterialfv', gl.FRONT, gl.EMISSION)).toEqual([0, 1, 0, 1]);
    expect(fill(gl)).toEqual([214, 255, 214, 255]);
  });

  rule("flat shading takes a triangle's last colour", (gl) => {
    gl.shadeModel(gl.FLAT);
    gl.begin(gl.TRIANGLES);
    gl.vertex2f(-1, -1);
    gl.vertex2f(3, -1);
    gl.color3f(0, 0, 1);
    gl.vertex2f(-1, 3);
    gl.end();
    expect(read(gl, 0, 0)).toEqual(BLUE);
  });

  rule('the colour sum is clamped before fog', (gl) => {
    gl.enable(gl.COLOR_SUM);
    gl.secondaryColor3f(1, 1, 1);
    gl.enable(gl.FOG);
    gl.fogi(gl.FOG_MODE, gl.LINEAR);
    gl.fogi(gl.FOG_COORD_SRC, gl.FOG_COORD);
    gl.fogCoordf(0.6);
    expect(fill(gl)).toEqual([102, 102, 102, 255]);
  });

  rule("values outside a parameter's range are refused", (gl) => {
    for (const [pname, value] of [
      ['SPOT_CUTOFF', 91],
      ['SPOT_EXPONENT', 129],
      ['LINEAR_ATTENUATION', -1],
    ]) {
      gl.lightf(gl.LIGHT0, gl[pname], value);
      expect(error(gl)).toBe('INVALID_VALUE');
    }
  });
});
