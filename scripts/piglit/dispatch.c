/* Takes the place of piglit-dispatch-init.c, which can look functions up only through GLX, EGL or WGL. */
#include "piglit-util-gl.h"

static piglit_dispatch_function_ptr find_function(const char *name) {
  return (piglit_dispatch_function_ptr)glutGetProcAddress(name);
}

static piglit_dispatch_function_ptr find_core_function(const char *name, int version) {
  return find_function(name);
}

static void skip_test(const char *name) {
  printf("Test requires %s\n", name);
  piglit_report_result(PIGLIT_SKIP);
}

static void fail_test(const char *name) {
  printf("%s is advertised, but was not found\n", name);
  piglit_report_result(PIGLIT_FAIL);
}

void piglit_dispatch_default_init(piglit_dispatch_api api) {
  piglit_dispatch_init(api, find_core_function, find_function, skip_test, fail_test);
}
