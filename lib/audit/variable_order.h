/* A trace without names may have its columns in another order than the file's variables. */
#ifndef EG_AUDIT_VARIABLE_ORDER_H
#define EG_AUDIT_VARIABLE_ORDER_H

#include "audit/audit.h"

/* The names in an order in which the last row is far nearer to being optimal, or NULL. Release it
 * with flint_free. */
char *eg_better_order(const eg_audit *audit);

#endif
