/* How a trace is laid out: its delimiter, its titles and header, and each variable's column. */
#ifndef EG_FORMATS_TRACE_LAYOUT_H
#define EG_FORMATS_TRACE_LAYOUT_H

#include "base/status.h"
#include "formats/cells.h"
#include <stdbool.h>

enum {
    EG_SLACK_FORMS = 5
};

typedef struct {
    const char *file; /* for messages */
    char *const *names;
    slong variables;
    const eg_listener *listener;
    slong slacks[EG_SLACK_FORMS]; /* how many slack columns may follow the variables */
} eg_iterates_request;

typedef struct {
    const eg_iterates_request *request;
    eg_error *error;
    char delimiter;
    eg_cells cells;
    long line, header_line;
    const char *header; /* that line, if it names the columns; else NULL */
    slong *columns;     /* of each variable, once they are known */
    slong width;        /* the cells of a row, or 0 until one has set it */
    bool prose;         /* the header is a comment, or cut at spaces */
    slong repeats;      /* of names in it */
    slong counter;      /* the column that may count the iterations, or -1 */
    bool indexed;       /* the first column must count the rows */
} eg_layout;

/* The length of the comment mark that starts the line, with the space around it; or 0. */
size_t eg_comment_mark(const char *line);

/* Drops the brackets of a printed array, and makes a decimal comma a point. */
char *eg_number_text(char *cell);
bool eg_looks_numeric(const char *cell);

/* Cuts a line as numbers, without the empty cells at its end. Returns how many look like one. */
slong eg_layout_cut(eg_layout *t, const char *line);

const char *eg_next_line(const char *line);

/* Chooses the delimiter, reads any header, and moves `start` on to the first row of numbers. */
eg_status eg_layout_find(const char **start, eg_layout *t);

/* The first row of numbers fixes the layout. */
eg_status eg_layout_place(eg_layout *t, const char *line);

#endif
