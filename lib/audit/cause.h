/* Why a solver did not reach the optimum. Each cause has a test that could exclude it: see
 * docs/auditing.md. */
#ifndef EG_AUDIT_CAUSE_H
#define EG_AUDIT_CAUSE_H

#include "audit/duals.h"

typedef enum {
    EG_CAUSE_UNKNOWN,
    EG_CAUSE_NONE,
    EG_CAUSE_BARRIER_FLOOR,
    EG_CAUSE_OTHER_DATA,
    EG_CAUSE_WRONG_LIMIT,
    EG_CAUSE_NOISE
} eg_cause_kind;

/* Names are the file's own, or NULL. Sizes are log10, or NaN. */
typedef struct {
    eg_cause_kind kind;
    eg_ending ending; /* of the iterates; or of the duals, if only they are in trouble */
    bool of_duals;
    bool gap_falls;        /* though the distance has stalled */
    const char *row;       /* or the variable, whose data are other */
    double offset;         /* by how much */
    const char *tight_row; /* that is tight in the limit, and not at the optimum */
    double mu, noise;
    char *better_order; /* of the columns, if that explains it */
    char *says;         /* the evidence, and what to change */
} eg_cause;

/* `duals` may be NULL. It points into the audit. */
void eg_cause_init(eg_cause *cause, const eg_audit *audit, const eg_dual_audit *duals);
void eg_cause_clear(eg_cause *cause);

/* As in "barrier-floor". */
const char *eg_cause_name(eg_cause_kind kind);

/* The file's name for a row, or for the variable that is so far past the rows. */
const char *eg_source_name(const eg_audit *audit, slong source);

#endif
