/* A banner that is red in front and gold behind: one sheet of triangles, under two-sided lighting. */
#include <GL/glut.h>
#include <math.h>

#define COLUMNS 48
#define ROWS 20

static GLfloat positions[ROWS + 1][COLUMNS + 1][3];
static GLfloat normals[ROWS + 1][COLUMNS + 1][3];
static GLushort strips[ROWS][2 * (COLUMNS + 1)];
static float phase;

/* Where the cloth is at u along it and v across it. It twists, so that both sides show. */
static void place(float u, float v, GLfloat *point) {
  float twist = 4.4f * (u - 0.35f) + 0.4f * sinf(phase + 3 * u);
  float across = 1.7f * (v - 0.5f);
  float ripple = 0.11f * sinf(13 * u + 4 * v - 2 * phase);
  point[0] = 5 * (u - 0.5f);
  point[1] = across * cosf(twist) - ripple * sinf(twist);
  point[2] = across * sinf(twist) + ripple * cosf(twist);
}

static void weave(void) {
  for (int row = 0; row <= ROWS; row++) {
    for (int column = 0; column <= COLUMNS; column++) {
      float u = (float)column / COLUMNS, v = (float)row / ROWS;
      GLfloat *point = positions[row][column], along[3], across[3];
      place(u, v, point);
      place(u + 0.002f, v, along);
      place(u, v + 0.002f, across);
      for (int axis = 0; axis < 3; axis++) {
        int next = (axis + 1) % 3, last = (axis + 2) % 3;
        normals[row][column][axis] = 1000 * ((along[next] - point[next]) * (across[last] - point[last]) -
                                             (along[last] - point[last]) * (across[next] - point[next]));
      }
    }
  }
}

static void display(void) {
  weave();
  glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
  for (int row = 0; row < ROWS; row++) {
    glDrawElements(GL_TRIANGLE_STRIP, 2 * (COLUMNS + 1), GL_UNSIGNED_SHORT, strips[row]);
  }
  glutSwapBuffers();
}

static void advance(void) {
  phase += 0.03f;
  glutPostRedisplay();
}

static void reshape(int width, int height) {
  glViewport(0, 0, width, height);
  glMatrixMode(GL_PROJECTION);
  glLoadIdentity();
  gluPerspective(35, (double)width / height, 1, 20);
  glMatrixMode(GL_MODELVIEW);
  glLoadIdentity();
  gluLookAt(0.8, 1.2, 7, 0, 0, 0, 0, 1, 0);
}

int main(int argc, char **argv) {
  static const GLfloat red[] = {0.8f, 0.08f, 0.12f, 1}, gold[] = {0.95f, 0.7f, 0.15f, 1};
  static const GLfloat sheen[] = {0.3f, 0.3f, 0.3f, 1}, sun[] = {0.3f, 0.5f, 1, 0};

  glutInit(&argc, argv);
  glutInitDisplayMode(GLUT_RGB | GLUT_DOUBLE | GLUT_DEPTH);
  glutInitWindowSize(480, 360);
  glutCreateWindow("Two-sided cloth");

  glClearColor(0.08f, 0.1f, 0.16f, 1);
  glEnable(GL_DEPTH_TEST);
  glEnable(GL_NORMALIZE);
  glEnable(GL_LIGHTING);
  glEnable(GL_LIGHT0);
  glLightfv(GL_LIGHT0, GL_POSITION, sun);
  glLightModeli(GL_LIGHT_MODEL_TWO_SIDE, GL_TRUE);
  glMaterialfv(GL_FRONT, GL_AMBIENT_AND_DIFFUSE, red);
  glMaterialfv(GL_BACK, GL_AMBIENT_AND_DIFFUSE, gold);
  glMaterialfv(GL_FRONT_AND_BACK, GL_SPECULAR, sheen);
  glMaterialf(GL_FRONT_AND_BACK, GL_SHININESS, 24);

  for (int row = 0; row < ROWS; row++) {
    for (int column = 0; column <= COLUMNS; column++) {
      strips[row][2 * column] = (row + 1) * (COLUMNS + 1) + column;
      strips[row][2 * column + 1] = row * (COLUMNS + 1) + column;
    }
  }
  glEnableClientState(GL_VERTEX_ARRAY);
  glEnableClientState(GL_NORMAL_ARRAY);
  glVertexPointer(3, GL_FLOAT, 0, positions);
  glNormalPointer(GL_FLOAT, 0, normals);

  glutDisplayFunc(display);
  glutReshapeFunc(reshape);
  glutIdleFunc(advance);
  glutMainLoop();
  return 0;
}
