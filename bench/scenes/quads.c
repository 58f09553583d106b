/* The grid of geometry.js, from C. It is built twice: with frontface, and with Emscripten's own emulation. */
#include <GL/glut.h>
#include <emscripten.h>

#define QUADS 5000
#define SIZE 0.016f

static void quad(float x, float y) {
  glBegin(GL_QUADS);
  glVertex2f(x, y);
  glVertex2f(x + SIZE, y);
  glVertex2f(x + SIZE, y + SIZE);
  glVertex2f(x, y + SIZE);
  glEnd();
}

EMSCRIPTEN_KEEPALIVE void frame(int with_matrices) {
  glClear(GL_COLOR_BUFFER_BIT);
  for (int index = 0; index < QUADS; index++) {
    float x = index % 100 / 50.0f - 1, y = index / 100 / 25.0f - 1;
    glColor3f(index * 7 % 256 / 255.0f, index * 13 % 256 / 255.0f, index * 19 % 256 / 255.0f);
    if (with_matrices) {
      glPushMatrix();
      glTranslatef(x, y, 0);
      quad(0, 0);
      glPopMatrix();
    } else {
      quad(x, y);
    }
  }
  glFlush();
}

int main(int argc, char **argv) {
  glutInit(&argc, argv);
  glutInitDisplayMode(GLUT_RGB | GLUT_DOUBLE);
  glutInitWindowSize(512, 512);
  glutCreateWindow("quads");
  glViewport(0, 0, 512, 512);
  EM_ASM(window.ready = true);
  emscripten_exit_with_live_runtime();
}
