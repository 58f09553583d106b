/* GLUT's header names each font by the address of a variable, which a JavaScript library cannot define. Here they are
   numbers, as they are on Windows. */
#pragma once
#pragma clang system_header

#undef GLUT_STROKE_ROMAN
#define GLUT_STROKE_ROMAN ((void *)16)
#undef GLUT_STROKE_MONO_ROMAN
#define GLUT_STROKE_MONO_ROMAN ((void *)17)
#undef GLUT_BITMAP_9_BY_15
#define GLUT_BITMAP_9_BY_15 ((void *)18)
#undef GLUT_BITMAP_8_BY_13
#define GLUT_BITMAP_8_BY_13 ((void *)19)
#undef GLUT_BITMAP_TIMES_ROMAN_10
#define GLUT_BITMAP_TIMES_ROMAN_10 ((void *)20)
#undef GLUT_BITMAP_TIMES_ROMAN_24
#define GLUT_BITMAP_TIMES_ROMAN_24 ((void *)21)
#undef GLUT_BITMAP_HELVETICA_10
#define GLUT_BITMAP_HELVETICA_10 ((void *)22)
#undef GLUT_BITMAP_HELVETICA_12
#define GLUT_BITMAP_HELVETICA_12 ((void *)23)
#undef GLUT_BITMAP_HELVETICA_18
#define GLUT_BITMAP_HELVETICA_18 ((void *)24)
