/* Emscripten's own header, with fonts that link. */
#pragma clang system_header
#include_next <GL/glut.h>
#include <frontface/fonts.h>
