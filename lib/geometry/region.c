#include "geometry/region.h"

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

static void set_above(fmpq_t bound, arb_ptr x)
{
    arb_get_ubound_arf(arb_midref(x), x, BITS);
    arf_get_fmpq(bound, arb_midref(x));
}

void eg_region_of_centering(eg_region *region)
{
    fmpq_set_si(region->delta, 1, 5);
    fmpq_set_si(region->constant, 75, 16); /* 3 / (1 - delta)^2 */
}

/* Whether (7) of the page holds, with (K + 1) H <= 19/20. Leaves that product in `factor`. */
arb_ptr eg_region_nu(eg_calc in, arb_srcptr delta)
{
    return eg_div(in, delta, eg_sqr(in, eg_sub(in, 1, delta)));
}

/* The factor (K + 1) H of (8), or NULL unless the balls show that (7) holds. */
static arb_ptr iri_imai_factor(eg_calc in, arb_srcptr delta, arb_srcptr K, slong m, slong k)
{
    const slong floor_root = (slong)n_sqrt((ulong)k),
                ceil_root = floor_root + (floor_root * floor_root < k);
    arb_srcptr nu = eg_region_nu(in, delta), L = eg_add(in, k, eg_sqr(in, nu));
    arb_srcptr H = eg_mul(in, nu, eg_max(in, 1, eg_div(in, L, eg_sub(in, m + 1, L)))); /* (5) */
    arb_srcptr of_gap = eg_div(in, m + 1, eg_add(in, K, eg_fraction(in, 1, floor_root)));
    arb_srcptr of_active = eg_div(in, eg_add(in, k, eg_div(in, ceil_root, eg_sub(in, K, 1))), K);
    arb_srcptr of_inactive = eg_div(in, eg_mul(in, delta, eg_add(in, 1, H)), eg_sub(in, 1, delta));
    const bool holds =
        arb_lt(L, eg_whole(in, m + 1)) &&
        arb_gt(eg_sub(in, of_gap, of_active), eg_mul(in, H, eg_add(in, m + 1 - k, of_inactive)));
    return holds ? eg_mul(in, eg_add(in, K, 1), H) : NULL;
}

/* Whether that factor is at most 19/20. If so, it leaves an upper bound on it over delta. */
static bool serves(fmpq_t constant, const fmpq_t delta, const fmpq_t k_factor, slong m, slong k)
{
    eg_pool pool = {0};
    const eg_calc in = {&pool, BITS};
    arb_srcptr factor =
        iri_imai_factor(in, eg_rational(in, delta), eg_rational(in, k_factor), m, k);
    const bool small = factor != NULL && arb_le(factor, eg_fraction(in, 19, 20));
    if (small)
        set_above(constant, eg_div(in, factor, delta));
    eg_pool_clear(&pool);
    return small;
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
            if (!serves(region->constant, delta, k_factor, m, k)) {
                high = trial;
                continue;
            }
            best = trial;
            fmpq_set(region->delta, delta);
            fmpq_set(region->k_factor, k_factor);
        }
    }
    shorten(region->delta, false);
    serves(region->constant, region->delta, region->k_factor, m, k);
    shorten(region->constant, true);
    eg_rationals_clear(k_factor, 2);
}

void eg_region_set_radius(eg_region *region, const fmpq *gradient, slong n)
{
    eg_pool pool = {0};
    const eg_calc in = {&pool, BITS};
    set_above(region->radius, eg_norm(in, eg_from_rationals(in, gradient, n), n));
    fmpq_div(region->radius, region->delta, region->radius);
    shorten(region->radius, false);
    eg_pool_clear(&pool);
}
