/* What is known of the OpenBLAS that was loaded. Debian has three builds of it. */
#ifndef EG_BASE_BLAS_H
#define EG_BASE_BLAS_H

#include <stdbool.h>

/* Its header clashes with GSL's CBLAS header. */
int openblas_get_parallel(void);
void openblas_set_num_threads(int count);

/* The serial build shares one workspace between its callers, with no lock. */
static inline bool eg_blas_is_thread_safe(void)
{
    return openblas_get_parallel() != 0;
}

#endif
