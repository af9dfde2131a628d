#include "sequence/convergence.h"

#include "base/decimal.h"
#include "sequence/gains.h"
#include <math.h>

enum {
    SHORT_RUN = 12,  /* steps that are all looked at */
    TREND_STEPS = 7, /* that it takes to tell a trend from chance */
    MAX_CYCLE = 3,
    SHORT_PRINT = 10, /* significant digits */
    DEEP_GAIN = 12    /* digits, beside which a wandering constant is small */
};

static const double QUADRATIC = 1.9; /* an order that is shown to be below this is not 2 */
static const double USUAL_CAP = 4.4; /* digits, for the fraction 0.99995 */
static const double SHARP_RISE = 1.4;
static const double JUMP = 4.5; /* no order raises a gain this much: it is a jump */

typedef struct {
    const eg_sequence *sequence;
    eg_window all, late; /* the good rows, and their last half */
    double bound; /* on the gain of the step after them, if that is more than the last; or NaN */
    double *scratch;
    eg_estimate *out;
} evidence;

const char *eg_convergence_name(eg_convergence_kind kind)
{
    static const char *const names[] = {"undecided", "none", "linear", "superlinear", "quadratic"};
    return names[(unsigned)kind <= EG_CONVERGENCE_QUADRATIC ? kind : EG_CONVERGENCE_UNDECIDED];
}

char *eg_fraction_string(double fall)
{
    if (fall > -9)
        return eg_format("%.*g", 3 + (int)-fall, 1 - pow(10, round(1e9 * fall) / 1e9));
    char *rest = eg_power_string(fall, 2), *text = eg_format("1 - %s", rest);
    flint_free(rest);
    return text;
}

EG_PRINTF(4, 5)
static bool rule(const evidence *e, eg_convergence_kind kind, eg_window w, const char *format, ...)
{
    e->out->figures = eg_fit(w);
    e->out->figures.kind = kind;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(e->out->reason.message, sizeof e->out->reason.message, format, arguments);
    va_end(arguments);
    return true;
}

/* The gains from the last backwards, where the step into the noise counts if it sped up. */
static double latest(const evidence *e, long back)
{
    return isnan(e->bound) ? eg_gain(e->all, back)
           : back == 0     ? e->bound
                           : eg_gain(e->all, back - 1);
}

/* Part `index` of so many equal parts of the late rows. */
static double part_gain(const evidence *e, long index, long parts)
{
    const long length = e->late.steps / parts, end = e->late.steps - (parts - 1 - index) * length;
    return length > 0 ? eg_mean_gain(e->late, end - length, end) : NAN;
}

/* Superlinear, or quadratic if the order of the window's end says so. */
static bool faster(const evidence *e, eg_window w, const char *why)
{
    w = eg_last_steps(eg_since_setback(w, JUMP), eg_last_share(w, 0.5).steps);
    const eg_convergence c = eg_fit(w);
    const double last = eg_gain(w, 0), before = eg_gain(w, 1);
    const bool sharp = w.steps > 2 && c.order + c.order_uncertainty >= QUADRATIC &&
                       c.order - c.order_uncertainty > 1.65;
    const bool deep =
        last >= DEEP_GAIN && c.order >= 1.7 && fmax(c.order, last / before) + 2 / before >= 1.95;
    const bool open = !(c.order + eg_wide_uncertainty(&c) < QUADRATIC);
    return rule(e, sharp || deep ? EG_CONVERGENCE_QUADRATIC : EG_CONVERGENCE_SUPERLINEAR, w, "%s%s",
                why,
                sharp || deep ? ", and the gains at least double"
                : open        ? "; more digits would show whether the order is 2"
                              : ", but the gains do not double");
}

