/* Shows two frames with glFlush and never swaps. It raises one GL error, and makes a font that it does not use. */
#include "window.h"

int main(void) {
  open_display(0);
  glXMakeCurrent(display, open_window(48, 48), new_context(NULL));
  glXUseXFont(XLoadFont(display, "fixed"), 'A', 26, 100);
  glClearColor(0, 0, 1, 1);
  glClear(GL_COLOR_BUFFER_BIT);
  glFlush();
  glBegin(GL_TRIANGLES);
  glFrontFace(GL_CW);
  glVertex2f(-1, -1);
  glVertex2f(1, -1);
  glVertex2f(0, 1);
  glEnd();
  glFlush();
}
