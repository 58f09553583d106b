import { draw, error, fedBack, forms, get, near, row, usePixelCoordinates } from './probes';
import { describeTopic } from './topics';

/** Each attribute's forms, its query, and what it is given. Components that a form lacks take the defaults. */
const FRACTIONS = [
  [/^color\d/, 'CURRENT_COLOR', [0.2, 0.4, 0.6, 0.8]],
  [/^secondaryColor\d/, 'CURRENT_SECONDARY_COLOR', [0.2, 0.4, 0.6, 1]],
  [/^normal\d/, 'CURRENT_NORMAL', [-0.6, 0.2, 1]],
] as const;
const padded = (values, size) => values.map((value, at) => (at < size ? value : Number(at === 3)));

describeTopic('vertices', (rule) => {
  for (const [pattern, query, values] of FRACTIONS) {
    for (const { name, size, call, encode } of forms(pattern)) {
      rule(`${name} maps its type's range onto ${query}`, (gl) => {
        call(gl, [], values.map(encode));
        expect(get(gl, query)).toEqual(near(padded(values, size)));
      });
    }
  }

  for (const { name, size, call } of forms(/^(multiT|t)exCoord\d/)) {
    rule(`${name} sets one unit's coordinates`, (gl) => {
      const multi = name.startsWith('multi');
      gl.activeTexture(gl.TEXTURE1);
      call(gl, multi ? [gl.TEXTURE2] : [], [2, -3, 4, 5]);
      expect(get(gl, 'CURRENT_TEXTURE_COORDS')).toEqual([0, 0, 0, 1]);
      gl.activeTexture(multi ? gl.TEXTURE2 : gl.TEXTURE0);
      expect(get(gl, 'CURRENT_TEXTURE_COORDS')).toEqual(padded([2, -3, 4, 5], size));
    });
  }

  for (const [pattern, query, value] of [
    [/^fogCoord[fd]/, 'CURRENT_FOG_COORD', 2.5],
    [/^index(ub|[dfis])/, 'CURRENT_INDEX', 7],
    [/^edgeFlagv?$/, 'EDGE_FLAG', 0],
  ] as const) {
    for (const { name, call } of forms(pattern)) {
      rule(`${name} sets ${query}`, (gl) => {
        call(gl, [], [value]);
        expect(get(gl, query)).toEqual([value]);
      });
    }
  }

  for (const { name, size, call } of forms(/^vertex\d/)) {
    rule(`${name} gives a vertex whose missing z is 0 and missing w is 1`, (gl) => {
      gl.ortho(0, 8, 0, 8, 4, -4);
      const point = () => {
        gl.begin(gl.POINTS);
        call(gl, [], [6, 4, 2, 2]);
        gl.end();
      };
      const expected = { 2: [6, 4, 0.5, 1], 3: [6, 4, 0.75, 1], 4: [3, 2, 0.625, 2] }[size];
      expect(fedBack(gl, gl.GL_4D_COLOR_TEXTURE, point).slice(1, 5)).toEqual(expected);
    });
  }

  for (const { name, vector } of forms(/^rect/)) {
    rule(`${name} fills the rectangle between two corners`, (gl) => {
      usePixelCoordinates(gl);
      gl[name](
        ...(vector
          ? [
              [1, 2],
              [4, 3],
            ]
          : [1, 2, 4, 3]),
      );
      expect([1, 2, 3].map((y) => row(gl, y))).toEqual(['........', '.###....', '........']);
    });
  }

  rule('vertices left over at the end make no primitive', (gl) => {
    const three = [
      [0, 0],
      [1, 0],
      [0, 1],
    ];
    expect(fedBack(gl, gl.GL_2D, () => draw(gl, gl.LINES, ...three))).toEqual([gl.LINE_RESET_TOKEN, 4, 4, 8, 4]);
    expect(fedBack(gl, gl.GL_2D, () => draw(gl, gl.QUADS, ...three))).toEqual([]);
  });

  rule('multiTexCoord refuses a unit past the fourth', (gl) => {
    gl.multiTexCoord2f(gl.TEXTURE4, 1, 1);
    expect(error(gl)).toBe('INVALID_ENUM');
  });
});
