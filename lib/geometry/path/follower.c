#include "geometry/path/follower.h"

#include "base/decimal.h"
#include <math.h>
#include <string.h>

enum {
    MAX_NEWTON_STEPS = 2000,
    DOUBTED_STEPS = 200,  /* of Newton's, before the shortcut is blamed */
    DOUBTED_HALVINGS = 3, /* of an arc, before the shortcut is blamed */
    MAX_HALVINGS = 12
};

static const double ARC_ERROR = 1e-5;      /* that an arc's last terms may stand for */
static const double ARC_MISS = 1e-4;       /* that Newton's step may then find at its end */
static const double NEGLIGIBLE = 1e-13;    /* a term that ends the series */
static const double LONGEST_ARC = 4.6;     /* mu falls a hundred times, and rounding grows so */
static const double SHORTENING = 0.95;     /* from one length that is tried to the next */
static const double SETTLED = 1e-7;        /* Newton's step, after which the error is rounding */
static const double TO_THE_BOUNDARY = 0.9; /* from afar: the share of the way that a step goes, */
static const double CENTRING = 0.2;        /* and the share of mu that it aims at */

static double *doubles(slong count)
{
    return flint_calloc((size_t)count, sizeof(double));
}

void eg_pair_init(eg_pair *pair, slong m)
{
    *pair = (eg_pair){.log_s = doubles(m), .log_y = doubles(m)};
}

void eg_pair_clear(eg_pair *pair)
{
    flint_free(pair->log_s);
    flint_free(pair->log_y);
}

static void copy_pair(eg_pair *pair, const eg_pair *source, slong m)
{
    pair->log_mu = source->log_mu;
    memmove(pair->log_s, source->log_s, (size_t)m * sizeof(double));
    memmove(pair->log_y, source->log_y, (size_t)m * sizeof(double));
}

static void set_logs(double *logs, const fmpq *values, slong count)
{
    eg_pool pool = {0};
    arb_srcptr balls = eg_from_rationals(eg_at(&pool, FLINT_BITS), values, count);
    for (slong i = 0; i < count; i++)
        logs[i] = M_LN10 * eg_log10(balls + i);
    eg_pool_clear(&pool);
}

void eg_follower_init(eg_follower *f, const eg_instance *instance, bool shortcut)
{
    const slong m = instance->problem.m;
    *f = (eg_follower){.instance = instance, .m = m, .s_step = doubles(5 * m)};
    f->y_step = f->s_step + m;
    f->root = f->y_step + m;
    f->rhs = f->root + m;
    f->image = f->rhs + m;
    eg_pair_init(&f->optimum, m);
    eg_pair_init(&f->at, m);
    eg_pair_init(&f->arc.start, m);
    for (int j = 0; j <= EG_ARC_ORDER; j++) {
        f->arc.s_terms[j] = doubles(2 * m);
        f->arc.y_terms[j] = f->arc.s_terms[j] + m;
    }
    eg_projection_init(&f->projection, &instance->problem, shortcut);
    fmpq *slacks = eg_rationals_init(m);
    eg_instance_slacks(slacks, instance, instance->certificate.x_star);
    set_logs(f->optimum.log_s, slacks, m);
    set_logs(f->optimum.log_y, instance->certificate.y_star, m);
    eg_rationals_clear(slacks, m);
}

void eg_follower_clear(eg_follower *f)
{
    eg_projection_clear(&f->projection);
    for (int j = 0; j <= EG_ARC_ORDER; j++)
        flint_free(f->arc.s_terms[j]);
    eg_pair_clear(&f->optimum);
    eg_pair_clear(&f->at);
    eg_pair_clear(&f->arc.start);
    flint_free(f->s_step);
}

/* Not a number if any entry is not. */
static double largest(const double *u, const double *v, slong m)
{
    double size = 0;
    for (slong kappa = 0; kappa < m; kappa++) {
        if (isnan(u[kappa] + v[kappa]))
            return NAN;
        size = fmax(size, fmax(fabs(u[kappa]), fabs(v[kappa])));
    }
    return size;
}

/* Splits f->rhs into s_part + y_part, so that they move s within the range of A', and y across it.
 */
static eg_status split(double *s_part, double *y_part, eg_follower *f, eg_error *error)
{
    for (slong kappa = 0; kappa < f->m; kappa++)
        f->rhs[kappa] *= f->root[kappa];
    const eg_status status = eg_projection_apply(f->image, &f->projection, f->rhs, error);
    for (slong kappa = 0; kappa < f->m; kappa++) {
        s_part[kappa] = f->image[kappa] / f->root[kappa];
        y_part[kappa] = (f->rhs[kappa] - f->image[kappa]) / f->root[kappa];
    }
    return status;
}

/* The step goes to (s*, y*), which is feasible, and from there to where the linear part of s y is
 * mu. So it mends any infeasibility too. */
