/* Each row's rate along the central path. */
#ifndef CLI_PATH_FIGURE_H
#define CLI_PATH_FIGURE_H

#include "geometry/path/turns.h"
#include "report/figure.h"

void cli_path_figure(figure *f, const eg_turns *turns);

#endif
