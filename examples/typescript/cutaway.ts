// A teapot cut open by a clip plane. Two-sided lighting gives its inside a material of its own.
import { createGlu } from 'frontface/glu';
import type { Glut } from 'frontface/glut';

export function main(glut: Glut): void {
  glut.initDisplayMode(glut.RGB | glut.DOUBLE | glut.DEPTH);
  glut.initWindowSize(480, 360);
  glut.createWindow('Cutaway');
  const { gl } = glut;
  const glu = createGlu(gl);
  let angle = 0;

  gl.clearColor(0.08, 0.1, 0.16, 1);
  for (const capability of [gl.DEPTH_TEST, gl.LIGHTING, gl.LIGHT0]) gl.enable(capability);
  gl.lightfv(gl.LIGHT0, gl.POSITION, [0.3, 0.6, 1, 0]);
  gl.lightModeli(gl.LIGHT_MODEL_TWO_SIDE, 1);
  gl.materialfv(gl.FRONT, gl.AMBIENT_AND_DIFFUSE, [0.2, 0.65, 0.7, 1]);
  gl.materialfv(gl.BACK, gl.AMBIENT_AND_DIFFUSE, [0.95, 0.5, 0.15, 1]);
  gl.materialfv(gl.FRONT, gl.SPECULAR, [0.6, 0.6, 0.6, 1]);
  gl.materialf(gl.FRONT, gl.SHININESS, 40);
  gl.frontFace(gl.CW); // GLUT's teapot winds clockwise.

  glut.reshapeFunc((width, height) => {
    gl.viewport(0, 0, width, height);
    gl.matrixMode(gl.PROJECTION);
    gl.loadIdentity();
    glu.perspective(35, width / height, 1, 20);
    gl.matrixMode(gl.MODELVIEW);
  });

  glut.displayFunc(() => {
    gl.clear(gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT);
    gl.loadIdentity();
    glu.lookAt(0, 1.8, 4.4, 0, -0.1, 0, 0, 1, 0);
    gl.clipPlane(gl.CLIP_PLANE0, [-0.5, -0.6, -0.62, 0.42]);
    gl.enable(gl.CLIP_PLANE0);
    gl.rotatef(angle, 0, 1, 0);
    glut.solidTeapot(1);
    gl.disable(gl.CLIP_PLANE0);

    gl.pushAttrib(gl.ENABLE_BIT);
    gl.disable(gl.LIGHTING);
    gl.windowPos2i(14, 14);
    glut.bitmapString(glut.BITMAP_HELVETICA_12, 'Front faces are teal, back faces orange');
    gl.popAttrib();
    glut.swapBuffers();
  });

  glut.idleFunc(() => {
    angle += 0.4;
    glut.postRedisplay();
  });
  glut.mainLoop();
}
