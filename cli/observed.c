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

static void add_rows(figure *f, const cli_drawing *d, const char *title, const char *label,
                     const double *logs)
{
    const long count = d->sequence->count, good = d->estimate->extent.good;
    const long shown = FLINT_MIN(count, 2 * good + 10), stride = shown / MAX_POINTS + 1;
    figure_panel *panel = figure_add_panel(f, title, "iteration", label);
    panel->y_log = true;
    panel->settings = shown < 6 ? "set xtics 1" : NULL;
    for (int aside = 0; aside <= 1; aside++) {
        figure_curve *curve =
            aside ? figure_add_curve(panel, FIGURE_POINTS, FIGURE_RIVAL, "lost in rounding")
                  : figure_add_curve(panel, FIGURE_JOINED, 1, "iterates");
        for (long i = aside ? good : 0; i < (aside ? shown : good); i += stride)
            figure_add_point(curve, (double)i, logs != NULL ? logs[i] : d->sequence->rows[i].error);
    }
}

static void add_gains(figure *f, const cli_drawing *d)
{
    const eg_extent *extent = &d->estimate->extent;
    figure_panel *panel = figure_add_panel(f, "what each step gains", "iteration", "digits");
    figure_curve *curve = figure_add_curve(panel, FIGURE_JOINED, 1, "gain");
    for (long i = extent->first + 1; i < extent->good; i += extent->good / MAX_POINTS + 1)
        figure_add_point(curve, (double)i,
                         d->sequence->rows[i - 1].error - d->sequence->rows[i].error);
    figure_add_point(figure_add_curve(panel, FIGURE_POINTS, FIGURE_RIVAL, "at least"),
                     (double)extent->good, extent->bound);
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
        figure_add_point(curve, (double)extent->good, lines[i].digits);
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

static json_t *power_json(double logarithm, int digits)
{
    return isnan(logarithm) ? json_null() : eg_json_take(eg_power_string(logarithm, digits));
}

void cli_convergence_json(json_t *document, const eg_estimate *estimate)
{
    const eg_convergence *c = &estimate->figures;
    const bool has_order = !isnan(c->order);
    eg_json_set(document, "convergence", json_string(eg_convergence_name(c->kind)));
    eg_json_set(document, "rule", json_string(estimate->rule));
    eg_json_set(document, "reason", json_string(estimate->reason.message));
    eg_json_set(document, "order", has_order ? json_sprintf("%.4f", c->order) : json_null());
    eg_json_set(document, "order_uncertainty",
                has_order ? json_sprintf("%.2g", c->order_uncertainty) : json_null());
    eg_json_set(document, "cycle", json_integer(estimate->cycle));
    eg_json_set(document, "rate", power_json(c->log10_rate, 6));
    /* To first order in the uncertainty of its logarithm. */
    eg_json_set(document, "rate_uncertainty",
                power_json(c->log10_rate + log10(log(10) * c->log10_rate_uncertainty), 2));
    eg_json_set(document, "rows_fitted", json_integer(c->rows));
    eg_json_set(document, "floor", power_json(estimate->extent.floor, 2));
    eg_json_set(document, "boundary_fraction",
                estimate->fall > -9 ? eg_json_take(eg_fraction_string(estimate->fall))
                                    : json_null());
}

void cli_convergence_print(const eg_estimate *estimate)
{
    const eg_convergence *c = &estimate->figures;
    char *text = eg_format("%s: %s", eg_convergence_name(c->kind), estimate->reason.message);
    cli_print_wrapped("convergence: ", text);
    flint_free(text);
    if (!isnan(c->order) && c->kind > EG_CONVERGENCE_NONE)
        printf("order:       %.*f ± %.2g%s, from the last %ld %s\n",
               (int)fmax(1, fmin(4, 1 - floor(log10(c->order_uncertainty)))), c->order,
               c->order_uncertainty, estimate->cycle > 1 ? " a cycle" : "", c->rows,
               estimate->cycle > 1 ? "cycles" : "iterates");
    char *rate = eg_power_string(c->log10_rate, 4),
         *floor = eg_power_string(estimate->extent.floor, 2);
    char *low = eg_power_string(c->log10_rate - c->log10_rate_uncertainty, 4),
         *high = eg_power_string(c->log10_rate + c->log10_rate_uncertainty, 4);
    if (c->kind == EG_CONVERGENCE_LINEAR)
        printf("rate:        %s per step (%s to %s)\n", rate, low, high);
    if (!isnan(estimate->extent.floor))
        printf("floor:       %s, where the solver's own rounding makes it stall or drift\n", floor);
    flint_free(rate);
    flint_free(floor);
    flint_free(low);
    flint_free(high);
}
