/* A polished table. The reflection is the scene drawn again upside down, kept to the table by the stencil buffer.
   A mirror reverses every winding, so glFrontFace is flipped for it, and again for the teapot, which winds clockwise. */
#include <GL/glut.h>

static GLuint ring;
static GLUquadric *quadric;
static float angle = 25;

static void flipFrontFace(void) {
  GLint winding;
  glGetIntegerv(GL_FRONT_FACE, &winding);
  glFrontFace(winding == GL_CCW ? GL_CW : GL_CCW);
}

static void drawObjects(void) {
  static const GLfloat lamp[] = {2, 5, 4, 1};
  glLightfv(GL_LIGHT0, GL_POSITION, lamp);
  glPushMatrix();
  glRotatef(angle, 0, 1, 0);

  glTranslatef(-0.6f, 0.64f, 0);
  glColor3f(0.2f, 0.65f, 0.7f);
  flipFrontFace();
  glutSolidTeapot(0.8);
  flipFrontFace();

  glTranslatef(2.1f, -0.04f, 0.3f);
  glColor3f(0.95f, 0.5f, 0.15f);
  glCallList(ring);
  glPopMatrix();
}

static void drawTable(void) {
  glPushMatrix();
  glRotatef(-90, 1, 0, 0);
  gluDisk(quadric, 0, 2.5, 64, 4);
  glPopMatrix();
}

static void display(void) {
  glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT);

  glPushAttrib(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
  glColorMask(GL_FALSE, GL_FALSE, GL_FALSE, GL_FALSE);
  glDepthMask(GL_FALSE);
  glEnable(GL_STENCIL_TEST);
  glStencilFunc(GL_ALWAYS, 1, 1);
  glStencilOp(GL_KEEP, GL_KEEP, GL_REPLACE);
  drawTable();
  glPopAttrib();

  glStencilFunc(GL_EQUAL, 1, 1);
  glPushMatrix();
  glScalef(1, -1, 1);
  flipFrontFace();
  drawObjects();
  flipFrontFace();
  glPopMatrix();
  glDisable(GL_STENCIL_TEST);

  drawObjects();
  glEnable(GL_BLEND);
  glColor4f(0.6f, 0.62f, 0.7f, 0.5f);
  drawTable();
  glDisable(GL_BLEND);
  glutSwapBuffers();
}

static void advance(void) {
  angle += 0.4f;
  glutPostRedisplay();
}

static void reshape(int width, int height) {
  glViewport(0, 0, width, height);
  glMatrixMode(GL_PROJECTION);
  glLoadIdentity();
  gluPerspective(35, (double)width / height, 1, 20);
  glMatrixMode(GL_MODELVIEW);
  glLoadIdentity();
  gluLookAt(0, 2.6, 6.4, 0, 0, 0, 0, 1, 0);
}

int main(int argc, char **argv) {
  static const GLfloat sheen[] = {0.5f, 0.5f, 0.5f, 1};

  glutInit(&argc, argv);
  glutInitDisplayMode(GLUT_RGB | GLUT_DOUBLE | GLUT_DEPTH | GLUT_STENCIL);
  glutInitWindowSize(480, 360);
  glutCreateWindow("Stencil mirror");

  glClearColor(0.08f, 0.1f, 0.16f, 1);
  glEnable(GL_DEPTH_TEST);
  glEnable(GL_CULL_FACE);
  glEnable(GL_LIGHTING);
  glEnable(GL_LIGHT0);
  glEnable(GL_COLOR_MATERIAL);
  glMaterialfv(GL_FRONT_AND_BACK, GL_SPECULAR, sheen);
  glMaterialf(GL_FRONT_AND_BACK, GL_SHININESS, 40);
  glBlendFunc(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);

  quadric = gluNewQuadric();
  ring = glGenLists(1);
  glNewList(ring, GL_COMPILE);
  glutSolidTorus(0.16, 0.44, 16, 32);
  glEndList();

  glutDisplayFunc(display);
  glutReshapeFunc(reshape);
  glutIdleFunc(advance);
  glutMainLoop();
  return 0;
}
