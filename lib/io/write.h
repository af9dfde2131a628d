/* A generated instance as a file for any solver. Its data are integers, so nothing is rounded. */
#ifndef EG_IO_WRITE_H
#define EG_IO_WRITE_H

#include "problem/instance.h"

/* Valid as fixed and as free MPS. */
void eg_write_mps(FILE *stream, const eg_instance *instance);
void eg_write_lp(FILE *stream, const eg_instance *instance);

#endif
