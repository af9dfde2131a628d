#include "sequence/order_rules.h"

#include <math.h>

enum {
    MAX_CYCLE = 3,
    EVEN_GAINS = 5,   /* that rise by one factor only if the order is that factor */
    SHORT_PRINT = 10, /* significant digits */
    FAIR_RUN = 4,     /* digits that a run must gain before its trouble, to have had an order */
    DEEP_GAIN = 12,   /* digits, beside which a wandering constant is small */
    WANDER = 2,       /* digits, by which that constant may change in a step */
};

typedef eg_evidence evidence;

/* Gains, in digits a step. */
static const double SLOW_GAIN = 0.2; /* under which errors like a power of 1/i soon fall */
static const double LONG_GAIN = 1;   /* of the shortest fraction in common use, 0.9 */
static const double FAST_GAIN = 1.5; /* between that and the next, 0.99 */
static const double USUAL_CAP = 4.4; /* of the longest, 0.99995 */

/* Shares by which gains may differ and still agree. The fewer they are, the closer they must be. */
static const double ROUGH = 0.15, CLOSE = 0.05, SAME = 0.02, IDENTICAL = 0.003;

/* Factors between a gain and the one before. */
static const double SHARP_RISE = 1.4;
static const double JUMP = 4.5; /* no order raises a gain this much */

static const double SUSTAINED =
    0.6; /* of one rise of the gains, in the next: they are not levelling off */

static const double TWO = 1.99;      /* an order that is shown to be below this is not 2 */
static const double MAX_BIAS = 0.1;  /* of an order, from a wandering constant */
static const double NEAR_TWO = 1.65; /* an order that may be below this is not yet shown to be 2 */

static eg_convergence fit(const evidence *e, eg_window w)
{
    eg_convergence c = eg_fit(w);
    if (e->stride > 1 && c.order > 0) {
        const double order = pow(c.order, 1 / e->stride);
        c.order_uncertainty *= order / (c.order * e->stride);
        c.order = order;
    }
    return c;
}

static bool rises_evenly(eg_window w, long count)
{
    const eg_factors by = eg_rises(w, count);
    return by.low > EG_RISE && by.high < (1 + 2 * ROUGH) * by.low;
}

/* Whether the last gains rise by one factor, however small. */
static bool rises_by_one_factor(eg_window w)
{
    const eg_factors by = eg_rises(w, EVEN_GAINS);
    return by.low > 1 + SAME && by.high - 1 < (1 + CLOSE) * (by.low - 1);
}

