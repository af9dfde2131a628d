#include "base/root.h"

#include "base/formula.h"
#include <math.h>

/* In u = 1/v the equation is G(u) = extra / u + sum w_j / (1 + u w_j) = 0, with extra = total -
 * length. G falls strictly from u = 0 to the pole at u = -1 / min w, and its root stays a fraction
 * 1 / total short of that pole. So Newton's method is well conditioned, even when v is tiny. */
typedef struct {
    arb_srcptr w;
    slong length, extra;
} equation;

enum {
    ROUGH_BITS = 40,
    TRIES = 64
};

/* False unless u is shown to be before the pole. `fall` is -G'(u). */
static bool evaluate(arb_t value, arb_t fall, const equation *q, const arb_t u, slong prec)
{
    eg_pool pool = {0};
    arb_ptr term = eg_scalar(&pool);
    arb_zero(value);
    arb_zero(fall);
    if (q->extra > 0) {
        arb_ui_div(value, (ulong)q->extra, u, prec);
        arb_div(fall, value, u, prec);
    }
    bool before_pole = q->extra == 0 || arb_is_positive(u);
    for (slong j = 0; j < q->length && before_pole; j++) {
        arb_one(term);
        arb_addmul(term, u, q->w + j, prec);
        before_pole = arb_is_positive(term) != 0;
        arb_div(term, q->w + j, term, prec);
        arb_add(value, value, term, prec);
        arb_addmul(fall, term, term, prec / 2 + ROUGH_BITS);
    }
    eg_pool_clear(&pool);
    return before_pole;
}

/* Newton's method in doubles, kept inside a bracket. w is scaled so that the pole is near 1. */
static void rough_root(arb_t u, const equation *q, const arb_t pole)
{
    double *w = flint_malloc((size_t)q->length * sizeof *w);
    const slong shift = arf_abs_bound_lt_2exp_si(arb_midref(pole));
    double least = 0;
    for (slong j = 0; j < q->length; j++) {
        arb_mul_2exp_si(u, q->w + j, -shift);
        w[j] = fmin(arf_get_d(arb_midref(u), ARF_RND_NEAR), 1e150);
        least = fmin(least, w[j]);
    }
    double low = 0, high = (1 - 1 / (double)(q->length + q->extra)) / -least, root = high;
    for (int i = 0; i < 4 * TRIES; i++) {
        double value = (double)q->extra / root, fall = value / root;
        for (slong j = 0; j < q->length; j++) {
            const double term = w[j] / (1 + root * w[j]);
            value += term;
            fall += term * term;
        }
        *(value > 0 ? &low : &high) = root;
        const double next = root + value / fall;
        if (fabs(next - root) <= 1e-15 * root)
            break;
        root = next > low && next < high ? next : (low + high) / 2;
    }
    arb_set_d(u, root);
    arb_mul_2exp_si(u, u, -shift);
    flint_free(w);
}

/* G is minus the derivative of a self-concordant function. So where lambda = |G| / sqrt(-G') is
 * under 1/2, the root is one Newton step away, give or take 2 lambda of that step. */
static bool newton_step(arb_t u, const equation *q, slong prec)
{
    eg_pool pool = {0};
    arb_ptr step = eg_scalar(&pool), fall = eg_scalar(&pool), lambda = eg_scalar(&pool);
    eg_make_exact(u, 1, prec);
    bool encloses = evaluate(step, fall, q, u, prec);
    arb_rsqrt(lambda, fall, MAG_BITS);
    arb_mul(lambda, lambda, step, MAG_BITS);
    arb_mul_2exp_si(lambda, lambda, 1);
    arb_abs(lambda, lambda);
    encloses = encloses && arb_lt(lambda, eg_whole(eg_at(&pool, MAG_BITS), 1));
    arb_div(step, step, fall, prec);
    arb_mul(lambda, lambda, step, MAG_BITS);
    arb_add(u, u, step, prec);
    arb_add_error(u, lambda);
    eg_pool_clear(&pool);
    return encloses;
}

/* One Newton step for each doubling of the precision. */
static bool enclose(arb_t u, const equation *q, const arb_t pole, slong prec)
{
    rough_root(u, q, pole);
    slong levels[FLINT_BITS] = {prec}, count = 1;
    for (; levels[count - 1] > 2L * ROUGH_BITS; count++)
        levels[count] = levels[count - 1] / 2 + ROUGH_BITS / 3;
    bool encloses = false;
    while (count-- > 0)
        encloses = newton_step(u, q, levels[count] + ROUGH_BITS / 2);
    return encloses && arb_is_positive(u);
}

/* When the pole is lost in the radii, or absent, u has a lower bound only. */
static bool bound_below(arb_t low, const equation *q, const arb_t pole, slong prec)
{
    eg_pool pool = {0};
    arb_ptr noise = eg_scalar(&pool);
    eg_set_largest(noise, q->w, q->length, ROUGH_BITS);
    arb_mul_2exp_si(noise, noise, -prec);
    arb_max(noise, noise, pole, ROUGH_BITS);
    arb_get_ubound_arf(arb_midref(low), noise, ROUGH_BITS);
    mag_zero(arb_radref(low));
    arb_inv(low, low, ROUGH_BITS);
    bool found = false;
    for (int i = 0; i < TRIES && !found; i++) {
        eg_make_exact(low, 1, ROUGH_BITS);
        arb_mul_2exp_si(low, low, -1);
        found = arb_is_positive(low) && evaluate(noise, eg_scalar(&pool), q, low, prec) &&
                arb_is_positive(noise);
    }
    eg_pool_clear(&pool);
    return found;
}

bool eg_pole_root(arb_t v, arb_srcptr w, slong length, slong total, slong prec)
{
    arb_zero(v);
    if (_arb_vec_is_zero(w, length))
        return total > length;
    eg_pool pool = {0};
    const equation q = {w, length, total - length};
    arb_ptr pole = eg_scalar(&pool), u = eg_scalar(&pool);
    eg_set_smallest(pole, w, length, prec);
    arb_neg(pole, pole);
    const slong useful = FLINT_MIN(prec, FLINT_MIN(arb_rel_accuracy_bits(pole), prec) + ROUGH_BITS);
    bool found = arb_is_finite(pole) != 0;
    if (found && arb_is_positive(pole) && enclose(u, &q, pole, useful)) {
        arb_inv(v, u, prec);
    } else {
        found = found && bound_below(u, &q, pole, prec);
        arb_inv(u, u, prec);
        arb_union(v, v, u, prec);
    }
    eg_pool_clear(&pool);
    return found;
}
