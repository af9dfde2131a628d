/* A whole run on an instance, one row for each iterate, measured in the file's own variables. */
#ifndef EG_RUN_MEASURE_H
#define EG_RUN_MEASURE_H

#include "geometry/optimum.h"
#include "methods/methods.h"
#include "sequence/sequence.h"

typedef enum {
    EG_DISTANCE,
    EG_OBJECTIVE_GAP,
    EG_STEP_SIZE, /* this and the two ratios describe the step that is taken from the iterate */
    EG_QUADRATIC_RATIO,
    EG_LINEAR_RATIO,
    EG_RHO0_M_MINUS_K,
    EG_ONE_MINUS_COSINE,
    EG_COLUMN_COUNT
} eg_column;

typedef struct {
    slong step;
    arb_srcptr x;      /* in the paper's form */
    arb_srcptr values; /* by eg_column; not finite where there is none. Every ball is true. */
    arb_srcptr duals;  /* m, or NULL */
    const eg_optimum *optimum; /* for a visitor that wants the slacks */
} eg_row;

typedef struct {
    eg_arithmetic arithmetic;
    slong digits;      /* that the values should have right */
    slong depth;       /* stop within 10^-depth of x*, */
    slong steps;       /* or after this many steps */
    const fmpq *start; /* an interior point, or NULL to have one found from the seed */
    long seed;
    void (*visit)(void *context, const eg_row *row);
    void *context;
    const eg_listener *listener;
    eg_sequence *sequence;         /* gains a row for each iterate, unless it is NULL */
    const eg_algorithm *algorithm; /* or NULL; it takes the method's place */
} eg_run_settings;

/* The default start depends on the coordinates. This is that of `usual`, which is the same LP with
 * other algebra, as a point of `instance`. */
eg_status eg_usual_start(fmpq *start, const eg_instance *instance, const eg_instance *usual,
                         long seed, eg_error *error);

eg_status eg_measure_run(const eg_instance *instance, const eg_method *method,
                         const eg_run_settings *settings, eg_error *error);

#endif
