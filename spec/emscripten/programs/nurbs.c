/* A rational vase with a window, drawn from a list and again through callbacks. It exits if GLU answers wrongly. */
#include <GL/glut.h>
#include <stdlib.h>

#define EXPECT(condition) ((condition) ? (void)0 : exit(__LINE__))
#define SET_CALLBACK(which, function) gluNurbsCallback(nurbs, which, (void (*)(void))function)

static GLfloat around[] = {0, 0, 0, 1, 1, 2, 2, 3, 3, 4, 4, 4}, along[] = {0, 0, 0, 0, 1, 1, 1, 1};
static GLfloat edgeKnots[] = {0, 0, 1, 2, 3, 4, 4}, edge[] = {0, 0, 4, 0, 4, 1, 0, 1, 0, 0};
static GLfloat window[] = {0.8f, 0.4f, 1, 2, 1.2f, 2, 1.2f, 0.4f, 1, 0.8f, 0.4f, 1};
static GLfloat uEnds[] = {0, 0, 4, 4}, vEnds[] = {0, 0, 1, 1};
static GLfloat colors[] = {1, 0, 0, 1, 1, 1, 0, 1, 0, 0, 1, 1, 0, 1, 1, 1};
static GLenum lastError;

static void onError(GLenum error) { lastError = error; }
static void onBegin(GLenum mode) { glBegin(mode); }
static void onColor(GLfloat *color) { glColor4fv(color); }
static void onNormal(GLfloat *normal) { glNormal3fv(normal); }
static void onVertex(GLfloat *vertex, void *shift) { glVertex3f(vertex[0] + *(GLfloat *)shift, vertex[1], vertex[2]); }
static void onEnd(void) { glEnd(); }

static void vase(GLUnurbsObj *nurbs) {
  static const GLfloat ring[] = {1, 1, 0, -1, -1, -1, 0, 1}, radii[] = {0.2f, 0.7f, 0.05f, 0.3f};
  GLfloat points[9][4][4];
  for (int u = 0; u < 9; u++) {
    for (int v = 0; v < 4; v++) {
      GLfloat weight = u % 2 ? 0.70710678f : 1;
      points[u][v][0] = weight * (-0.5f - radii[v] * ring[u % 8]);
      points[u][v][1] = weight * (0.5f * v - 0.75f);
      points[u][v][2] = weight * radii[v] * ring[(u + 6) % 8];
      points[u][v][3] = weight;
    }
  }
  gluBeginSurface(nurbs);
  gluNurbsSurface(nurbs, 4, uEnds, 4, vEnds, 8, 4, colors, 2, 2, GL_MAP2_COLOR_4);
  gluNurbsSurface(nurbs, 12, around, 8, along, 16, 4, points[0][0], 3, 4, GL_MAP2_VERTEX_4);
  gluBeginTrim(nurbs);
  gluNurbsCurve(nurbs, 7, edgeKnots, 2, edge, 2, GLU_MAP1_TRIM_2);
  gluEndTrim(nurbs);
  gluBeginTrim(nurbs);
  gluPwlCurve(nurbs, 4, window, 3, GLU_MAP1_TRIM_3);
  gluEndTrim(nurbs);
  gluEndSurface(nurbs);
}

static void display(void) {
  static const GLint viewport[] = {0, 0, 160, 160};
  GLfloat identity[16], tolerance, shift = 1;
  GLUnurbsObj *nurbs = gluNewNurbsRenderer();
  SET_CALLBACK(GLU_NURBS_ERROR, onError);
  gluEndTrim(nurbs);
  EXPECT(lastError == GLU_NURBS_ERROR17);
  lastError = 0;

  glGetFloatv(GL_MODELVIEW_MATRIX, identity);
  gluNurbsProperty(nurbs, GLU_AUTO_LOAD_MATRIX, GL_FALSE);
  gluLoadSamplingMatrices(nurbs, identity, identity, viewport);
  gluNurbsProperty(nurbs, GLU_SAMPLING_TOLERANCE, 6.5f);
  gluGetNurbsProperty(nurbs, GLU_SAMPLING_TOLERANCE, &tolerance);
  EXPECT(tolerance == 6.5f);

  glClear(GL_COLOR_BUFFER_BIT);
  glEnable(GL_CULL_FACE);
  glEnable(GL_LIGHTING);
  glEnable(GL_LIGHT0);
  glEnable(GL_COLOR_MATERIAL);
  glEnable(GL_AUTO_NORMAL);
  glNewList(1, GL_COMPILE);
  vase(nurbs);
  glEndList();
  glCallList(1);

  gluNurbsProperty(nurbs, GLU_NURBS_MODE, GLU_NURBS_TESSELLATOR);
  gluNurbsCallbackData(nurbs, &shift);
  SET_CALLBACK(GLU_NURBS_BEGIN, onBegin);
  SET_CALLBACK(GLU_NURBS_COLOR, onColor);
  SET_CALLBACK(GLU_NURBS_NORMAL, onNormal);
  SET_CALLBACK(GLU_NURBS_VERTEX_DATA, onVertex);
  SET_CALLBACK(GLU_NURBS_END, onEnd);
  vase(nurbs);
  gluDeleteNurbsRenderer(nurbs);
  EXPECT(lastError == 0);
  glutSwapBuffers();
}

int main(int argc, char **argv) {
  glutInit(&argc, argv);
  glutInitDisplayMode(GLUT_RGB | GLUT_DOUBLE);
  glutInitWindowSize(160, 160);
  glutCreateWindow("vases");
  glutDisplayFunc(display);
  glutMainLoop();
  return 0;
}
