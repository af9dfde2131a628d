/* Running gnuplot, with no shell. It writes to a pipe, so it never sees a user's path. */
#ifndef EG_REPORT_GNUPLOT_H
#define EG_REPORT_GNUPLOT_H

#include "formats/output.h"
#include "report/figure.h"

#define GNUPLOT_ADVICE "gnuplot was not found; install it (apt install gnuplot-nox)"
#define GNUPLOT_MISSING "no figures: " GNUPLOT_ADVICE

typedef enum {
    GNUPLOT_SVG,
    GNUPLOT_PDF,
    GNUPLOT_PNG,
    GNUPLOT_FORMATS
} gnuplot_format;

/* As in ".svg". */
const char *gnuplot_ending(gnuplot_format format);
eg_status gnuplot_format_of(gnuplot_format *format, const char *path, eg_error *error);

/* The second is for a figure that only comes with what was asked for. */
bool gnuplot_is_installed(void);
bool gnuplot_is_installed_or_warn(const eg_listener *listener);

/* Runs the script that figure_save wrote, and writes the picture to the stream. */
eg_status gnuplot_run(FILE *picture, const char *folder, const char *name, gnuplot_format format,
                      eg_error *error);

/* The same for a figure that need not be kept. */
eg_status gnuplot_draw(FILE *picture, const figure *f, gnuplot_format format, eg_error *error);

typedef struct {
    const char *path; /* NULL for no figure */
    bool keep_script; /* with its data, as PATH.gp and PATH.csv */
} gnuplot_target;

/* Draws into a file, in the format that its ending names. It fails if it draws nothing. */
eg_status gnuplot_draw_file(const figure *f, gnuplot_target target, eg_error *error);

#endif
