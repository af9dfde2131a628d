/* The names of a table's columns, from the words above it. Each result is an array of strings with
 * one for each cell of the row, or NULL if the words do not fit it. A count of the rows that has no
 * name gets "", and any other such column its number, from 1. */
#ifndef EG_FORMATS_TRACE_HEADING_H
#define EG_FORMATS_TRACE_HEADING_H

#include "formats/trace/log_line.h"
#include <jansson.h>

/* `upper` is the line above the heading, or NULL: it may tell columns of one name apart. */
json_t *eg_heading_names(const char *heading, const char *upper, const eg_tokens *row,
                         char delimiter);
json_t *eg_bare_names(const eg_tokens *row);

/* The name of the value that is token i of a line of "name = value". */
json_t *eg_paired_name(const eg_tokens *line, long i);

/* How many of the names have a known role. */
long eg_known_names(const json_t *names);

#endif
