/* In the file's variables, A W A' d = v is the saddle point system
 *
 *     [ Theta   R' ] [ Z d    ]   [ v on the kept variables ]
 *     [ R     -Phi ] [ lambda ] = [ 0                       ]
 *
 * where Theta has the weights of the bounds, R the other rows, and Phi their inverse weights, or 0
 * for an equality. With a floor under the diagonal, any order of pivots will do. Refinement against
 * the true system takes that change away again.
 *
 * The floor need only be small beside the lightest of n heavy independent rows. So near a vertex
 * the factor's precision follows the spread of the active weights, and not the depth. */
#include "kernel/sparse/saddle.h"

#include <math.h>

enum {
    FIRST_LOSS = 32,
    LEAST_GAIN = 32,
    OUTLIERS = 4 /* so many rows may be far heavier than the rest, as near a facet of the cone */
};

static const slong NOTHING = -ARF_PREC_EXACT / 8; /* the log2 of 0 */

eg_saddle *eg_saddle_new(eg_implicit *a)
{
    eg_saddle *s = flint_malloc(sizeof *s);
    *s = (eg_saddle){.a = a,
                     .shape = eg_implicit_shape(a),
                     .nearby = {.loss = FIRST_LOSS},
                     .inverse_bounds = _mag_vec_init(a->problem->n)};
    s->weights = eg_vector(&s->pool, a->problem->m);
    s->diagonal = eg_vector(&s->pool, s->shape->size);
    return s;
}

void eg_saddle_free(eg_saddle *s)
{
    eg_ldl_clear(&s->nearby.ldl);
    eg_heavy_rows_clear(&s->plan);
    _mag_vec_clear(s->inverse_bounds, s->a->problem->n);
    eg_pool_clear(&s->pool);
    flint_free(s);
}

static void set_diagonal(const eg_saddle *s)
{
    const eg_saddle_shape *shape = s->shape;
    const slong prec = s->prec + FLINT_BITS;
    eg_pool pool = {0};
    arf_ptr weight = arb_midref(eg_scalar(&pool));
    _arb_vec_zero(s->diagonal, shape->size);
    for (slong kappa = 0; kappa < s->a->problem->m; kappa++) {
        if (shape->sides[kappa] < 0)
            continue;
        const fmpq *share = shape->shares + kappa;
        arf_ptr entry = arb_midref(s->diagonal + shape->sides[kappa]);
        arf_mul_fmpz(weight, arb_midref(s->weights + kappa), fmpq_numref(share), prec,
                     ARF_RND_DOWN);
        if (!fmpz_is_one(fmpq_denref(share)))
            arf_div_fmpz(weight, weight, fmpq_denref(share), prec, ARF_RND_DOWN);
        if (shape->sides[kappa] < shape->variables)
            arf_add(entry, entry, weight, prec, ARF_RND_DOWN);
        else
            arf_si_div(entry, -1, weight, prec, ARF_RND_DOWN);
    }
    eg_pool_clear(&pool);
}

/* The log2 of the weight that an equality must far outweigh. A heavy row that depends on no other
 * puts no strain on one. */
static slong top_weight(const eg_saddle *s, bool wary)
{
    const slong m = s->a->problem->m;
    return FLINT_MAX(s->plan.sorted[wary ? m - 1 : FLINT_MAX(m - 1 - OUTLIERS, 0)],
                     s->plan.lightest);
}

/* Of a factorisation and of the usual three solves with it, in products of two digits. */
static double cost(const eg_saddle *s, eg_fixed format, slong gain)
{
    static const double per_term = 8, per_entry = 400, per_node = 1500, per_coupling = 60;
    const eg_supernodes *pattern = &s->shape->pattern;
    const double digits = (double)format.digits, product = digits * (digits + 1) / 2 + per_term,
                 entries = (double)pattern->entries, limbs = (double)s->prec / FLINT_BITS;
    const double round = 2 * entries * product +
                         pattern->size * (per_node + (digits + 20) * limbs + 8 * product) +
                         (double)s->shape->couplings.count * (per_coupling + 8 * digits);
    return pattern->multiplications * product + entries * (per_entry + 2 * product) +
           3 * round * fmax(2, ceil((double)s->prec / (double)gain));
}

/* A tiny pivot costs as many bits as it is tiny, and the spread of the weights costs its own. A
 * short factor is cheaper, but needs more rounds of refinement. */
