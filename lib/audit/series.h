/* One quantity of a log or a table, as a sequence of errors. */
#ifndef EG_AUDIT_SERIES_H
#define EG_AUDIT_SERIES_H

#include "formats/trace/series.h"
#include "problem/instance.h"
#include "sequence/noise.h"

typedef enum {
    EG_MEASURE_VALUE,      /* it should tend to 0 */
    EG_MEASURE_GAP,        /* an objective, less the exact optimum */
    EG_MEASURE_DIFFERENCES /* an objective with no LP: its changes fall as fast as its errors */
} eg_series_measure;

/* The instance may be NULL. */
eg_series_measure eg_audit_series(eg_sequence *sequence, const eg_series_column *series,
                                  const eg_instance *instance, const eg_listener *listener);

#endif
