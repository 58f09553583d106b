/* Just enough GLX for the programs in this folder. */
#define GL_GLEXT_PROTOTYPES
#include <GL/gl.h>
#include <GL/glx.h>

static Display *display;
static XVisualInfo *visual;

static inline void open_display(int double_buffered) {
  int attributes[] = {GLX_RGBA, GLX_DEPTH_SIZE, 1, GLX_STENCIL_SIZE, 1, double_buffered ? GLX_DOUBLEBUFFER : None, None};
  display = XOpenDisplay(NULL);
  visual = glXChooseVisual(display, DefaultScreen(display), attributes);
}

static inline Window open_window(int width, int height) {
  Window root = DefaultRootWindow(display);
  XSetWindowAttributes attributes = {.colormap = XCreateColormap(display, root, visual->visual, AllocNone)};
  Window window = XCreateWindow(display, root, 0, 0, width, height, 0, visual->depth, InputOutput, visual->visual,
                                CWColormap | CWBorderPixel, &attributes);
  XMapWindow(display, window);
  XSync(display, False);
  return window;
}

static inline GLXContext new_context(GLXContext sharing) { return glXCreateContext(display, visual, sharing, True); }
