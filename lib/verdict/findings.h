/* What an experiment records: for each check, one series of samples for each ray or run. */
#ifndef EG_VERDICT_FINDINGS_H
#define EG_VERDICT_FINDINGS_H

#include "base/formula.h"
#include "base/status.h"
#include "verdict/rules.h"

typedef enum {
    EG_NOT_DRAWN,
    EG_BY_DISTANCE, /* a panel of the claim's figure; a control joins the first panel */
    EG_BY_STEP,
    EG_LOG_BY_STEP
} eg_drawn;

/* Its texts are in the paper's notation, where an underscore starts a subscript. */
typedef struct {
    const char *id;
    const char *quantity; /* what is measured */
    const char *target;   /* the bound, the limit or the leading term; NULL for 0 */
    eg_rule rule;
    eg_drawn drawn;
    double order;
    const char *abscissa; /* in its panel, if that is neither the step nor |x - x*| */
    bool control;         /* a wrong rival, which the rule must reject on some ray or run */
    bool plain;           /* an inequality that is reported as two values, not as their ratio */
    bool optional;        /* some instances give it nothing to measure */
} eg_check;

typedef struct {
    int check;
    char *trace;
    eg_sample *samples;
    slong count;
} eg_series;

typedef struct {
    const eg_check *checks;
    int check_count;
    eg_series *series;
    slong count;
    char *trace; /* with the next three, where samples are now being taken */
    double position;
    arb_srcptr distance, scale;
    eg_pool pool;
    eg_status status; /* how the measuring ended */
    eg_error note;    /* why, or a remark on how it was done; may be empty */
} eg_findings;

void eg_findings_init(eg_findings *findings, const eg_check *checks, int check_count);
void eg_findings_clear(eg_findings *findings);

void eg_findings_trace(eg_findings *findings, const char *format, ...) EG_PRINTF(2, 3);
void eg_findings_place(eg_findings *findings, double position, const arb_t distance,
                       const arb_t scale);

/* The error is measured - predicted, and `predicted` may be NULL. */
void eg_record(eg_findings *findings, int check, const arb_t measured, arb_srcptr predicted);

/* With an error of one's own, such as a relative one. */
void eg_record_error(eg_findings *findings, int check, const arb_t measured, arb_srcptr predicted,
                     const arb_t error);

typedef struct {
    const eg_series *series; /* the one that decides; NULL if the check has no samples */
    eg_ruling ruling;
} eg_outcome;

/* The worst ruling over a check's series. For a control, a fail here is the rejection. */
eg_outcome eg_findings_outcome(const eg_findings *findings, int check);

/* Whether the check counts: it is no note, and not an optional one without samples. */
bool eg_findings_judges(const eg_findings *findings, int check);

/* What the outcome means for the claim. */
eg_verdict eg_findings_check_verdict(const eg_findings *findings, int check);
eg_verdict eg_findings_verdict(const eg_findings *findings);

#endif
