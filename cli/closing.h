/* What `make reproduce` ends with: a line for each claim, the headline quantities and the count. */
#ifndef CLI_CLOSING_H
#define CLI_CLOSING_H

#include "report/samples.h"
#include <jansson.h>

/* Adds a row if the claim has a headline quantity: the last sample on its first instance. */
void cli_note_headline(json_t *rows, const char *claim, const sample_table *table);

void cli_print_closing(const json_t *claims, json_t *quantities);

#endif
