#include "report/comparison.h"

#include <endgame/flint.h>
#include <math.h>

enum {
    MAX_POINTS = 400,
    NAME_LENGTH = 20,
    EVEN_DEPTH = 40, /* digits, up to which an even axis has room for a run in doubles */
    LANDING_DROP =
        2, /* a landing on x* is drawn so many digits lower, or times as deep, as all else */
    FEW_STEPS = 6,
    CROWDING = 8 /* a run this many times as long as another would leave that no room */
};

static figure_curve *add_curve(figure_panel *panel, const figure_sequence *sequence, long index)
{
    char *name = figure_shortened(sequence->name, NAME_LENGTH);
    figure_curve *curve =
        figure_add_curve(panel, index < FIGURE_DISTINCT ? FIGURE_JOINED : FIGURE_DASHED,
                         figure_colour(index), "%s", name);
    curve->verbatim = true;
    flint_free(name);
    return curve;
}

static void add_steps(figure_curve *curve, const figure_sequence *sequence, bool gains,
                      double bottom)
{
    const double *logs = sequence->logs;
    for (long step = gains; step < sequence->count; step++)
        if (step % (1 + sequence->count / MAX_POINTS) == 0 || step + 1 == sequence->count)
            figure_add_point(curve, (double)step,
                             gains                     ? log10(logs[step - 1] - logs[step])
                             : logs[step] == -INFINITY ? bottom
                                                       : logs[step]);
}

void figure_of_comparison(figure *f, const figure_sequence *sequences, long count)
{
    double deepest = 0, steps = 1, fewest = INFINITY;
    bool landed = false;
    for (const figure_sequence *s = sequences; s != sequences + count; s++) {
        for (long step = 0; step < s->count; step++) {
            landed |= s->logs[step] == -INFINITY;
            deepest = isfinite(s->logs[step]) ? fmin(deepest, s->logs[step]) : deepest;
        }
        steps = fmax(steps, (double)s->count - 1);
        fewest = s->count > 1 ? fmin(fewest, (double)s->count - 1) : fewest;
    }
    figure_panel *errors =
                     figure_add_panel(f, "the error", "iteration", "distance from the optimum"),
                 *gains = figure_add_panel(f, "what each step gains", "iteration", "digits");
    f->key_rows = 1 + (int)(count - !landed) / FIGURE_KEY_COLUMNS;
    errors->y_log = gains->y_log = true;
    errors->x_squeezed = gains->x_squeezed = steps > CROWDING * fmax(fewest, 2);
    errors->y_squeezed = deepest < -EVEN_DEPTH;
    const double bottom =
        errors->y_squeezed ? LANDING_DROP * deepest : 1.1 * deepest - LANDING_DROP;
    for (long i = 0; i < count; i++) {
        const figure_sequence *s = &sequences[i];
        add_steps(add_curve(errors, s, i), s, false, bottom);
        figure_curve *curve = add_curve(gains, s, i);
        curve->unlisted = true;
        add_steps(curve, s, true, bottom);
    }
    if (steps < FEW_STEPS)
        errors->settings = gains->settings = "set xtics 1";
    if (landed) {
        figure_curve *line =
            figure_add_curve(errors, FIGURE_DOTTED, FIGURE_PREDICTED, "on the optimum");
        figure_add_point(line, 0, bottom);
        figure_add_point(line, steps, bottom);
    }
}