static bool too_few(const evidence *e)
{
    if (!isnan(latest(e, 1)))
        return false;
    const long rows = e->out->extent.good - e->out->extent.first;
    if (!isnan(e->out->extent.landing))
        return rule(e, EG_CONVERGENCE_UNDECIDED, e->all,
                    "step %ld lands on the optimum, as far as any precision shows, which is too "
                    "soon for an order; try another start or problem",
                    e->out->extent.good);
    if (e->out->extent.good == e->sequence->count)
        return rule(
            e, EG_CONVERGENCE_UNDECIDED, e->all,
            "an order needs three rows, and there %s %ld; start further out, or go on for longer",
            rows == 1 ? "is" : "are", rows);
    return rule(e, EG_CONVERGENCE_UNDECIDED, e->all,
                "only %ld %s clear of the rounding; start further out, or print more digits", rows,
                rows == 1 ? "row stands" : "rows stand");
}

static bool stalled(const evidence *e)
{
    const eg_convergence c = eg_fit(e->late);
    const double half = part_gain(e, 1, 2), usual = eg_mean_gain(e->all, 0, e->all.steps);
    double least = INFINITY; /* before the late rows */
    for (const double *row = e->all.logs; row <= e->late.logs + e->late.steps / 2; row++)
        least = fmin(least, *row);
    const bool still =
        e->all.steps > 2 && fabs(eg_gain(e->all, 0)) + fabs(eg_gain(e->all, 1)) < 1e-9;
    const bool idle = e->all.steps >= TREND_STEPS && e->all.logs[e->all.steps] > least - log10(2) &&
                      (c.log10_rate + c.log10_rate_uncertainty >= 0 || half < usual / 20);
    const bool waking =
        latest(e, 0) > log10(2) && latest(e, 0) > EG_RISE * latest(e, 1) && latest(e, 1) > 0.1;
    return (still || (idle && !waking && (e->all.steps >= SHORT_RUN || c.log10_rate >= 0))) &&
           rule(e, EG_CONVERGENCE_NONE, e->late,
                "the error has stopped falling, far above the rounding; check that the solver had "
                "this problem, and why it stopped");
}

/* For errors like a power of 1/i, the gains fall like 1/i. Those of a linear method settle. */
static bool slowing(const evidence *e)
{
    const double first = part_gain(e, 0, 3), second = part_gain(e, 1, 3),
                 third = part_gain(e, 2, 3);
    bool smooth = e->all.steps >= SHORT_RUN;
    for (long back = 0; smooth && back + 1 < e->late.steps; back++)
        smooth = eg_gain(e->late, back) < eg_gain(e->late, back + 1) + 4 * e->all.blur + 1e-12;
    return smooth && third < 0.75 * first && third < 0.2 && third / second < 0.87 &&
           rule(e, EG_CONVERGENCE_NONE, e->late,
                "the gains keep shrinking, to %.2g digits a step, which is slower than linear; "
                "check the step rule",
                third);
}

static bool past_the_cap(const evidence *e, long count)
{
    bool rising = latest(e, 0) > EG_CAP_DIGITS && isnan(e->out->fall) &&
                  (latest(e, 0) < JUMP * latest(e, 1) || latest(e, 1) > EG_CAP_DIGITS);
    for (long back = 0; back + 1 < count; back++)
        rising =
            rising && latest(e, back + 1) > 0 && latest(e, back) > EG_RISE * latest(e, back + 1);
    eg_error why;
    eg_fail(&why, EG_OK,
            "the last step gains %s%.1f digits, up from %.1f, which no usual fixed fraction allows",
            isnan(e->bound) ? "" : "at least ", latest(e, 0), latest(e, 1));
    return rising && faster(e, e->all, why.message);
}

/* A short step between long ones is part of a cycle, and no part of a rise. */
static bool past_cap(const evidence *e)
{
    return latest(e, 1) < JUMP * JUMP * latest(e, 2) && past_the_cap(e, 3);
}

/* The same, where only the last step has risen: it is enough unless it follows a level stretch. */
static bool just_past_cap(const evidence *e)
{
    const eg_window before = {e->all.logs, e->all.steps - isnan(e->bound), e->all.blur};
    return eg_level_steps(before, 0.05) < 2 && latest(e, 0) > SHARP_RISE * latest(e, 1) &&
           past_the_cap(e, 2);
}

