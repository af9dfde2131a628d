/* Coordinates on the solutions of a file's equalities, without eliminating them. */
#ifndef EG_EXACT_NULL_SPACE_H
#define EG_EXACT_NULL_SPACE_H

#include "exact/ball_factor.h"

/* Coordinate j is the file's variable kept[j], and the equalities give the others. A direction d
 * is Z d in the file's variables. Z is dense, so it is only ever applied, through these factors. */
typedef struct {
    slong n, variables;
    slong *kept;      /* n */
    eg_system square; /* n rows that pin the kept variables, and then the independent equalities */
    eg_factor factor; /* of those */
    slong loss;       /* about the bits by which Z widens a ball */
} eg_null_space;

/* From factors of the equalities, with their true rank. It keeps the free columns, in order. */
eg_null_space *eg_null_space_new(const eg_factor *equalities);

/* From independent rows that, taken as equalities, give all variables but the kept ones. */
eg_null_space *eg_null_space_keeping(const slong *kept, const eg_system *independent);

/* Keeps the variables that `face` keeps, among others, in order. The face's equalities imply these.
 */
eg_null_space *eg_null_space_around(const eg_factor *equalities, const eg_null_space *face);

/* The independent equalities, borrowed. */
eg_system eg_null_space_equalities(const eg_null_space *space);

/* A view of the equalities, and of rows that pin the variables that the face keeps. */
eg_system eg_null_space_across(const eg_system *equalities, const eg_null_space *face);
void eg_null_space_free(eg_null_space *space);

/* The file's point for x, and Z'g, exactly. */
void eg_null_space_point(fmpq *point, const eg_null_space *space, const fmpq *x);
void eg_null_space_reduce(fmpq *reduced, const eg_null_space *space, const fmpq *g);

/* Z d and Z'g in balls, by a ball factor of the null space's. g is spoilt. */
arb_ptr eg_null_space_lift(eg_pool *pool, const eg_null_space *space, const eg_ball_factor *lu,
                           arb_srcptr d, slong prec);
arb_ptr eg_null_space_lower(eg_pool *pool, const eg_ball_factor *lu, arb_ptr g, slong prec);

#endif
