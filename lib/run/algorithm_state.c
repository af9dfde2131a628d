#include "run/algorithm_state.h"

void eg_algorithm_state_clear(eg_algorithm_state *stateful)
{
    if (stateful->created && stateful->algorithm->free != NULL)
        stateful->algorithm->free(stateful->state);
    eg_pool_clear(&stateful->pool);
}

static eg_status start(eg_algorithm_state *stateful, const eg_point *point)
{
    const eg_algorithm *algorithm = stateful->algorithm;
    eg_status status = stateful->created || algorithm->create == NULL
                           ? EG_OK
                           : algorithm->create(&stateful->state, point, algorithm->settings);
    stateful->created = status == EG_OK && algorithm->create != NULL;
    if (status != EG_OK || algorithm->first_duals == NULL)
        return status;
    arb_ptr duals = eg_vector(&stateful->pool, point->m);
    status = algorithm->first_duals(duals, stateful->state, point);
    if (status == EG_OK && !eg_all_finite(duals, point->m))
        status = EG_IMPRECISE;
    if (status == EG_OK) {
        eg_make_exact(duals, point->m, point->prec);
        stateful->duals = duals;
        stateful->next_duals = eg_vector(&stateful->pool, point->m);
    }
    return status;
}

eg_status eg_algorithm_state_propose(arb_ptr d, arb_t t, eg_algorithm_state *stateful,
                                     eg_point *point)
{
    eg_status status = stateful->started ? EG_OK : start(stateful, point);
    stateful->started = status == EG_OK;
    if (status != EG_OK)
        return status;
    point->duals = stateful->duals;
    _arb_vec_zero(d, point->n);
    arb_one(t);
    if (stateful->duals != NULL)
        _arb_vec_set(stateful->next_duals, stateful->duals, point->m);
    status = stateful->algorithm->propose(&(eg_move){d, t, stateful->next_duals}, stateful->state,
                                          point);
    const bool finite = eg_all_finite(d, point->n) && arb_is_finite(t) &&
                        eg_all_finite(stateful->next_duals, stateful->duals != NULL ? point->m : 0);
    return status == EG_OK && !finite ? EG_IMPRECISE : status;
}

void eg_algorithm_state_accept(eg_algorithm_state *stateful, const eg_point *point)
{
    if (stateful->duals != NULL) {
        _arb_vec_set(stateful->duals, stateful->next_duals, point->m);
        eg_make_exact(stateful->duals, point->m, point->prec);
    }
    if (stateful->algorithm->accept != NULL)
        stateful->algorithm->accept(stateful->state);
}
