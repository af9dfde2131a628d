/* Another solver's iterates, measured against the exact optimal face with only the digits that they
 * have. */
#ifndef EG_AUDIT_AUDIT_H
#define EG_AUDIT_AUDIT_H

#include "problem/instance.h"
#include "sequence/convergence.h"
#include "sequence/noise.h"

#define EG_SETTLED                                                                                 \
    (-1.5)             /* log10: steps of this share of the distance, that shrink, never cover it */
#define EG_STEADY 0.02 /* decades, or 5%: by so much a steady amount may change in a step */

typedef struct {
    arb_ptr distance; /* of the row as it is written */
    arb_ptr noise;    /* how far rounding may have moved it */
    arb_ptr gap;      /* in the objective; this and the next have radii that cover the noise */
    arb_ptr one_minus_cosine; /* with z*, if the optimum is unique */
    const char *broken; /* the constraint that it breaks most, by more than the noise; or NULL */
    arb_ptr violation;  /* of that constraint */
    slong outside;      /* the side that it breaks most, by more than rounding explains; or -1 */
    double excess;      /* log10 of that violation; this and the next two are log10, or NaN */
    double
        least_ratio; /* of a slack to its value in the row before, where that is the solver's own */
    double spread;   /* from that to the largest ratio of a slack that tends to 0 */
    double
        moves[2]; /* log10 of the way from each of the two rows before, over the distance; or NaN */
} eg_audit_row;

typedef enum {
    EG_LIMIT_UNDECIDED,
    EG_LIMIT_INSIDE, /* the relative interior of the optimal face */
    EG_LIMIT_ON_BOUNDARY
} eg_limit_place;

typedef struct {
    const eg_instance *instance; /* these two are borrowed */
    const eg_iterates *iterates;
    eg_sparse *lp;
    const eg_listener *listener;
    eg_noise noise;
    eg_audit_row *rows;
    eg_sequence sequence;
    eg_estimate estimate;
    long steady_rows; /* the last ones, that break one side by one amount */
    eg_limit_place limit;
    const char *limit_row; /* that is tight in the limit but not on the whole face, or may be */
    eg_pool pool;
} eg_audit;

/* Clear the audit afterwards whatever the status. */
eg_status eg_audit_init(eg_audit *audit, const eg_instance *instance, const eg_iterates *iterates,
                        const eg_listener *listener, eg_error *error);
void eg_audit_clear(eg_audit *audit);

/* The slack of each side in one row, with radii that cover the noise. */
arb_ptr eg_audit_slacks(eg_pool *pool, const eg_audit *audit, slong index);

/* log10 of the violation of a side that the solver's arithmetic explains in that row. */
double eg_audit_tolerance(const eg_audit *audit, slong row, slong side);

#endif
