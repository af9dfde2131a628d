/* The same constraints, seen from one chosen vertex. */
#ifndef EG_PROBLEM_TIE_BREAK_H
#define EG_PROBLEM_TIE_BREAK_H

#include "problem/instance.h"

/* A certified copy of `source` whose only optimum is a vertex that minimises `objective`. Its c is
 * `objective` plus the rows that are tight at that vertex, and it is marked as tie_broken.
 * EG_NOT_APPLICABLE if there is no vertex, and EG_UNBOUNDED if the objective has no minimum. With
 * an implicit A, the objective must be the source's own c. */
eg_status eg_instance_at_vertex(eg_instance **instance, const eg_instance *source,
                                const fmpq *objective, eg_error *error);

/* The same at a vertex that is worse than the source's unique optimum. EG_NOT_APPLICABLE if there
 * is none. */
eg_status eg_instance_at_other_vertex(eg_instance **instance, const eg_instance *source,
                                      eg_error *error);

#endif
