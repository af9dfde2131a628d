/* All the tables in a text, in one pass. docs/logs.md lists the forms. */
#ifndef EG_FORMATS_TRACE_TABLES_H
#define EG_FORMATS_TRACE_TABLES_H

#include "base/status.h"
#include <jansson.h>
#include <stdbool.h>
#include <stdint.h>

typedef struct {
    int32_t line;
    bool anew; /* its header has come again, after other words */
} eg_table_row;

#define EG_NO_NUMBER (UINT32_C(1) << 31) /* is added to the place of a cell that is not one */

/* Lines with the same names are one table, wherever they are. */
typedef struct {
    json_t *names;
    long width, count;
    char delimiter;
    bool bare; /* it has no header */
    eg_table_row *rows;
    uint32_t *cells; /* row by row: 1 + the place of each in the text, or 0 for none */
} eg_table;

typedef struct {
    eg_table *at;
    long count;
} eg_tables;

/* Clear them afterwards whatever the status. `file` is for the message. */
eg_status eg_tables_find(eg_tables *tables, const char *text, const char *file, eg_error *error);
void eg_tables_clear(eg_tables *tables);
void eg_table_clear(eg_table *table);

#endif
