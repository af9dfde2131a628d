/* libendgame: run a method of your own at a degenerate vertex, and see how fast it converges.
 *
 * This header and those that it includes are the whole API. No function prints, exits or keeps
 * global state. As in FLINT, running out of memory aborts. Threads may call it at once on objects
 * of their own, unless OpenBLAS is its serial build. */
#ifndef ENDGAME_ENDGAME_H
#define ENDGAME_ENDGAME_H

#include <endgame/algorithm.h>
#include <endgame/convergence.h>
#include <endgame/family.h>
#include <endgame/method.h>

EG_BEGIN_DECLS

EG_API const char *eg_version(void);

/* An LP in the paper's form, solved exactly. */
typedef struct eg_instance eg_instance;

typedef enum {
    EG_READ_TIE_BREAK = 1, /* if the optimum is not unique, change c so that one vertex is */
    EG_READ_RELAX = 2,     /* drop integrality */
    EG_READ_REPAIR = 4 /* mend a conflict of at most 1e-6 by moving right-hand sides and bounds */
} eg_read_flag;

/* On failure each leaves *instance NULL. The file is MPS or LP, and `flags` is 0 or a sum of the
 * above. */
EG_API eg_status eg_instance_read(eg_instance **instance, const char *path, unsigned flags,
                                  eg_error *error);
EG_API eg_status eg_instance_generate(eg_instance **instance, const eg_recipe *recipe,
                                      eg_error *error);

/* The same with a bounded optimal face of this dimension, on which k rows are tight. The recipe
 * needs k >= n - face and m > k + face. Distances along a run are then to the face. */
EG_API eg_status eg_instance_generate_face(eg_instance **instance, const eg_recipe *recipe,
                                           long face, eg_error *error);

/* Minimise c'x subject to a x >= b, where a is m by n. The variables are called x1, x2, ..., and
 * the rows r1, r2, .... It is reduced like a file, with the same flags. */
EG_API eg_status eg_instance_from_arrays(eg_instance **instance, const fmpq_mat_t a, const fmpq *b,
                                         const fmpq *c, unsigned flags, eg_error *error);
EG_API void eg_instance_free(eg_instance *instance);

typedef struct {
    long n, m, k;
    long variables; /* in the file, before its equalities were eliminated */
} eg_sizes;

EG_API eg_sizes eg_instance_sizes(const eg_instance *instance);

/* The truth, which a method never sees. Pointers last as long as the instance. x* is in the file's
 * variables. On an optimal face it is a point of the relative interior. */
EG_API const fmpq *eg_instance_optimum(const eg_instance *instance);
EG_API long eg_instance_face_dimension(const eg_instance *instance);

/* An optimal dual, of length m. It is positive on just the k active rows. */
EG_API const fmpq *eg_instance_duals(const eg_instance *instance);
EG_API int eg_instance_is_active(const eg_instance *instance, long row);

/* NULL if there is no such variable, or no such one of the m rows. */
EG_API const char *eg_instance_variable_name(const eg_instance *instance, long variable);
EG_API const char *eg_instance_row_name(const eg_instance *instance, long row);

/* The z* of (6.15), in the file's variables, to about `prec` bits. */
EG_API eg_status eg_instance_z_star(arb_ptr z, const eg_instance *instance, slong prec,
                                    eg_error *error);

/* The iterates of one run. */
typedef struct eg_trace eg_trace;

/* A field that is left 0 takes its default. */
typedef struct {
    long depth;        /* stop within 10^-depth of x* (100), */
    long steps;        /* or after this many steps (1000) */
    const char *start; /* "X1,X2,..." in the file's variables (a point near x*, from the seed) */
    long seed;
} eg_run_options;

/* Runs the method in ball arithmetic, with as much precision as the depth needs. `options` may be
 * NULL. If the method leaves the interior (EG_NOT_INTERIOR) or stalls (EG_IMPRECISE), the trace
 * still holds the iterates up to there. Free it whatever the status.
 *
 * Every slack of each iterate is what the method asked for, to 40 digits, or the run ends with
 * EG_IMPRECISE. The exception is a last step that lands on x*, or on the boundary, within the
 * depth: its distance is then a ball around zero.
 *
 * Iterates are kept to many more digits, the more the faster the method is, so that their rounding
 * does not slow it. If a step gains more than its iterate was kept to, eg_trace_reason says so. */
EG_API eg_status eg_trace_run(eg_trace **trace, const eg_instance *instance,
                              const eg_method *method, const eg_run_options *options,
                              eg_error *error);

/* The same for a method with state. Its duals, too, are what it asked for, to 40 digits. */
EG_API eg_status eg_trace_run_algorithm(eg_trace **trace, const eg_instance *instance,
                                        const eg_algorithm *algorithm,
                                        const eg_run_options *options, eg_error *error);
EG_API void eg_trace_free(eg_trace *trace);

/* The number of iterates, the start included. */
EG_API long eg_trace_length(const eg_trace *trace);

/* An iterate in the file's variables, and its distance from x*. NULL if there is no such step. */
EG_API arb_srcptr eg_trace_iterate(const eg_trace *trace, long step);
EG_API arb_srcptr eg_trace_distance(const eg_trace *trace, long step);

/* An iterate's m slacks, and its m duals. NULL if there are none. */
EG_API arb_srcptr eg_trace_slacks(const eg_trace *trace, long step);
EG_API arb_srcptr eg_trace_duals(const eg_trace *trace, long step);

/* Writes the iterates as CSV, as `endgame audit` reads them. */
EG_API eg_status eg_trace_write(const eg_trace *trace, const char *path, eg_error *error);

/* Draws some traces in one figure: .svg, .pdf or .png. It starts gnuplot, or fails without it. */
EG_API eg_status eg_trace_draw(const eg_trace *const *traces, long count, const char *path,
                               eg_error *error);

/* The order is taken over a cycle of steps: one, or two or three if the gains come in such cycles.
 * The reason is one sentence, for any outcome, and lasts as long as the trace. */
EG_API eg_convergence eg_trace_convergence(const eg_trace *trace);
EG_API long eg_trace_cycle(const eg_trace *trace);
EG_API const char *eg_trace_reason(const eg_trace *trace);

EG_END_DECLS

#endif
