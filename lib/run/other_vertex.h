/* A run that ends at a vertex other than x*. */
#ifndef EG_RUN_OTHER_VERTEX_H
#define EG_RUN_OTHER_VERTEX_H

#include "problem/instance.h"
#include "run/run.h"

/* If the run has stopped at one, and A is dense, replaces the message with one that names it. */
void eg_name_other_end(eg_error *error, const eg_instance *instance, const eg_run *run);

#endif
