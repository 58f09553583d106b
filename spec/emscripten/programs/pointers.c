/* Prints what comes of each kind of pointer that passes between C and GL. */
#define GL_GLEXT_PROTOTYPES
#include <GL/freeglut.h>
#include <GL/glext.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static GLfloat feedback[256];

static void record(void) {
  glFeedbackBuffer(256, GL_3D_COLOR, feedback);
  glRenderMode(GL_FEEDBACK);
}

static void report(const char *title) {
  int count = glRenderMode(GL_RENDER);
  printf("%s:", title);
  for (int index = 0; index < count; index++) printf(" %.2f", feedback[index]);
  printf(" error %d\n", glGetError());
}

static void clientArrays(void) {
  GLfloat points[] = {0, 0, 0.5f, 0.25f};
  GLubyte first[] = {1}, second[] = {0, 1};
  const void *lists[] = {first, second};
  GLsizei counts[] = {1, 2};
  void *given;

  glEnableClientState(GL_VERTEX_ARRAY);
  glVertexPointer(2, GL_FLOAT, 0, points);
  record();
  char *volatile large = malloc(64 << 20);
  large[0] = 1;
  points[0] = -0.5f;
  glDrawArrays(GL_POINTS, 0, 2);
  report("an array changed after memory grew");

  record();
  glMultiDrawElements(GL_POINTS, counts, GL_UNSIGNED_BYTE, lists, 2);
  report("several lists of indices");
  glGetPointerv(GL_VERTEX_ARRAY_POINTER, &given);
  printf("the pointer comes back: %d\n", given == points);
}

static void bufferObjects(void) {
  GLfloat points[] = {9, 9, 0.5f, 0.5f, -0.25f, 0}, copy[2];
  GLushort indices[] = {7, 1, 0};
  GLuint names[2];
  void *given;

  glGenBuffers(2, names);
  glBindBuffer(GL_ARRAY_BUFFER, names[0]);
  glBufferData(GL_ARRAY_BUFFER, sizeof points, points, GL_STATIC_DRAW);
  glBindBufferARB(GL_ELEMENT_ARRAY_BUFFER, names[1]);
  glBufferDataARB(GL_ELEMENT_ARRAY_BUFFER, sizeof indices, indices, GL_STATIC_DRAW);
  glVertexPointer(2, GL_FLOAT, 0, (void *)8);
  GLfloat *mapped = glMapBuffer(GL_ARRAY_BUFFER, GL_READ_WRITE);
  glGetBufferPointerv(GL_ARRAY_BUFFER, GL_BUFFER_MAP_POINTER, &given);
  mapped[2] *= -1;
  printf("the mapping comes back: %d, and ends: %d\n", given == mapped, glUnmapBuffer(GL_ARRAY_BUFFER));
  record();
  glDrawElements(GL_POINTS, 2, GL_UNSIGNED_SHORT, (void *)2);
  report("offsets into buffers");
  glGetBufferSubData(GL_ARRAY_BUFFER, 8, sizeof copy, copy);
  glGetPointerv(GL_VERTEX_ARRAY_POINTER, &given);
  printf("read back: %g %g at %d\n", copy[0], copy[1], (int)(size_t)given);

  glDeleteBuffers(2, names);
  glVertexPointer(2, GL_FLOAT, 0, points + 4);
  record();
  glDrawArrays(GL_POINTS, 0, 1);
  report("memory again");
}

static void vectors(void) {
  GLubyte bytes[] = {255, 128, 0};
  GLshort shorts[] = {-1, 0};
  GLdouble doubles[] = {0.25, 0.5, 0.75};
  GLuint list = glGenLists(1);

  glNewList(list, GL_COMPILE);
  glBegin(GL_POINTS);
  glColor3ubv(bytes);
  glVertex2sv(shorts);
  glColor4ui(0xFFFFFFFF, 0, 0x80000000, 0xFFFFFFFF);
  glVertex3dv(doubles);
  doubles[0] = 0;
  glVertex3dv(doubles);
  glEnd();
  glEndList();
  record();
  glCallLists(1, GL_UNSIGNED_INT, &list);
  report("vectors of each type");

  GLshort corner[] = {0, 1};
  glGenTextures(0, NULL);
  glDeleteTextures(0, NULL);
  glClear(GL_COLOR_BUFFER_BIT);
  glColor3ubv(bytes);
  glRectsv(shorts, corner);
  glReadPixels(25, 75, 1, 1, GL_RGB, GL_UNSIGNED_BYTE, bytes);
  printf("two vectors in one call, and null for no elements: %d %d\n", bytes[1], glGetError());
}

static void lookUp(void) {
  GLfloat coordinates[4];
  ((PFNGLMULTITEXCOORD2FARBPROC)glutGetProcAddress("glMultiTexCoord2fARB"))(GL_TEXTURE1, 0.5f, 0.25f);
  ((PFNGLACTIVETEXTUREPROC)glutGetProcAddress("glActiveTexture"))(GL_TEXTURE1);
  ((void (*)(GLenum, GLfloat *))glutGetProcAddress("glGetFloatv"))(GL_CURRENT_TEXTURE_COORDS, coordinates);
  printf("functions found by name: %g %g\n", coordinates[0], coordinates[1]);
}

static void onError(GLenum error) {
  printf("a quadric's error: %s\n", gluErrorString(error));
}

static void utilities(void) {
  GLdouble model[16], projection[16], x, y, z;
  GLint viewport[4];
  GLubyte image[] = {0, 100, 200, 60}, scaled[4] = {0};
  GLUquadric *quadric = gluNewQuadric();

  gluLookAt(1, 2, 3, 0, 0, 0, 0, 1, 0);
  glGetDoublev(GL_MODELVIEW_MATRIX, model);
  glGetDoublev(GL_PROJECTION_MATRIX, projection);
  glGetIntegerv(GL_VIEWPORT, viewport);
  gluProject(0.5, 0.25, 1, model, projection, viewport, &x, &y, &z);
  printf("projected: %.2f %.2f %.2f\n", x, y, z);
  gluUnProject(x, y, z, model, projection, viewport, &x, &y, &z);
  printf("and back: %.2f %.2f %.2f\n", x, y, z);
  gluScaleImage(GL_LUMINANCE, 4, 1, GL_UNSIGNED_BYTE, image, 2, 1, GL_UNSIGNED_BYTE, scaled);
  printf("scaled: %d %d\n", scaled[0], scaled[1]);
  gluQuadricCallback(quadric, GLU_ERROR, (void (*)())onError);
  gluSphere(quadric, -1, 8, 8);
  printf("strings: %s %d %d\n", gluGetString(GLU_VERSION), glGetString(GL_VERSION) == glGetString(GL_VERSION),
         gluCheckExtension((const GLubyte *)"GL_ARB_multitexture", glGetString(GL_EXTENSIONS)));
}

int main(int argc, char **argv) {
  glutInit(&argc, argv);
  glutInitWindowSize(100, 100);
  glutCreateWindow("pointers");
  clientArrays();
  bufferObjects();
  vectors();
  lookUp();
  utilities();
}
