/* A method's iterates, measured against x*. The precision follows the depth. */
#ifndef EG_RUN_RUN_H
#define EG_RUN_RUN_H

#include "geometry/optimum.h"
#include "run/algorithm_state.h"

typedef struct {
    eg_arithmetic arithmetic;
    /* Each iterate is the exact step from the one before, to this many bits of x - x* and of every
     * slack. At a fixed precision there is no such promise. */
    slong bits;
    slong extra; /* and the kernel is good to this many times the depth more */
    slong depth; /* decimal digits: a step that ends within 10^-depth of x* need not be resolved */
} eg_run_precision;

typedef struct {
    const eg_method *method;
    eg_algorithm_state
        stateful; /* if it is given an algorithm before the first plan, the method is only a name */
    const fmpq *x_star;
    const eg_quotient_map
        *face; /* or NULL; with it, e is the direction with the u of x, and v = 0 */
    eg_run_precision precision;
    slong spare;  /* each iterate is kept to so many bits more, for the steps that follow it, */
    slong ahead;  /* and to so many times the bits that its own step gained; both start at 0 */
    slong margin; /* what those two came to for the iterate */
    slong n, step;
    bool planned;
    bool unresolved; /* the planned step ends within the depth, but no precision tells where */
    slong goal;      /* the bits that the planned step was computed to */
    slong gain;      /* the bits of distance that the last step gained */
    slong idle;      /* the last steps that moved only along the face */
    eg_point point;
    arb_ptr x, e, distance;        /* the iterate, which is exact; x - x*; and its norm */
    arb_ptr d, t;                  /* the planned step */
    arb_ptr next_e, next_distance; /* where the exact step ends */
    arb_ptr kept;                  /* m: the share of each slack that is left there */
    arb_ptr target;                /* 10^-depth */
    eg_pool pool;
} eg_run;

void eg_run_init(eg_run *run, const eg_rows *rows, const fmpq *x_star, const eg_method *method,
                 eg_run_precision precision, arb_srcptr start);

/* Measures from the hull of the optimal face from now on, unless that is a vertex. */
void eg_run_aim_at(eg_run *run, const eg_quotient_map *face);
void eg_run_clear(eg_run *run);

/* Goes back to step 0 at this exact point, with a new state for its algorithm. */
void eg_run_restart(eg_run *run, arb_srcptr start);

/* The bits by which the planned step shrinks the slack that it shrinks most. It may magnify the
 * iterate's rounding by as much. */
slong eg_run_planned_gain(const eg_run *run);

/* Evaluates the kernel at x, and works out the step from it. */
eg_status eg_run_plan(eg_run *run, eg_error *error);

/* Takes the planned step. EG_IMPRECISE if that no longer moves x. */
eg_status eg_run_advance(eg_run *run, eg_error *error);

/* Takes this many steps, and plans the one after. A step that is already planned is used. */
eg_status eg_run_ahead(eg_run *run, slong count, eg_error *error);

bool eg_run_arrived(const eg_run *run);

/* How far the planned step turns z = e / f: the largest relative change of z, or of its slacks on
 * the active rows. It knows nothing of where z should end. */
arb_ptr eg_run_turn(eg_pool *pool, const eg_run *run, const eg_optimum *optimum);

#endif