/* Every `length`th row up to the least error; or for length 0, the end of each long step. */
static eg_window cycle_ends(const evidence *e, long length, long *cycle)
{
    const eg_window all = e->all;
    long last = eg_up_to_least(all, MAX_CYCLE).steps, count = 0;
    while (length == 0 && last > 1 && eg_mean_gain(all, last - 1, last) < 1)
        last--;
    double *end = e->scratch + all.steps + 1;
    *cycle = 1;
    for (long i = last; i >= 0 && count < SHORT_RUN; count++) {
        *--end = all.logs[i];
        long span = FLINT_MAX(length, 1);
        while (length == 0 && i - span > 0 && span < MAX_CYCLE &&
               eg_mean_gain(all, i - span - 1, i - span) < eg_mean_gain(all, i - 1, i) / JUMP)
            span++;
        *cycle = count < 3 ? FLINT_MAX(*cycle, span) : *cycle;
        i -= span;
    }
    return (eg_window){end, count - 1, all.blur};
}

static bool cycles(const evidence *e)
{
    double largest = 0;
    for (long back = 0; back <= MAX_CYCLE; back++)
        largest = fmax(largest, latest(e, back));
    for (long length = 0; length <= MAX_CYCLE && largest > EG_CAP_DIGITS &&
                          eg_level_steps(e->all, 0.05) <= MAX_CYCLE;
         length++) {
        long cycle = 1;
        const eg_window ends = cycle_ends(e, length, &cycle);
        const bool level =
            length > 0 && eg_level_steps(e->all, 0.05) > 1 && !eg_rises_evenly(ends, 4, 0.25);
        if (cycle == 1 || level || !eg_repeats(eg_up_to_least(e->all, MAX_CYCLE), length) ||
            !eg_rises_evenly(ends, 3, 0.3))
            continue;
        eg_error why;
        eg_fail(&why, EG_OK, "the last cycle of %ld steps gains %.1f digits, up from %.1f", cycle,
                eg_gain(ends, 0), eg_gain(ends, 1));
        faster(e, ends, why.message);
        e->out->cycle = cycle;
        e->out->figures.log10_rate /= (double)cycle;
        e->out->figures.log10_rate_uncertainty /= (double)cycle;
        return true;
    }
    return false;
}

/* Under the cap, it takes a long and even rise: by one factor, or as for errors 1/i!. */
static bool long_rise(const evidence *e)
{
    const double first = part_gain(e, 0, 3), second = part_gain(e, 1, 3),
                 third = part_gain(e, 2, 3);
    bool smooth = e->all.steps >= SHORT_RUN && first > 0.5 && third > 1.05 * first &&
                  third - second > 0.6 * (second - first);
    for (long back = 0; smooth && back + 1 < e->late.steps; back++)
        smooth = eg_gain(e->late, back) > eg_gain(e->late, back + 1) - 2 * e->all.blur &&
                 eg_gain(e->late, back) < 1.3 * eg_gain(e->late, back + 1);
    return eg_gain(e->all, 0) > 1 && (smooth || eg_rises_evenly(e->all, 5, 0.03)) &&
           faster(e, e->all,
                  "the gains rise too evenly, and for too long, to be the approach to a fixed "
                  "fraction");
}

/* A fraction such as max(0.99, 1 - gap) is fixed for a step or two, and a short print shows no
 * more. */
static bool short_print(const evidence *e)
{
    const eg_sequence *h = e->sequence;
    return h->printed > 0 && h->printed <= SHORT_PRINT && e->out->extent.good < h->count &&
           isnan(e->out->extent.floor) && eg_gain(e->all, 0) > 1.5 &&
           eg_level_steps(e->all, 0.15) <= 2 &&
           rule(e, EG_CONVERGENCE_UNDECIDED, eg_last_steps(e->all, 3),
                "the steps have only just begun to gain %.1f digits where the printed digits run "
                "out; print more of them",
                eg_gain(e->all, 0));
}