static eg_fixed choose_format(slong *gain, const eg_saddle *s, slong spread, slong loss)
{
    eg_fixed best = {0};
    for (slong wanted = LEAST_GAIN; best.digits == 0 || wanted < s->prec; wanted += wanted / 4) {
        const eg_fixed format = eg_fixed_format(2 * (wanted + loss) + spread, s->shape->size);
        const slong gained = (format.digits * format.bits - spread) / 2 - loss;
        if (best.digits == 0 || cost(s, format, gained) < cost(s, best, *gain)) {
            best = format;
            *gain = gained;
        }
    }
    return best;
}

static void factorise(eg_nearby_factor *f, const eg_saddle *s)
{
    const eg_saddle_shape *shape = s->shape;
    const slong top = top_weight(s, f->wary), bottom = s->plan.lightest;
    const eg_fixed format = choose_format(&f->gain, s, top - bottom, f->loss);
    const slong tiny = f->gain + f->loss;
    eg_pool pool = {0};
    arb_ptr diagonal = eg_vector(&pool, shape->size);
    for (slong node = 0; node < shape->size; node++) {
        arf_ptr entry = arb_midref(diagonal + node);
        arf_set_round(entry, arb_midref(s->diagonal + node), format.digits * format.bits,
                      ARF_RND_DOWN);
        if (node < shape->variables && arf_cmpabs_2exp_si(entry, bottom - tiny) < 0)
            arf_set_si_2exp_si(entry, 1, bottom - tiny);
        else if (node >= shape->first_equality)
            arf_set_si_2exp_si(entry, -1, 2 * shape->scales[node] - top - tiny);
    }
    eg_ldl_clear(&f->ldl);
    eg_ldl_init(&f->ldl, &shape->pattern, diagonal, &shape->couplings, format);
    eg_pool_clear(&pool);
}

bool eg_saddle_set(eg_saddle *s, arb_srcptr weights, slong prec)
{
    const slong m = s->a->problem->m;
    s->prec = prec;
    for (slong kappa = 0; kappa < m; kappa++)
        if (!arb_is_positive(weights + kappa) || !arb_is_finite(weights + kappa))
            return false;
    _arb_vec_set(s->weights, weights, m);
    if (!eg_inverse_bounds(s->inverse_bounds, &s->plan, s->a->problem, weights))
        return false;
    set_diagonal(s);
    factorise(&s->nearby, s);
    return true;
}

/* r -= the system's matrix times z. */
static void subtract_product(arb_ptr r, const eg_saddle *s, arb_srcptr z, slong prec)
{
    for (slong node = 0; node < s->shape->size; node++) {
        arf_submul(arb_midref(r + node), arb_midref(s->diagonal + node), arb_midref(z + node), prec,
                   ARF_RND_DOWN);
        eg_ball_row_approx_submul(r + node, &s->shape->couplings, node, z, prec);
    }
}

static slong log_of(const arb_t x)
{
    return arb_is_zero(x) ? NOTHING : arf_abs_bound_lt_2exp_si(arb_midref(x));
}

/* About the log2 of the norm of z in A W A'. A variable counts as no lighter than the basis. */
static slong size_of(const eg_saddle *s, arb_srcptr z)
{
    slong size = NOTHING;
    for (slong node = 0; node < s->shape->first_equality; node++) {
        const slong weight = log_of(s->diagonal + node),
                    least = node < s->shape->variables ? s->plan.lightest : NOTHING;
        if (!arb_is_zero(z + node))
            size = FLINT_MAX(size, log_of(z + node) + FLINT_MAX(weight, least) / 2);
    }
    return size;
}

static bool is_enough(const eg_nearby_factor *f, slong gain)
{
    return 3 * gain >= f->gain;
}

/* Returns the bits that a round gained: on average, or in the one that gained too few. */
static slong refine(arb_ptr d, const eg_saddle *s, const eg_nearby_factor *f, arb_srcptr v)
{
    const eg_saddle_shape *shape = s->shape;
    const slong n = s->a->problem->n, spread = top_weight(s, true) - s->plan.lightest,
                prec = s->prec + f->loss + spread / 2 + FLINT_BITS;
    eg_pool pool = {0};
    arb_ptr r = eg_vector(&pool, shape->size), z = eg_vector(&pool, shape->size);
    _arb_vec_zero(d, n);
    for (slong j = 0; j < n; j++)
        arb_get_mid_arb(r + shape->kept[j], v + j);
    slong gain = f->gain;
    for (slong round = 0, first = 0, last = 0;; round++) {
        eg_ldl_solve(z, &f->ldl, r);
        for (slong j = 0; j < n; j++)
            arf_add(arb_midref(d + j), arb_midref(d + j), arb_midref(z + shape->kept[j]), prec,
                    ARF_RND_DOWN);
        const slong size = size_of(s, z);
        if (size == NOTHING)
            break;
        if (round == 0)
            first = size;
        else
            gain = is_enough(f, last - size) ? (first - size) / round : last - size;
        if (round > 0 && (!is_enough(f, gain) || first - size + gain > s->prec))
            break;
        last = size;
        subtract_product(r, s, z, prec - (first - size));
    }
    eg_pool_clear(&pool);
    return gain;
}

