#include "experiments/studies/lessons.h"

#include "base/decimal.h"
#include "theorems/predictions.h"
#include <math.h>
#include <string.h>

#define EACH_SERIES(table, check)                                                                  \
    for (const sample_series *s = NULL; (s = samples_next(table, check, s)) != NULL;)

static void head(figure *f, const sample_series *series)
{
    if (series != NULL)
        f->heading = eg_format("n = %ld, m = %ld, k = %ld", series->n, series->m, series->k);
}

static const char *method_title(const char *name)
{
    return strcmp(name, "centering") == 0  ? "negative centering"
           : strcmp(name, "iri-imai") == 0 ? "Iri–Imai"
           : strcmp(name, "affine") == 0   ? "affine scaling, λ = 1/2"
                                           : "Yamashita";
}

static void add_segment(figure_curve *curve, figure_point from, figure_point to)
{
    figure_add_point(curve, from.x, from.y);
    figure_add_point(curve, to.x, to.y);
}

static void digits(figure *f, const sample_table *table)
{
    head(f, samples_next(table, "distance", NULL));
    for (int logarithmic = 0; logarithmic <= 1; logarithmic++) {
        figure_panel *panel = figure_add_panel(
            f,
            logarithmic ? "the same, on a scale where doubling is a line" : "the first 40 digits",
            "iteration", "correct digits, −log_10 ‖x − x*‖");
        panel->settings = logarithmic ? "set logscale y; set yrange [1:3000]; set ytics 10"
                                      : "set yrange [0:40]; set clip two";
        int colour = 1;
        EACH_SERIES (table, "distance") {
            figure_curve *curve =
                figure_add_curve(panel, FIGURE_JOINED, colour++, "%s", method_title(s->trace));
            for (long i = 0; i < s->count; i++)
                figure_add_point(curve, s->samples[i].field[SAMPLE_POSITION],
                                 -s->samples[i].field[SAMPLE_LOG_MEASURED]);
        }
    }
}

/* The lowest or the highest x2 that is feasible at x1. */
static double boundary(const sample_table *table, double x, const char *side)
{
    double found = NAN;
    for (long i = 0; i < table->count; i++) {
        const sample_series *s = &table->series[i];
        if (strstr(s->check, "active") == NULL || strstr(s->trace, side) == NULL || s->count < 2)
            continue;
        const double *a = s->samples[0].field, *b = s->samples[1].field;
        const double along = (x - a[SAMPLE_POSITION]) / (b[SAMPLE_POSITION] - a[SAMPLE_POSITION]);
        const double y = a[SAMPLE_MEASURED] + along * (b[SAMPLE_MEASURED] - a[SAMPLE_MEASURED]);
        found = strcmp(side, "above") == 0 ? fmax(found, y) : fmin(found, y);
    }
    return found;
}

static void shade_polygon(figure_panel *panel, const sample_table *table, double reach, double top)
{
    figure_curve *area = figure_add_curve(panel, FIGURE_AREA, FIGURE_SHADE, "%s", "");
    for (int i = -200; i < 600; i++) {
        const double x = reach * (i <= 200 ? i : 400 - i) / 200;
        const double low = boundary(table, x, "above"),
                     high = fmin(boundary(table, x, "below"), top);
        if (low <= high)
            figure_add_point(area, x, i <= 200 ? low : high);
    }
}

static void draw_plane(figure_panel *panel, const sample_table *table, double reach, double top,
                       bool whole)
{
    shade_polygon(panel, table, reach, top);
    const char *title = "the 4 active constraints";
    EACH_SERIES (table, "active") {
        samples_plot(figure_add_curve(panel, FIGURE_LINE, FIGURE_RIVAL, "%s", whole ? title : ""),
                     s, SAMPLE_POSITION, SAMPLE_MEASURED);
        title = "";
    }
    title = "inactive";
    EACH_SERIES (table, "inactive") {
        samples_plot(figure_add_curve(panel, FIGURE_DASHED, FIGURE_RIVAL, "%s", whole ? title : ""),
                     s, SAMPLE_POSITION, SAMPLE_MEASURED);
        title = "";
    }
    samples_plot(
        figure_add_curve(panel, FIGURE_LINE, FIGURE_PREDICTED, "%s", whole ? "central path" : ""),
        samples_next(table, "path", NULL), SAMPLE_POSITION, SAMPLE_MEASURED);
    EACH_SERIES (table, "z-star")
        add_segment(
            figure_add_curve(panel, FIGURE_DASHED, FIGURE_PREDICTED, "%s", whole ? "z*" : ""),
            (figure_point){0, 0},
            (figure_point){2.5 * s->samples->field[SAMPLE_POSITION],
                           2.5 * s->samples->field[SAMPLE_MEASURED]});
    int colour = 1;
    EACH_SERIES (table, "iterate")
        samples_plot(figure_add_curve(panel, FIGURE_JOINED, colour++, "%s",
                                      whole ? "" : method_title(s->trace)),
                     s, SAMPLE_POSITION, SAMPLE_MEASURED);
}

