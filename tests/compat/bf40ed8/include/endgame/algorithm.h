/* A method that keeps state, or has dual iterates. For a direction and a step rule alone, the
 * eg_method of method.h is enough. */
#ifndef ENDGAME_ALGORITHM_H
#define ENDGAME_ALGORITHM_H

#include <endgame/method.h>

EG_BEGIN_DECLS

/* What a proposal fills in. The next iterate is x + t d. Later releases may add fields at the end.
 */
typedef struct {
    arb_ptr d;     /* n */
    arb_ptr t;     /* it starts at 1 */
    arb_ptr duals; /* m: the next dual iterate, which starts as this one; NULL if the algorithm has
                      none */
} eg_move;

/* Only the size, the name and `propose` are needed, and the rest may be NULL.
 *
 * `propose` may be called again at the same point with more precision, so it must leave the state
 * fit for that. It returns EG_IMPRECISE to ask for more. `accept` says that the last proposal was
 * taken. The run keeps the duals, and gives them back through eg_point_duals. */
typedef struct {
    size_t size; /* sizeof(eg_algorithm), so that later releases can add fields */
    const char *name;
    eg_status (*propose)(const eg_move *move, void *state, const eg_point *point);
    eg_status (*first_duals)(arb_ptr duals, void *state, const eg_point *start);
    eg_status (*create)(void **state, const eg_point *start, const void *settings);
    void (*accept)(void *state);
    void (*free)(void *state); /* after a `create` that returned EG_OK */
    const void *settings;
} eg_algorithm;

/* "mehrotra", "mehrotra-adaptive", "mty" or "tsuchiya-monteiro". NULL for any other name. */
EG_API const eg_algorithm *eg_algorithm_find(const char *name);

EG_END_DECLS

#endif
