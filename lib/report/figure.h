/* A figure as data: one or two panels of curves. It is saved as a CSV file and a gnuplot script. */
#ifndef EG_REPORT_FIGURE_H
#define EG_REPORT_FIGURE_H

#include "base/status.h"
#include <stdbool.h>
#include <stddef.h>

typedef enum {
    FIGURE_POINTS,
    FIGURE_JOINED, /* points and a line */
    FIGURE_LINE,
    FIGURE_DASHED,
    FIGURE_DOTS,
    FIGURE_AREA,
    FIGURE_THICK,
    FIGURE_THIN,
    FIGURE_DOTTED,
    FIGURE_BOLD,
    FIGURE_STEPS, /* a line with a mark at each point, however many there are */
    FIGURE_STAR,  /* points that stand out */
    FIGURE_DISC,  /* these two lie under other marks and lines, and show around them */
    FIGURE_BAND
} figure_style;

/* The line types of lib/report/style.gp. */
enum {
    FIGURE_COLOURS = 6,
    FIGURE_PREDICTED = 7,
    FIGURE_RIVAL = 8,
    FIGURE_SHADE = 9,
    FIGURE_PALE = 10,
    FIGURE_PALE_BLUE = 11,
    FIGURE_PALE_RED = 12,
    FIGURE_GOLD = 13,
    FIGURE_MORE = 14,
    FIGURE_DISTINCT = 12 /* the curves that figure_colour tells apart */
};

typedef struct {
    double x, y;
} figure_point;

typedef struct {
    char *title;   /* in the key; "" for none */
    bool verbatim; /* the title is a user's, and not in the paper's notation */
    bool unlisted; /* it names the data, but another curve stands for it in the key */
    figure_style style;
    int colour;
    figure_point *points;
    long count;
} figure_curve;

/* Text on a panel, which may be a user's. */
typedef struct {
    char *text;
    figure_point at; /* its centre */
    double angle;    /* in degrees */
    int colour;
} figure_note;

/* Labels are ours, in the paper's notation. On a logarithmic axis the data are the logarithms,
 * since 1e-1000 is not a double. */
typedef struct {
    char *title, *x_label, *y_label;
    bool x_log, y_log;
    bool x_squeezed; /* an axis of steps on which the first few have most room */
    bool y_squeezed; /* a logarithmic axis on which 1e-10, 1e-100 and 1e-1000 are evenly spaced */
    bool verbatim;   /* the axes' labels are a user's */
    const char *settings; /* more gnuplot commands, or NULL */
    bool framed;          /* it shows from `low` to `high`, and its data keep all their digits */
    figure_point low, high;
    figure_curve *curves;
    figure_note *notes;
    long count, note_count;
} figure_panel;

/* Start from {0}. */
typedef struct {
    char *heading; /* any text, a user's too; or NULL */
    figure_panel panels[2];
    int count;
    int key_rows; /* if not 0, the first panel's key runs under both, and the panels are taller */
    bool bare;    /* no panel has axes, so they need no margins */
} figure;

enum {
    FIGURE_KEY_COLUMNS = 4 /* of such a key */
};

void figure_clear(figure *f);
figure_panel *figure_add_panel(figure *f, const char *title, const char *x_label,
                               const char *y_label);

/* The pointer lasts until the next curve is added. */
figure_curve *figure_add_curve(figure_panel *panel, figure_style style, int colour,
                               const char *format, ...) EG_PRINTF(4, 5);

/* Leaves out a point that is not finite. */
void figure_add_point(figure_curve *curve, double x, double y);

/* The next point starts a new line. */
void figure_add_break(figure_curve *curve);

/* Takes over the note's text. */
void figure_add_note(figure_panel *panel, figure_note note);

/* The line type of the index-th among curves of one kind. */
int figure_colour(long index);

/* The least of 1, 2, 5, 10, ... times a power of ten that is at least this. */
double figure_tick_step(double least);

/* Valid UTF-8, cut to about so many bytes. Release it with flint_free. */
char *figure_shortened(const char *text, size_t length);

/* The width and height of each of so many panels, in the units in which the figure is 960 by 480.
 */
figure_point figure_panel_size(const figure *f, int panels);

bool figure_is_empty(const figure *f);

/* Writes NAME.csv and NAME.gp into the folder. The name is ours. */
eg_status figure_save(const figure *f, const char *folder, const char *name, eg_error *error);

/* The length of the subscript after an underscore in the paper's notation, or 0. */
int figure_subscript(const char *underscore);

#endif
