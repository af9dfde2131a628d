#include "geometry/region.h"

#include "base/vector.h"
#include <stdbool.h>

enum {
    BITS = 128,
    DELTA_BITS = 50 /* delta is searched among the multiples of 2^-50 */
};

void eg_region_init(eg_region *region)
{
    *region = (eg_region){{{0, 1}}, {{0, 1}}, {{0, 1}}, {{0, 1}}};
}

void eg_region_clear(eg_region *region)
{
    fmpq_clear(region->delta);
    fmpq_clear(region->constant);
    fmpq_clear(region->radius);
    fmpq_clear(region->k_factor);
}

/* A positive number, to four significant digits. */
static void shorten(fmpq_t x, bool up)
{
    fmpq *unit = eg_rationals_init(2), *count = unit + 1;
    fmpq_set_si(unit, 10, 1);
    fmpq_pow_si(unit, unit, eg_binary_exponent(x) * 30103 / 100000 - 6);
    for (;; fmpq_mul_si(unit, unit, 10)) {
        fmpq_div(count, x, unit);
        if (fmpq_cmp_ui(count, 10000) < 0)
            break;
    }
    (up ? fmpz_cdiv_q : fmpz_fdiv_q)(fmpq_numref(count), fmpq_numref(count), fmpq_denref(count));
    fmpq_mul_fmpz(x, unit, fmpq_numref(count));
    eg_rationals_clear(unit, 2);
}

void eg_region_of_centering(eg_region *region)
{
    fmpq_set_si(region->delta, 1, 5);
    fmpq_set_si(region->constant, 75, 16); /* 3 / (1 - delta)^2 */
}

/* Whether (7) of the page holds, with (K + 1) H <= 19/20. Leaves that product in `factor`. */
static bool holds(fmpq_t factor, const fmpq_t delta, const fmpq_t k_factor, slong m, slong k)
{
    fmpq *h = eg_rationals_init(5), *rest = h + 1, *left = h + 2, *right = h + 3, *t = h + 4;
    const slong root = (slong)n_sqrt((ulong)k);
    fmpq_sub_si(rest, delta, 1);
    fmpq_neg(rest, rest);
    fmpq_div(h, delta, rest);
    fmpq_div(h, h, rest); /* nu */
    fmpq_set_si(left, k, 1);
    fmpq_addmul(left, h, h);
    fmpq_set_si(right, m + 1, 1);
    fmpq_sub(right, right, left);
    bool met = fmpq_sgn(right) > 0;
    if (met && fmpq_cmp(left, right) > 0) {
        fmpq_mul(h, h, left);
        fmpq_div(h, h, right);
    }
    fmpq_add_si(right, h, 1);
    fmpq_mul(right, right, delta);
    fmpq_div(right, right, rest);
    fmpq_add_si(right, right, m + 1 - k);
    fmpq_mul(right, right, h);

    fmpq_set_si(t, 1, (ulong)root);
    fmpq_add(t, t, k_factor);
    fmpq_set_si(left, m + 1, 1);
    fmpq_div(left, left, t);
    fmpq_sub_si(t, k_factor, 1);
    fmpq_inv(t, t);
    fmpq_mul_si(t, t, root + (root * root < k));
    fmpq_add_si(t, t, k);
    fmpq_div(t, t, k_factor);
    fmpq_sub(left, left, t);

    fmpq_add_si(factor, k_factor, 1);
    fmpq_mul(factor, factor, h);
    met = met && fmpq_cmp(left, right) > 0 && fmpq_cmp(factor, &(const fmpq){19, 20}) <= 0;
    eg_rationals_clear(h, 5);
    return met;
}

/* Each K is asked only whether it beats the best so far. */
void eg_region_of_iri_imai(eg_region *region, slong m, slong k)
{
    fmpq *k_factor = eg_rationals_init(2), *delta = k_factor + 1;
    slong best = 0;
    for (slong sixteenths = 1; sixteenths < 64 * (m + 1); sixteenths += 1 + sixteenths / 32) {
        fmpq_set_si(k_factor, 16 + sixteenths, 16);
        for (slong high = WORD(1) << (DELTA_BITS - 1), trial = best + 1; best + 1 < high;
             trial = (best + high) / 2) {
            fmpq_set_si(delta, trial, UWORD(1) << DELTA_BITS);
            if (!holds(region->constant, delta, k_factor, m, k)) {
                high = trial;
                continue;
            }
            best = trial;
            fmpq_set(region->delta, delta);
            fmpq_set(region->k_factor, k_factor);
        }
    }
    shorten(region->delta, false);
    holds(region->constant, region->delta, region->k_factor, m, k);
    fmpq_div(region->constant, region->constant, region->delta);
    shorten(region->constant, true);
    eg_rationals_clear(k_factor, 2);
}

void eg_region_set_radius(eg_region *region, const fmpq *gradient, slong n)
{
    eg_pool pool = {0};
    arb_ptr length = eg_scalar(&pool);
    eg_norm(length, eg_from_rationals(&pool, gradient, n, BITS), n, BITS);
    arb_get_ubound_arf(arb_midref(length), length, BITS);
    arf_get_fmpq(region->radius, arb_midref(length));
    fmpq_div(region->radius, region->delta, region->radius);
    shorten(region->radius, false);
    eg_pool_clear(&pool);
}