static bool fixed_fraction(const evidence *e)
{
    if (isnan(e->out->fall) || !isnan(e->bound) || !(eg_gain(e->all, 0) + eg_gain(e->all, 1) > 0))
        return false;
    char *fraction = eg_fraction_string(e->out->fall);
    const long steps =
        FLINT_MAX(eg_level_steps(e->late, 0.1), e->all.steps > 2L * SHORT_RUN ? e->late.steps : 2);
    rule(e, EG_CONVERGENCE_LINEAR, eg_last_steps(e->all, steps),
         "each step goes %s of the way to the boundary; to be faster, that fraction must tend to 1",
         fraction);
    flint_free(fraction);
    return true;
}

static bool speeding_up(const evidence *e)
{
    double most = 0;
    for (long back = 1; back < e->late.steps; back++)
        most = fmax(most, latest(e, back));
    if (!(latest(e, 0) > EG_RISE * most + 2 * e->all.blur))
        return false;
    if (latest(e, 0) > EG_CAP_DIGITS)
        return rule(e, EG_CONVERGENCE_UNDECIDED, eg_last_steps(e->all, 3),
                    "the last step jumps by %.1f digits, as a crossover or a lucky step does; "
                    "the rows before it alone, or more digits, may show an order",
                    latest(e, 0));
    const bool at_floor = e->out->extent.good < e->sequence->count;
    return rule(e, EG_CONVERGENCE_UNDECIDED, eg_last_steps(e->all, 3),
                "still speeding up, to %.1f digits a step, as on the way to a fixed fraction; %s",
                latest(e, 0),
                at_floor ? "the rounding hides what follows, so use more digits"
                         : "tighten the tolerance");
}

/* Two steps are enough where they gain much, and the second has not risen: a quadratic method would
 * need its constant to jump by nearly the whole gain. Rounding can cut its step short, though. So
 * where that may be, two steps that follow a sharp rise must agree closely. */
static bool is_level(const evidence *e, eg_window w, long steps)
{
    const double last = eg_gain(w, 0), before = eg_gain(w, 1), rise = last - before - 2 * w.blur;
    if (last <= 1)
        return steps >= FLINT_MIN(TREND_STEPS, FLINT_MAX(e->late.steps, 4));
    if (steps == 2 && e->out->extent.spent && before > SHARP_RISE * eg_gain(w, 2) &&
        eg_level_steps(w, fmax(last, before) > USUAL_CAP ? 0.003 : 0.1) < 2)
        return false;
    return steps >= 2 && rise < (last > 3 ? EG_RISE - 1 : steps > 2 ? 0.05 : 0.02) * last;
}

/* A few smaller gains are enough if they agree closely. A last step that falls short may have met
 * the solver's rounding. */
static bool level(const evidence *e)
{
    for (long dropped = 0; dropped <= 1 && isnan(e->bound); dropped++) {
        const eg_window w = {e->late.logs, e->late.steps - dropped, e->late.blur};
        const long steps = eg_level_steps(w, 0.15), close = eg_level_steps(w, 0.02);
        const double last = eg_gain(w, 0);
        const bool settled = last > 0.5 && (close >= 3 || eg_level_steps(w, 0.05) >= 4);
        if ((settled || is_level(e, w, steps)) && (dropped == 0 || eg_gain(e->all, 0) < last))
            return rule(e, EG_CONVERGENCE_LINEAR, eg_last_steps(w, close >= 3 ? close : steps),
                        "the gains level off at %#.2g digits a step; to be faster, the steps must "
                        "end ever nearer to the boundary",
                        last);
    }
    return false;
}

/* Halves of three lengths are tried, so that one holds whole cycles. */
static bool steady(const evidence *e)
{
    const eg_window w = e->late;
    const eg_convergence c = eg_fit(w);
    bool even = false;
    for (long half = w.steps / 2; half > w.steps / 2 - MAX_CYCLE && half > MAX_CYCLE - 1; half--) {
        const double early = eg_mean_gain(w, w.steps - 2 * half, w.steps - half),
                     late = eg_mean_gain(w, w.steps - half, w.steps);
        even |= late < (late > EG_CAP_DIGITS / 2.0 || half < w.steps / 2 ? EG_RISE : 1.5) * early &&
                late > early / 3;
    }
    return w.steps >= TREND_STEPS && even &&
           (c.log10_rate + c.log10_rate_uncertainty < 0 || eg_falls(w)) &&
           rule(e, EG_CONVERGENCE_LINEAR, w,
                "the gains vary about %.2g digits a step, and do not keep rising; to be faster, "
                "the steps must end ever nearer to the boundary",
                -c.log10_rate);
}

