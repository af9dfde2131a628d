#include <host_config.h> /* first, since it asks for glibc's own functions */

#include "experiments/console/memory.h"

#include "base/blas.h"
#include <endgame/flint.h>
#include <gsl/gsl_cblas.h>
#include <gsl/gsl_errno.h>
#include <jansson.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <unistd.h>

#if EG_GNU_LINUX
#include <malloc.h>
#include <sched.h>
#include <signal.h>
#include <sys/time.h>
#endif

enum {
    BLAS_MIB = 130, /* its one workspace */
    KEPT_MIB = 64,
    MAX_ENVIRONMENT = 4096,
    BAD_USE = 2
};

static bool is_capped(void)
{
    struct rlimit space, data;
    return getrlimit(RLIMIT_AS, &space) == 0 && getrlimit(RLIMIT_DATA, &data) == 0 &&
           (space.rlim_cur != RLIM_INFINITY || data.rlim_cur != RLIM_INFINITY);
}

static void refuse_blas(int signal_number)
{
    static const char text[] = "endgame: the cap on memory leaves too little for OpenBLAS's "
                               "workspace; raise it (ulimit -v 500000 serves for small LPs)\n";
    (void)signal_number;
    const ssize_t written = write(STDERR_FILENO, text, sizeof text - 1);
    (void)written;
    _exit(BAD_USE);
}

#if EG_GNU_LINUX

/* OpenBLAS may take a workspace as it is loaded, and spins until it gets one. So under a cap, a
 * second of processor time before main is a refusal. */
static void watch_loading(bool loading)
{
    sigaction(SIGPROF, &(struct sigaction){.sa_handler = refuse_blas}, NULL);
    setitimer(ITIMER_PROF, &(struct itimerval){.it_value.tv_sec = loading}, NULL);
}

/* While it is being loaded, OpenBLAS prepares a thread for each core, and each wants a workspace.
 * Only the environment stops that, so under a cap the program starts again before any library does.
 * Its OpenMP build reads the second variable alone. */
static void start_again(int argc, char **argv, char **environment)
{
    static char pthreads[] = "OPENBLAS_NUM_THREADS=1", openmp[] = "OMP_NUM_THREADS=1",
                *changed[MAX_ENVIRONMENT + 3] = {pthreads, openmp};
    int count = 0;
    for (; count < MAX_ENVIRONMENT && environment[count] != NULL; count++)
        changed[count + 2] = environment[count];
    if (argc > 0 && is_capped() && environment[count] == NULL &&
        (count < 2 || strcmp(environment[0], pthreads) != 0 || strcmp(environment[1], openmp) != 0))
        execve("/proc/self/exe", argv, changed);
    if (is_capped())
        watch_loading(true);
}

__attribute__((used, section(".preinit_array"))) static void (*const before_libraries)(
    int, char **, char **) = start_again;

static void settle_in(void)
{
    if (is_capped()) {
        watch_loading(false);
    } else { /* matrices come and go, and need not go back to the system each time */
        mallopt(M_MMAP_THRESHOLD, KEPT_MIB << 19);
        mallopt(M_TRIM_THRESHOLD, KEPT_MIB << 20);
    }
}

static long allowed_cores(void)
{
    cpu_set_t allowed;
    return sched_getaffinity(0, sizeof allowed, &allowed) == 0 ? CPU_COUNT(&allowed) : LONG_MAX;
}

#else

static void settle_in(void)
{
}

static long allowed_cores(void)
{
    return LONG_MAX;
}

#endif

static void *checked(void *memory, size_t size)
{
    if (memory == NULL && size > 0) {
        fprintf(stderr, "endgame: out of memory%s\n",
                is_capped() ? "; raise the cap on this job's memory (ulimit -v)" : "");
        _exit(BAD_USE);
    }
    return memory;
}

static void *allocate(size_t size)
{
    return checked(malloc(size), size);
}

static void *allocate_zeros(size_t count, size_t size)
{
    return checked(calloc(count, size), count * size);
}

static void *reallocate(void *memory, size_t size)
{
    return checked(realloc(memory, size), size);
}

static void *gmp_reallocate(void *memory, size_t old_size, size_t size)
{
    (void)old_size;
    return reallocate(memory, size);
}

static void gsl_failure(const char *reason, const char *file, int line, int code)
{
    (void)reason, (void)file, (void)line;
    checked(NULL, code == GSL_ENOMEM);
}

void cli_guard_memory(void)
{
    settle_in();
    __flint_set_memory_functions(allocate, allocate_zeros, reallocate, free);
    mp_set_memory_functions(allocate, gmp_reallocate, NULL);
    json_set_alloc_funcs(allocate, free);
    gsl_set_error_handler(gsl_failure);
    openblas_set_num_threads(1); /* work is spread over jobs, and results stay the same */
}

void cli_reserve_blas(void)
{
    if (!is_capped())
        return;
    void *volatile room = malloc((size_t)BLAS_MIB << 20);
    if (room == NULL)
        refuse_blas(0);
    free(room);
    double product = 0;
    cblas_dsyrk(CblasRowMajor, CblasUpper, CblasTrans, 1, 1, 1, &(double){1}, 1, 0, &product, 1);
}

int cli_cores(void)
{
    return (int)FLINT_MAX(FLINT_MIN(sysconf(_SC_NPROCESSORS_ONLN), allowed_cores()), 1);
}

int cli_threads(long asked)
{
    return is_capped() || !eg_blas_is_thread_safe() ? 1 : asked > 0 ? (int)asked : cli_cores();
}
