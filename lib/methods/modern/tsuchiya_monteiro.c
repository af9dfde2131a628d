/* Affine scaling that goes nearly to the boundary whenever it is well centred, and else halfway. */
#include "methods/known.h"
#include "methods/line_search.h"

/* 1 on N, the rows with s^2 <= |sum v|, and 0 elsewhere. A tie goes by the midpoints. */
static arb_ptr near_rows(eg_calc in, arb_srcptr s, arb_srcptr v, slong m)
{
    arb_srcptr squares = eg_vec_mul(in, s, s, m), total = eg_total(in, v, m);
    arb_ptr near = eg_vector(in.pool, m);
    for (slong kappa = 0; kappa < m; kappa++)
        arb_set_si(near + kappa, arf_cmpabs(arb_midref(squares + kappa), arb_midref(total)) <= 0);
    return near;
}

/* With v = -slopes, g is the sum of v over N, and sigma is the length of 1 - g v / |v|^2 on N. The
 * fraction is max(1/2, 1 - g^0.3) if sigma < g^0.95, and else 1/2. */
static arb_ptr fraction(eg_calc in, const eg_point *point)
{
    const slong m = eg_point_m(point);
    arb_srcptr v = eg_vec_neg(in, eg_slopes(in, point, eg_point_d_af(point)), m);
    arb_srcptr near = near_rows(in, eg_point_slacks(point), v, m);
    arb_srcptr g = eg_dot(in, near, v, m), weight = eg_div(in, g, eg_dot(in, v, v, m));
    arb_srcptr sigma =
        eg_distance(in, near, eg_times(in, weight, eg_vec_mul(in, near, v, m), m), m);
    arb_srcptr allowed = eg_pow(in, g, eg_fraction(in, 95, 100));
    arb_ptr half = eg_fraction(in, 1, 2);
    if (arb_is_positive(g) && arf_cmp(arb_midref(sigma), arb_midref(allowed)) < 0)
        return eg_max(in, half, eg_sub(in, 1, eg_pow(in, g, eg_fraction(in, 3, 10))));
    return half;
}

static eg_status propose(const eg_move *move, void *state, const eg_point *point)
{
    (void)state;
    eg_pool pool = {0};
    const eg_calc in = {&pool, eg_point_prec(point)};
    _arb_vec_set(move->d, eg_point_d_af(point), eg_point_n(point));
    const eg_status status = eg_step_to_boundary(move->t, point, move->d);
    arb_set(move->t, eg_mul(in, fraction(in, point), move->t));
    eg_pool_clear(&pool);
    return status;
}

const eg_algorithm eg_tsuchiya_monteiro_algorithm = {
    .size = sizeof(eg_algorithm), .name = "tsuchiya-monteiro", .propose = propose};
