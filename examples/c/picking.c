/* Click a shape to pick it. Selection mode finds what is under the pointer without drawing, and the right button has
   a menu. The program starts by picking at the centre of its window. */
#include <GL/glut.h>
#include <stdio.h>

#define SHAPES 6

static const char *names[SHAPES] = {"cube", "sphere", "cone", "dodecahedron", "torus", "icosahedron"};
static const GLfloat places[SHAPES][3] = {{-2, 1, 0}, {0.4f, 0.2f, -1.6f}, {2, 1.1f, 0}, {-1.9f, -1.1f, 0}, {-0.3f, -0.3f, 0}, {1.9f, -1.1f, 0}};
static int picked = -1;

static void drawShape(int shape) {
  glPushMatrix();
  glTranslatef(places[shape][0], places[shape][1], places[shape][2]);
  glRotatef(-35, 1, 0.6f, 0);
  switch (shape) {
  case 0: glutSolidCube(1); break;
  case 1: glutSolidSphere(1, 24, 16); break;
  case 2: glutSolidCone(0.6, 1.1, 24, 4); break;
  case 3: glScalef(0.42f, 0.42f, 0.42f); glutSolidDodecahedron(); break;
  case 4: glutSolidTorus(0.22, 0.5, 12, 24); break;
  case 5: glScalef(0.75f, 0.75f, 0.75f); glutSolidIcosahedron(); break;
  }
  glPopMatrix();
}

static void drawScene(void) {
  for (int shape = 0; shape < SHAPES; shape++) {
    glLoadName(shape);
    if (shape == picked) glColor3f(1, 0.6f, 0.1f);
    else glColor3f(0.35f, 0.5f, 0.75f);
    drawShape(shape);
  }
}

static void project(void) {
  gluPerspective(35, (double)glutGet(GLUT_WINDOW_WIDTH) / glutGet(GLUT_WINDOW_HEIGHT), 1, 20);
  glMatrixMode(GL_MODELVIEW);
  glLoadIdentity();
  glTranslatef(0, 0, -7.5f);
}

static void pick(int x, int y) {
  GLuint hits[4 * SHAPES], nearest = ~0u;
  GLint viewport[4];
  glGetIntegerv(GL_VIEWPORT, viewport);
  glSelectBuffer(4 * SHAPES, hits);
  glRenderMode(GL_SELECT);
  glInitNames();
  glPushName(0);
  glMatrixMode(GL_PROJECTION);
  glLoadIdentity();
  gluPickMatrix(x, viewport[3] - y, 3, 3, viewport);
  project();
  drawScene();

  /* Each hit is a count of names, the least and greatest depth, and the name. */
  picked = -1;
  for (int count = glRenderMode(GL_RENDER), hit = 0; hit < count; hit++) {
    if (hits[4 * hit + 1] < nearest) {
      nearest = hits[4 * hit + 1];
      picked = hits[4 * hit + 3];
    }
  }
  printf("picked %s\n", picked < 0 ? "nothing" : names[picked]);
}

static void display(void) {
  glMatrixMode(GL_PROJECTION);
  glLoadIdentity();
  project();
  glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
  drawScene();
  glutSwapBuffers();
}

static void mouse(int button, int state, int x, int y) {
  if (button != GLUT_LEFT_BUTTON || state != GLUT_DOWN) return;
  pick(x, y);
  glutPostRedisplay();
}

static void choose(int shape) {
  picked = shape;
  printf("chose %s\n", names[shape]);
  glutPostRedisplay();
}

int main(int argc, char **argv) {
  static const GLfloat sun[] = {0.4f, 0.6f, 1, 0}, glow[] = {0.2f, 0.2f, 0.2f, 1};

  glutInit(&argc, argv);
  glutInitDisplayMode(GLUT_RGB | GLUT_DOUBLE | GLUT_DEPTH);
  glutInitWindowSize(480, 360);
  glutCreateWindow("Picking");

  glClearColor(0.08f, 0.1f, 0.16f, 1);
  glEnable(GL_DEPTH_TEST);
  glEnable(GL_CULL_FACE);
  glEnable(GL_NORMALIZE);
  glEnable(GL_LIGHTING);
  glEnable(GL_LIGHT0);
  glEnable(GL_COLOR_MATERIAL);
  glLightfv(GL_LIGHT0, GL_POSITION, sun);
  glLightfv(GL_LIGHT0, GL_AMBIENT, glow);

  glutCreateMenu(choose);
  for (int shape = 0; shape < SHAPES; shape++) glutAddMenuEntry(names[shape], shape);
  glutAttachMenu(GLUT_RIGHT_BUTTON);

  pick(240, 180);
  glutDisplayFunc(display);
  glutMouseFunc(mouse);
  glutMainLoop();
  return 0;
}