static void optimum(figure *f, const sample_table *table)
{
    head(f, samples_next(table, "iterate", NULL));
    figure_panel *panel = figure_add_panel(f, "the feasible polygon", "x_1", "x_2");
    panel->settings =
        "unset grid; set clip two; set xrange [-2.4:4.4]; set yrange [-0.6:3.6]; set ytics 1";
    draw_plane(panel, table, 4.4, 3.6, true);
    panel = figure_add_panel(f, "the last steps, 25 times closer", "x_1", "x_2");
    panel->settings =
        "set xrange [-0.096:0.176]; set yrange [-0.024:0.144]; set xtics 0.08; set ytics 0.04";
    draw_plane(panel, table, 0.176, 0.144, false);
}

static void rho0(figure *f, const sample_table *table)
{
    for (int wrong = 0; wrong <= 1; wrong++) {
        figure_panel *panel =
            figure_add_panel(f, wrong ? "m − n misses, unless k = n" : "m − k is right for every k",
                             "ε = ‖x − x*‖", wrong ? "ρ_0·(m − n)" : "ρ_0·(m − k)");
        panel->x_log = true;
        panel->settings = "set yrange [-2.3:-0.5]";
        int colour = 1;
        EACH_SERIES (table, wrong ? "rho0-n" : "rho0-k")
            samples_plot(figure_add_curve(panel, FIGURE_JOINED, colour++,
                                          "n = %ld, m = %ld, k = %ld", s->n, s->m, s->k),
                         s, SAMPLE_LOG_DISTANCE, SAMPLE_MEASURED);
        add_segment(figure_add_curve(panel, FIGURE_DASHED, FIGURE_PREDICTED, "−1"),
                    (figure_point){-0.3, -1}, (figure_point){-5.2, -1});
    }
}

static double predicted_rate(double a)
{
    eg_pool pool = {0};
    const eg_calc in = {&pool, FLINT_BITS};
    const double r = arf_get_d(arb_midref(eg_direction_rate(in, eg_real(in, a))), ARF_RND_NEAR);
    eg_pool_clear(&pool);
    return r;
}

static void cosine(figure *f, const sample_table *table)
{
    head(f, samples_next(table, "cosine", NULL));
    figure_panel *panel = figure_add_panel(f, "affine scaling (6.1) with μ = 0.9", "iteration",
                                           "1 − cos(x − x*, z*)");
    panel->y_log = true;
    int colour = 1;
    EACH_SERIES (table, "cosine") {
        samples_plot(figure_add_curve(panel, FIGURE_POINTS, colour, "%s start", s->trace), s,
                     SAMPLE_POSITION, SAMPLE_LOG_MEASURED);
        const double *last = s->samples[s->count - 1].field,
                     slope = 2 * log10(predicted_rate(0.9 / (double)s->k));
        const double from = fmax(0, last[SAMPLE_POSITION] - last[SAMPLE_LOG_MEASURED] / slope);
        add_segment(figure_add_curve(panel, FIGURE_DASHED, FIGURE_PREDICTED, "%s",
                                     colour++ == 1 ? "r² per step" : ""),
                    (figure_point){from, last[SAMPLE_LOG_MEASURED] +
                                             slope * (from - last[SAMPLE_POSITION])},
                    (figure_point){last[SAMPLE_POSITION], last[SAMPLE_LOG_MEASURED]});
    }
}

const lesson lessons[] = {
    {"digits", "Four methods at one degenerate vertex",
     "Negative centering and Iri–Imai double their digits at each step. Yamashita's method and "
     "affine scaling gain less than one.",
     digits},
    {"vertex", "A degenerate vertex in the plane",
     "Four constraints meet at x*. Affine scaling bends onto z*, the tangent of the central path; "
     "the quadratic methods need no such detour.",
     optimum},
    {"rho0", "Degeneracy sets the step",
     "ρ_0·(m − k) tends to −1 for every k. With m − n, the count for a vertex that is not "
     "degenerate, the limit is wrong.",
     rho0},
    {"cosine", "Every start finds z*",
     "A start near the boundary of the cone takes longer to leave it. Then all close in on z* at "
     "the predicted rate.",
     cosine},
};
const int lesson_count = (int)EG_COUNT(lessons);

