/* What a log's column holds, by its name. All that is known of particular solvers is in its table.
 */
#ifndef EG_FORMATS_TRACE_ROLES_H
#define EG_FORMATS_TRACE_ROLES_H

#include <stdbool.h>

typedef enum {
    EG_ROLE_UNKNOWN,
    EG_ROLE_OTHER, /* known, and of no use here */
    EG_ROLE_COUNT,
    EG_ROLE_TIME,
    EG_ROLE_STEP,
    EG_ROLE_PRIMAL_OBJECTIVE,
    EG_ROLE_DUAL_OBJECTIVE,
    EG_ROLE_PRIMAL_RESIDUAL, /* this and those after it should tend to 0 */
    EG_ROLE_DUAL_RESIDUAL,
    EG_ROLE_RESIDUAL,
    EG_ROLE_GAP,
    EG_ROLE_MU
} eg_role;

eg_role eg_role_of(const char *name);

/* For programs, as in "dual-residual", and for people, as in "the dual residual". */
const char *eg_role_name(eg_role role);
const char *eg_role_words(eg_role role);

static inline bool eg_is_objective(eg_role role)
{
    return role == EG_ROLE_PRIMAL_OBJECTIVE || role == EG_ROLE_DUAL_OBJECTIVE;
}

static inline bool eg_is_error(eg_role role)
{
    return role >= EG_ROLE_PRIMAL_RESIDUAL;
}

static inline bool eg_is_residual(eg_role role)
{
    return eg_is_error(role) && role <= EG_ROLE_RESIDUAL;
}

/* As in "lg(mu)". */
bool eg_is_logarithm(const char *name);

/* Whether two words are known as one name, such as "pri res". */
bool eg_is_phrase(const char *first, int first_length, const char *second, int second_length);

/* Case, spaces and punctuation do not count. */
bool eg_same_name(const char *a, const char *b);

#endif
