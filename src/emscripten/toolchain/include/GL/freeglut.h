/* Emscripten has no such header. */
#pragma once
#include <GL/glut.h>
#include <GL/freeglut_ext.h>
