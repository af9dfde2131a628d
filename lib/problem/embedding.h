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

/* The file's variables in the order of their names, with x2 before x10. Returns whether that is
 * another order than the file's, which is that of first appearance. */
bool eg_order_by_name(slong *order, const eg_instance *instance);

/* The first few names in this order, or with NULL in the file's. Release with flint_free. */
char *eg_variable_list(const eg_instance *instance, const slong *order);

/* Warns of the order in which a point's values are taken, if a reader might expect another. */
void eg_warn_of_order(const eg_listener *listener, const eg_instance *instance, const char *point);

/* Reads "X1,X2,..." or "x=X1,y=X2,..." in the file's variables, exactly, into a point of the
 * paper's form. It must meet the equalities and be interior; if not, the message names the variable
 * or the constraint. */
eg_status eg_interior_point_parse(fmpq *x, const eg_instance *instance, const char *text,
                                  eg_error *error);

#endif
