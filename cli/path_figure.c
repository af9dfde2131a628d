#include "cli/path_figure.h"

#include "base/decimal.h"
#include <math.h>

enum {
    NAME_LENGTH = 24,
    MAX_ROWS = 1500, /* more would only fill the same pixels, and the file */
    BEYOND = 2       /* the powers of ten that are shown past the last turn */
};

static const double PIXEL = 0.002; /* of a rate */

typedef struct {
    const eg_turns *turns;
    const eg_path_sample *samples;
    long count;
} view;

static double relative_gap(const view *v, long sample)
{
    return eg_turns_gap(v->turns, v->samples[sample].log_mu) - v->turns->unit;
}

/* Leaves out the samples at which the rate stands still. */
static void add_row(figure_curve *curve, const view *v, slong kappa)
{
    figure_add_break(curve);
    double drawn = INFINITY;
    for (long i = 0; i < v->count; i++)
        if (i + 1 == v->count || fabs(v->samples[i].rates[kappa] - drawn) > PIXEL ||
            fabs(v->samples[i + 1].rates[kappa] - drawn) > 2 * PIXEL) {
            drawn = v->samples[i].rates[kappa];
            figure_add_point(curve, relative_gap(v, i), drawn);
        }
}

static void add_rows(figure_panel *panel, const view *v, slong stride)
{
    for (int active = 0; active <= 1; active++) {
        figure_curve *curve =
            figure_add_curve(panel, FIGURE_THIN, active ? FIGURE_PALE_BLUE : FIGURE_PALE_RED, "%s",
                             active ? "tight at the optimum" : "slack at the optimum");
        for (slong kappa = 0; kappa < v->turns->m; kappa += stride)
            if (v->turns->active[kappa] == active)
                add_row(curve, v, kappa);
    }
    for (int i = 0; i < v->turns->named_count; i++) {
        char *name = figure_shortened(v->turns->named[i].name, NAME_LENGTH);
        figure_curve *curve = figure_add_curve(panel, FIGURE_BOLD, 1 + i, "%s", name);
        curve->verbatim = true;
        add_row(curve, v, v->turns->named[i].kappa);
        flint_free(name);
    }
}

static void mark_last_turn(figure_panel *panel, double turn)
{
    figure_add_point(figure_add_curve(panel, FIGURE_STAR, FIGURE_PREDICTED, "%s", ""), turn, 0.5);
    char *gap = eg_power_string(turn, EG_PATH_DIGITS);
    const figure_point right = {turn - 0.095 * (panel->high.x - panel->low.x), 0.55};
    figure_add_note(panel,
                    (figure_note){eg_format("last turn: %s", gap), right, 0, FIGURE_PREDICTED});
    flint_free(gap);
}

void cli_path_figure(figure *f, const eg_turns *turns)
{
    view v = {turns, turns->survey.samples, turns->survey.sample_count};
    const double top = relative_gap(&v, 0), end = relative_gap(&v, v.count - 1),
                 turn = turns->named_count > 0 ? turns->named[0].gap - turns->unit : end;
    const double low = fmax(end, turn - fmax(BEYOND, (top - turn) / 4));
    while (v.count > 2 && relative_gap(&v, v.count - 2) < low)
        v.count--;
    const slong stride = 1 + (turns->m - 1) / MAX_ROWS;
    char *title = stride > 1
                      ? eg_format("the rate of one row in %ld along the central path", stride)
                      : eg_format("each row's rate along the central path");
    f->key_rows = 2;
    figure_panel *panel =
        figure_add_panel(f, title, "gap / (1 + |optimum|)", "v = d log s / d log μ");
    flint_free(title);
    panel->x_log = panel->framed = true;
    panel->low = (figure_point){low, -0.25};
    panel->high = (figure_point){top, 1.25};
    panel->settings = "set ytics 0.5";
    add_rows(panel, &v, stride);
    figure_curve *half = figure_add_curve(panel, FIGURE_DASHED, FIGURE_RIVAL, "%s", "");
    figure_add_point(half, top, 0.5);
    figure_add_point(half, low, 0.5);
    if (turns->named_count > 0)
        mark_last_turn(panel, turn);
}
