/* Holds a run to the iterates that exact arithmetic would give. Each step is enclosed, but its end
 * is rounded, and later steps may magnify that. So a shadow takes the same steps with fewer bits.
 * Where the two part, both are repeated with more. */
#ifndef EG_RUN_SHADOW_H
#define EG_RUN_SHADOW_H

#include "run/run.h"

typedef struct {
    eg_run run;
    bool follows;
    const fmpq *start;
    slong spare;    /* that both runs have */
    slong doubtful; /* the first iterate whose digits may depend on rounding, or 0 */
} eg_shadow;

/* Sets the run's spare bits, and puts it at the start. It must have its algorithm and its face. */
void eg_shadow_init(eg_shadow *shadow, eg_run *run, const fmpq *start);
void eg_shadow_clear(eg_shadow *shadow);

/* In place of eg_run_plan. */
eg_status eg_shadow_plan(eg_shadow *shadow, eg_run *run, eg_error *error);

#endif
