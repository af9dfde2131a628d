/* What holds a linear solver back: a fixed fraction of the way to the boundary, or a fixed sigma.
 */
#ifndef EG_AUDIT_STEP_RULE_H
#define EG_AUDIT_STEP_RULE_H

#include "audit/audit.h"

/* If the last good steps are those of a fixed sigma, makes the estimate say so, and returns log10
 * of it. Else NaN; and if they may be either, it says that. */
double eg_find_fixed_sigma(eg_audit *audit);

#endif
