/* Sparse exact linear constraints on free variables: what the simplex method works on. */
#ifndef EG_EXACT_SYSTEM_H
#define EG_EXACT_SYSTEM_H

#include "exact/rationals.h"
#include <stdbool.h>

typedef struct {
    slong column;
    fmpq_t value;
} eg_term;

/* The sum of the terms is at least, or equal to, rhs. No two terms share a column. */
typedef struct {
    eg_term *terms;
    slong count;
    fmpq_t rhs;
    bool equality;
    bool implied; /* an equality that the file has as an inequality */
    bool negated; /* the file has it as "at most" */
    slong source; /* the file's row, or its count of rows plus a variable */
    char *name;   /* may be NULL */
} eg_constraint;

/* Start from {.variables = N}. */
typedef struct {
    slong variables;
    eg_constraint *rows;
    slong count;
} eg_system;

void eg_system_clear(eg_system *system);

/* An empty row "0 >= 0". The pointer lasts until the next row is added. */
eg_constraint *eg_system_add(eg_system *system);

/* The same with the left side and the relation of a row of another system. */
eg_constraint *eg_system_add_terms(eg_system *system, const eg_constraint *source);

/* The same with all else of that row too. */
eg_constraint *eg_system_add_copy(eg_system *system, const eg_constraint *source);
eg_system eg_system_copy(const eg_system *source);

/* Each skips zeros. */
void eg_constraint_add(eg_constraint *row, slong column, const fmpq_t value);
void eg_constraint_add_si(eg_constraint *row, slong column, slong value);
void eg_constraint_add_dense(eg_constraint *row, const fmpq *values, slong length);
void eg_constraint_negate(eg_constraint *row);

void eg_constraint_dot(fmpq_t product, const eg_constraint *row, const fmpq *x);
void eg_constraint_slack(fmpq_t slack, const eg_constraint *row, const fmpq *x);

int eg_constraint_sign(const eg_constraint *row, const fmpq *x); /* of the slack */

/* sum += factor times the row, in a vector with an entry for each variable. */
void eg_constraint_spread(fmpq *sum, const eg_constraint *row, const fmpq_t factor);

slong eg_system_nonzeros(const eg_system *system);

/* Some rows, or with NULL the first ones, borrowed. Release only its `rows`, with flint_free. */
eg_system eg_system_view(const eg_system *source, const slong *rows, slong count);

/* A view of its equalities. */
eg_system eg_system_equalities(const eg_system *source);

/* A row's left side times the least `scale` that makes it integers. */
typedef struct {
    const eg_term *terms; /* borrowed, for their columns */
    fmpz *values;
    slong count;
    fmpz_t scale;
} eg_integer_row;

eg_integer_row *eg_integer_rows(const eg_system *system);
void eg_integer_rows_free(eg_integer_row *rows, slong count);

#endif
