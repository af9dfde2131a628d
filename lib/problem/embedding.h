/* Points and directions between the paper's form and the file's own variables. */
#ifndef EG_PROBLEM_EMBEDDING_H
#define EG_PROBLEM_EMBEDDING_H

#include "base/formula.h"
#include "problem/instance.h"

/* Each has one entry for each of the file's variables. */
arb_ptr eg_file_direction(eg_pool *pool, const eg_instance *instance, arb_srcptr d, slong prec);
arb_ptr eg_file_point(eg_pool *pool, const eg_instance *instance, arb_srcptr x, slong prec);

/* The length of a direction in the file's variables. */
void eg_file_norm(arb_t norm, const eg_instance *instance, arb_srcptr d, slong prec);

/* Reads "X1,X2,..." in the file's variables, exactly, into a point of the paper's form. It must
 * meet the equalities and be interior; if not, the message names the variable or the constraint. */
eg_status eg_interior_point_parse(fmpq *x, const eg_instance *instance, const char *text,
                                  eg_error *error);

#endif
