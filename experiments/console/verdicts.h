/* Running claims from a command line: their options, their results, and how those are shown. */
#ifndef EXPERIMENTS_CONSOLE_VERDICTS_H
#define EXPERIMENTS_CONSOLE_VERDICTS_H

#include "base/limits.h"
#include "experiments/console/options.h"
#include "experiments/lab/results.h"
#include "problem/generate.h"

typedef struct {
    long bits, depth;
} cli_trial_options;

// clang-format off
#define CLI_TRIAL_DEFAULTS {.depth = EG_DEFAULT_DEPTH}

#define CLI_BITS_OPTION(bits)                                                                      \
    {"bits", "P", "work at a fixed precision (default: whatever the depth needs)",                 \
     .integer = &(bits), .min = 8, .max = EG_MAX_BITS}

#define CLI_TRIAL_OPTIONS(trial)                                                                   \
    {"depth", "D", "run the quadratic methods to a distance of 1e-D (default 1000)",               \
     .integer = &(trial).depth, .min = EG_MIN_DEPTH, .max = EG_MAX_DEPTH},                         \
    CLI_BITS_OPTION((trial).bits)
// clang-format on

eg_lab_settings cli_trial_settings(const cli_trial_options *options, long seed);

/* The options that differ from the defaults, each after a space. Release with flint_free. */
char *cli_trial_flags(const cli_trial_options *options);

/* The command that repeats one claim, or all if the id is NULL, on one generated instance. Release
 * with flint_free. */
char *cli_recipe_command(const eg_plan *plan, const cli_trial_options *options, const char *id);

cli_exit cli_exit_of(eg_verdict verdict);

/* One claim's results on any number of instances. It must not be moved. */
typedef struct {
    const eg_claim *claim;
    json_t *summary;
    eg_output samples;
} cli_collection;

void cli_collection_init(cli_collection *results, const eg_claim *claim, const char *command,
                         long seed);
void cli_collection_clear(cli_collection *results);

/* `command` repeats this one instance. The first clears the findings. */
void cli_collection_add(cli_collection *results, eg_findings *findings, const eg_instance *instance,
                        const char *command);
void cli_collection_run(cli_collection *results, eg_trial *trial, const char *command);

/* Writes ID.csv and ID.json. */
eg_status cli_collection_save(cli_collection *results, const char *folder, eg_error *error);

/* Every check of one claim's summary, and the command for each instance that did not pass. */
void cli_print_checks(const json_t *claim);

/* The notes of an array of summaries, and the command for each instance that did not pass. */
void cli_print_remarks(const json_t *claims);

/* Those, and then one row for each summary. Returns the worst verdict. */
eg_verdict cli_print_verdicts(const json_t *claims);

#endif
