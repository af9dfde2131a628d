#include "sequence/ending.h"

#include "base/decimal.h"
#include <math.h>

enum {
    LEAST_STEPS = 2, /* one step that does not fall may be a repeated row */
    FAR = 2,         /* decades, by which a level of noise does not vary */
    CRAWL = 20,      /* times slower than before; a power of 1/i never slows down so much */
    TAIL_SHARE = 10, /* a stall gains at most this part of the digits gained before it */
    LATE_STEPS = 4
};

static const double PATIENCE = 1.5; /* a stall is so much longer than any pause that it overcame */

/* The rows that are clear of their noise. */
typedef struct {
    const eg_sequence *sequence;
    long *rows;
    long last;
} view;

static double error_at(view v, long i)
{
    return v.sequence->rows[v.rows[i]].error;
}

static double steps_between(view v, long from, long to)
{
    return (double)(eg_sequence_step(v.sequence, v.rows[to]) -
                    eg_sequence_step(v.sequence, v.rows[from]));
}

static view from_row(view v, long i)
{
    return (view){v.sequence, v.rows + i, v.last - i};
}

static long least_of(view v)
{
    long least = 0;
    for (long i = 1; i <= v.last; i++)
        least = error_at(v, i) < error_at(v, least) ? i : least;
    return least;
}

/* The row since which every step has fallen. */
static long last_peak(view v)
{
    long peak = v.last;
    while (peak > 0 && error_at(v, peak - 1) > error_at(v, peak))
        peak--;
    return peak;
}

/* A start may have no error by construction, as the gap at an infeasible point has. And a run that
 * has fallen far and steadily since a far rise has started again. */
static view in_earnest(view v)
{
    long first = 0;
    for (long i = 1; i <= LEAST_STEPS && 2 * i <= v.last; i++)
        first = error_at(v, i) > error_at(v, first) + FAR ? i : first;
    v = from_row(v, first);
    const long peak = last_peak(v);
    const double end = error_at(v, v.last);
    return v.last - peak > LATE_STEPS && error_at(v, peak) > end + FAR &&
                   end > error_at(v, least_of(v)) + FAR
               ? from_row(v, peak)
               : v;
}

/* The first row of the rise, or -1. One low row alone may be a change of sign, so it must be twice
 * as far down. */
static long rise_of(view v)
{
    double low = INFINITY;
    for (long i = 0; i < v.last; i++) {
        const double here = error_at(v, i), next = error_at(v, i + 1),
                     pair = next > here ? next : here;
        low = pair < low ? pair : low;
        low = here + FAR < low ? here + FAR : low;
    }
    if (!(error_at(v, v.last) > fmax(low + FAR, eg_rounding_level(v.sequence))))
        return -1;
    long row = v.last;
    while (error_at(v, row - 1) > low + FAR)
        row--;
    while (row > 1 && error_at(v, row - 1) > error_at(v, row - 2) + EG_BAND)
        row--;
    return row;
}

/* The most rows for which it crawled before `end`, and then went on. The first quarter of the
 * digits does not count: most solvers start slowly. */
static long longest_pause(view v, long end, double top, double pace)
{
    const double late = top - (top - error_at(v, end)) / 4;
    long longest = 0;
    for (long i = 1, start = 0; i <= end; i++)
        if (error_at(v, start) - error_at(v, i) > steps_between(v, start, i) * pace / CRAWL ||
            error_at(v, start) > late) {
            longest = FLINT_MAX(longest, i - 1 - start);
            start = i;
        }
    return longest;
}

/* The first row from which little is gained, and slowly; or -1. It is `sure` unless the run has
 * paused for about as long before, and a value that is only held as it was then is no stall. Rows
 * that print alike count only if the earlier pace would have shown in their digits. */
static long stall_of(bool *sure, view v)
{
    const double end = error_at(v, v.last), blur = 2 * eg_blur(&v.sequence->rows[v.rows[v.last]]);
    const bool at_rest = v.sequence->at_rest;
    for (long i = 0, top = 0; i + (at_rest ? 1 : LEAST_STEPS) <= v.last; i++) {
        top = error_at(v, i) > error_at(v, top) ? i : top;
        const double gained = error_at(v, top) - error_at(v, i), left = error_at(v, i) - end;
        if (left > EG_BAND && left > gained / TAIL_SHARE)
            continue;
        const double pace = i > top ? gained / steps_between(v, top, i) : 0,
                     steps = steps_between(v, i, v.last);
        if (left > steps * fmax(pace / CRAWL, EG_STILL) ||
            (i > 0 && pace * steps < LATE_STEPS * blur))
            continue;
        long onset = i;
        while (onset > 0 && fabs(error_at(v, onset - 1) - error_at(v, i)) < EG_BAND)
            onset--;
        while (onset + LEAST_STEPS < v.last && error_at(v, onset) > end && pace > 0 &&
               error_at(v, onset) - error_at(v, onset + 1) >
                   steps_between(v, onset, onset + 1) * pace / 2)
            onset++;
        const long pause = longest_pause(v, onset, error_at(v, top), pace);
        *sure = at_rest || (double)(v.last - i) > PATIENCE * (double)pause;
        return *sure || left != 0 ? onset : -1;
    }
    return -1;
}

