/* Another solver's iterates, measured against the exact optimal face with only the digits that they
 * have. */
#ifndef EG_AUDIT_AUDIT_H
#define EG_AUDIT_AUDIT_H

#include "problem/instance.h"
#include "sequence/convergence.h"
#include "sequence/noise.h"

typedef struct {
    arb_ptr distance; /* of the row as it is written */
    arb_ptr noise;    /* how far rounding may have moved it */
    arb_ptr gap;      /* in the objective; this and the next have radii that cover the noise */
    arb_ptr one_minus_cosine; /* with z*, if the optimum is unique */
    const char *broken; /* the constraint that it breaks most, by more than the noise; or NULL */
    arb_ptr violation;  /* of that constraint */
} eg_audit_row;

typedef enum {
    EG_LIMIT_UNDECIDED,
    EG_LIMIT_INSIDE, /* the relative interior of the optimal face */
    EG_LIMIT_ON_BOUNDARY
} eg_limit_place;

typedef struct {
    eg_sparse *lp;
    const eg_listener *listener;
    eg_noise noise;
    eg_audit_row *rows;
    eg_sequence sequence;
    eg_estimate estimate;
    eg_limit_place limit;
    const char *limit_row; /* that is tight in the limit but not on the whole face, or may be */
    eg_pool pool;
} eg_audit;

/* Clear the audit afterwards whatever the status. */
eg_status eg_audit_init(eg_audit *audit, const eg_instance *instance, const eg_iterates *iterates,
                        const eg_listener *listener, eg_error *error);
void eg_audit_clear(eg_audit *audit);

#endif
