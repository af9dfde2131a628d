/* Where the experiments on one instance take their samples. What one has computed, the next reuses.
 */
#ifndef EXPERIMENTS_LAB_LAB_H
#define EXPERIMENTS_LAB_LAB_H

#include "geometry/rays.h"
#include "problem/reduce.h"
#include "run/run.h"
#include "theorems/local.h"
#include "verdict/findings.h"

enum {
    EG_DEFAULT_DEPTH = 1000,
    EG_MIN_DEPTH = 100,
    EG_RAY_STATIONS = 7,
    EG_AFFINE_RUNS = 4
};

typedef struct {
    long seed;
    slong bits;  /* a fixed precision, or 0 */
    slong depth; /* the quadratic methods run to 10^-depth */
    const eg_listener *listener;
} eg_lab_settings;

/* One point, as the methods see it and as the predictions do. */
typedef struct {
    eg_point point;
    eg_local local;
} eg_station;

/* The iterates of one run of (6.1) that are measured. */
typedef struct {
    struct eg_waypoint {
        double step; /* after leaps, the steps of (6.1) that they stand for */
        arb_ptr x, scale, distance;
    } * points;
    slong count;
    bool followed, leaps;
    eg_status status;
    eg_error error;
    eg_pool pool;
} eg_affine_path;

/* It points into itself, so it must not be moved. */
typedef struct {
    eg_lab_settings settings;
    eg_arithmetic arithmetic;
    slong effort; /* multiplies every precision */
    eg_optimum optimum;
    arb_ptr rays[EG_RAY_COUNT];
    fmpq *bases[EG_RAY_COUNT]; /* on a face, the v at which each ray starts */
    bool shared;               /* between threads, so that nothing more may be kept in it */
    arb_ptr basis_norm;
    eg_station *stations[EG_RAY_COUNT][EG_RAY_STATIONS];
    eg_affine_path paths[EG_AFFINE_RUNS];
    eg_pool pool;
} eg_lab;

/* Clear the lab afterwards whatever the status. */
eg_status eg_lab_init(eg_lab *lab, const eg_instance *instance, eg_lab_settings settings,
                      slong effort, eg_error *error);
void eg_lab_clear(eg_lab *lab);

/* On a large problem, samples do without the precision and the solves that few would need. */
static inline bool eg_lab_is_large(const eg_lab *lab)
{
    return lab->optimum.n > EG_QUICK_NORMS_N;
}

/* On a face, moves the base to where this ray starts. */
void eg_lab_rebase(eg_lab *lab, eg_ray ray);

/* |A_A1^-1| for the best of a few bases. */
arb_srcptr eg_lab_basis_norm(eg_lab *lab);

/* R 10^-digits, and the distance over R. */
arb_ptr eg_lab_distance(eg_pool *pool, const eg_lab *lab, slong digits);
arb_ptr eg_lab_scale(eg_pool *pool, const eg_lab *lab, const arb_t distance);

eg_station *eg_station_new(const eg_optimum *optimum, eg_arithmetic arithmetic);
void eg_station_free(eg_station *station);
eg_status eg_station_evaluate(eg_station *station, arb_srcptr x, slong goal, eg_error *error);

/* What a claim is given at each sample. */
typedef struct {
    eg_lab *lab;
    const eg_point *point;
    const eg_local *local;
    slong n, m, k;     /* n is that of the quotient cone */
    eg_calc in;        /* at the point's precision; its pool is cleared after the call */
    const eg_run *run; /* along a run of a quadratic method, with its step planned; else NULL */
    const fmpq *mu;    /* along a run of (6.1); else NULL */
    bool leaps;        /* that run is followed in leaps */
    const void *context;
} eg_probe;

typedef void (*eg_measure)(eg_findings *findings, const eg_probe *at);

/* Calls `measure`. The lab, the point and the local quantities of the probe must be set. */
void eg_probe_visit(eg_findings *findings, eg_probe probe, eg_measure measure);

/* The part of a direction that leads across the face. At a vertex that is all of it. */
arb_ptr eg_probe_across(const eg_probe *at, arb_srcptr direction);

/* One step of a method: x+ = x + t d. Where it finds none, t is not finite. */
typedef struct {
    arb_srcptr d, t;
    arb_srcptr e, distance; /* e+, and its norm */
} eg_step;
eg_step eg_probe_step(const eg_probe *at, eg_method method);

/* The mu_max of (5.7): the step to the boundary along d. */
arb_ptr eg_probe_boundary(const eg_probe *at, arb_srcptr d);

/* How far the part of a direction along the face is from v, or from 0, in the norm of B_vv. */
arb_ptr eg_probe_face_gap(const eg_probe *at, arb_srcptr direction, arb_srcptr v);

/* The precision for a matrix norm, which needs few digits but loses what the solves lose. */
slong eg_probe_norm_bits(const eg_probe *at);

typedef enum {
    EG_NEAR,      /* from R/10 down to 1e-130 R */
    EG_EVERYWHERE /* and halfway to the far boundary */
} eg_reach;

/* At a vertex, these compute ahead what a ray's or a run's samples need. Any may run at once. */
void eg_prepare_ray(eg_lab *lab, eg_ray ray, eg_reach reach);
void eg_prepare_affine_run(eg_lab *lab, int index);

/* Each of these puts the cause of a failure in the findings' note. */

eg_status eg_along_rays(eg_findings *findings, eg_lab *lab, eg_reach reach, eg_measure measure);

/* Runs a quadratic method on `rows` from 1e-9 R to the lab's depth, and measures each step. */
eg_status eg_along_run(eg_findings *findings, eg_lab *lab, const eg_rows *rows,
                       const eg_method *method, eg_measure measure);

/* Records that the run's planned step matches a leading term: |e+| / |e|^2 against |lead| / |e|^2,
 * for a limit of order 1/2. */
void eg_record_leading_term(eg_findings *findings, int check, const eg_probe *at, arb_srcptr lead);

/* Runs (6.1) with a large, a middle and a small mu, each from its own start, and once from the
 * skewed ray, until the direction stops turning. Measures at each decade of that. */
eg_status eg_along_affine_runs(eg_findings *findings, eg_lab *lab, eg_measure measure,
                               const void *context);

#endif
