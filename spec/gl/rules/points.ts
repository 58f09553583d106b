import { drawVertices, picture } from '../../support/drawing';

export default [
  {
    title: 'gives an aliased point the nearest whole size, and the smaller at a half',
    singleSampled: true,
    run: (gl) =>
      [0.4, 1.5, 1.6, 2.5, 2.6, 3.5].map((size) => {
        gl.clear(gl.COLOR_BUFFER_BIT);
        gl.pointSize(size);
        drawVertices(gl, gl.POINTS, [[0.01, 0.02]]);
        return Math.sqrt(picture(gl).filter((byte, at) => at % 4 === 0 && byte > 0).length);
      }),
    expected: [1, 1, 2, 2, 3, 3],
  },
];
