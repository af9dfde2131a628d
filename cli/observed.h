/* How an observed convergence is shown, for `run` and for `audit`. */
#ifndef CLI_OBSERVED_H
#define CLI_OBSERVED_H

#include "formats/json.h"
#include "problem/instance.h"
#include "report/gnuplot.h"
#include "sequence/convergence.h"

// clang-format off
#define CLI_PLOT_OPTIONS(target, what)                                                             \
    {"plot", "FILE", "draw " what " as .svg, .pdf or .png", .text = &(target).path},               \
    {"keep-script", NULL, "keep the figure's gnuplot script and data, as FILE.gp and FILE.csv",    \
     .flag = &(target).keep_script}
// clang-format on

typedef struct {
    const eg_sequence *sequence;
    const eg_estimate *estimate;
    const char *quantity;  /* on the first axis */
    const double *cosines; /* log10 of each 1 - cos with z*; if NULL, the gains are drawn instead */
} cli_drawing;

/* The instance may be NULL. */
eg_status cli_sequence_plot(const cli_drawing *drawing, const eg_instance *instance,
                            const char *label, gnuplot_target target, eg_error *error);

/* log10 |x|, or NaN if the ball has no right digit. */
double cli_log_or_nan(const arb_t x);

/* log10 as a decimal string, or null if it is NaN. */
json_t *cli_power_json(double logarithm, int digits);

/* The errors that are clear of their noise, or so many of them as a figure can show. */
void cli_draw_errors(figure_curve *curve, const eg_sequence *sequence);

/* A line across the panel's curves: at this step, or where any trouble sets in. */
void cli_mark_step(figure_panel *panel, const char *event, long step);
void cli_mark_ending(figure_panel *panel, const eg_ending *ending);

/* As in "stalled from iteration 9: the gap is stuck at 0.001". Release it with flint_free. */
char *cli_ending_sentence(const eg_ending *ending, const char *subject);

/* Adds ending, ending_step and at_rounding. */
void cli_ending_json(json_t *document, const eg_ending *ending);

/* Adds those, and convergence, order and rate, with their uncertainties, and the rule with its
 * reason. */
void cli_convergence_json(json_t *document, const eg_estimate *estimate);
void cli_convergence_print(const eg_estimate *estimate);

#endif