static bool uneven(const evidence *e)
{
    return rule(e, EG_CONVERGENCE_UNDECIDED, e->late,
                "the gains of the %ld good steps neither level off nor keep rising; tighten the "
                "tolerance, or use more digits",
                e->all.steps);
}

/* The first that applies decides. */
static const struct {
    const char *name;
    bool (*applies)(const evidence *e);
} rules[] = {
    {"too-few", too_few},
    {"stalled", stalled},
    {"slowing", slowing},
    {"past-cap", past_cap},
    {"cycles", cycles},
    {"past-cap", just_past_cap},
    {"long-rise", long_rise},
    {"short-print", short_print},
    {"fixed-fraction", fixed_fraction},
    {"speeding-up", speeding_up},
    {"level", level},
    {"steady", steady},
    {"uneven", uneven},
};

/* The last steps whose slacks are known well enough must agree: three, or two if they are long. */
static double shared_fall(const eg_sequence *h, long good)
{
    const eg_observation *last = h->rows + good - 1;
    if (good > 2 && !(last->fall_blur < 0.01) &&
        last[-1].error - last->error < EG_RISE * (last[-2].error - last[-1].error))
        last--;
    long agreeing = 0;
    const eg_observation *sharpest = last;
    for (const eg_observation *row = last;
         row > h->rows && agreeing < 3 && row->fall < 0 &&
         fabs(row->fall - last->fall) <=
             1e-4 * fmin(1, -last->fall) + row->fall_blur + last->fall_blur &&
         row->fall_blur < 0.01;
         row--, agreeing++)
        sharpest = row->fall_blur < sharpest->fall_blur ? row : sharpest;
    return agreeing >= (agreeing > 0 && last->fall < -1 ? 2 : 3) ? sharpest->fall : NAN;
}

eg_estimate eg_convergence_estimate(const eg_sequence *sequence)
{
    eg_estimate out = {.extent = eg_sequence_extent(sequence), .cycle = 1, .fall = NAN};
    const long good = out.extent.good;
    double *logs = flint_calloc(2 * (size_t)good + 2, sizeof *logs);
    for (long i = 0; i < good; i++)
        logs[i] = sequence->rows[i].error;
    const eg_window all = {logs + out.extent.first, FLINT_MAX(good - out.extent.first - 1, 0),
                           out.extent.blur};
    const bool sped_up = out.extent.bound > EG_RISE * eg_gain(all, 0);
    const evidence e = {sequence,
                        all,
                        eg_last_steps(all, FLINT_MAX(all.steps / 2, SHORT_RUN)),
                        sped_up ? out.extent.bound : NAN,
                        logs + good,
                        &out};
    if (good > 0 && !sped_up)
        out.fall = shared_fall(sequence, good);
    long i = 0;
    while (!rules[i].applies(&e))
        i++;
    out.rule = rules[i].name;
    flint_free(logs);
    return out;
}

eg_verdict eg_convergence_verdict(const eg_convergence *observed, eg_convergence_kind expected)
{
    if (observed->kind == EG_CONVERGENCE_UNDECIDED)
        return EG_VERDICT_UNDECIDED;
    if (observed->kind >= expected)
        return EG_VERDICT_PASS;
    const bool may_be_quadratic = observed->kind == EG_CONVERGENCE_SUPERLINEAR &&
                                  !(observed->order + eg_wide_uncertainty(observed) < QUADRATIC);
    return may_be_quadratic ? EG_VERDICT_UNDECIDED : EG_VERDICT_FAIL;
}
