#include "methods/methods.h"

#include <string.h>

const eg_method *const eg_methods_known[] = {EG_METHODS, NULL};

const eg_method *eg_method_find(const char *name)
{
    const eg_method *const *method = eg_methods_known;
    while (*method != NULL && strcmp(name, (*method)->name) != 0)
        method++;
    return *method;
}

const eg_algorithm *const eg_algorithms_known[] = {EG_ALGORITHMS, NULL};

const eg_algorithm *eg_algorithm_find(const char *name)
{
    const eg_algorithm *const *algorithm = eg_algorithms_known;
    while (*algorithm != NULL && strcmp(name, (*algorithm)->name) != 0)
        algorithm++;
    return *algorithm;
}

eg_method eg_method_at_99(const eg_method *method)
{
    static const fmpq fraction = {99, 100};
    return (eg_method){method->name, method->direction, eg_rule_fraction, &fraction};
}

eg_status eg_iterate(arb_ptr d, arb_t t, const eg_method *method, const eg_point *point)
{
    eg_status status = method->direction(d, point, method->settings);
    if (status == EG_OK && !eg_all_finite(d, point->n))
        status = EG_IMPRECISE;
    if (status == EG_OK)
        status = method->step(t, point, d, method->settings);
    return status == EG_OK && !arb_is_finite(t) ? EG_IMPRECISE : status;
}