/* The error e solves A W A' e = r. So in that norm |e|^2 = r'e <= |e| sum |r_j| reach_j. */
static void enclose(arb_ptr d, const eg_saddle *s, arb_srcptr v)
{
    const slong n = s->a->problem->n, m = s->a->problem->m;
    eg_pool pool = {0};
    arb_ptr y = eg_vector(&pool, m), r = eg_vector(&pool, n);
    mag_ptr norm = arb_radref(eg_scalar(&pool)), size = arb_radref(eg_scalar(&pool));
    eg_implicit_apply(y, s->a, d, s->prec);
    for (slong kappa = 0; kappa < m; kappa++)
        arb_mul(y + kappa, y + kappa, s->weights + kappa, s->prec);
    eg_implicit_combine(r, s->a, y, s->prec);
    _arb_vec_sub(r, r, v, n, FLINT_BITS);
    for (slong j = 0; j < n; j++) {
        arb_get_mag(size, r + j);
        mag_addmul(norm, size, s->inverse_bounds + j);
    }
    for (slong j = 0; j < n; j++)
        mag_mul(arb_radref(d + j), norm, s->inverse_bounds + j);
    eg_pool_clear(&pool);
}

/* Refines with the factor `first`, and while that gains too little with better ones in `own`. */
static void solve(arb_ptr x, const eg_saddle *s, const eg_nearby_factor *first,
                  eg_nearby_factor *own, arb_srcptr v)
{
    eg_pool pool = {0};
    arb_ptr d = eg_vector(&pool, s->a->problem->n);
    slong gain = refine(d, s, first, v);
    for (; !is_enough(own, gain) && own->loss < 4 * s->prec; gain = refine(d, s, own, v)) {
        if (!own->wary && top_weight(s, true) - top_weight(s, false) > own->gain / 2)
            own->wary = true;
        else
            own->loss += gain > LEAST_GAIN / 4 ? own->gain - gain : own->gain + own->loss / 2;
        factorise(own, s);
    }
    /* The next factor is to gain what it plans. */
    const slong change = FLINT_MAX((own->gain - gain) / 2, -own->loss / 2);
    own->loss += change;
    own->gain -= change;
    if (!s->rough)
        enclose(d, s, v);
    _arb_vec_swap(x, d, s->a->problem->n);
    eg_pool_clear(&pool);
}

void eg_saddle_solve(arb_ptr x, const eg_saddle *s, arb_srcptr v)
{
    eg_nearby_factor spare = s->nearby;
    spare.ldl = (eg_ldl){0};
    solve(x, s, &s->nearby, &spare, v);
    eg_ldl_clear(&spare.ldl);
}

void eg_saddle_solve_and_learn(arb_ptr x, eg_saddle *s, arb_srcptr v)
{
    solve(x, s, &s->nearby, &s->nearby, v);
}

void eg_saddle_doubt(mag_t doubt, const eg_saddle *s, arb_srcptr d)
{
    const slong n = s->a->problem->n, m = s->a->problem->m;
    eg_pool pool = {0};
    arb_ptr errors = eg_vector(&pool, n), slopes = eg_vector(&pool, m);
    mag_ptr root = arb_radref(eg_scalar(&pool));
    for (slong j = 0; j < n; j++)
        mag_set(arb_radref(errors + j), arb_radref(d + j));
    eg_implicit_apply(slopes, s->a, errors, FLINT_BITS);
    mag_zero(doubt);
    for (slong kappa = 0; kappa < m; kappa++) {
        arb_get_mag(root, s->weights + kappa);
        mag_sqrt(root, root);
        mag_addmul(doubt, root, arb_radref(slopes + kappa));
    }
    eg_pool_clear(&pool);
}
