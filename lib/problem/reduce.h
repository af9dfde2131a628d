/* From a user's LP to the paper's form, exactly. */
#ifndef EG_PROBLEM_REDUCE_H
#define EG_PROBLEM_REDUCE_H

#include "problem/instance.h"
#include "problem/model.h"

enum {
    EG_QUICK_NORMS_N = 250
};

typedef enum {
    EG_FORM_DENSE,      /* the equalities are eliminated */
    EG_FORM_SPARSE,     /* they are kept, and A is implicit */
    EG_FORM_FOR_FACTS,  /* the same, with no limit on the cost of a step */
    EG_FORM_FOR_RUNS,   /* whichever makes a step cheaper */
    EG_FORM_FOR_AUDITS, /* the same at a vertex; a face needs no step */
    EG_FORM_FOR_CLAIMS, /* as for runs, but dense wherever spectral norms are quick */
    EG_FORM_FOR_NORMS,  /* dense up to its limit, and sparse past it */
} eg_form;

typedef struct {
    bool tie_break, repair;
    bool relax; /* drop integrality in place of refusing it */
    const eg_listener *listener;
    eg_form form;
} eg_load_options;

/* Solves the LP. The new instance is certified. */
eg_status eg_reduce(eg_instance **instance, const eg_model *model, const char *name,
                    const eg_load_options *options, eg_error *error);

#endif
