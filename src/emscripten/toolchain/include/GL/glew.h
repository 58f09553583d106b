/* Emscripten's own header, with version flags that agree with glGetString, and no tie to SDL 1. */
#pragma once
#pragma clang system_header

/* GLEW declares every function, and a program includes it before any other GL header. */
#ifndef GL_GLEXT_PROTOTYPES
#define GL_GLEXT_PROTOTYPES
#endif
#include <GL/gl.h>
#include <GL/glext.h>
#include <GL/glu.h>

/* Emscripten's takes those declarations from SDL 1, whose settings clash with SDL2's. This is that header's guard. */
#define _SDL_opengl_h
/* The linker warns of a program that calls the plain name, since it was compiled without this header. */
#define glewInit frontface_glewInit
#include_next <GL/glew.h>

#undef GLEW_VERSION_2_0
#define GLEW_VERSION_2_0 glewIsSupported("GL_VERSION_2_0")
#undef GLEW_VERSION_2_1
#define GLEW_VERSION_2_1 glewIsSupported("GL_VERSION_2_1")
