/* Sparse LU factors modulo a prime, of any shape and rank. */
#ifndef EG_EXACT_FACTOR_H
#define EG_EXACT_FACTOR_H

#include "exact/system.h"

#if __FLINT_RELEASE >= 20900
#include <flint/nmod.h>
#else
#include <flint/nmod_vec.h>
#endif

typedef struct {
    slong at;
    ulong value;
    double size; /* the same entry in doubles, up to a factor for its row; it only guides pivots */
} eg_residue;

typedef struct {
    eg_residue *entries;
    slong count;
} eg_residues;

typedef struct {
    eg_residues lower; /* multipliers, by the step whose row they take away */
    eg_residues upper; /* what is left beside the pivot, by column */
    slong step;        /* that it is the pivot row of, or -1 */
    bool cancelled;    /* an entry was taken for 0, which it may be modulo the prime only */
} eg_factor_row;

typedef struct {
    slong row, column;
    ulong inverse;
    double size;
} eg_pivot;

/* Pivots that are not 0 modulo the prime are not 0. So `rank` is a lower bound on the true one. */
typedef struct {
    eg_system view;
    eg_integer_row *integers;
    eg_factor_row *rows;
    eg_pivot *pivots;
    slong *column_step; /* or -1 for a column that is free */
    slong rank;
    nmod_t modulus;
} eg_factor;

typedef struct {
    int attempt;     /* each has its own prime */
    bool keep_zeros; /* so that the pattern serves balls, which also need large pivots */
} eg_factor_options;

/* Takes over the view. */
void eg_factor_init(eg_factor *f, eg_system view, eg_factor_options options);
void eg_factor_clear(eg_factor *f);

/* The pivot rows and columns make a regular matrix. Solves with it, or with its transpose, and
 * gives 0 for the other unknowns. The right-hand side is spoilt. */
void eg_factor_solve_modular(ulong *x, const eg_factor *f, ulong *rhs, bool transposed);

#endif
