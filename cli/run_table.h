/* The rows of a run, as they are printed and saved. */
#ifndef CLI_RUN_TABLE_H
#define CLI_RUN_TABLE_H

#include "formats/json.h"
#include "run/measure.h"

/* Rows for people are held back, since the last ones decide what is shown. Start from {0}. */
typedef struct {
    arb_ptr *rows; /* all of them, or the first and a ring of the last */
    long count, held;
    bool all;
    eg_pool pool;
} cli_run_table;

void cli_run_table_add(cli_run_table *table, const eg_row *row);

/* With this many digits, or as many of 8 as fit the screen if that is 0. Clears the table. */
void cli_run_table_print(cli_run_table *table, slong digits);

void cli_run_print_csv(const eg_row *row, slong digits);
json_t *cli_run_row_json(const eg_row *row, slong digits);

#endif
