/* How a run ended, from its log alone: each column's ending, and what they show together. */
#ifndef EG_AUDIT_LOG_AUDIT_H
#define EG_AUDIT_LOG_AUDIT_H

#include "audit/series.h"
#include "sequence/convergence.h"

typedef struct {
    const char *name;
    eg_role role;
    eg_series_request source;
    bool judged;    /* it has errors, and so all that follows */
    bool counts;    /* towards the run's ending */
    bool small;     /* it ends within the usual tolerances */
    bool has_grown; /* it is an objective that ends far above where it was, */
    bool runs_away; /* and is not settling on an optimum */
    eg_series_measure measure;
    long values, digits;
    double last; /* log10 of the size of its last number, judged or not */
    eg_estimate estimate;
} eg_log_finding;

/* What the columns look like. A log cannot prove any of these. */
typedef enum {
    EG_PATTERN_NONE,
    EG_PATTERN_INFEASIBLE,
    EG_PATTERN_UNBOUNDED,
    EG_PATTERN_EITHER
} eg_log_pattern;

typedef struct {
    eg_log_finding *columns; /* the log's, and then the gap if that is derived */
    long count;
    eg_ending ending;
    const eg_log_finding *lead; /* whose order stands for the run's; or NULL */
    eg_log_pattern pattern;
    char *conclusion; /* one or two sentences */
} eg_log_audit;

/* It points into the log. Clear it afterwards whatever the status. */
eg_status eg_log_audit_init(eg_log_audit *audit, const eg_log *log, eg_error *error);
void eg_log_audit_clear(eg_log_audit *audit);

/* What a judged column does, to follow its name. Release with flint_free. */
char *eg_finding_words(const eg_log_finding *column);

#endif
