/* SDL, GLFW and EGL all look functions up through emscripten_GetProcAddress. Emscripten's is compiled C that knows only
   OpenGL ES, so a JavaScript library cannot add to it. This one takes its place. Every file that includes a GL header
   has a weak copy, of which the linker keeps one, or none if nothing is looked up. */
#pragma once
#pragma clang system_header

#ifdef __cplusplus
extern "C" {
#endif

#define FRONTFACE_PROCEDURE(result, name, parameters) result frontface_##name parameters;
#include "procedures.generated.h"
#undef FRONTFACE_PROCEDURE

__attribute__((weak)) void *emscripten_GetProcAddress(const char *wanted) {
  static const struct {
    const char *name;
    void *address;
  } procedures[] = {
#define FRONTFACE_PROCEDURE(result, name, parameters) {#name, (void *)frontface_##name},
#include "procedures.generated.h"
#undef FRONTFACE_PROCEDURE
  };
  unsigned index;
  for (index = 0; wanted && index < sizeof procedures / sizeof *procedures; index++) {
    if (__builtin_strcmp(procedures[index].name, wanted) == 0) return procedures[index].address;
  }
  return 0;
}

__attribute__((weak)) void *emscripten_webgl_get_proc_address(const char *name) {
  return emscripten_GetProcAddress(name);
}

/* The rest get their linked names from labels, so that a program may declare them with whatever types it likes. */
#define FRONTFACE_LOOK_UP(symbol)                                                                                      \
  void *frontface_##symbol(const char *name) __asm__(#symbol);                                                         \
  __attribute__((weak)) void *frontface_##symbol(const char *name) {                                                   \
    return emscripten_GetProcAddress(name);                                                                            \
  }
FRONTFACE_LOOK_UP(eglGetProcAddress)
FRONTFACE_LOOK_UP(glfwGetProcAddress)
FRONTFACE_LOOK_UP(glutGetProcAddress)
FRONTFACE_LOOK_UP(glXGetProcAddress)
FRONTFACE_LOOK_UP(glXGetProcAddressARB)
#undef FRONTFACE_LOOK_UP

/* glMapBuffer needs malloc. Before 3.1.37, Emscripten exports that only from a program that names one of
   a few functions, such as this. A library can ask later versions for it. */
#if defined(__EMSCRIPTEN_major__) && __EMSCRIPTEN_major__ == 3 && __EMSCRIPTEN_minor__ == 1 && __EMSCRIPTEN_tiny__ < 37
const unsigned char *frontface_named_for_malloc(unsigned name) __asm__("emscripten_glGetString");
__attribute__((weak)) void *frontface_needs_malloc = (void *)frontface_named_for_malloc;
#endif

#ifdef __cplusplus
}
#endif
