/* The iteration table of a solver's log, or of any table. */
#ifndef EG_FORMATS_TRACE_LOG_H
#define EG_FORMATS_TRACE_LOG_H

#include "formats/trace/log_line.h"
#include "formats/trace/roles.h"
#include "formats/trace/tables.h"

typedef struct {
    const char *file;
    const char *name; /* of a column that the table must have, or NULL */
    const eg_listener *listener;
} eg_log_request;

/* It points into the text. */
typedef struct {
    const char *text;
    eg_log_request request;
    eg_table table; /* the rows of its last solve */
    eg_role *roles; /* of each column */
    long *steps;    /* each row's count of the iterations, or else its own number */
    long wanted;    /* the column that was asked for, or -1 */
} eg_log;

/* If there is no such column, the message lists those that there are. Clear the log afterwards
 * whatever the status. */
eg_status eg_log_parse(eg_log *log, const char *text, const eg_log_request *request,
                       eg_error *error);
void eg_log_clear(eg_log *log);

const char *eg_log_name(const eg_log *log, long column);

/* The first column with this role, or -1. */
long eg_log_column(const eg_log *log, eg_role role);

/* Where a cell starts, or NULL if it is empty; and its number. */
const char *eg_log_cell(const eg_log *log, long row, long column);
eg_numeral eg_log_number(const eg_log *log, long row, long column);

#endif
