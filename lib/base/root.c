#include "base/root.h"

#include "base/vector.h"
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

/* False unless u is shown to be before the pole. `fall` is -G'(u), and may be NULL. */
static bool evaluate(arb_t value, arb_ptr fall, const equation *q, const arb_t u, slong prec)
{
    eg_pool pool = {0};
    arb_ptr term = eg_scalar(&pool);
    arb_zero(value);
    if (q->extra > 0)
        arb_ui_div(value, (ulong)q->extra, u, prec);
    if (fall != NULL && q->extra > 0)
        arb_div(fall, value, u, prec);
    else if (fall != NULL)
        arb_zero(fall);
    bool before_pole = true;
    for (slong j = 0; j < q->length && before_pole; j++) {
        arb_one(term);
        arb_addmul(term, u, q->w + j, prec);
        before_pole = arb_is_positive(term) != 0;
        arb_div(term, q->w + j, term, prec);
        arb_add(value, value, term, prec);
        if (fall != NULL)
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

/* One Newton step for each doubling of the precision. `doubt` bounds what the last one moved. */
static void refine(arb_t u, mag_t doubt, const equation *q, slong prec)
{
    eg_pool pool = {0};
    arb_ptr value = eg_scalar(&pool), fall = eg_scalar(&pool);
    slong levels[FLINT_BITS] = {prec}, count = 1;
    for (; levels[count - 1] > 2L * ROUGH_BITS; count++)
        levels[count] = levels[count - 1] / 2 + ROUGH_BITS / 3;
    while (count-- > 0 && evaluate(value, fall, q, u, levels[count] + ROUGH_BITS / 2)) {
        arb_div(value, value, fall, levels[count]);
        arb_add(u, u, value, levels[count] + ROUGH_BITS / 2);
        mag_set(doubt, arb_radref(u));
        mag_zero(arb_radref(u));
    }
    eg_pool_clear(&pool);
}

static bool has_sign(const equation *q, const arb_t u, int sign, slong prec)
{
    eg_pool pool = {0};
    arb_ptr value = eg_scalar(&pool);
    const bool shown = arb_is_positive(u) && evaluate(value, NULL, q, u, prec) &&
                       (sign > 0 ? arb_is_positive(value) : arb_is_negative(value));
    eg_pool_clear(&pool);
    return shown;
}

/* Widens an interval around the Newton iterate until G is shown to change sign across it. */
static bool bracket(arb_t low, arb_t high, const equation *q, const arb_t pole, slong prec)
{
    eg_pool pool = {0};
    arb_ptr u = eg_scalar(&pool), width = eg_scalar(&pool), doubt = eg_scalar(&pool);
    rough_root(u, q, pole);
    refine(u, arb_radref(doubt), q, prec);
    arf_set_mag(arb_midref(width), arb_radref(doubt));
    bool found = false;
    for (slong i = 0; !found && arb_is_positive(width) && arb_lt(width, u); i++) {
        arb_mul_2exp_si(width, width, 2 + 4 * i);
        arb_sub(low, u, width, ARF_PREC_EXACT);
        arb_add(high, u, width, ARF_PREC_EXACT);
        found = has_sign(q, low, 1, prec + ROUGH_BITS / 2) &&
                has_sign(q, high, -1, prec + ROUGH_BITS / 2);
    }
    eg_pool_clear(&pool);
    return found;
}

/* When the pole is lost in the radii, or absent, u has a lower bound only. */
static bool bound_below(arb_t low, const equation *q, const arb_t pole, slong prec)
{
    eg_pool pool = {0};
    arb_ptr noise = eg_scalar(&pool);
    eg_largest(noise, q->w, q->length, ROUGH_BITS);
    arb_mul_2exp_si(noise, noise, -prec);
    arb_max(noise, noise, pole, ROUGH_BITS);
    arb_get_ubound_arf(arb_midref(low), noise, ROUGH_BITS);
    mag_zero(arb_radref(low));
    arb_inv(low, low, ROUGH_BITS);
    bool found = false;
    for (int i = 0; i < TRIES && !found; i++) {
        eg_make_exact(low, 1, ROUGH_BITS);
        arb_mul_2exp_si(low, low, -1);
        found = has_sign(q, low, 1, prec);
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
    arb_ptr pole = eg_scalar(&pool), low = eg_scalar(&pool), high = eg_scalar(&pool);
    eg_smallest(pole, w, length, prec);
    arb_neg(pole, pole);
    const slong useful = FLINT_MIN(prec, FLINT_MIN(arb_rel_accuracy_bits(pole), prec) + ROUGH_BITS);
    bool found = arb_is_finite(pole) != 0;
    if (found && arb_is_positive(pole) && bracket(low, high, &q, pole, useful))
        arb_inv(v, high, prec);
    else
        found = found && bound_below(low, &q, pole, prec);
    arb_inv(low, low, prec);
    arb_union(v, v, low, prec);
    eg_pool_clear(&pool);
    return found;
}
