/* GLPK's guess at an optimal basis. Nothing relies on its being right. */
#ifndef EG_PROBLEM_PROPOSE_H
#define EG_PROBLEM_PROPOSE_H

#include "problem/system.h"

/* Fills in as many indices as there are variables: i for row i, and system->count + j for
 * variable j left at 0. False if there is no guess. */
bool eg_propose_basis(slong *basis, const eg_system *system, const fmpq *cost);

#endif
