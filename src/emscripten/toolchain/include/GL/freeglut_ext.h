/* The additions of freeglut that frontface has. Emscripten has no such header. */
#pragma once
#pragma clang system_header
#include <GL/glut.h>

#define GLUT_ACTION_EXIT 0
#define GLUT_ACTION_GLUTMAINLOOP_RETURNS 1
#define GLUT_ACTION_CONTINUE_EXECUTION 2
#define GLUT_INIT_STATE 0x007C
#define GLUT_ACTION_ON_WINDOW_CLOSE 0x01F9
#define GLUT_WINDOW_BORDER_WIDTH 0x01FA
#define GLUT_WINDOW_BORDER_HEIGHT 0x01FB
#define GLUT_WINDOW_HEADER_HEIGHT 0x01FB
#define GLUT_VERSION 0x01FC
#define GLUT_FULL_SCREEN 0x01FF
#define GLUT_DEBUG 0x0001
#define GLUT_FORWARD_COMPATIBLE 0x0002
#define GLUT_CORE_PROFILE 0x0001
#define GLUT_COMPATIBILITY_PROFILE 0x0002

#ifdef __cplusplus
extern "C" {
#endif

typedef void (*GLUTproc)();
GLUTproc glutGetProcAddress(const char *name);

void glutInitContextVersion(int major, int minor);
void glutInitContextFlags(int flags);
void glutInitContextProfile(int profile);
void glutSetOption(GLenum option, int value);
void glutMainLoopEvent(void);
void glutLeaveMainLoop(void);

void glutFullScreenToggle(void);
void glutLeaveFullScreen(void);
void *glutGetWindowData(void);
void glutSetWindowData(void *data);
void glutMouseWheelFunc(void (*callback)(int wheel, int direction, int x, int y));
void glutCloseFunc(void (*callback)(void));
void glutWMCloseFunc(void (*callback)(void));

int glutBitmapHeight(void *font);
void glutBitmapString(void *font, const unsigned char *text);
GLfloat glutStrokeHeight(void *font);
void glutStrokeString(void *font, const unsigned char *text);
GLfloat glutStrokeWidthf(void *font, int character);
GLfloat glutStrokeLengthf(void *font, const unsigned char *text);

void glutSolidCylinder(double radius, double height, GLint slices, GLint stacks);
void glutWireCylinder(double radius, double height, GLint slices, GLint stacks);
void glutSolidRhombicDodecahedron(void);
void glutWireRhombicDodecahedron(void);
void glutSolidSierpinskiSponge(int levels, double offset[3], double scale);
void glutWireSierpinskiSponge(int levels, double offset[3], double scale);

#ifdef __cplusplus
}
#endif
