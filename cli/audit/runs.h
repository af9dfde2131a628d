/* endgame compare on other solvers' logs or traces alone. */
#ifndef CLI_AUDIT_RUNS_H
#define CLI_AUDIT_RUNS_H

#include "experiments/console/options.h"

#define CLI_RUNS_USAGE                                                                             \
    "LOG LOG... [--label NAME,...] [options]\n"                                                    \
    "       endgame compare --alone PROBLEM TRACE.csv TRACE.csv... [options]"

/* Whether the arguments of `compare` ask for that. */
bool cli_compares_runs(int argc, char **argv);
cli_exit cli_compare_runs(int argc, char **argv);

#endif
