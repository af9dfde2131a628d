#include "geometry/path/survey.h"

#include "base/array.h"
#include "geometry/path/straight.h"
#include <math.h>

enum {
    PANELS = 16,       /* of an arc, for Simpson's rule and for the first look at each rate */
    FINE_PANELS = 256, /* for a rate that comes near 1/2 */
    BISECTIONS = 50,
    MAX_ARCS = 100000
};

static const double NEAR_A_TURN = 0.45; /* an arc is too smooth to gain 0.05 within a panel */
static const double STRAIGHT = 1e-4;    /* the remainder at which the survey ends */
static const double ROUNDING = 1e-6;    /* the bend that lags of 1e-12 give */
static const double SPACING = 0.08;     /* of the samples, in log mu */
static const double SAME_TURN = 1e-4;   /* in log mu: the error of a turn that an arc gives */
static const double AGREEMENT = 1e-2;   /* in log mu, between that and the kernel's */

/* Without its rates. `peaks` rises to each lag, unless it is NULL. */
static eg_path_sample look(double *peaks, const eg_follower *f, double fall)
{
    eg_path_sample sample = {.log_mu = f->arc.start.log_mu - fall};
    double squares = 0;
    for (slong kappa = 0; kappa < f->m; kappa++) {
        const double lag = eg_arc_lag(f, kappa, fall);
        sample.rate_sum += eg_is_active(f->instance, kappa) ? 1 - lag : lag;
        sample.undecided += lag > 0.5;
        squares += pow(lag * (1 - lag), 2);
        if (peaks != NULL)
            peaks[kappa] = fmax(peaks[kappa], lag);
    }
    sample.bend = sqrt(sqrt(squares));
    return sample;
}

static void keep_sample(eg_survey *survey, const eg_follower *f, eg_path_sample sample)
{
    const long count = survey->sample_count;
    if (count > 0 && survey->samples[count - 1].log_mu - sample.log_mu < SPACING)
        return;
    sample.rates = flint_malloc((size_t)f->m * sizeof *sample.rates);
    for (slong kappa = 0; kappa < f->m; kappa++) {
        const double lag = eg_arc_lag(f, kappa, f->arc.start.log_mu - sample.log_mu);
        sample.rates[kappa] = (float)(eg_is_active(f->instance, kappa) ? 1 - lag : lag);
    }
    survey->samples = eg_array_grow(survey->samples, count, sizeof *survey->samples);
    survey->samples[survey->sample_count++] = sample;
}

static double simpson_weight(int panel)
{
    return (panel % PANELS == 0 ? 1.0 : panel % 2 == 1 ? 4.0 : 2.0) / (3 * PANELS);
}

/* Reads the arc between two falls, and returns the integral of its bend. */
static double read_part(eg_survey *survey, double *peaks, const eg_follower *f, double first,
                        double last)
{
    double sum = 0;
    for (int i = 0; i <= PANELS && last > first; i++) {
        const eg_path_sample sample = look(peaks, f, first + (last - first) * i / PANELS);
        keep_sample(survey, f, sample);
        sum += simpson_weight(i) * (sample.bend > ROUNDING ? sample.bend : 0);
    }
    return sum * (last - first);
}

/* Where the lag falls through 1/2, between a fall at which it is above and one at which it is not.
 */
static double crossing(const eg_follower *f, slong kappa, double above, double below)
{
    for (int i = 0; i < BISECTIONS; i++) {
        const double middle = (above + below) / 2;
        *(eg_arc_lag(f, kappa, middle) > 0.5 ? &above : &below) = middle;
    }
    return above;
}

/* The fall up to which the row is undecided on this arc, or -1. A row that is undecided at the end
 * has that for its turn until a later arc knows better. */
static double last_undecided(const eg_follower *f, slong kappa)
{
    const double panel = f->arc.length / FINE_PANELS;
    for (int i = FINE_PANELS; i >= 0; i--)
        if (eg_arc_lag(f, kappa, i * panel) > 0.5)
            return i == FINE_PANELS ? f->arc.length
                                    : crossing(f, kappa, i * panel, (i + 1) * panel);
    return -1;
}

