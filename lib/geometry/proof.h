/* The proved neighbourhoods of one instance. theorems/proved-region.md has the lemma. */
#ifndef EG_GEOMETRY_PROOF_H
#define EG_GEOMETRY_PROOF_H

#include "base/formula.h"
#include "geometry/region.h"
#include "problem/instance.h"

typedef enum {
    EG_PROOF_QUICK,   /* for a remark beside other work */
    EG_PROOF_THOROUGH /* it may take a minute to widen the regions */
} eg_proof_effort;

typedef struct {
    const eg_instance *instance;
    slong *order;     /* m: the rows, with the k active ones first */
    fmpq_mat_t parts; /* W': each inactive row as a combination of the active ones */
    fmpq *w;          /* k: delta(x) is the sum of w_kappa s_kappa */
    fmpq *gradient;   /* n: of delta(x) */
    eg_region centering, iri_imai;
} eg_proof;

/* EG_NOT_APPLICABLE if an assumption does not hold, and EG_BAD_INPUT if the LP is too large for
 * this effort. Clear the proof afterwards whatever the status. */
eg_status eg_proof_init(eg_proof *proof, const eg_instance *instance, eg_proof_effort effort,
                        const eg_listener *listener, eg_error *error);
void eg_proof_clear(eg_proof *proof);

/* Whether x is in the region. If so `factor` is C delta(x), and after j more steps each active
 * slack, and so the gap, has been multiplied by at most factor^(2^j - 1). */
bool eg_proof_covers(fmpq_t factor, const eg_proof *proof, const eg_region *region, const fmpq *x);

/* The least j for which that takes this gap to 10^-depth. */
long eg_proof_steps_left(const fmpq_t factor, const fmpq_t gap, slong depth);

#endif