EG_PRINTF(4, 5)
static bool rule(const evidence *e, eg_convergence_kind kind, eg_window w, const char *format, ...)
{
    e->out->figures = fit(e, w);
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

/* A few short gains may agree by chance, while the constant still wanders. */
bool eg_may_be_quadratic(const eg_convergence *c)
{
    const double wander = fmin(WANDER / -c->log10_rate, MAX_BIAS);
    return !(c->order + eg_wide_uncertainty(c) + wander < TWO);
}

/* Superlinear, or quadratic if the order of the window's end says so. */
static bool faster(const evidence *e, eg_window w, const char *why)
{
    w = eg_last_steps(eg_since_setback(w, JUMP), eg_last_half(w).steps);
    const eg_convergence c = fit(e, w);
    const double last = eg_gain(w, 0), before = eg_gain(w, 1), wide = eg_wide_uncertainty(&c),
                 factor = pow(last / before, 1 / e->stride), wander = fmin(wide, WANDER / before);
    const bool sharp = w.steps > 2 && c.order - c.order_uncertainty > NEAR_TWO &&
                       c.order + fmax(c.order_uncertainty, fmin(wander, MAX_BIAS)) >= TWO;
    const bool deep =
        last >= DEEP_GAIN && c.order > NEAR_TWO && fmax(c.order, factor) + wander >= TWO;
    const char *more = !sharp && !deep      ? (!eg_may_be_quadratic(&c)
                                                   ? ", but the gains do not double"
                                                   : "; more digits would show whether the order is 2")
                       : factor > 2 - CLOSE ? ", and the gains at least double"
                                            : ", and the gains tend to double";
    return rule(e, sharp || deep ? EG_CONVERGENCE_QUADRATIC : EG_CONVERGENCE_SUPERLINEAR, w, "%s%s",
                why, more);
}

/* Rows that led only a little way to a stall or a rise have not converged at all. Nor have any
 * that stalled with no rounding. */
static bool stalled(const evidence *e)
{
    const eg_ending *ending = &e->out->ending;
    const double start = e->sequence->count > 0 ? e->sequence->rows[ending->first].error : NAN;
    if (!eg_is_trouble(ending) ||
        (fmax(start, e->all.logs[0]) - fmin(ending->least, ending->last) >= FAIR_RUN &&
         e->all.steps > 1 && isfinite(e->sequence->digits)))
        return false;
    return rule(e, EG_CONVERGENCE_NONE, e->late,
                "the error does not tend to 0, so it has no order");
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

/* For errors like a power of 1/i, the gains fall like 1/i. Those of a linear method settle. */
static bool slowing(const evidence *e)
{
    const double first = part_gain(e, 0, 3), second = part_gain(e, 1, 3),
                 third = part_gain(e, 2, 3);
    bool smooth = e->all.steps >= EG_SHORT_RUN;
    for (long back = 0; smooth && back + 1 < e->late.steps; back++)
        smooth = eg_gain(e->late, back) < eg_gain(e->late, back + 1) + 4 * e->all.blur + EG_STILL;
    return smooth && third < SLOW_GAIN && (1 + ROUGH) * third < second &&
           (1 + ROUGH) * (1 + ROUGH) * third < first &&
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
    return eg_level_steps(before, CLOSE) < 2 && latest(e, 0) > SHARP_RISE * latest(e, 1) &&
           past_the_cap(e, 2);
}

/* Every `length`th row up to the least error; or for length 0, the end of each long step. */
static eg_window cycle_ends(const evidence *e, long length, long *cycle)
{
    const eg_window all = e->all;
    long last = eg_up_to_least(all, MAX_CYCLE).steps, count = 0;
    while (length == 0 && last > 1 && eg_mean_gain(all, last - 1, last) < LONG_GAIN)
        last--;
    double *end = e->scratch + all.steps + 1;
    *cycle = 1;
    for (long i = last; i >= 0 && count < EG_SHORT_RUN; count++) {
        *--end = all.logs[i];
        long span = FLINT_MAX(length, 1);
        while (length == 0 && i - span > 0 && span < MAX_CYCLE &&
               eg_mean_gain(all, i - span - 1, i - span) < eg_mean_gain(all, i - 1, i) / JUMP)
            span++;
        *cycle = count < MAX_CYCLE ? FLINT_MAX(*cycle, span) : *cycle;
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
                          eg_level_steps(e->all, CLOSE) <= MAX_CYCLE;
         length++) {
        long cycle = 1;
        const eg_window ends = cycle_ends(e, length, &cycle);
        const bool level =
            length > 0 && eg_level_steps(e->all, CLOSE) > 1 && !rises_evenly(ends, 4);
        if (cycle == 1 || level || !eg_repeats(eg_up_to_least(e->all, MAX_CYCLE), length) ||
            !rises_evenly(ends, 3))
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

/* Otherwise it takes a long and even rise: by one factor, or as for errors 1/i!. */
static bool long_rise(const evidence *e)
{
    const double first = part_gain(e, 0, 3), second = part_gain(e, 1, 3),
                 third = part_gain(e, 2, 3);
    bool smooth = e->all.steps >= EG_SHORT_RUN && first > LONG_GAIN / 2 &&
                  third > (1 + CLOSE) * first && third - second > SUSTAINED * (second - first);
    for (long back = 0; smooth && back + 1 < e->late.steps; back++)
        smooth = eg_gain(e->late, back) > eg_gain(e->late, back + 1) - 2 * e->all.blur &&
                 eg_gain(e->late, back) < SHARP_RISE * eg_gain(e->late, back + 1);
    return eg_gain(e->all, 0) > LONG_GAIN && (smooth || rises_by_one_factor(e->all)) &&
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
           isnan(e->out->ending.least) && eg_gain(e->all, 0) > FAST_GAIN &&
           eg_level_steps(e->all, ROUGH) <= 2 &&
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
    const long steps = FLINT_MAX(eg_level_steps(e->late, EG_RISE - 1),
                                 e->all.steps > 2L * EG_SHORT_RUN ? e->late.steps : 2);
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
                eg_is_trouble(&e->out->ending) ? "the trouble hides what would follow"
                : at_floor ? "the rounding hides what follows, so use more digits"
                           : "tighten the tolerance");
}

/* Two steps are enough where they gain much, and the second has not risen: a quadratic method would
 * need its constant to jump by nearly the whole gain. Rounding can cut its step short, though. So
 * where that may be, two steps that follow a sharp rise must agree closely. */
static bool is_level(const evidence *e, eg_window w, long steps)
{
    const double last = eg_gain(w, 0), before = eg_gain(w, 1), rise = last - before - 2 * w.blur;
    if (last <= LONG_GAIN)
        return steps >= FLINT_MIN(EG_TREND_STEPS, FLINT_MAX(e->late.steps, 4));
    if (steps == 2 && e->out->extent.spent && before > SHARP_RISE * eg_gain(w, 2) &&
        eg_level_steps(w, fmax(last, before) > USUAL_CAP ? IDENTICAL : EG_RISE - 1) < 2)
        return false;
    return steps >= 2 && rise < (last > 2 * FAST_GAIN ? EG_RISE - 1
                                 : steps > 2          ? CLOSE
                                                      : SAME) *
                                    last;
}

/* A few smaller gains are enough if they agree closely. A last step that falls short may have met
 * the solver's rounding. */
static bool level(const evidence *e)
{
    for (long dropped = 0; dropped <= 1 && isnan(e->bound); dropped++) {
        const eg_window w = {e->late.logs, e->late.steps - dropped, e->late.blur};
        const long steps = eg_level_steps(w, ROUGH), close = eg_level_steps(w, SAME);
        const double last = eg_gain(w, 0);
        const bool settled = last > LONG_GAIN / 2 && (close >= 3 || eg_level_steps(w, CLOSE) >= 4);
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
        even |= late < (late > EG_CAP_DIGITS / 2.0 || half < w.steps / 2 ? EG_RISE : SHARP_RISE) *
                           early &&
                late > early / JUMP;
    }
    return w.steps >= EG_TREND_STEPS && even &&
           (c.log10_rate + c.log10_rate_uncertainty < 0 || eg_falls(w)) &&
           rule(e, EG_CONVERGENCE_LINEAR, w,
                "the gains vary about %.2g digits a step, and do not keep rising; to be faster, "
                "the steps must end ever nearer to the boundary",
                -c.log10_rate);
}

static bool uneven(const evidence *e)
{
    return rule(e, EG_CONVERGENCE_UNDECIDED, e->late,
                "the gains of the %ld good steps neither level off nor keep rising%s", e->all.steps,
                eg_is_trouble(&e->out->ending) ? ""
                                               : "; tighten the tolerance, or use more digits");
}

/* The first that applies decides. */
static const struct {
    const char *name;
    bool (*applies)(const evidence *e);
} rules[] = {
    {"stalled", stalled},
    {"too-few", too_few},
    {"slowing", slowing},
    {"past-cap", past_cap},
    {"long-rise", long_rise},
    {"cycles", cycles},
    {"past-cap", just_past_cap},
    {"short-print", short_print},
    {"fixed-fraction", fixed_fraction},
    {"speeding-up", speeding_up},
    {"level", level},
    {"steady", steady},
    {"uneven", uneven},
};

void eg_apply_rules(const eg_evidence *e)
{
    long i = 0;
    while (!rules[i].applies(e))
        i++;
    e->out->rule = rules[i].name;
}
