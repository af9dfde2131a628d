/* How fast a sequence of iterates approaches x*. docs/orders.md gives the method. */
#ifndef ENDGAME_CONVERGENCE_H
#define ENDGAME_CONVERGENCE_H

#include <endgame/verdict.h>

EG_BEGIN_DECLS

/* From slowest to fastest, after the first. */
typedef enum {
    EG_CONVERGENCE_UNDECIDED,
    EG_CONVERGENCE_NONE, /* stalled, moving away, or slower than linear */
    EG_CONVERGENCE_LINEAR,
    EG_CONVERGENCE_SUPERLINEAR,
    EG_CONVERGENCE_QUADRATIC /* order 2 or more */
} eg_convergence_kind;

/* Each uncertainty is two standard errors. Figures that could not be estimated are NaN. */
typedef struct {
    eg_convergence_kind kind;
    double order, order_uncertainty;
    double log10_rate, log10_rate_uncertainty; /* of the distance's mean ratio per step */
    long rows;                                 /* the last iterates, which these figures rest on */
} eg_convergence;

/* "undecided", "none", "linear", "superlinear" or "quadratic". */
EG_API const char *eg_convergence_name(eg_convergence_kind kind);

/* Whether the convergence is at least as fast as expected. */
EG_API eg_verdict eg_convergence_verdict(const eg_convergence *observed,
                                         eg_convergence_kind expected);

EG_END_DECLS

#endif
