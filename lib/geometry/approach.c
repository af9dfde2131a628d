#include "geometry/approach.h"

#include "geometry/central_path.h"

enum {
    BITS = 160,
    GOAL = 64
};

void eg_path_approach(arb_ptr x, const eg_point *point, const arb_t weight)
{
    if (point->rows->implicit == NULL)
        return;
    eg_pool pool = {0};
    eg_point rough;
    eg_point_init(&rough, point->rows, (eg_arithmetic){&eg_rough_kernel, BITS});
    rough.listener = point->listener;
    arb_ptr near = eg_copy(eg_at(&pool, BITS), x, point->n);
    if (eg_path_point(near, &rough, weight, GOAL, NULL) == EG_OK)
        _arb_vec_set(x, near, point->n);
    eg_point_clear(&rough);
    eg_pool_clear(&pool);
}