static void read_arc(eg_survey *survey, const eg_follower *f)
{
    const double start = f->arc.start.log_mu, length = f->arc.length,
                 from = fmin(fmax(start - survey->plan.from, 0), length);
    double *peaks = flint_calloc((size_t)f->m, sizeof *peaks), latest = -1;
    read_part(survey, peaks, f, 0, from);
    survey->curvature += read_part(survey, peaks, f, from, length);
    for (slong kappa = 0; kappa < f->m; kappa++) {
        const double fall = peaks[kappa] > NEAR_A_TURN ? last_undecided(f, kappa) : -1;
        if (fall >= 0) {
            survey->turned += isinf(survey->turns[kappa]) != 0;
            survey->turns[kappa] = start - fall;
            latest = fmax(latest, fall);
        }
    }
    if (latest >= 0)
        eg_arc_pair(&survey->near_last, f, latest);
    for (int i = 0; i < EG_SURVEY_MARKS; i++)
        if (survey->plan.marks[i] <= start && survey->plan.marks[i] > f->at.log_mu)
            survey->undecided[i] = look(NULL, f, start - survey->plan.marks[i]).undecided;
    flint_free(peaks);
}

/* Where the path is straight the lags fall like mu, and so the bend like its root. */
static double curvature_below(eg_path_sample end, double from)
{
    return end.bend > ROUNDING ? 2 * end.bend * exp(fmin(from - end.log_mu, 0) / 2) : 0;
}

eg_status eg_survey_init(eg_survey *survey, eg_follower *f, eg_survey_plan plan, eg_error *error)
{
    *survey = (eg_survey){.plan = plan, .turns = flint_malloc((size_t)f->m * sizeof(double))};
    eg_pair_init(&survey->near_last, f->m);
    for (slong kappa = 0; kappa < f->m; kappa++)
        survey->turns[kappa] = INFINITY;
    eg_status status = eg_follower_start(f, plan.top, error);

    double remainder = INFINITY, worth_asking = INFINITY; /* the remainder falls like mu at best */
    while (status == EG_OK && remainder > STRAIGHT) {
        status = ++survey->arc_count <= MAX_ARCS
                     ? eg_follower_advance(f, error)
                     : eg_fail(error, EG_IMPRECISE, "the central path still turns after %d steps",
                               MAX_ARCS);
        if (status != EG_OK)
            break;
        read_arc(survey, f);
        const eg_path_sample end = look(NULL, f, f->arc.length);
        eg_progress(f->listener, "following the path: mu = 1e%.0f, %ld rows undecided",
                    end.log_mu / M_LN10, end.undecided);
        if (end.undecided == 0 && 2 * end.bend * end.bend < STRAIGHT && end.log_mu < worth_asking) {
            status = eg_path_remainder(&remainder, f, error);
            worth_asking = end.log_mu + log(STRAIGHT / fmin(remainder, 1));
        }
    }
    if (status == EG_OK) /* a small lag has more digits at the start of an arc than at its end */
        status = eg_follower_expand(f, 1, error);
    survey->curvature += curvature_below(look(NULL, f, 0), plan.from);
    survey->last = eg_survey_next_turn(survey, f->m, NULL, 0);
    return status;
}

void eg_survey_clear(eg_survey *survey)
{
    for (long i = 0; i < survey->sample_count; i++)
        flint_free(survey->samples[i].rates);
    flint_free(survey->samples);
    flint_free(survey->turns);
    eg_pair_clear(&survey->near_last);
    *survey = (eg_survey){0};
}

slong eg_survey_next_turn(const eg_survey *survey, slong m, const slong *listed, slong count)
{
    slong next = -1;
    for (slong kappa = 0; kappa < m; kappa++) {
        bool earlier =
            survey->turns[kappa] < (next < 0 ? INFINITY : survey->turns[next] - SAME_TURN);
        for (slong i = 0; i < count && earlier; i++)
            earlier = listed[i] != kappa;
        next = earlier ? kappa : next;
    }
    return next;
}

eg_status eg_survey_confirm(bool *agrees, eg_survey *survey, eg_follower *f, eg_error *error)
{
    enum {
        ORDER = 4 /* is enough for a move of AGREEMENT */
    };
    const slong kappa = survey->last;
    eg_status status = eg_follower_settle(f, &survey->near_last, error);
    eg_projection_drop_shortcut(&f->projection);
    if (status == EG_OK)
        status = eg_follower_settle(f, &f->at, error);
    if (status == EG_OK)
        status = eg_follower_expand(f, ORDER, error);
    *agrees = false;
    /* The nearest bracket, since a rate that barely passes 1/2 comes back soon. */
    for (int halvings = 10; halvings >= 0 && status == EG_OK && !*agrees; halvings--) {
        const double reach = ldexp(AGREEMENT, -halvings);
        *agrees = eg_arc_lag(f, kappa, -reach) > 0.5 && eg_arc_lag(f, kappa, reach) <= 0.5;
        if (*agrees)
            survey->turns[kappa] = f->at.log_mu - crossing(f, kappa, -reach, reach);
    }
    return status;
}