void figure_of_two_thirds(figure *f, const sample_table *table)
{
    figure_panel *panel =
        figure_add_panel(f, "the rate at which e/f approaches z*", "λ", "‖z⁺ − z*‖/‖z − z*‖");
    panel->settings = "set xrange [0:0.72]; set yrange [0:1.3]; set arrow from 2./3, graph 0 to "
                      "2./3, graph 1 nohead linetype 8";
    const sample_series *any = samples_next(table, "rate", NULL);
    if (any != NULL) {
        figure_curve *curve = figure_add_curve(panel, FIGURE_POINTS, 1, "n = %ld, m = %ld, k = %ld",
                                               any->n, any->m, any->k);
        EACH_SERIES (table, "rate")
            samples_plot(curve, s, SAMPLE_POSITION, SAMPLE_MEASURED);
    }
    figure_curve *curve = figure_add_curve(panel, FIGURE_DASHED, FIGURE_PREDICTED, "r(λ)");
    for (int i = 0; i < 140; i++)
        figure_add_point(curve, i / 200.0, predicted_rate(i / 200.0));
    panel = figure_add_panel(f, "four planes (n = 3, m = 5, k = 4)", "λ", "last values of a run");
    panel->settings = "set xrange [0.5:1]; set yrange [-0.7:0.7]; set arrow from 2./3, graph 0 to "
                      "2./3, graph 1 nohead linetype 8\n"
                      "set label 'λ = 2/3' at 2./3, graph 0.93 right offset -0.5, 0";
    samples_plot(figure_add_curve(panel, FIGURE_DOTS, 5, "(x_1 − x_2)/f"),
                 samples_next(table, "tilt", NULL), SAMPLE_POSITION, SAMPLE_MEASURED);
    samples_plot(figure_add_curve(panel, FIGURE_DOTS, 1, "y of row fourth"),
                 samples_next(table, "orbit", NULL), SAMPLE_POSITION, SAMPLE_MEASURED);
}

void figure_of_assumptions(figure *f, const sample_table *table)
{
    figure_panel *panel = figure_add_panel(f, "Iri–Imai, with one assumption dropped at a time",
                                           "iteration", "the true gap f");
    panel->y_log = true;
    head(f, samples_next(table, "gap", NULL));
    panel->settings = "set yrange [-42:3]; set ytics 10; set clip two";
    int colour = 1;
    EACH_SERIES (table, "gap")
        samples_plot(figure_add_curve(panel, FIGURE_JOINED, colour++, "%s", s->trace), s,
                     SAMPLE_POSITION, SAMPLE_LOG_MEASURED);
}

void figure_of_horizon(figure *f, const sample_table *table)
{
    const sample_series *balls = samples_next(table, "balls", NULL),
                        *doubles = samples_next(table, "doubles", NULL);
    head(f, balls);
    for (int errors = 0; errors <= 1; errors++) {
        figure_panel *panel = figure_add_panel(
            f, errors ? "its relative distance from the limit" : "the ratio of Lemma 5.1",
            "ε = ‖x − x*‖", errors ? "|ratio/limit − 1|" : "‖x − d_C − x*‖/ε²");
        const sample_field y = errors ? SAMPLE_LOG_ERROR : SAMPLE_MEASURED;
        panel->x_log = true;
        panel->y_log = errors;
        panel->settings = errors ? NULL : "set yrange [-0.2:4]";
        samples_plot(figure_add_curve(panel, FIGURE_POINTS, 1, "balls"), balls, SAMPLE_LOG_DISTANCE,
                     y);
        samples_plot(figure_add_curve(panel, FIGURE_POINTS, 2, "doubles"), doubles,
                     SAMPLE_LOG_DISTANCE, y);
        if (!errors)
            samples_plot(figure_add_curve(panel, FIGURE_DASHED, FIGURE_PREDICTED, "‖p‖/ε²"), balls,
                         SAMPLE_LOG_DISTANCE, SAMPLE_PREDICTED);
    }
}

void figure_of_faces(figure *f, const sample_table *table)
{
    f->heading = eg_format("an optimal polygon in five dimensions");
    for (int slacks = 0; slacks <= 1; slacks++) {
        figure_panel *panel = figure_add_panel(
            f, slacks ? "the same two leave the relative interior" : "two methods are quadratic",
            "iteration", slacks ? "the least inactive slack" : "f");
        panel->y_log = true;
        panel->settings = "set xrange [0:25]; set yrange [-30:2]; set ytics 5; set clip two";
        int colour = 1;
        EACH_SERIES (table, slacks ? "slack" : "gap")
            if (strstr(s->trace, " on the polygon") != NULL) {
                char *name = eg_format("%.*s", (int)strcspn(s->trace, " "), s->trace);
                samples_plot(
                    figure_add_curve(panel, FIGURE_JOINED, colour++, "%s", method_title(name)), s,
                    SAMPLE_POSITION, SAMPLE_LOG_MEASURED);
                flint_free(name);
            }
    }
}
