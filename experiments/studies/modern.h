/* What the studies of today's methods share: deep runs on a degenerate instance of each family. */
#ifndef EXPERIMENTS_STUDIES_MODERN_H
#define EXPERIMENTS_STUDIES_MODERN_H

#include "experiments/lab/claim.h"
#include "theorems/modern_definitions.h"

/* One iterate and the one before it. Its scale is the gap over that at the start. */
typedef struct {
    slong step, m;
    bool last;
    arb_srcptr gap, gap_before; /* f */
    arb_srcptr mu, mu_before;   /* s'y / m, if the method has duals */
    arb_srcptr products;        /* m: s y, likewise */
    eg_calc in;                 /* its pool lasts for the run */
    void *context;
} modern_step;

typedef struct {
    const eg_algorithm *algorithm;
    slong depth;
    void (*measure)(eg_findings *findings,
                    const modern_step *at); /* at every iterate but the first */
    void *context;
} modern_study;

eg_status modern_run(eg_findings *findings, const eg_lab *lab, const modern_study *study);

#define MODERN_DEFINITION                                                                          \
    {                                                                                              \
        "definition", "the relative error of a slack or a dual after a step", "1e-25",             \
            EG_INEQUALITY, .plain = true                                                           \
    }

/* Records that check for each step of runs that start near the far boundary, halfway, and near x*.
 */
eg_status modern_hold_to(eg_findings *findings, const eg_lab *lab, int check, const char *name,
                         eg_definition definition);

/* log x / log y */
arb_ptr modern_exponent(const modern_step *at, const arb_t x, const arb_t y);

/* Records |value - hundredths / 100| against the bound of 0.01. */
void modern_record_near(eg_findings *findings, int check, const modern_step *at, const arb_t value,
                        slong hundredths);

#endif
