#include "geometry/box.h"

#include "exact/simplex.h"
#include <math.h>

/* Widens the reach to the least and the greatest value on the system. */
static void widen(eg_reach_along *reach, const eg_system *system, const fmpq *x_star, slong column)
{
    const slong n = system->variables, length = 2 * n + system->count;
    fmpq *cost = eg_rationals_init(length), *x = cost + n;
    for (int side = 0; side < 2; side++) {
        fmpq_set_si(cost + column, side == 0 ? 1 : -1, 1);
        const eg_status status = eg_simplex(x, x + n, system, cost, &(eg_simplex_options){0});
        reach->open[side] |= status == EG_UNBOUNDED;
        if (status != EG_OK)
            continue;
        fmpq_sub(x + column, x + column, x_star + column);
        reach->ends[0] = fmin(reach->ends[0], fmpq_get_d(x + column));
        reach->ends[1] = fmax(reach->ends[1], fmpq_get_d(x + column));
    }
    eg_rationals_clear(cost, length);
}

eg_reach_along eg_feasible_reach(const eg_instance *instance, slong column)
{
    eg_reach_along reach = {{0, 0}, {false, false}};
    eg_system system = eg_system_of(&instance->problem);
    widen(&reach, &system, instance->certificate.x_star, column);
    for (slong kappa = 0; kappa < system.count && (reach.open[0] || reach.open[1]); kappa++) {
        system.rows[kappa].equality = true;
        widen(&reach, &system, instance->certificate.x_star, column);
        system.rows[kappa].equality = false;
    }
    eg_system_clear(&system);
    return reach;
}