static eg_status find_newton_step(eg_follower *f, eg_error *error)
{
    const eg_pair *at = &f->at, *optimum = &f->optimum;
    for (slong kappa = 0; kappa < f->m; kappa++)
        f->rhs[kappa] = (at->log_y[kappa] - at->log_s[kappa]) / 2;
    eg_projection_set(&f->projection, f->rhs);
    for (slong kappa = 0; kappa < f->m; kappa++) {
        f->root[kappa] = exp((at->log_s[kappa] + at->log_y[kappa] - at->log_mu) / 2);
        f->rhs[kappa] = pow(f->root[kappa], -2) - 1 -
                        expm1(optimum->log_s[kappa] - at->log_s[kappa]) -
                        expm1(optimum->log_y[kappa] - at->log_y[kappa]);
    }
    const eg_status status = split(f->s_step, f->y_step, f, error);
    for (slong kappa = 0; kappa < f->m; kappa++) {
        f->s_step[kappa] += expm1(optimum->log_s[kappa] - at->log_s[kappa]);
        f->y_step[kappa] += expm1(optimum->log_y[kappa] - at->log_y[kappa]);
    }
    f->miss = largest(f->s_step, f->y_step, f->m);
    return status;
}

static void take_step(double *logs, const double *step, slong m)
{
    double length = 1;
    for (slong kappa = 0; kappa < m; kappa++)
        if (length * step[kappa] < -TO_THE_BOUNDARY)
            length = -TO_THE_BOUNDARY / step[kappa];
    for (slong kappa = 0; kappa < m; kappa++)
        logs[kappa] += log1p(length * step[kappa]);
}

static double log_mean_product(const eg_pair *at, slong m)
{
    double top = -INFINITY, sum = 0;
    for (slong kappa = 0; kappa < m; kappa++)
        top = fmax(top, at->log_s[kappa] + at->log_y[kappa]);
    for (slong kappa = 0; kappa < m; kappa++)
        sum += exp(at->log_s[kappa] + at->log_y[kappa] - top);
    return top + log(sum / (double)m);
}

/* A primal-dual method whose mu stops falling at the one that is asked for. */
static eg_status centre(eg_follower *f, double log_mu, eg_error *error)
{
    double before = INFINITY;
    for (int step = 0; step < (f->projection.shortcut != NULL ? DOUBTED_STEPS : MAX_NEWTON_STEPS);
         step++) {
        eg_progress(f->listener, "finding the central path: Newton step %d", step);
        f->at.log_mu = fmax(log_mu, log_mean_product(&f->at, f->m) + log(CENTRING));
        const eg_status status = find_newton_step(f, error);
        if (status != EG_OK || (f->miss <= SETTLED && f->at.log_mu == log_mu))
            return status;
        if (isnan(f->miss))
            break;
        if (before <= ARC_MISS && f->miss > before / 2)
            eg_projection_drop_shortcut(&f->projection);
        before = f->at.log_mu == log_mu ? f->miss : INFINITY;
        take_step(f->at.log_s, f->s_step, f->m);
        take_step(f->at.log_y, f->y_step, f->m);
    }
    return eg_fail(error, EG_IMPRECISE, "Newton's method did not find the central path");
}

/* An infeasible start does well if it is larger than the solution in every entry. */
static eg_status start(eg_follower *f, double log_mu, eg_error *error)
{
    double log_s = 0, log_y = 0;
    for (slong kappa = 0; kappa < f->m; kappa++) {
        log_s = fmax(log_s, f->optimum.log_s[kappa]);
        log_y = fmax(log_y, f->optimum.log_y[kappa]);
    }
    const double more = fmax(log_mu - log_s - log_y, 0) + M_LN10;
    for (slong kappa = 0; kappa < f->m; kappa++) {
        f->at.log_s[kappa] = log_s + more;
        f->at.log_y[kappa] = log_y + more;
    }
    return centre(f, log_mu, error);
}

eg_status eg_follower_start(eg_follower *f, double log_mu, eg_error *error)
{
    const bool doubtful = f->projection.shortcut != NULL;
    const eg_status status = start(f, log_mu, error);
    if (status == EG_OK || !doubtful)
        return status;
    eg_projection_drop_shortcut(&f->projection);
    return start(f, log_mu, error);
}

eg_status eg_follower_settle(eg_follower *f, const eg_pair *near, eg_error *error)
{
    copy_pair(&f->at, near, f->m);
    return centre(f, near->log_mu, error);
}

/* The product of the two series is 1 - tau, so each order is a split of what the lower ones leave.
 * The split is that of a point a Newton step away. The first order makes up for that in a second
 * pass, so that a rate near 0 or 1 keeps its digits. */
