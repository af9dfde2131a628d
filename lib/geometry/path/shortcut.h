/* The projection of projection.h in wide numbers, which is some thirty times as fast as in balls,
 * and serves until the spread of the scales outgrows them. */
#ifndef EG_GEOMETRY_PATH_SHORTCUT_H
#define EG_GEOMETRY_PATH_SHORTCUT_H

#include "problem/problem.h"

typedef struct eg_shortcut eg_shortcut;

eg_shortcut *eg_shortcut_new(const eg_problem *problem);
void eg_shortcut_free(eg_shortcut *s);

/* False if the wide numbers are seen to be too few. */
bool eg_shortcut_set(eg_shortcut *s, const double *log_scales);

/* False unless refinement settles to this part of the largest entry of r. That is tried at the
 * first call after each change of the scales, and later calls take as many rounds. */
bool eg_shortcut_project(double *p, eg_shortcut *s, const double *r, double accuracy);

#endif
