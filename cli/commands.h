/* The subcommands. Each receives its own name as argv[0]. */
#ifndef CLI_COMMANDS_H
#define CLI_COMMANDS_H

#include "experiments/console/options.h"

cli_exit cli_inspect(int argc, char **argv);
cli_exit cli_directions(int argc, char **argv);
cli_exit cli_run(int argc, char **argv);
cli_exit cli_check(int argc, char **argv);
cli_exit cli_certify(int argc, char **argv);
cli_exit cli_compare(int argc, char **argv);
cli_exit cli_path(int argc, char **argv);
cli_exit cli_audit(int argc, char **argv);
cli_exit cli_generate(int argc, char **argv);
cli_exit cli_sweep(int argc, char **argv);
cli_exit cli_merge(int argc, char **argv);

#endif
