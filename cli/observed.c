#include "cli/observed.h"

#include "base/decimal.h"
#include "experiments/console/progress.h"
#include "experiments/console/table.h"
#include <math.h>

enum {
    MAX_POINTS = 400
};

double cli_log_or_nan(const arb_t x)
{
    return eg_decimal_is_lost(x) ? NAN : eg_log10(x);
}

void cli_draw_errors(figure_curve *curve, const eg_sequence *sequence)
{
    const long count = sequence->count, stride = count / MAX_POINTS + 1;
    for (long i = count > 0 ? (count - 1) % stride : 0; i < count; i += stride)
        if (eg_is_clear(sequence, i, 0))
            figure_add_point(curve, (double)eg_sequence_step(sequence, i), sequence->rows[i].error);
}

void cli_mark_step(figure_panel *panel, const char *event, long step)
{
    double low = INFINITY, high = -INFINITY;
    for (long j = 0; j < panel->count; j++)
        for (long i = 0; i < panel->curves[j].count; i++) {
            low = fmin(low, panel->curves[j].points[i].y);
            high = fmax(high, panel->curves[j].points[i].y);
        }
    figure_curve *line =
        figure_add_curve(panel, FIGURE_DASHED, FIGURE_PREDICTED, "%s at %ld", event, step);
    figure_add_point(line, (double)step, low - EG_BAND);
    figure_add_point(line, (double)step, high + EG_BAND);
}

void cli_mark_ending(figure_panel *panel, const eg_ending *ending)
{
    if (ending->kind >= EG_ENDING_STALLED)
        cli_mark_step(panel, eg_ending_verb(ending->kind), ending->step);
}

static void add_rows(figure *f, const cli_drawing *d, const char *title, const char *label,
                     const double *logs)
{
    const eg_ending *ending = &d->estimate->ending;
    const long count = d->sequence->count, good = d->estimate->extent.good;
    const long shown = FLINT_MIN(count, 2 * FLINT_MAX(good, ending->row) + 10),
               stride = shown / MAX_POINTS + 1;
    figure_panel *panel = figure_add_panel(f, title, "iteration", label);
    panel->y_log = true;
    panel->settings = shown < 6 && (count == 0 || eg_sequence_step(d->sequence, count - 1) < 6)
                          ? "set xtics 1"
                          : NULL;
    for (int aside = 0; aside <= 1; aside++) {
        figure_curve *curve =
            aside ? figure_add_curve(panel, FIGURE_POINTS, FIGURE_RIVAL, "%s",
                                     eg_is_trouble(ending) ? "not converging" : "lost in rounding")
                  : figure_add_curve(panel, FIGURE_JOINED, 1, "iterates");
        for (long i = aside ? good : 0; i < (aside ? shown : good); i += stride)
            figure_add_point(curve, (double)eg_sequence_step(d->sequence, i),
                             logs != NULL ? logs[i] : d->sequence->rows[i].error);
    }
    cli_mark_ending(panel, ending);
}

static void add_gains(figure *f, const cli_drawing *d)
{
    const eg_extent *extent = &d->estimate->extent;
    figure_panel *panel = figure_add_panel(f, "what each step gains", "iteration", "digits");
    figure_curve *curve = figure_add_curve(panel, FIGURE_JOINED, 1, "gain");
    const eg_sequence *h = d->sequence;
    const double end = extent->good < h->count ? (double)eg_sequence_step(h, extent->good)
                       : h->count > 0          ? (double)eg_sequence_step(h, h->count - 1) + 1
                                               : 0;
    for (long i = extent->first + 1; i < extent->good; i += extent->good / MAX_POINTS + 1)
        if (h->rows[i - 1].noise < INFINITY && h->rows[i].noise < INFINITY)
            figure_add_point(curve, (double)eg_sequence_step(h, i),
                             (h->rows[i - 1].error - h->rows[i].error) /
                                 (double)(eg_sequence_step(h, i) - eg_sequence_step(h, i - 1)));
    figure_add_point(figure_add_curve(panel, FIGURE_POINTS, FIGURE_RIVAL, "at least"), end,
                     extent->bound);
    const struct {
        const char *title;
        double digits;
        int colour;
    } lines[] = {{"evidence of a speed-up", EG_CAP_DIGITS, FIGURE_PREDICTED},
                 {"cap of 0.99995", -log10(5e-5), 2},
                 {"cap of 0.99", 2, 3}};
    for (long i = 0; i < EG_COUNT(lines); i++) {
        curve = figure_add_curve(panel, FIGURE_DASHED, lines[i].colour, "%s", lines[i].title);
        figure_add_point(curve, 0, lines[i].digits);
        figure_add_point(curve, end, lines[i].digits);
    }
}

