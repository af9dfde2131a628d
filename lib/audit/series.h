/* One quantity of a log or a table, as a sequence of errors. */
#ifndef EG_AUDIT_SERIES_H
#define EG_AUDIT_SERIES_H

#include "formats/trace/log.h"
#include "problem/instance.h"
#include "sequence/sequence.h"

typedef enum {
    EG_MEASURE_VALUE,       /* it should tend to 0 */
    EG_MEASURE_GAP,         /* an objective, less the exact optimum */
    EG_MEASURE_DIFFERENCES, /* an objective with no LP: its changes fall as fast as its errors */
    EG_MEASURE_DUALITY_GAP  /* one objective less the other */
} eg_series_measure;

typedef struct {
    long column;
    long other;                  /* the dual objective, to derive the gap; or -1 */
    const eg_instance *instance; /* or NULL */
} eg_series_request;

typedef struct {
    eg_series_measure measure;
    eg_sequence sequence;
    long *origins;    /* the log's row for each value */
    long values;      /* one more than the sequence has, if that is of their differences */
    long digits;      /* the most that any has */
    long broken_line; /* or 0 */
} eg_log_series;

/* There may be no values. Clear the series afterwards whatever the status. */
eg_status eg_log_series_init(eg_log_series *series, const eg_log *log, eg_series_request request,
                             eg_error *error);
void eg_log_series_clear(eg_log_series *series);

/* log10 of the size of a number. */
double eg_numeral_size(eg_numeral n);

#endif
