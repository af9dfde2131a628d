#include "sequence/noise.h"

#include "base/decimal.h"
#include <math.h>

enum {
    BITS = 128,
    SINGLE_BITS = 24,
    DOUBLE_BITS = 53
};

/* Half a unit in the last place that the trace's writer kept. Writers drop trailing zeros, so that
 * place comes from the longest numbers in the whole trace. */
static void printing_noise(mag_t noise, const fmpq_t value, eg_noise kept)
{
    eg_pool pool = {0};
    slong place = -kept.decimals;
    if (!fmpq_is_zero(value)) {
        const double size = eg_log10(eg_rational(eg_at(&pool, BITS), value));
        place = FLINT_MAX(place, (slong)floor(size + 1e-12) + 1 - kept.digits);
    }
    arb_get_mag(noise, eg_power_of_ten(eg_at(&pool, FLINT_BITS), place));
    mag_mul_2exp_si(noise, noise, -1);
    eg_pool_clear(&pool);
}

/* A double that is printed with 19 digits, or with 50, still has only 53 bits. */
static bool all_are_floats(const eg_iterates *iterates, slong bits)
{
    eg_pool pool = {0};
    arb_ptr nearest = eg_scalar(&pool);
    bool all = eg_digits_to_bits(iterates->digits) > bits + 3;
    for (slong i = 0; i < iterates->count && all; i++)
        for (slong v = 0; v < iterates->variables && all; v++) {
            const fmpq *value = iterates->rows[i].x + v;
            arf_set_fmpq(arb_midref(nearest), value, bits, ARF_RND_NEAR);
            printing_noise(arb_radref(nearest), value,
                           (eg_noise){iterates->digits, iterates->decimals, 0});
            mag_mul_2exp_si(arb_radref(nearest), arb_radref(nearest), 1);
            all = arb_contains_fmpq(nearest, value) != 0;
        }
    eg_pool_clear(&pool);
    return all;
}

eg_noise eg_noise_of(const eg_iterates *iterates)
{
    return (eg_noise){iterates->digits, iterates->decimals,
                      all_are_floats(iterates, SINGLE_BITS)   ? SINGLE_BITS
                      : all_are_floats(iterates, DOUBLE_BITS) ? DOUBLE_BITS
                                                              : 0};
}

slong eg_noise_bits(eg_noise noise)
{
    return eg_digits_to_bits(noise.digits) + BITS;
}

arb_ptr eg_noisy_offset(eg_pool *pool, eg_noise noise, const fmpq *values, const fmpq *origin,
                        slong length)
{
    arb_ptr e = eg_vector(pool, length), radius = eg_scalar(pool), size = eg_scalar(pool);
    fmpq_t difference;
    fmpq_init(difference);
    for (slong v = 0; v < length; v++) {
        fmpq_sub(difference, values + v, origin != NULL ? origin + v : &(const fmpq){0, 1});
        arb_set_fmpq(e + v, difference, eg_noise_bits(noise));
        printing_noise(arb_radref(radius), values + v, noise);
        arb_add_error(e + v, radius);
        arb_set_fmpq(size, values + v, MAG_BITS);
        arb_mul_2exp_si(size, size, -noise.float_bits);
        if (noise.float_bits > 0)
            arb_add_error(e + v, size);
    }
    fmpq_clear(difference);
    return e;
}

eg_sequence eg_noisy_sequence(eg_noise noise, const fmpq *origin, slong length)
{
    eg_pool pool = {0};
    arb_ptr size = eg_scalar(&pool);
    if (origin != NULL)
        eg_set_norm(size, eg_from_rationals(eg_at(&pool, BITS), origin, length), length, BITS);
    /* A short print is no sign of short arithmetic. */
    const slong bits = noise.float_bits > 0
                           ? noise.float_bits
                           : FLINT_MAX(eg_digits_to_bits(noise.digits), DOUBLE_BITS);
    const eg_sequence sequence = {
        .size = eg_log10(size), .digits = (double)bits * log10(2), .printed = (double)noise.digits};
    eg_pool_clear(&pool);
    return sequence;
}

void eg_sequence_follow(eg_sequence *sequence, const eg_iterates *iterates)
{
    sequence->steps = flint_calloc((size_t)iterates->count + 1, sizeof *sequence->steps);
    for (slong i = 0; i < iterates->count; i++)
        sequence->broken_step = (sequence->steps[i] = iterates->rows[i].step) + 1;
    sequence->broke_down = iterates->broken_line > 0;
}

arb_ptr eg_observe_norm(eg_sequence *sequence, eg_pool *pool, arb_srcptr offset, slong length)
{
    eg_pool own = {0};
    arb_ptr norms = eg_vector(pool, 2), middles = eg_vector(&own, length),
            radii = eg_vector(&own, length);
    for (slong v = 0; v < length; v++) {
        arf_set_round(arb_midref(middles + v), arb_midref(offset + v), BITS, ARF_RND_NEAR);
        arf_set_mag(arb_midref(radii + v), arb_radref(offset + v));
    }
    eg_set_norm(norms, middles, length, BITS);
    eg_set_norm(norms + 1, radii, length, BITS);
    eg_sequence_add(sequence, norms, eg_log10(norms + 1));
    eg_pool_clear(&own);
    return norms;
}
