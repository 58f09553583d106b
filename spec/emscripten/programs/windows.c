/* One scene, in a window from whichever library is named with -D. */
#include <GL/glut.h>

enum { WIDTH = 160, HEIGHT = 120 };

static int frame;

/* The clear colour has no alpha, so a window that is not opaque shows the page through it. */
static void draw(void) {
  glClearColor(0.1f, 0.2f, 0.4f, 0);
  glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
  glMatrixMode(GL_PROJECTION);
  glLoadIdentity();
  gluPerspective(45, (double)WIDTH / HEIGHT, 1, 10);
  glMatrixMode(GL_MODELVIEW);
  glLoadIdentity();
  glTranslatef(0, 0, -3);
  glRotatef(25 * ++frame, 1, 1, 0);
  glEnable(GL_DEPTH_TEST);
  glEnable(GL_LIGHTING);
  glEnable(GL_LIGHT0);
  glutSolidTorus(0.3, 0.7, 12, 20);
}

#if defined WITH_SDL
#include <SDL/SDL.h>

int main(void) {
  SDL_Event event;
  SDL_Init(SDL_INIT_VIDEO);
  SDL_GL_SetAttribute(SDL_GL_DOUBLEBUFFER, 1);
  SDL_SetVideoMode(WIDTH, HEIGHT, 0, SDL_OPENGL);
  for (;;) {
    while (SDL_PollEvent(&event)) continue;
    draw();
    SDL_GL_SwapBuffers();
    SDL_Delay(10);
  }
}

#elif defined WITH_GLFW
#include <GLFW/glfw3.h>

int main(void) {
  glfwInit();
  GLFWwindow *window = glfwCreateWindow(WIDTH, HEIGHT, "GLFW", NULL, NULL);
  glfwMakeContextCurrent(window);
  while (!glfwWindowShouldClose(window)) {
    draw();
    glfwSwapBuffers(window);
    glfwPollEvents();
  }
}

#elif defined WITH_GLFW2
#include <GL/glfw.h>
#include <emscripten.h>

static void step(void) {
  if (glfwExtensionSupported("GL_ARB_multitexture")) draw();
  glfwSwapBuffers();
}

int main(void) {
  glfwInit();
  glfwOpenWindow(WIDTH, HEIGHT, 8, 8, 8, 8, 24, 0, GLFW_WINDOW);
  emscripten_set_main_loop(step, 0, 1);
}

#elif defined WITH_EGL
#include <EGL/egl.h>
#include <emscripten/html5.h>

int main(void) {
  EGLint wanted[] = {EGL_DEPTH_SIZE, 16, EGL_NONE}, version[] = {EGL_CONTEXT_CLIENT_VERSION, 2, EGL_NONE}, count;
  EGLDisplay display = eglGetDisplay(EGL_DEFAULT_DISPLAY);
  EGLConfig config;
  emscripten_set_canvas_element_size("#canvas", WIDTH, HEIGHT);
  eglInitialize(display, NULL, NULL);
  eglChooseConfig(display, wanted, &config, 1, &count);
  EGLSurface surface = eglCreateWindowSurface(display, config, 0, NULL);
  eglMakeCurrent(display, surface, surface, eglCreateContext(display, config, NULL, version));
  do draw();
  while (eglSwapBuffers(display, surface) && frame < 3);
}

#elif defined WITH_HTML5
#include <emscripten.h>
#include <emscripten/html5.h>

static void step(void) {
  draw();
  if (frame == 3) emscripten_cancel_main_loop();
}

int main(void) {
  EmscriptenWebGLContextAttributes attributes;
  emscripten_webgl_init_context_attributes(&attributes);
  attributes.alpha = attributes.antialias = 0;
  emscripten_set_canvas_element_size("#canvas", WIDTH, HEIGHT);
  emscripten_webgl_make_context_current(emscripten_webgl_create_context("#canvas", &attributes));
  emscripten_set_main_loop(step, 0, 1);
}

#else

static void display(void) {
  draw();
  glutSwapBuffers();
}

int main(int argc, char **argv) {
  glutInit(&argc, argv);
  glutInitDisplayMode(GLUT_RGBA | GLUT_ALPHA | GLUT_DOUBLE | GLUT_DEPTH);
  glutInitWindowSize(WIDTH, HEIGHT);
  glutCreateWindow("GLUT");
  glutDisplayFunc(display);
  glutIdleFunc(glutPostRedisplay);
  glutMainLoop();
}

#endif