/* Whether a short stall ends with a fall that may be the start of more. */
static bool is_waking(view v, long onset)
{
    const long peak = FLINT_MAX(last_peak(v), onset);
    return (onset == 0 || v.last - onset < EG_TREND_STEPS) &&
           error_at(v, peak) > error_at(v, v.last) + 2 * EG_BAND;
}

static void judge(eg_ending *ending, view v)
{
    v = in_earnest(v);
    ending->first = ending->row = v.rows[0];
    const long steps = ending->lost ? v.sequence->count - 1 - v.rows[0] : v.last;
    bool sure = false;
    const long rise = ending->lost ? -1 : rise_of(v),
               stall = ending->lost || rise >= 0 ? -1 : stall_of(&sure, v);
    if (rise >= 0 || (sure && !is_waking(v, stall))) {
        ending->kind = rise >= 0 ? EG_ENDING_DIVERGED : EG_ENDING_STALLED;
        ending->row = v.rows[FLINT_MAX(rise, stall)];
        ending->least = error_at(v, least_of(v));
        ending->at_rounding = ending->last <= eg_rounding_level(v.sequence);
    } else if (stall < 0 && (steps >= LEAST_STEPS || ending->lost)) {
        const long back = FLINT_MAX(v.sequence->count - 1 - LATE_STEPS, ending->first);
        ending->kind = EG_ENDING_CONVERGING;
        ending->brisk = v.sequence->rows[back].error > ending->last + EG_BAND;
    }
}

eg_ending eg_ending_of(const eg_sequence *sequence)
{
    eg_ending ending = {.least = NAN, .last = NAN};
    view v = {sequence, flint_malloc(((size_t)sequence->count + 1) * sizeof(long)), -1};
    for (long i = 0; i < sequence->count; i++) {
        const eg_observation *row = &sequence->rows[i];
        if (row->noise == INFINITY && row->error != -INFINITY)
            continue;
        ending.lost = !eg_is_clear(sequence, i, 1);
        ending.last = row->noise > row->error && row->noise < INFINITY ? row->noise : row->error;
        if (!ending.lost)
            v.rows[++v.last] = i;
    }
    if (v.last >= 0)
        judge(&ending, v);
    flint_free(v.rows);
    ending.step = sequence->count > 0 ? eg_sequence_step(sequence, ending.row) : 0;
    if (sequence->broke_down) {
        ending.row = isnan(ending.least) ? sequence->count : ending.row;
        ending.kind = EG_ENDING_BROKE_DOWN;
        ending.step = sequence->broken_step;
        ending.at_rounding = ending.brisk = false;
    }
    return ending;
}

const char *eg_ending_name(eg_ending_kind kind)
{
    static const char *const names[] = {"undecided", "converging", "stalled", "diverged",
                                        "broke-down"};
    return names[kind];
}

char *eg_ending_heading(const eg_ending *ending)
{
    if (ending->kind < EG_ENDING_STALLED)
        return eg_format("%s", eg_ending_verb(ending->kind));
    return eg_format("%s %s iteration %ld", eg_ending_verb(ending->kind),
                     ending->kind == EG_ENDING_BROKE_DOWN ? "at" : "from", ending->step);
}

char *eg_ending_words(const eg_ending *ending)
{
    char *last = eg_power_string(ending->last, 2), *least = eg_power_string(ending->least, 2),
         *words = NULL;
    if (ending->kind == EG_ENDING_BROKE_DOWN)
        words = eg_format("is no longer a number");
    else if (ending->kind == EG_ENDING_DIVERGED)
        words = eg_format("rose from %s to %s", least, last);
    else if (ending->kind == EG_ENDING_STALLED)
        words = eg_format("%s %s%s",
                          ending->last > ending->least + 1 ? "has drifted up to" : "is stuck at",
                          last, ending->at_rounding ? ", which rounding is enough to explain" : "");
    else if (ending->lost)
        words = eg_format("%s 0, as far as the digits show",
                          ending->kind == EG_ENDING_CONVERGING ? "falls to" : "is always");
    else if (ending->kind == EG_ENDING_CONVERGING)
        words = eg_format("still falls, to %s", last);
    else
        words = eg_format("has too few rows at its end to show whether it still falls");
    flint_free(last);
    flint_free(least);
    return words;
}
