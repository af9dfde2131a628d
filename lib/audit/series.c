#include "audit/series.h"

#include "base/decimal.h"
#include <math.h>

static double distance_log(const fmpq_t x, const fmpq_t y)
{
    eg_pool pool = {0};
    const double size = eg_log10(eg_noisy_offset(&pool, (eg_noise){0}, x, y, 1));
    eg_pool_clear(&pool);
    return size;
}

/* A solver may log the objective negated, or without its constant. Returns log10 of the last gap.
 */
static double fit_optimum(fmpq_t optimum, const fmpq_t last, const eg_instance *instance,
                          const eg_listener *listener)
{
    fmpq *forms = eg_rationals_init(4);
    int nearest = 0;
    for (int i = 0; i < 4; i++) {
        fmpq_set(forms + i, instance->file.objective);
        if (i >= 2 && instance->sparse != NULL)
            fmpq_sub(forms + i, forms + i, instance->sparse->constant);
        fmpq_mul_si(forms + i, forms + i, i % 2 ? -1 : 1);
        nearest =
            distance_log(last, forms + i) < distance_log(last, forms + nearest) - 2 ? i : nearest;
    }
    if (nearest > 0)
        eg_warn(listener, "the log has the objective %s",
                nearest == 1   ? "negated"
                : nearest == 2 ? "without its constant"
                               : "negated, and without its constant");
    fmpq_set(optimum, forms + nearest);
    eg_rationals_clear(forms, 4);
    return distance_log(last, optimum);
}

eg_series_measure eg_audit_series(eg_sequence *sequence, const eg_series_column *series,
                                  const eg_instance *instance, const eg_listener *listener)
{
    const eg_iterates *values = &series->values;
    const fmpq *last = values->rows[values->count - 1].x;
    const eg_noise noise = eg_noise_of(values);
    fmpq_t optimum;
    fmpq_init(optimum);
    eg_series_measure measure = series->is_objective ? EG_MEASURE_DIFFERENCES : EG_MEASURE_VALUE;
    if (instance != NULL && (series->is_objective || fit_optimum(optimum, last, instance, NULL) <
                                                         distance_log(last, NULL) - 2)) {
        measure = EG_MEASURE_GAP;
        fit_optimum(optimum, last, instance, listener);
    }
    *sequence = eg_noisy_sequence(noise, measure == EG_MEASURE_VALUE ? NULL : last, 1);
    for (slong i = 0; i + (measure == EG_MEASURE_DIFFERENCES) < values->count; i++) {
        eg_pool pool = {0};
        const fmpq *value = values->rows[i].x;
        arb_ptr error = eg_noisy_offset(&pool, noise, value,
                                        measure == EG_MEASURE_GAP     ? optimum
                                        : measure == EG_MEASURE_VALUE ? NULL
                                                                      : values->rows[i + 1].x,
                                        1);
        if (measure == EG_MEASURE_DIFFERENCES)
            mag_mul_2exp_si(arb_radref(error), arb_radref(error), 1);
        if (series->is_logarithm)
            arb_pow(error, eg_whole(eg_at(&pool, FLINT_BITS), 10), error, FLINT_BITS);
        eg_observe_norm(sequence, &pool, error, 1);
        if (fmpq_is_zero(value) && measure == EG_MEASURE_VALUE &&
            !series->is_logarithm) /* it may be an underflow, or a cancellation */
            sequence->rows[i].noise = INFINITY;
        eg_pool_clear(&pool);
    }
    sequence->printed = series->is_logarithm ? 1.5 : sequence->printed;
    fmpq_clear(optimum);
    return measure;
}