eg_status cli_sequence_plot(const cli_drawing *drawing, const eg_instance *instance,
                            const char *label, gnuplot_target target, eg_error *error)
{
    figure f = {.heading = instance == NULL
                               ? eg_format("%s", label)
                               : eg_format("n = %ld, m = %ld, k = %ld: %s on %s",
                                           instance->problem.n, instance->problem.m,
                                           instance->certificate.k, label, instance->name)};
    add_rows(&f, drawing, "the error", drawing->quantity, NULL);
    if (drawing->cosines != NULL)
        add_rows(&f, drawing, "angle to the central path", "1 − cos(x − x*, z*)", drawing->cosines);
    else
        add_gains(&f, drawing);
    const eg_status status = gnuplot_draw_file(&f, target, error);
    figure_clear(&f);
    return status;
}

json_t *cli_power_json(double logarithm, int digits)
{
    return isnan(logarithm) ? json_null() : eg_json_take(eg_power_string(logarithm, digits));
}

char *cli_ending_sentence(const eg_ending *ending, const char *subject)
{
    char *heading = eg_ending_heading(ending), *words = eg_ending_words(ending),
         *text = eg_format("%s: %s %s", heading, subject, words);
    flint_free(heading);
    flint_free(words);
    return text;
}

void cli_ending_json(json_t *document, const eg_ending *ending)
{
    eg_json_set(document, "ending", json_string(eg_ending_name(ending->kind)));
    eg_json_set(document, "ending_step",
                ending->kind != EG_ENDING_UNDECIDED ? json_integer(ending->step) : json_null());
    eg_json_set(document, "at_rounding", json_boolean(ending->at_rounding));
}

void cli_convergence_json(json_t *document, const eg_estimate *estimate)
{
    const eg_convergence *c = &estimate->figures;
    const bool has_order = !isnan(c->order);
    cli_ending_json(document, &estimate->ending);
    eg_json_set(document, "convergence", json_string(eg_convergence_name(c->kind)));
    eg_json_set(document, "rule", json_string(estimate->rule));
    eg_json_set(document, "reason", json_string(estimate->reason.message));
    eg_json_set(document, "order", has_order ? json_sprintf("%.4f", c->order) : json_null());
    eg_json_set(document, "order_uncertainty",
                has_order ? json_sprintf("%.2g", c->order_uncertainty) : json_null());
    eg_json_set(document, "cycle", json_integer(estimate->cycle));
    eg_json_set(document, "rate", cli_power_json(c->log10_rate, 6));
    /* To first order in the uncertainty of its logarithm. */
    eg_json_set(document, "rate_uncertainty",
                cli_power_json(c->log10_rate + log10(log(10) * c->log10_rate_uncertainty), 2));
    eg_json_set(document, "rows_fitted", json_integer(c->rows));
    eg_json_set(document, "floor", cli_power_json(estimate->extent.floor, 2));
    eg_json_set(document, "boundary_fraction",
                estimate->fall > -9 ? eg_json_take(eg_fraction_string(estimate->fall))
                                    : json_null());
}

void cli_convergence_print(const eg_estimate *estimate)
{
    const eg_convergence *c = &estimate->figures;
    const bool until = eg_is_trouble(&estimate->ending) && c->kind != EG_CONVERGENCE_NONE;
    char *text =
        eg_format("%s%s%s: %s", eg_convergence_name(c->kind), until ? ", until it " : "",
                  until ? eg_ending_verb(estimate->ending.kind) : "", estimate->reason.message);
    cli_print_wrapped("convergence: ", text);
    flint_free(text);
    /* The slacks may show a fixed fraction before the distances have settled to its rate. */
    const bool fits = c->kind != EG_CONVERGENCE_LINEAR || c->rows > 3 ||
                      fabs(c->order - 1) <= c->order_uncertainty;
    if (!isnan(c->order) && c->kind > EG_CONVERGENCE_NONE && fits)
        printf("order:       %.*f ± %.2g%s, from the last %ld %s\n",
               (int)fmax(1, fmin(4, 1 - floor(log10(c->order_uncertainty)))), c->order,
               c->order_uncertainty, estimate->cycle > 1 ? " a cycle" : "", c->rows,
               estimate->cycle > 1 ? "cycles" : "iterates");
    char *rate = eg_power_string(c->log10_rate, 4),
         *floor = eg_power_string(estimate->extent.floor, 2);
    char *low = eg_power_string(c->log10_rate - c->log10_rate_uncertainty, 4),
         *high = eg_power_string(c->log10_rate + c->log10_rate_uncertainty, 4);
    if (c->kind == EG_CONVERGENCE_LINEAR && fits)
        printf("rate:        %s per step (%s to %s)\n", rate, low, high);
    if (!isnan(estimate->extent.floor))
        printf(
            "floor:       %s, which is as low as the solver's arithmetic can be expected to go\n",
            floor);
    flint_free(rate);
    flint_free(floor);
    flint_free(low);
    flint_free(high);
}
