#include "sequence/extent.h"

#include <math.h>

enum {
    SOLVER_LOSS = 6, /* digits of its arithmetic within which a solver's step may fall short */
    PLENTY = 10      /* rows, with which one more decade above the noise can be spared */
};

static const double SURE_GAIN =
    1.5 * EG_CAP_DIGITS;              /* no lucky step of a linear method gains this */
static const double SHORTFALL = 0.98; /* of the gain before: more than it wanders */

/* The end of the rows that are this many decades above their noise, and above where it ends. */
static long clear_rows(const eg_sequence *h, const eg_ending *ending, double decades)
{
    const long end = isnan(ending->least) ? h->count : ending->row + 1;
    long good = ending->first;
    for (long i = good; i < end; i++) {
        if (h->rows[i].noise == INFINITY)
            continue;
        if (!eg_is_clear(h, i, decades) || h->rows[i].error < ending->least + decades)
            break;
        good = i + 1;
    }
    return good;
}

static bool is_spent(const eg_sequence *h, long first, long row)
{
    return fmax(h->size, h->rows[first].error) - h->rows[row].error > h->digits - SOLVER_LOSS;
}

/* Whether the step to this row fell short where the arithmetic runs out, after a very long one. */
static bool is_clipped(const eg_sequence *h, long first, long row)
{
    if (row < first + 2 || eg_sequence_step(h, row) - eg_sequence_step(h, row - 2) > 2)
        return false;
    const eg_observation *at = h->rows + row;
    const double before = at[-2].error - at[-1].error;
    return before > SURE_GAIN && at[-1].error - at->error < SHORTFALL * before &&
           is_spent(h, first, row);
}

eg_extent eg_extent_of(const eg_sequence *sequence, const eg_ending *ending)
{
    const long first = ending->first, clearer = clear_rows(sequence, ending, 2);
    eg_extent extent = {.first = first,
                        .good =
                            clearer - first >= PLENTY ? clearer : clear_rows(sequence, ending, 1),
                        .bound = NAN,
                        .floor = ending->least <= eg_rounding_level(sequence) ? ending->least : NAN,
                        .landing = NAN};
    if (is_clipped(sequence, first, extent.good - 1))
        extent.floor = fmin(extent.floor, sequence->rows[--extent.good].error);
    if (extent.good == first)
        return extent;
    const eg_observation *last = &sequence->rows[extent.good - 1], *next = last + 1;
    extent.spent = is_spent(sequence, first, extent.good - 1);
    extent.blur = eg_blur(last);
    if (extent.good < sequence->count) {
        const double larger = fmax(next->error, next->noise);
        const double ceiling = larger + log10(1 + pow(10, -fabs(next->error - next->noise)));
        const long steps =
            eg_sequence_step(sequence, extent.good) - eg_sequence_step(sequence, extent.good - 1);
        if (isfinite(ceiling))
            extent.bound = (last->error - extent.blur - ceiling) / (double)steps;
        if (!isfinite(sequence->digits) && !eg_is_clear(sequence, extent.good, 2))
            extent.landing = isfinite(larger) ? ceil(ceiling) : larger;
    }
    return extent;
}
