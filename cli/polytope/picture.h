/* Runs and traces, drawn in their polytope. */
#ifndef CLI_POLYTOPE_PICTURE_H
#define CLI_POLYTOPE_PICTURE_H

#include "geometry/scene.h"
#include "report/gnuplot.h"

// clang-format off
#define CLI_POLYTOPE_OPTION(set, what)                                                             \
    {"polytope", NULL, "with --plot and n = 2 or 3, start far from x*, and draw " what,            \
     .flag = &(set)}
// clang-format on

/* Refuses what cannot be drawn, and gives the default start of a picture, unless that is NULL. */
eg_status cli_polytope_prepare(fmpq *start, const eg_instance *instance, gnuplot_target target,
                               eg_error *error);

eg_status cli_polytope_plot(const eg_instance *instance, const eg_trail *trails, long count,
                            gnuplot_target target, eg_error *error);

#endif
