/* GLPK's guess at an optimal basis. Nothing relies on its being right. */
#ifndef EG_EXACT_PROPOSE_H
#define EG_EXACT_PROPOSE_H

#include "base/status.h"
#include "exact/system.h"

/* A basis that is nearly optimal. The LP is moved to its point, and what is wrong with it is
 * magnified until doubles can see it: this is iterative refinement. */
typedef struct {
    const fmpq *slacks;           /* of each row */
    const fmpq *duals;            /* by place in the basis */
    slong primal_bits, dual_bits; /* of magnification; kept from one round to the next */
} eg_refinement;

typedef struct {
    const eg_system *system;
    const fmpq *cost;
    eg_refinement *from; /* or NULL, to start afresh */
    bool plain;          /* as in eg_simplex_options */
    const eg_listener *listener;
} eg_proposal;

typedef enum {
    EG_NO_GUESS,
    EG_GUESS_NOT_OPTIMAL, /* a failed search, too, ends at a basis worth starting from */
    EG_GUESS_OPTIMAL
} eg_guess;

/* A basis has as many indices as there are variables: i for row i, and system->count + j for
 * variable j left at 0. */
eg_guess eg_propose_basis(slong *basis, const eg_proposal *proposal);

#endif
