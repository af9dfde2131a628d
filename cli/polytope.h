/* A run, drawn in its polytope. */
#ifndef CLI_POLYTOPE_H
#define CLI_POLYTOPE_H

#include "geometry/scene.h"
#include "report/gnuplot.h"

eg_status cli_polytope_plot(const eg_instance *instance, const eg_spot *iterates, long count,
                            const char *label, gnuplot_target target, eg_error *error);

#endif
