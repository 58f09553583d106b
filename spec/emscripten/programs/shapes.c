/* Prints a line for each of GLUT's shapes and fonts: its name, and what feedback mode reports of it. */
#include <GL/freeglut.h>
#include <stdio.h>

static GLfloat feedback[1 << 19];
static char everyCharacter[257];

static void report(const char *name) {
  int count = glRenderMode(GL_RENDER);
  printf("%s:", name);
  for (int index = 0; index < count; index++) printf(" %.4f", feedback[index]);
  puts("");
}

#define SHOW(call) glPushMatrix(), glRenderMode(GL_FEEDBACK), call, report(#call), glPopMatrix()
#define BOTH(shape) SHOW(glutSolid##shape), SHOW(glutWire##shape)

static void measureBitmaps(const char *name, void *font) {
  static GLubyte pixels[300 * 300];
  unsigned sum = 0;
  glClear(GL_COLOR_BUFFER_BIT);
  glRasterPos2f(-2.5f, 2.5f);
  glutBitmapString(font, (const unsigned char *)everyCharacter);
  glReadPixels(0, 0, 300, 300, GL_RED, GL_UNSIGNED_BYTE, pixels);
  for (int at = 0; at < 300 * 300; at++) sum = 31 * sum + pixels[at];
  printf("%s: %u %d %d %d\n", name, sum, glutBitmapHeight(font), glutBitmapWidth(font, 'W'),
         glutBitmapLength(font, (const unsigned char *)"two\nlong lines"));
}

#define MEASURE(font) measureBitmaps(#font, font)

int main(int argc, char **argv) {
  double offset[] = {0.1, 0.2, 0.3};
  glutInit(&argc, argv);
  glutCreateWindow("shapes");
  for (int code = 1; code < 256; code++) everyCharacter[code - 1] = code % 28 ? code : '\n';
  glMatrixMode(GL_PROJECTION);
  glOrtho(-3, 3, -3, 3, -3, 3);
  glMatrixMode(GL_MODELVIEW);

  glPixelStorei(GL_UNPACK_ROW_LENGTH, 40);
  MEASURE(GLUT_BITMAP_8_BY_13), MEASURE(GLUT_BITMAP_9_BY_15), MEASURE(GLUT_BITMAP_TIMES_ROMAN_10);
  MEASURE(GLUT_BITMAP_TIMES_ROMAN_24), MEASURE(GLUT_BITMAP_HELVETICA_10), MEASURE(GLUT_BITMAP_HELVETICA_12);
  MEASURE(GLUT_BITMAP_HELVETICA_18);

  /* Red, green and blue lights along the axes put each normal into its vertex's colour. */
  glViewport(0, 0, 6, 6);
  glFeedbackBuffer(sizeof feedback / sizeof *feedback, GL_3D_COLOR, feedback);
  glEnable(GL_LIGHTING);
  for (int light = 0; light < 6; light++) {
    GLfloat direction[4] = {0}, colour[4] = {0};
    direction[light / 2] = light % 2 ? 1 : -1;
    colour[light / 2] = light % 2 ? 1 : 0.4f;
    glEnable(GL_LIGHT0 + light);
    glLightfv(GL_LIGHT0 + light, GL_POSITION, direction);
    glLightfv(GL_LIGHT0 + light, GL_DIFFUSE, colour);
  }
  BOTH(Sphere(2, 7, 5)), BOTH(Cone(1, 2, 7, 3)), BOTH(Cylinder(1, 2, 7, 3)), BOTH(Torus(0.5, 2, 5, 7)), BOTH(Cube(2));
  BOTH(Tetrahedron()), BOTH(Octahedron()), BOTH(Dodecahedron()), BOTH(Icosahedron()), BOTH(RhombicDodecahedron());
  BOTH(SierpinskiSponge(2, offset, 1.5)), BOTH(Teapot(1.5));

  glDisable(GL_LIGHTING);
  glTranslatef(-2.9f, 2, 0);
  glScalef(0.0019f, 0.0019f, 1);
  SHOW(glutStrokeString(GLUT_STROKE_ROMAN, (const unsigned char *)everyCharacter));
  SHOW(glutStrokeString(GLUT_STROKE_MONO_ROMAN, (const unsigned char *)everyCharacter));
  printf("stroke metrics: %.3f %d %d\n", glutStrokeHeight(GLUT_STROKE_ROMAN), glutStrokeWidth(GLUT_STROKE_ROMAN, 'W'),
         glutStrokeLength(GLUT_STROKE_ROMAN, (const unsigned char *)"two\nlong lines"));
}
