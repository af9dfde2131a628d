/* A sparse L D L' in wide numbers, of a matrix whose diagonal alone changes. */
#ifndef EG_GEOMETRY_PATH_WIDE_LDL_H
#define EG_GEOMETRY_PATH_WIDE_LDL_H

#include "geometry/path/wide.h"
#include <endgame/flint.h>
#include <stdbool.h>

/* The entries of line i are from start[i] to start[i + 1]. */
typedef struct {
    slong *start;
    int *index;
    eg_wide *values;
} eg_wide_lines;

typedef struct {
    int size;
    eg_wide_lines matrix; /* by row, to the left of the diagonal, in the order of elimination */
    double *diagonal;
    double *stand_in; /* for a pivot that vanishes, with its sign; 0 if it must not */
    bool *vanished;
    eg_wide_lines rows, columns; /* of L; only the columns have values */
    slong *filled;               /* the end of each column so far */
    eg_wide *inverse_pivots, *work;
} eg_wide_ldl;

/* Takes over the matrix. Set the diagonal and the stand-ins before each factorisation. */
void eg_wide_ldl_init(eg_wide_ldl *ldl, int size, eg_wide_lines matrix);
void eg_wide_ldl_clear(eg_wide_ldl *ldl);

/* False if a pivot vanishes that must not. */
bool eg_wide_ldl_factorise(const eg_wide_ldl *ldl);

/* In place, with the factors. */
void eg_wide_ldl_solve(eg_wide *x, const eg_wide_ldl *ldl);

/* r -= the matrix itself times x. */
void eg_wide_ldl_subtract_product(eg_wide *r, const eg_wide_ldl *ldl, const eg_wide *x);

#endif
