/* Where two runs part. Each result is a count of the iterations that both have, or -1. */
#ifndef EG_AUDIT_PARTING_H
#define EG_AUDIT_PARTING_H

#include "audit/series.h"

/* The first at which columns of one name differ, by more than a millionth and their printed digits.
 * `column` gets that of the first log. It is -1 if they share none. */
long eg_first_difference(long *column, const eg_log *one, const eg_log *other);

/* The one from which their errors stay a decade apart. `lead` gets the decades by which the first
 * is then above the other, at the last that they share. */
long eg_parting_step(double *lead, const eg_sequence *one, const eg_sequence *other);

/* The errors of iterates with no LP: the largest change of any column with no known role. */
eg_status eg_step_lengths(eg_sequence *sequence, const eg_log *log, eg_error *error);

#endif
