/* The least change of right-hand sides that makes a system feasible. */
#ifndef EG_EXACT_REPAIR_H
#define EG_EXACT_REPAIR_H

#include "base/status.h"
#include "exact/system.h"

enum {
    EG_REPAIR_DIGITS = 6 /* a conflict of at most 10^-6 may be rounding */
};

/* Finds how far each row's right-hand side must move. A move is weighed against the largest number
 * in its row, and the sum of those relative moves is the least possible. `largest` is the largest
 * of them. */
void eg_least_repair(fmpq *moves, fmpq_t largest, const eg_system *system,
                     const eg_listener *listener);

#endif
