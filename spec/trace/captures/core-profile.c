/* Clears a window with OpenGL 3.3. */
#include "window.h"

int main(void) {
  int count;
  open_display(1);
  GLXFBConfig *configs = glXChooseFBConfig(display, DefaultScreen(display), (int[]){GLX_DOUBLEBUFFER, True, None}, &count);
  visual = glXGetVisualFromFBConfig(display, configs[0]);
  PFNGLXCREATECONTEXTATTRIBSARBPROC create = (void *)glXGetProcAddress((const GLubyte *)"glXCreateContextAttribsARB");
  int version[] = {GLX_CONTEXT_MAJOR_VERSION_ARB, 3, GLX_CONTEXT_MINOR_VERSION_ARB, 3, None};
  Window window = open_window(32, 32);
  glXMakeCurrent(display, window, create(display, configs[0], NULL, True, version));
  glClear(GL_COLOR_BUFFER_BIT);
  glXSwapBuffers(display, window);
}
