/* Preloaded into a native GLUT program: writes frame number FRAMES to OUT as width, height and RGBA rows, and exits.
   The idle callback runs once between frames, as it does in frontface. */
#define _GNU_SOURCE
#include <GL/glut.h>
#include <dlfcn.h>
#include <stdio.h>
#include <stdlib.h>

static void (*display)(void), (*idle)(void);
static int frames;

static void endFrame(void) {
  if (++frames < atoi(getenv("FRAMES"))) return;
  int size[] = {glutGet(GLUT_WINDOW_WIDTH), glutGet(GLUT_WINDOW_HEIGHT)};
  void *pixels = calloc(size[0] * size[1], 4);
  glReadPixels(0, 0, size[0], size[1], GL_RGBA, GL_UNSIGNED_BYTE, pixels);
  FILE *file = fopen(getenv("OUT"), "wb");
  fwrite(size, sizeof size, 1, file);
  fwrite(pixels, 4, size[0] * size[1], file);
  exit(0);
}

static void displayAndIdle(void) {
  int before = frames;
  display();
  if (frames == before) endFrame();
  if (idle) idle();
  glutPostRedisplay();
}

void glutSwapBuffers(void) {
  endFrame();
}

void glutIdleFunc(void (*callback)(void)) {
  idle = callback;
}

void glutDisplayFunc(void (*callback)(void)) {
  display = callback;
  ((void (*)(void (*)(void)))dlsym(RTLD_NEXT, "glutDisplayFunc"))(displayAndIdle);
}
