/* What the evidence shows. Samples do not prove a limit, so a pass means "checked". */
#ifndef ENDGAME_VERDICT_H
#define ENDGAME_VERDICT_H

#include <endgame/status.h>

EG_BEGIN_DECLS

typedef enum {
    EG_VERDICT_PASS,          /* the rule is shown to be met */
    EG_VERDICT_FAIL,          /* it is shown not to be */
    EG_VERDICT_UNDECIDED,     /* precision, steps or samples ran out first */
    EG_VERDICT_NOT_APPLICABLE /* an assumption does not hold */
} eg_verdict;

/* "pass", "fail", "undecided" or "not-applicable". */
EG_API const char *eg_verdict_name(eg_verdict verdict);

EG_END_DECLS

#endif
