// Uses every entry that runs outside a test runner. It is run in Node, in a page and in a worker.
export function drawWithEveryEntry({ c, glu, glut, inspect, testing }, gl) {
  const recording = testing.record(gl);
  c.makeCurrent(gl);
  c.glEnable(c.GL_CULL_FACE);
  c.glColor3f(0, 1, 0);
  glu.createGlu(gl).ortho2D(-1, 1, -1, 1);
  const report = inspect.inspect(gl, () => glut.createShapes(gl).solidCube(1));
  testing.assertCalls(recording, ['enable(CULL_FACE)', 'color3f(0, 1, 0)'], { gaps: true });
  const { data, width, height } = testing.readImage(gl);
  const middle = 4 * (width * (height / 2) + width / 2);
  return {
    pixel: [...data.subarray(middle, middle + 4)],
    drawn: report.counts.drawn > 0,
    culled: report.counts.culled > 0,
  };
}
