#include "cli/commands.h"

#include "base/suggest.h"
#include "experiments/console/memory.h"
#include <stdio.h>
#include <string.h>

typedef struct {
    const char *name;
    cli_exit (*run)(int argc, char **argv);
    const char *summary;
    bool exact; /* it works in rationals alone */
} command;

static const command commands[] = {
    {"inspect", cli_inspect, "the exact facts about a problem", true},
    {"directions", cli_directions, "the paper's quantities at one point", false},
    {"run", cli_run, "one run of one method", false},
    {"compare", cli_compare, "several methods and solvers, side by side", false},
    {"check", cli_check, "the paper's claims on one problem", false},
    {"certify", cli_certify, "a region in which convergence is proved", false},
    {"path", cli_path, "where the central path last turns, and the endgame begins", false},
    {"audit", cli_audit, "how another solver's iterates converge", false},
    {"generate", cli_generate, "write a degenerate LP with its certificate", true},
    {"sweep", cli_sweep, "claims on a grid of generated instances", false},
    {"merge", cli_merge, "join the shards of a sweep", true},
    {NULL, NULL, NULL, false},
};

static void print_help(FILE *stream)
{
    fputs("Usage: endgame COMMAND [options]\n\n"
          "The last steps of interior point methods at a degenerate vertex, measured against\n"
          "Tsuchiya and Tanabe (1990).\n\nCommands:\n",
          stream);
    for (const command *entry = commands; entry->name != NULL; entry++)
        fprintf(stream, "  %-12s%s\n", entry->name, entry->summary);
    fputs("\n'endgame help COMMAND' lists its options, and 'endgame --version' the version.\n"
          "Exit status: 0 done or passed, 1 a claim failed, 2 bad usage or input,\n"
          "3 something was undecided or not applicable.\n",
          stream);
}

static cli_exit dispatch(int argc, char **argv)
{
    if (argc < 2) {
        print_help(stderr);
        return CLI_BAD_USE;
    }
    static char help[] = "--help";
    if (strcmp(argv[1], "help") == 0) {
        argv[1] = argc > 2 ? argv[2] : help;
        argv[argc - 1] = help;
    }
    if (strcmp(argv[1], help) == 0 || strcmp(argv[1], "-h") == 0) {
        print_help(stdout);
        return CLI_DONE;
    }
    if (strcmp(argv[1], "--version") == 0) {
        puts("endgame " EG_VERSION);
        return CLI_DONE;
    }
    eg_suggestion nearest = {.word = argv[1]};
    for (const command *entry = commands; entry->name != NULL; entry++) {
        eg_suggest(&nearest, entry->name);
        if (strcmp(argv[1], entry->name) != 0)
            continue;
        if (!entry->exact && strcmp(argv[argc - 1], help) != 0)
            cli_reserve_blas();
        return entry->run(argc - 1, argv + 1);
    }
    return cli_refuse("unknown command '%s'%s; see endgame --help", argv[1],
                      eg_suggestion_text(&nearest, ""));
}

int main(int argc, char **argv)
{
    cli_start();
    return cli_finish(dispatch(argc, argv));
}
