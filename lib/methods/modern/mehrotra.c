/* Mehrotra's predictor and corrector, with two rules for the length of the step. */
#include "methods/known.h"
#include "methods/modern/primal_dual.h"

typedef struct {
    arb_srcptr t, s, y; /* the primal step, and where both sides end */
} landing;

/* Each side has its own step: the least of 1, and the fraction of the way to its boundary. */
static landing go(eg_calc in, const eg_pair *at, eg_pair_step step, arb_srcptr fraction)
{
    const slong m = at->m;
    arb_srcptr primal = eg_capped_step(in, eg_vec_div(in, step.ds, at->s, m), m, fraction);
    arb_srcptr dual = eg_capped_step(in, eg_vec_div(in, step.dy, at->y, m), m, fraction);
    return (landing){primal, eg_plus_times(in, at->s, primal, step.ds, m),
                     eg_plus_times(in, at->y, dual, step.dy, m)};
}

/* sigma mu - ds dy, where sigma is the cube of the share of the gap that the predictor leaves. */
static arb_ptr corrector_target(eg_calc in, const eg_pair *at, arb_srcptr gap)
{
    const slong m = at->m;
    const eg_pair_step predictor = eg_pair_solve(in, at, NULL);
    const landing end = go(in, at, predictor, eg_whole(in, 1));
    arb_srcptr sigma = eg_pow(in, eg_div(in, eg_dot(in, end.s, end.y, m), gap), 3);
    arb_srcptr sigma_mu = eg_filled(in, eg_mul(in, sigma, eg_div(in, gap, m)), m);
    return eg_vec_sub(in, sigma_mu, eg_vec_mul(in, predictor.ds, predictor.dy, m), m);
}

/* The fraction is 0.9995, or else max(0.99, 1 - gap). */
static eg_status propose(const eg_move *move, const eg_point *point, bool adaptive)
{
    eg_pool pool = {0};
    const eg_calc in = {&pool, eg_point_prec(point)};
    const eg_pair at = eg_pair_at(in, point, eg_point_slacks(point), eg_point_duals(point));
    arb_srcptr gap = eg_dot(in, at.s, at.y, at.m);
    arb_srcptr fraction = adaptive ? eg_max(in, eg_fraction(in, 99, 100), eg_sub(in, 1, gap))
                                   : eg_fraction(in, 9995, 10000);
    const eg_pair_step corrector = eg_pair_solve(in, &at, corrector_target(in, &at, gap));
    const landing end = go(in, &at, corrector, fraction);
    arb_set(move->t, end.t);
    _arb_vec_set(move->d, corrector.dx, at.n);
    _arb_vec_set(move->duals, end.y, at.m);
    eg_weighted_free(at.matrix);
    eg_pool_clear(&pool);
    return EG_OK;
}

static eg_status propose_fixed(const eg_move *move, void *state, const eg_point *point)
{
    (void)state;
    return propose(move, point, false);
}

static eg_status propose_adaptive(const eg_move *move, void *state, const eg_point *point)
{
    (void)state;
    return propose(move, point, true);
}

const eg_algorithm eg_mehrotra_algorithm = {.size = sizeof(eg_algorithm),
                                            .name = "mehrotra",
                                            .propose = propose_fixed,
                                            .first_duals = eg_central_duals};
const eg_algorithm eg_mehrotra_adaptive_algorithm = {.size = sizeof(eg_algorithm),
                                                     .name = "mehrotra-adaptive",
                                                     .propose = propose_adaptive,
                                                     .first_duals = eg_central_duals};
