/* Three contexts, two of which share objects, take turns in a window that has grown, and in a second window. */
#include "window.h"

static void define_objects(GLubyte red, GLubyte green, float width) {
  glNewList(1, GL_COMPILE);
  glRectf(0, 0, width, 0.8f);
  glEndList();
  glBindTexture(GL_TEXTURE_2D, 1);
  glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
  glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 1, 1, 0, GL_RGBA, GL_UNSIGNED_BYTE, (GLubyte[]){red, green, 255, 255});
  glEnable(GL_TEXTURE_2D);
}

int main(void) {
  open_display(1);
  Window window = open_window(48, 32), other = open_window(24, 80);

  /* Toolkits try a context out before they make the real one. */
  GLXContext probe = new_context(NULL);
  glXMakeCurrent(display, other, probe);
  glColorMask(GL_FALSE, GL_FALSE, GL_FALSE, GL_FALSE);
  glXMakeCurrent(display, None, NULL);
  glXDestroyContext(display, probe);

  GLXContext first = new_context(NULL), partner = new_context(first), stranger = new_context(NULL);
  glXMakeCurrent(display, window, first);
  define_objects(255, 0, 0.8f);
  glXSwapBuffers(display, window);
  XResizeWindow(display, window, 96, 64);
  XSync(display, False);
  glViewport(0, 0, 96, 64);
  glClearColor(0.2f, 0.2f, 0.2f, 1);
  glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
  glEnable(GL_DEPTH_TEST);
  glPushMatrix();
  glTranslatef(-0.9f, -0.9f, 0);
  glCallList(1);

  glXMakeCurrent(display, window, stranger);
  define_objects(0, 255, 0.4f);
  glCallList(1);

  glXMakeCurrent(display, other, partner);
  glClearColor(1, 0, 0, 1);
  glClearDepth(0);
  glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
  glXSwapBuffers(display, other);

  glXMakeCurrent(display, window, partner);
  glViewport(0, 0, 96, 64);
  glBindTexture(GL_TEXTURE_2D, 1);
  glEnable(GL_TEXTURE_2D);
  glColor3f(1, 1, 0);
  glTranslatef(-0.9f, 0.1f, 0);
  glCallList(1);

  /* This lies behind the first rectangle, which shows that the depth buffer was kept. */
  glXMakeCurrent(display, window, first);
  glPopMatrix();
  glDisable(GL_TEXTURE_2D);
  glTranslatef(-0.5f, -0.85f, 0.5f);
  glCallList(1);
  glXSwapBuffers(display, window);
}
