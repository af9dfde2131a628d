/* An experiment is one file that exports one table: a claim, its checks, and how to measure them.
 */
#ifndef EXPERIMENTS_LAB_CLAIM_H
#define EXPERIMENTS_LAB_CLAIM_H

#include "experiments/lab/lab.h"
#include "report/claim_figure.h"
#include "theorems/predictions.h"
#include <endgame/family.h>

/* What a claim needs of spectral norms, which only dense algebra encloses. */
typedef enum {
    EG_NO_NORMS,
    EG_NORMS_AS_CONSTANTS, /* in its bounds, where generous estimates serve too */
    EG_NORMS_MEASURED
} eg_norm_use;

typedef struct {
    const char *id, *title;
    const char *statement;  /* the paper's part, in our words */
    const char *prediction; /* what goes beyond it */
    const char *control;
    const char *caption;    /* what to see in its figure */
    const eg_check *checks; /* the first is the headline */
    int check_count;
    unsigned assumptions;
    eg_norm_use norms;
    const char *on_a_face; /* the claim that takes its place if the optimum is not unique */
    bool on_request;       /* `check` and `sweep` take it only by name */
    bool runs_affine;      /* it samples the runs of (6.1), which can then be made ahead */
    struct {
        eg_reach reach;
        eg_measure measure;
    } on_rays; /* first this, unless it is left out, */
    eg_status (*measure)(eg_findings *findings, eg_lab *lab); /* and then this, likewise */
    void (*draw)(figure *f, const sample_table *table);       /* NULL to draw from the checks */
    const eg_recipe *study; /* the one instance of a study beyond the paper; else NULL */
} eg_claim;

#define EG_CHECKS(array) .checks = (array), .check_count = (int)EG_COUNT(array)

static inline bool eg_is_face_claim(const eg_claim *claim)
{
    return (claim->assumptions & EG_HAS_FACE) != 0;
}

static inline bool eg_is_beyond_paper(const eg_claim *claim)
{
    return claim->study != NULL || claim->on_request || eg_is_face_claim(claim);
}

static inline bool eg_needs_dense_algebra(const eg_claim *claim)
{
    return claim->norms == EG_NORMS_MEASURED || claim->on_request || claim->study != NULL;
}

/* Those that the program was linked with. Meson writes the list. */
extern const eg_claim *const eg_claims[];
extern const int eg_claim_count;

void eg_claim_draw(figure *f, const eg_claim *claim, const sample_table *table);

/* The claims on one instance share a lab. Start from {instance, settings}. */
typedef struct {
    const eg_instance *instance;
    eg_lab_settings settings;
    eg_instance *optimum; /* stands in for an optimum that is not unique */
    eg_lab *labs[2];      /* at a vertex, and on the whole face */
} eg_trial;

void eg_trial_clear(eg_trial *trial);

/* Initialises and fills the findings. While the verdict is undecided and the precision is free, it
 * measures again with more. */
void eg_trial_run(eg_findings *findings, eg_trial *trial, const eg_claim *claim);

/* The same for several claims, on this many threads. The findings do not depend on that number. */
void eg_trial_run_all(eg_findings *findings, eg_trial *trial, const eg_claim *const *claims,
                      int count, int threads);

#endif
