import { ask, fedBack, forms, get, row, usePixelCoordinates } from './probes';
import { describeTopic } from './topics';

/** In pixels: a parabola from (0, 0) over (4, 4) to (8, 0), and a patch on which (u, v) lies at (8u, 4v). */
const MAPS = {
  1: (gl) => [gl.MAP1_VERTEX_3, 0, 1, 3, 3, [0, 0, 0, 4, 8, 0, 8, 0, 0]],
  2: (gl) => [gl.MAP2_VERTEX_3, 0, 1, 6, 2, 0, 1, 3, 2, [0, 0, 0, 0, 4, 0, 8, 0, 0, 8, 4, 0]],
};

function useMap(gl, rank, command = `map${rank}f`) {
  usePixelCoordinates(gl);
  gl[command](...MAPS[rank](gl));
  gl.enable(MAPS[rank](gl)[0]);
}

function pointOf(gl, evaluate, type = gl.GL_2D) {
  return fedBack(gl, type, () => {
    gl.begin(gl.POINTS);
    evaluate();
    gl.end();
  }).slice(1);
}

describeTopic('evaluators', (rule) => {
  for (const rank of [1, 2]) {
    const middle = rank === 1 ? [4, 4] : [4, 1];
    for (const { name, call } of forms(new RegExp(`^evalCoord${rank}`))) {
      rule(`${name} gives the vertex at its parameters`, (gl) => {
        useMap(gl, rank, `map${rank}${name.includes('f') ? 'f' : 'd'}`);
        expect(pointOf(gl, () => call(gl, [], [0.5, 0.25]))).toEqual(middle);
      });
    }

    for (const { name } of forms(new RegExp(`^mapGrid${rank}`))) {
      rule(`evalPoint${rank} steps along the grid of ${name}`, (gl) => {
        useMap(gl, rank);
        gl[name](4, 1, 0, 2, 0, 0.25);
        expect(pointOf(gl, () => gl[`evalPoint${rank}`](2, 2))).toEqual(middle);
      });
    }
  }

  rule('evalMesh1 joins the points of the grid', (gl) => {
    useMap(gl, 1);
    gl.mapGrid1f(2, 0, 1);
    expect(fedBack(gl, gl.GL_2D, () => gl.evalMesh1(gl.LINE, 0, 2))).toEqual([
      gl.LINE_RESET_TOKEN,
      0,
      0,
      4,
      4,
      gl.LINE_TOKEN,
      4,
      4,
      8,
      0,
    ]);
  });

  rule('evalMesh2 fills with quads, whose outlines have no diagonal', (gl) => {
    useMap(gl, 2);
    gl.evalMesh2(gl.FILL, 0, 1, 0, 1);
    expect([row(gl, 3), row(gl, 4)]).toEqual(['########', '........']);
    gl.polygonMode(gl.FRONT_AND_BACK, gl.LINE);
    expect(fedBack(gl, gl.GL_2D, () => gl.evalMesh2(gl.FILL, 0, 1, 0, 1))).toHaveLength(4 * 5);
  });

  rule('an evaluated colour does not become the current one', (gl) => {
    useMap(gl, 1);
    gl.map1f(gl.MAP1_COLOR_4, 0, 1, 4, 1, [0, 0, 1, 1]);
    gl.enable(gl.MAP1_COLOR_4);
    expect(pointOf(gl, () => gl.evalCoord1f(0.5), gl.GL_3D_COLOR).slice(3)).toEqual([0, 0, 1, 1]);
    expect(get(gl, 'CURRENT_COLOR')).toEqual([1, 1, 1, 1]);
  });

  for (const { name } of forms(/^getMap/)) {
    rule(`${name} returns a map without the gaps of its strides`, (gl) => {
      gl.map1f(gl.MAP1_INDEX, 2, 5, 2, 2, [7, 0, 8]);
      expect([gl.COEFF, gl.ORDER, gl.DOMAIN].map((query) => ask(gl, name, gl.MAP1_INDEX, query))).toEqual([
        [7, 8],
        [2],
        [2, 5],
      ]);
    });
  }
});
