/* The choice between the dense kernel and the sparse one. */
#ifndef CLI_ALGEBRA_H
#define CLI_ALGEBRA_H

#include "experiments/console/source.h"

// clang-format off
#define CLI_ALGEBRA_OPTION(kind)                                                                   \
    {"algebra", "KIND", "dense or sparse, for a file (default: whichever is cheaper)",             \
     .text = &(kind)}
// clang-format on

/* Sets the source's form, unless the kind is NULL. A form that is dense already must stay so. */
eg_status cli_choose_algebra(cli_source *source, const char *kind, eg_error *error);

#endif
