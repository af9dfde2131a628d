/* Mizuno, Todd and Ye's predictor and corrector. It needs a start near the central path, so it
 * first takes damped Newton steps towards one point of that. */
#include "methods/known.h"
#include "methods/modern/primal_dual.h"

typedef struct {
    arb_t mu;               /* of that point */
    bool centred, arriving; /* the second is what the last proposal would make of the first */
} progress;

static eg_status create(void **state, const eg_point *start, const void *settings)
{
    (void)settings;
    progress *p = *state = flint_calloc(1, sizeof(progress));
    arb_init(p->mu);
    arb_div_si(p->mu, eg_point_gap(start), eg_point_m(start), MAG_BITS);
    arb_get_mid_arb(p->mu, p->mu);
    return EG_OK;
}

static void accept(void *state)
{
    progress *p = state;
    p->centred = p->arriving;
}

static void release(void *state)
{
    progress *p = state;
    arb_clear(p->mu);
    flint_free(p);
}

typedef enum {
    FAR,
    ONE_STEP_AWAY,
    THERE
} nearness;

/* Along d = d_C + d_AF / mu the slopes sigma give y = mu (1 - sigma) / s, which solves Ay = c. Its
 * products are within |sigma| mu of mu, and after a full step within |sigma|^2 mu. */
static nearness approach(eg_calc in, const eg_move *move, const eg_point *point, arb_srcptr mu)
{
    const slong n = eg_point_n(point), m = eg_point_m(point);
    arb_srcptr d = eg_vec_add(in, eg_over(in, eg_point_d_af(point), mu, n), eg_point_d_c(point), n);
    arb_srcptr sigma = eg_slopes(in, point, d), size = eg_norm(in, sigma, m);
    arb_srcptr central = eg_vec_div(in, eg_filled(in, mu, m), eg_point_slacks(point), m);
    _arb_vec_set(move->d, d, n);
    if (arf_cmp_d(arb_midref(size), 1.0 / 3) > 0) {
        arb_set(move->t, eg_div(in, 1, eg_sub(in, 1, eg_min(in, eg_smallest(in, sigma, m), 0))));
        _arb_vec_set(move->duals, central, m);
        return FAR;
    }
    _arb_vec_set(move->duals, eg_vec_sub(in, central, eg_vec_mul(in, central, sigma, m), m), m);
    return arf_cmp_d(arb_midref(size), 1.0 / 4) > 0 ? ONE_STEP_AWAY : THERE;
}

static arb_ptr mu_of(eg_calc in, const eg_pair *at)
{
    return eg_div(in, eg_dot(in, at->s, at->y, at->m), at->m);
}

/* A step of t leaves the products (1 - t) (s y + phi ds dy), with phi = t^2 / (1 - t). It is
 * longest where |off + phi turn| = mu / 2, which is a phi^2 + 2 b phi = room. */
static arb_ptr longest_step(eg_calc in, const eg_pair *at, eg_pair_step predictor)
{
    const slong m = at->m;
    arb_srcptr mu = mu_of(in, at);
    arb_srcptr off = eg_plus(in, eg_vec_mul(in, at->s, at->y, m), eg_neg(in, mu), m);
    arb_srcptr turn = eg_vec_mul(in, predictor.ds, predictor.dy, m);
    arb_srcptr a = eg_dot(in, turn, turn, m), b = eg_dot(in, turn, off, m);
    arb_srcptr room = eg_sub(in, eg_sqr(in, eg_div(in, mu, 2)), eg_dot(in, off, off, m));
    arb_srcptr root = eg_sqrt(in, eg_add(in, eg_mul(in, b, b), eg_mul(in, a, room)));
    arb_srcptr one_over_phi = eg_div(in, eg_add(in, b, root), room);
    return eg_div(in, 2, eg_add(in, 1, eg_sqrt(in, eg_add(in, 1, eg_mul(in, 4, one_over_phi)))));
}

/* One full step from s and the move's duals, towards s y = mu. */
static void correct(eg_calc in, const eg_move *move, const eg_point *point, arb_srcptr s)
{
    const eg_pair at = eg_pair_at(in, point, s, move->duals);
    const eg_pair_step corrector = eg_pair_solve(in, &at, eg_filled(in, mu_of(in, &at), at.m));
    _arb_vec_set(move->d, eg_vec_add(in, move->d, corrector.dx, at.n), at.n);
    _arb_vec_set(move->duals, eg_vec_add(in, at.y, corrector.dy, at.m), at.m);
    eg_weighted_free(at.matrix);
}

static void predict_and_correct(eg_calc in, const eg_move *move, const eg_point *point)
{
    const eg_pair at = eg_pair_at(in, point, eg_point_slacks(point), move->duals);
    const eg_pair_step predictor = eg_pair_solve(in, &at, NULL);
    eg_weighted_free(at.matrix);
    arb_srcptr t = longest_step(in, &at, predictor);
    _arb_vec_set(move->d, eg_times(in, t, predictor.dx, at.n), at.n);
    _arb_vec_set(move->duals, eg_plus_times(in, at.y, t, predictor.dy, at.m), at.m);
    /* A full step lands on the optimum, which needs no corrector. */
    if (!arb_contains_si(t, 1))
        correct(in, move, point, eg_plus_times(in, at.s, t, predictor.ds, at.m));
}

static eg_status propose(const eg_move *move, void *state, const eg_point *point)
{
    progress *p = state;
    eg_pool pool = {0};
    const eg_calc in = {&pool, eg_point_prec(point)};
    const nearness where = p->centred ? THERE : approach(in, move, point, p->mu);
    p->arriving = where != FAR;
    if (where == THERE)
        predict_and_correct(in, move, point);
    eg_pool_clear(&pool);
    return EG_OK;
}

const eg_algorithm eg_mty_algorithm = {.size = sizeof(eg_algorithm),
                                       .name = "mty",
                                       .propose = propose,
                                       .first_duals = eg_central_duals,
                                       .create = create,
                                       .accept = accept,
                                       .free = release};
