/* A little of each part, with every pointer in one block. -DSKIP=BYTES puts that block past so much memory. */
#define GL_GLEXT_PROTOTYPES
#include <GL/glut.h>
#include <stdlib.h>
#include <string.h>

#ifndef SKIP
#define SKIP 1
#endif

/* The buffer is larger than any Emscripten's stack. */
enum { SIZE = 96, BUFFER_BYTES = 6 << 20 };

static struct {
  GLfloat corners[4][2], colour[3];
  GLubyte texels[2][2][4], indices[4], pixel[4];
  GLdouble matrix[16];
  GLuint buffer;
  char text[4];
} *data;

static void *volatile skipped[2];

static void display(void) {
  glClear(GL_COLOR_BUFFER_BIT);
  glLoadIdentity();
  glEnableClientState(GL_VERTEX_ARRAY);
  glVertexPointer(2, GL_FLOAT, 0, data->corners);
  glEnable(GL_TEXTURE_2D);
  glColor3f(1, 1, 1);
  glDrawElements(GL_QUADS, 4, GL_UNSIGNED_BYTE, data->indices);
  glDisable(GL_TEXTURE_2D);

  glReadPixels(SIZE * 3 / 4, SIZE * 3 / 4, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, data->pixel);
  glColor3ub(data->pixel[2], data->pixel[1], data->pixel[0]);
  glTranslatef(-1, 0, 0);
  glGetDoublev(GL_MODELVIEW_MATRIX, data->matrix);
  glLoadMatrixd(data->matrix);
  glBindBuffer(GL_ARRAY_BUFFER, data->buffer);
  glVertexPointer(2, GL_FLOAT, 0, (void *)(BUFFER_BYTES - sizeof data->corners));
  glDrawArrays(GL_QUADS, 0, 4);
  glBindBuffer(GL_ARRAY_BUFFER, 0);

  glColor3fv(data->colour);
  glTranslatef(0.5f, -0.5f, 0);
  gluDisk(gluNewQuadric(), 0.2, 0.4, 12, 1);
  glRasterPos2f(0.6f, 0);
  for (const char *at = data->text; *at; at++) glutBitmapCharacter(GLUT_BITMAP_9_BY_15, *at);
  glutSwapBuffers();
}

int main(int argc, char **argv) {
  glutInit(&argc, argv);
  glutInitDisplayMode(GLUT_DOUBLE);
  glutInitWindowSize(SIZE, SIZE);
  glutCreateWindow("settings");

  for (int half = 0; half < 2; half++) skipped[half] = malloc(SKIP / 2);
  data = calloc(1, 1 << 20);
  if ((size_t)data < SKIP || !strstr((const char *)glGetString(GL_VERSION), ".")) return 1;
  memcpy(data->corners, (GLfloat[]){0.1f, 0.1f, 0.9f, 0.1f, 0.9f, 0.9f, 0.1f, 0.9f}, sizeof data->corners);
  memcpy(data->colour, (GLfloat[]){0.2f, 1, 0.6f}, sizeof data->colour);
  memcpy(data->indices, (GLubyte[]){0, 1, 2, 3}, sizeof data->indices);
  for (int at = 0; at < 4; at++) memcpy(data->texels[at / 2][at % 2], (GLubyte[]){250, 120, 60, 255}, 4);
  strcpy(data->text, "GL");
  gluBuild2DMipmaps(GL_TEXTURE_2D, GL_RGBA, 2, 2, GL_RGBA, GL_UNSIGNED_BYTE, data->texels);
  glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 2, 2, GL_RGBA, GL_UNSIGNED_BYTE, data->texels);

  glGenBuffers(1, &data->buffer);
  glBindBuffer(GL_ARRAY_BUFFER, data->buffer);
  glBufferData(GL_ARRAY_BUFFER, BUFFER_BYTES, NULL, GL_STATIC_DRAW);
  char *mapped = glMapBuffer(GL_ARRAY_BUFFER, GL_WRITE_ONLY);
  if (!mapped) return 1;
  memcpy(mapped + BUFFER_BYTES - sizeof data->corners, data->corners, sizeof data->corners);
  glUnmapBuffer(GL_ARRAY_BUFFER);
  glBindBuffer(GL_ARRAY_BUFFER, 0);

  glutDisplayFunc(display);
  glutMainLoop();
}
