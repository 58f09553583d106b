/* Three frames with a tile for each way in which a capture carries data, then a frame that is never shown. */
#include <string.h>
#include "window.h"

static const GLfloat square[] = {0, 0, 1, 0, 1, 1, 0, 1};
static const GLubyte corners[] = {255, 0, 0, 0, 255, 0, 0, 0, 255, 255, 255, 0};
static const GLushort indices[] = {0, 1, 2, 0, 2, 3};
static GLuint lists, texture, buffers[2];

static void tile(int index) {
  glLoadIdentity();
  glTranslatef(-0.95f + 0.5f * (index % 4), -0.9f + index / 4, 0);
  glScalef(0.4f, 0.8f, 1);
  glColor3f(1, 1, 1);
}

static void prepare(void) {
  lists = glGenLists(2);
  glNewList(lists, GL_COMPILE);
  glColor3ub(255, 128, 0);
  glRectf(0, 0, 1, 0.4f);
  glEndList();
  glNewList(lists + 1, GL_COMPILE);
  glColor3d(0, 0.5, 1);
  glRectf(0, 0.6f, 1, 1);
  glEndList();

  glGenTextures(1, &texture);
  glBindTexture(GL_TEXTURE_2D, texture);
  glPixelStorei(GL_UNPACK_ALIGNMENT, 1);
  glTexParameterf(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
  glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_NEAREST);
  glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 2, 2, 0, GL_RGB, GL_UNSIGNED_BYTE, corners);

  glGenBuffersARB(2, buffers);
  glBindBufferARB(GL_ARRAY_BUFFER, buffers[0]);
  glBufferDataARB(GL_ARRAY_BUFFER, 16 + sizeof square, NULL, GL_STATIC_DRAW);
  memcpy((char *)glMapBufferARB(GL_ARRAY_BUFFER, GL_WRITE_ONLY) + 16, square, sizeof square);
  glUnmapBufferARB(GL_ARRAY_BUFFER);
  glBindBufferARB(GL_ARRAY_BUFFER, 0);
}

static void draw_arrays(void) {
  glEnableClientState(GL_VERTEX_ARRAY);
  glEnableClientState(GL_COLOR_ARRAY);
  glVertexPointer(2, GL_FLOAT, 0, square);
  glColorPointer(3, GL_UNSIGNED_BYTE, 0, corners);
  tile(0);
  glDrawElements(GL_TRIANGLES, 6, GL_UNSIGNED_SHORT, indices);
  tile(1);
  glMultiDrawElements(GL_TRIANGLES, (GLsizei[]){3}, GL_UNSIGNED_SHORT, (const void *[]){indices + 3}, 1);
  glDisableClientState(GL_COLOR_ARRAY);

  tile(2);
  glEnable(GL_TEXTURE_2D);
  glInterleavedArrays(GL_T2F_V3F, 0, (GLfloat[]){0, 0, 0, 0, 0, 1, 0, 1, 0, 0, 1, 1, 1, 1, 0, 0, 1, 0, 1, 0});
  glDrawArrays(GL_QUADS, 0, 4);
  glDisableClientState(GL_TEXTURE_COORD_ARRAY);
  glDisable(GL_TEXTURE_2D);

  tile(3);
  glBindBuffer(GL_ARRAY_BUFFER, buffers[0]);
  glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, buffers[1]);
  glBufferData(GL_ELEMENT_ARRAY_BUFFER, sizeof indices, indices, GL_STREAM_DRAW);
  glVertexPointer(2, GL_FLOAT, 0, (void *)16);
  glDrawElements(GL_TRIANGLES, 3, GL_UNSIGNED_SHORT, NULL);
  glColor3f(0, 1, 1);
  glBegin(GL_TRIANGLES);
  for (int index = 3; index < 6; index++) glArrayElement(indices[index]);
  glEnd();
  glBindBuffer(GL_ARRAY_BUFFER, 0);
  glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, 0);
  glDisableClientState(GL_VERTEX_ARRAY);
}

/* None of this may reach the picture. */
static void ask_questions(void) {
  static GLuint hits[16];
  static GLfloat tokens[64], matrix[16];
  static GLubyte pixels[64];
  glLoadIdentity();
  glSelectBuffer(16, hits);
  glRenderMode(GL_SELECT);
  glRectf(-1, -1, 1, 1);
  glFeedbackBuffer(64, GL_3D, tokens);
  glRenderMode(GL_FEEDBACK);
  glRectf(-1, -1, 1, 1);
  glRenderMode(GL_RENDER);
  glGetFloatv(GL_MODELVIEW_MATRIX, matrix);
  glReadPixels(0, 0, 4, 4, GL_RGBA, GL_UNSIGNED_BYTE, pixels);
  glGetTexImage(GL_TEXTURE_2D, 0, GL_RGBA, GL_UNSIGNED_BYTE, pixels);
}

static void draw(int frame) {
  GLuint query, samples;
  glClearColor(0.1f, 0.1f, 0.2f, 1);
  glClear(GL_COLOR_BUFFER_BIT);
  draw_arrays();

  tile(4);
  glListBase(lists);
  glCallLists(2, GL_UNSIGNED_BYTE, (GLubyte[]){0, 1});

  tile(5);
  glGenQueries(1, &query);
  glBeginQuery(GL_SAMPLES_PASSED, query);
  glRectf(0, 0, 1, (frame + 1) / 3.0f);
  glEndQuery(GL_SAMPLES_PASSED);
  glGetQueryObjectuiv(query, GL_QUERY_RESULT, &samples);
  glDeleteQueries(1, &query);

  tile(6);
  glWindowPos2iARB(52, 40);
  glPixelZoom(8, 8);
  glDrawPixels(2, 2, GL_RGB, GL_UNSIGNED_BYTE, corners);
  glWindowPos2i(78, 44);
  glBitmap(8, 4, 0, 0, 0, 0, (GLubyte[]){0xff, 0xf0, 0x0f, 0xff});
  ask_questions();
}

int main(void) {
  open_display(1);
  Window window = open_window(96, 64);
  glXMakeCurrent(display, window, new_context(NULL));
  prepare();
  for (int frame = 0; frame < 3; frame++) {
    draw(frame);
    glXSwapBuffers(display, window);
  }
  glClear(GL_COLOR_BUFFER_BIT);
}
