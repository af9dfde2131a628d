/* A solver's iterates from a table of numbers, one row each. docs/logs.md lists what is read. */
#ifndef EG_FORMATS_TRACE_ITERATES_H
#define EG_FORMATS_TRACE_ITERATES_H

#include "formats/trace/layout.h"

typedef struct {
    fmpq *x; /* exactly as written, in the order of the problem's variables */
    long line;
    long step;    /* its count of the iterations, or else its own number */
    slong digits; /* the most significant digits in any of its numbers */
} eg_iterate_row;

typedef struct {
    slong count, variables;
    eg_iterate_row *rows;
    slong digits;   /* the most significant digits in any number */
    slong decimals; /* the most places after the point in any */
    size_t bytes;
    long header_line; /* that names the variables; or 0 */
    long broken_line; /* from which the rows are not numbers; or 0 */
    char delimiter;
} eg_iterates;

/* Clear the iterates afterwards whatever the status. */
eg_status eg_iterates_parse(eg_iterates *iterates, const char *text,
                            const eg_iterates_request *request, eg_error *error);
void eg_iterates_clear(eg_iterates *iterates);

/* For other readers: a row of zeros, and one number of the last row. */
void eg_iterates_add_row(eg_iterates *iterates, long line);
eg_status eg_iterates_set(eg_iterates *iterates, slong variable, const char *cell, eg_error *error);

#endif
