// A Möbius strip, written with the C names. It has one side, so its front and back must meet somewhere.
import {
  GL_AMBIENT_AND_DIFFUSE,
  GL_BACK,
  GL_COLOR_BUFFER_BIT,
  GL_COMPILE,
  GL_DEPTH_BUFFER_BIT,
  GL_DEPTH_TEST,
  GL_FRONT,
  GL_LIGHT0,
  GL_LIGHTING,
  GL_LIGHT_MODEL_TWO_SIDE,
  GL_MODELVIEW,
  GL_PROJECTION,
  GL_QUAD_STRIP,
  GL_TRUE,
  glBegin,
  glCallList,
  glClear,
  glClearColor,
  glEnable,
  glEnd,
  glEndList,
  glFrustum,
  glGenLists,
  glLightModeli,
  glLoadIdentity,
  glMaterialfv,
  glMatrixMode,
  glNewList,
  glNormal3f,
  glRotatef,
  glTranslatef,
  glVertex3f,
  makeCurrent,
} from 'frontface/c';
import type { Glut } from 'frontface/glut';

const { sin, cos, PI } = Math;
const STEPS = 96;

function drawStrip(): void {
  glBegin(GL_QUAD_STRIP);
  for (let step = 0; step <= STEPS; step++) {
    const around = (2 * PI * step) / STEPS;
    const twist = around / 2;
    glNormal3f(-sin(twist) * cos(around), -sin(twist) * sin(around), cos(twist));
    for (const across of [-0.4, 0.4]) {
      const radius = 1.2 + across * cos(twist);
      glVertex3f(radius * cos(around), radius * sin(around), across * sin(twist));
    }
  }
  glEnd();
}

export function main(glut: Glut): void {
  glut.initDisplayMode(glut.RGB | glut.DOUBLE | glut.DEPTH);
  glut.initWindowSize(480, 360);
  glut.createWindow('Möbius strip');
  makeCurrent(glut.gl);
  let angle = -60;

  glClearColor(0.08, 0.1, 0.16, 1);
  glEnable(GL_DEPTH_TEST);
  glEnable(GL_LIGHTING);
  glEnable(GL_LIGHT0);
  glLightModeli(GL_LIGHT_MODEL_TWO_SIDE, GL_TRUE);
  glMaterialfv(GL_FRONT, GL_AMBIENT_AND_DIFFUSE, [0.8, 0.08, 0.12, 1]);
  glMaterialfv(GL_BACK, GL_AMBIENT_AND_DIFFUSE, [0.95, 0.7, 0.15, 1]);
  glMatrixMode(GL_PROJECTION);
  glFrustum(-0.4, 0.4, -0.3, 0.3, 1, 20);
  glMatrixMode(GL_MODELVIEW);

  const strip = glGenLists(1);
  glNewList(strip, GL_COMPILE);
  drawStrip();
  glEndList();

  glut.displayFunc(() => {
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    glLoadIdentity();
    glTranslatef(0, 0, -5.4);
    glRotatef(-40, 1, 0, 0);
    glRotatef(angle, 0, 0, 1);
    glCallList(strip);
    glut.swapBuffers();
  });

  glut.idleFunc(() => {
    angle += 0.4;
    glut.postRedisplay();
  });
  glut.mainLoop();
}
