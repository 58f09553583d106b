/* Emscripten's own header, and a get-proc-address that knows all of OpenGL 1.5. */
#pragma clang system_header
#include_next <GL/gl.h>
#include <frontface/procedures.h>
