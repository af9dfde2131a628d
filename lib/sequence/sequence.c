#include "sequence/sequence.h"

#include "base/array.h"
#include "base/decimal.h"
#include <math.h>

enum {
    FALSE_STARTS = 2,
    SOLVER_LOSS = 6, /* digits of its arithmetic that a solver may not reach */
    PLENTY = 10,     /* rows, with which one more decade above the noise can be spared */
    DEEP_DIGITS = 5, /* a plateau this far down is rounding; a higher one is another point */
    DRIFT_DIGITS = 3 /* and so is a turn for the worse this far down */
};

eg_observation *eg_sequence_add(eg_sequence *sequence, const arb_t error, double noise)
{
    if (eg_decimal_is_lost(error))
        noise = fmax(noise, ((double)MAG_EXP(arb_radref(error)) + 1) * log10(2));
    sequence->rows = eg_array_grow(sequence->rows, sequence->count, sizeof *sequence->rows);
    sequence->rows[sequence->count] = (eg_observation){eg_log10(error), noise, NAN, NAN};
    return &sequence->rows[sequence->count++];
}

void eg_sequence_clear(eg_sequence *sequence)
{
    flint_free(sequence->rows);
}

static double clearance(const eg_observation *row)
{
    return row->error - row->noise;
}

/* The rows from the first on that are this many decades above their noise, and above `floor`. */
static long clear_rows(const eg_sequence *h, long count, double decades, double floor)
{
    /* Numbers of one or two digits, such as 1e-64, can never stand further above their noise. */
    const double needed = h->printed > 0 ? fmin(decades, h->printed - 0.85) : decades;
    long good = 0;
    while (good < count && clearance(&h->rows[good]) >= needed &&
           h->rows[good].error >= floor + decades)
        good++;
    return good;
}

/* The first row from which little more is gained, and slowly; or `count` if the progress goes on.
 */
static long onset(const eg_sequence *h, long count, double least)
{
    const eg_observation *rows = h->rows;
    double top = h->size, highest = least;
    long best = 0;
    for (long i = 0; i < count; i++) {
        best = rows[i].error < rows[best].error ? i : best;
        top = best == i || i == 0 ? fmax(top, rows[i].error) : top;
    }
    for (long i = best; i < count; i++)
        highest = fmax(highest, rows[i].error);
    const double deep = highest > least + 1 ? DRIFT_DIGITS : fmin(DEEP_DIGITS, h->digits / 2);
    for (long i = 1; i <= best && i + 1 < count && top - least >= deep; i++) {
        const long from = i > 3 ? i - 3 : 0;
        const double pace = (rows[from].error - rows[i].error) / (double)(i - from),
                     left = rows[i].error - least;
        const double gained = rows[0].error - rows[i].error, crawl = left / (double)(count - 1 - i);
        if (gained > 2 && ((left < fmax(1, pace) && crawl < pace / 4) ||
                           (left < gained / 20 && crawl < pace / 10)))
            return i;
    }
    return count;
}

static bool is_spent(const eg_sequence *h, long row)
{
    return fmax(h->size, h->rows[0].error) - h->rows[row].error > h->digits - SOLVER_LOSS;
}

/* Whether the step to this row fell short where the arithmetic runs out, after one so far past the
 * cap that it was no lucky step of a linear method. */
static bool is_clipped(const eg_sequence *h, long row)
{
    if (row < 2)
        return false;
    const eg_observation *at = h->rows + row;
    const double before = at[-2].error - at[-1].error;
    return before > 1.5 * EG_CAP_DIGITS && at[-1].error - at->error < 0.98 * before &&
           is_spent(h, row);
}

static eg_extent extent_of(const eg_sequence *h)
{
    const eg_observation *rows = h->rows;
    eg_extent extent = {0, clear_rows(h, h->count, 1, -INFINITY), 0, NAN, NAN, NAN, false};
    double least = INFINITY;
    for (long i = 0; i < extent.good; i++)
        least = fmin(least, rows[i].error);
    const long stall = isfinite(h->digits) ? onset(h, extent.good, least) : extent.good;
    if (stall < extent.good)
        extent.floor = least;
    extent.good = stall;
    const long clearer = clear_rows(h, stall, 2, isnan(extent.floor) ? -INFINITY : least);
    if (clearer >= PLENTY)
        extent.good = clearer;
    if (is_clipped(h, extent.good - 1)) {
        extent.floor = least;
        extent.good--;
    }
    if (extent.good == 0)
        return extent;
    extent.spent = is_spent(h, extent.good - 1);
    const eg_observation *last = &rows[extent.good - 1], *next = last + 1;
    extent.blur = log10(1 + pow(10, -clearance(last)));
    if (extent.good < h->count) {
        const double larger = fmax(next->error, next->noise);
        const double ceiling = larger + log10(1 + pow(10, -fabs(clearance(next))));
        extent.bound = isfinite(ceiling) ? last->error - extent.blur - ceiling : NAN;
        extent.landing = isfinite(h->digits) ? NAN : isfinite(larger) ? ceil(ceiling) : larger;
    }
    return extent;
}

/* A start may have no error by construction, as a gap of 0 at an infeasible point has. */
eg_extent eg_sequence_extent(const eg_sequence *sequence)
{
    eg_sequence rest = *sequence;
    long first = 0;
    for (long i = 1; i <= FALSE_STARTS && 2 * i < sequence->count; i++)
        if (sequence->rows[i].error > sequence->rows[first].error + 2 &&
            clearance(&sequence->rows[i]) > 0)
            first = i;
    rest.rows = first > 0 ? rest.rows + first : rest.rows;
    rest.count -= first;
    eg_extent extent = extent_of(&rest);
    extent.first = first;
    extent.good += first;
    return extent;
}