eg_status eg_follower_expand(eg_follower *f, int order, eg_error *error)
{
    eg_arc *arc = &f->arc;
    double *const *s = arc->s_terms, *const *y = arc->y_terms;
    copy_pair(&arc->start, &f->at, f->m);
    for (slong kappa = 0; kappa < f->m; kappa++) {
        s[0][kappa] = 1 + f->s_step[kappa];
        y[0][kappa] = 1 + f->y_step[kappa];
        f->rhs[kappa] = -1;
    }
    eg_status status = split(s[1], y[1], f, error);
    for (slong kappa = 0; kappa < f->m; kappa++)
        f->rhs[kappa] = -s[0][kappa] * y[0][kappa] - f->y_step[kappa] * s[1][kappa] -
                        f->s_step[kappa] * y[1][kappa];
    for (int j = 1;; j++) {
        status = status == EG_OK ? split(s[j], y[j], f, error) : status;
        arc->order = j;
        if (status != EG_OK || j == order || largest(s[j], y[j], f->m) < NEGLIGIBLE)
            return status;
        memset(f->rhs, 0, (size_t)f->m * sizeof *f->rhs);
        for (int i = 1; i <= j; i++)
            for (slong kappa = 0; kappa < f->m; kappa++)
                f->rhs[kappa] -= s[i][kappa] * y[j + 1 - i][kappa];
    }
}

typedef struct {
    double value, slope;
} polynomial;

static polynomial evaluate(double *const *terms, int order, slong kappa, double tau)
{
    polynomial p = {0, 0};
    for (int j = order; j >= 0; j--)
        p = (polynomial){p.value * tau + terms[j][kappa], p.slope * tau + p.value};
    return p;
}

double eg_arc_lag(const eg_follower *f, slong kappa, double fall)
{
    const eg_arc *arc = &f->arc;
    const double tau = -expm1(-fall);
    const polynomial p = evaluate(eg_is_active(f->instance, kappa) ? arc->y_terms : arc->s_terms,
                                  arc->order, kappa, tau);
    return (tau - 1) * p.slope / p.value;
}

void eg_arc_pair(eg_pair *pair, const eg_follower *f, double fall)
{
    const eg_arc *arc = &f->arc;
    const double tau = -expm1(-fall);
    pair->log_mu = arc->start.log_mu - fall;
    for (slong kappa = 0; kappa < f->m; kappa++) {
        pair->log_s[kappa] =
            arc->start.log_s[kappa] + log(evaluate(arc->s_terms, arc->order, kappa, tau).value);
        pair->log_y[kappa] =
            arc->start.log_y[kappa] + log(evaluate(arc->y_terms, arc->order, kappa, tau).value);
    }
}

/* The terms that are left out are taken to fall like tau^j, and a slack may fall to 1 - tau. The
 * last two terms count, since one may vanish by symmetry. The curvature has the root of the lags,
 * so where they are small, as the second term shows, the error must be smaller too. */
static double trusted_length(const eg_arc *arc, slong m)
{
    const int j = arc->order;
    const double last = largest(arc->s_terms[j], arc->y_terms[j], m),
                 before = largest(arc->s_terms[j - 1], arc->y_terms[j - 1], m);
    const double size = last < NEGLIGIBLE ? last : fmax(last, pow(before, j / (j - 1.0)));
    const double lags =
        fmax(largest(arc->s_terms[FLINT_MIN(j, 2)], arc->y_terms[FLINT_MIN(j, 2)], m), NEGLIGIBLE);
    double length = LONGEST_ARC;
    while (size * pow(-expm1(-length), j) * exp(2 * length) > ARC_ERROR * fmin(1, 2 * sqrt(lags)))
        length *= SHORTENING;
    return length;
}

/* Whether the arc, or a part of it, ends on the path. Newton's step there is the judge, and it
 * shares no rounding with the arc. */
static eg_status try_arc(bool *arrived, eg_follower *f, int halvings, eg_error *error)
{
    eg_status status = eg_follower_expand(f, EG_ARC_ORDER, error);
    const double length = trusted_length(&f->arc, f->m);
    *arrived = false;
    for (int i = 0; i < halvings && status == EG_OK && !*arrived; i++) {
        f->arc.length = ldexp(length, -i);
        eg_arc_pair(&f->at, f, f->arc.length);
        if (!isfinite(largest(f->at.log_s, f->at.log_y, f->m)))
            continue;
        status = find_newton_step(f, error);
        *arrived = f->miss <= ARC_MISS && f->arc.length > 0;
    }
    return status;
}

eg_status eg_follower_advance(eg_follower *f, eg_error *error)
{
    bool arrived = false;
    eg_status status = try_arc(&arrived, f, DOUBTED_HALVINGS, error);
    if (status != EG_OK || arrived)
        return status;
    eg_projection_drop_shortcut(&f->projection);
    status = eg_follower_settle(f, &f->arc.start, error);
    if (status == EG_OK)
        status = try_arc(&arrived, f, MAX_HALVINGS, error);
    return status != EG_OK || arrived
               ? status
               : eg_fail(error, EG_IMPRECISE, "the central path was lost at mu = 1e%.0f",
                         f->arc.start.log_mu / M_LN10);
}
