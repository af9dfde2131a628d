/* An algorithm's life along one run: its state and its duals. */
#ifndef EG_RUN_ALGORITHM_STATE_H
#define EG_RUN_ALGORITHM_STATE_H

#include "methods/methods.h"

/* Start from {algorithm}. */
typedef struct {
    const eg_algorithm *algorithm;
    void *state;
    bool created, started;
    arb_ptr duals, next_duals; /* m each, or NULL; the first are exact */
    eg_pool pool;
} eg_algorithm_state;

void eg_algorithm_state_clear(eg_algorithm_state *stateful);

/* Like eg_iterate. The first call creates the state. */
eg_status eg_algorithm_state_propose(arb_ptr d, arb_t t, eg_algorithm_state *stateful,
                                     eg_point *point);
void eg_algorithm_state_accept(eg_algorithm_state *stateful, const eg_point *point);

#endif
