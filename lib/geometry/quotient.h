/* Coordinates (u, v) in which the optimal face is u = 0. The active rows and c involve u alone.
 *
 * v is some of the coordinates of x. u is the others, plus the multiple of v that keeps it 0 on the
 * face. At a vertex there is no v, and u = x - x*. */
#ifndef EG_GEOMETRY_QUOTIENT_H
#define EG_GEOMETRY_QUOTIENT_H

#include "base/formula.h"
#include "kernel/rows.h"
#include "problem/instance.h"

/* It points into itself, so it must not be moved. */
typedef struct {
    slong n, r, d;  /* r = n - d coordinates lead across the face, and d along it */
    slong *columns; /* n: those of u, and then those of v */
    eg_problem map; /* its slacks are u; at a vertex it has only b */
    eg_rows rows;
    const eg_instance *instance;
    eg_null_space *map_space,
        *cone_space; /* these and the map's sides serve an implicit A on a face */
    eg_system sides;
} eg_quotient_map;

void eg_quotient_init(eg_quotient_map *q, const eg_instance *instance);
void eg_quotient_clear(eg_quotient_map *q);

/* u of a point, to `prec` bits of u however near the face it is; and u of a direction. */
void eg_quotient_offset(arb_ptr u, const eg_quotient_map *q, arb_srcptr x, slong prec);
arb_ptr eg_across(eg_pool *pool, const eg_quotient_map *q, arb_srcptr direction, slong prec);

/* v of a direction; and the direction with this u and with v = 0. */
arb_ptr eg_along(eg_pool *pool, const eg_quotient_map *q, arb_srcptr direction);
arb_ptr eg_lift(eg_pool *pool, const eg_quotient_map *q, arb_srcptr u);

/* Moves a point of the face's hull by this v. */
void eg_quotient_move(fmpq *x, const eg_quotient_map *q, const fmpq *v);

/* These rows of A, on u alone or on v alone, with b = 0 and c = 0. */
void eg_quotient_rows_across(eg_problem *part, const eg_quotient_map *q, const slong *rows,
                             slong count);
void eg_quotient_rows_along(eg_problem *part, const eg_quotient_map *q, const slong *rows,
                            slong count);

/* A row's coefficients on v. Needs a dense A. */
void eg_quotient_row(fmpq *on_v, const eg_quotient_map *q, const fmpq *row);

#endif
