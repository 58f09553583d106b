/* GLUT's bitmap and stroke fonts, and a star that GLU's tessellator fills, in a single-buffered window. */
#include <GL/glut.h>
#include <math.h>

static GLuint star;

/* Where edges cross, the tessellator asks for a new vertex. */
static void combine(GLdouble where[3], void *sources[4], GLfloat weights[4], void **made) {
  static GLdouble crossings[32][3];
  static int count;
  GLdouble *crossing = crossings[count++];
  for (int axis = 0; axis < 3; axis++) crossing[axis] = where[axis];
  *made = crossing;
}

static void compileStar(void) {
  GLdouble points[7][3];
  GLUtesselator *tessellator = gluNewTess();
  gluTessCallback(tessellator, GLU_TESS_BEGIN, (void (*)())glBegin);
  gluTessCallback(tessellator, GLU_TESS_VERTEX, (void (*)())glVertex3dv);
  gluTessCallback(tessellator, GLU_TESS_END, (void (*)())glEnd);
  gluTessCallback(tessellator, GLU_TESS_COMBINE, (void (*)())combine);

  star = glGenLists(1);
  glNewList(star, GL_COMPILE);
  gluTessBeginPolygon(tessellator, NULL);
  gluTessBeginContour(tessellator);
  for (int point = 0; point < 7; point++) {
    points[point][0] = 385 - 80 * sin(point * 6 * M_PI / 7);
    points[point][1] = 130 + 80 * cos(point * 6 * M_PI / 7);
    points[point][2] = 0;
    gluTessVertex(tessellator, points[point], points[point]);
  }
  gluTessEndContour(tessellator);
  gluTessEndPolygon(tessellator);
  glEndList();
  gluDeleteTess(tessellator);
}

static void bitmapLine(void *font, int y, const char *text) {
  glRasterPos2i(20, y);
  while (*text) glutBitmapCharacter(font, *text++);
}

static void strokeLine(void *font, float y, float size, const char *text) {
  glPushMatrix();
  glTranslatef(20, y, 0);
  glScalef(size, size, 1);
  while (*text) glutStrokeCharacter(font, *text++);
  glPopMatrix();
}

static void display(void) {
  glClear(GL_COLOR_BUFFER_BIT);
  glColor3f(0.95f, 0.7f, 0.15f);
  glCallList(star);

  glColor3f(0.4f, 0.85f, 0.9f);
  glLineWidth(3);
  strokeLine(GLUT_STROKE_ROMAN, 290, 0.46f, "Stroke Roman");
  glLineWidth(1);
  strokeLine(GLUT_STROKE_MONO_ROMAN, 245, 0.2f, "Mono Roman 0123456");

  glColor3f(0.92f, 0.92f, 0.95f);
  bitmapLine(GLUT_BITMAP_TIMES_ROMAN_24, 195, "Times Roman 24");
  bitmapLine(GLUT_BITMAP_HELVETICA_18, 163, "Helvetica 18");
  bitmapLine(GLUT_BITMAP_9_BY_15, 135, "Fixed 9 by 15");
  bitmapLine(GLUT_BITMAP_8_BY_13, 110, "Fixed 8 by 13");
  bitmapLine(GLUT_BITMAP_HELVETICA_12, 86, "Helvetica 12");
  bitmapLine(GLUT_BITMAP_HELVETICA_10, 64, "Helvetica 10");
  bitmapLine(GLUT_BITMAP_TIMES_ROMAN_10, 42, "Times Roman 10");
  glFlush();
}

static void reshape(int width, int height) {
  glViewport(0, 0, width, height);
  glMatrixMode(GL_PROJECTION);
  glLoadIdentity();
  gluOrtho2D(0, width, 0, height);
  glMatrixMode(GL_MODELVIEW);
}

int main(int argc, char **argv) {
  glutInit(&argc, argv);
  glutInitDisplayMode(GLUT_RGB | GLUT_SINGLE);
  glutInitWindowSize(480, 360);
  glutCreateWindow("Text");
  glClearColor(0.08f, 0.1f, 0.16f, 0);
  compileStar();
  glutDisplayFunc(display);
  glutReshapeFunc(reshape);
  glutMainLoop();
  return 0;
}
