/* Follows the central path towards the optimum, one arc of its Taylor series at a time.
 *
 * A point is its slacks s and duals y alone. It is feasible if s - s* is in the range of A', and
 * y - y* is orthogonal to that. On the path s* / s and y* / y are at most m, so no digit is lost to
 * cancellation at any depth, and logarithms in doubles hold the point. All logarithms are natural.
 */
#ifndef EG_GEOMETRY_PATH_FOLLOWER_H
#define EG_GEOMETRY_PATH_FOLLOWER_H

#include "geometry/path/projection.h"
#include "problem/instance.h"

enum {
    EG_ARC_ORDER = 12
};

typedef struct {
    double log_mu;
    double *log_s, *log_y; /* m each */
} eg_pair;

void eg_pair_init(eg_pair *pair, slong m);
void eg_pair_clear(eg_pair *pair);

/* At (1 - tau) times the mu of its start, s and y are those of the start times polynomials in tau.
 * A place on it is given by the fall of log mu. */
typedef struct {
    eg_pair start;
    double *s_terms[EG_ARC_ORDER + 1], *y_terms[EG_ARC_ORDER + 1]; /* m each */
    int order;
    double length;
} eg_arc;

/* It points into itself, so it must not be moved. */
typedef struct {
    const eg_instance *instance;
    slong m;
    eg_pair optimum;            /* s* and y* */
    eg_pair at;                 /* near the path, */
    double *s_step, *y_step;    /* with Newton's step to it, as parts of s and y, */
    double miss;                /* whose largest entry this is */
    eg_arc arc;                 /* that led there */
    eg_projection projection;   /* with the scales sqrt(y / s) of `at` */
    double *root, *rhs, *image; /* sqrt(s y / mu), and workspace */
    const eg_listener *listener;
} eg_follower;

/* The optimal face must be bounded, and k positive. */
void eg_follower_init(eg_follower *f, const eg_instance *instance, bool shortcut);
void eg_follower_clear(eg_follower *f);

/* Goes to the path's point for this mu, from afar, or from a pair that is near it. */
eg_status eg_follower_start(eg_follower *f, double log_mu, eg_error *error);
eg_status eg_follower_settle(eg_follower *f, const eg_pair *near, eg_error *error);

/* Makes the arc from here, up to this order, and stays. Its length is not set. */
eg_status eg_follower_expand(eg_follower *f, int order, eg_error *error);

/* Moves along a new arc, as far as that stays on the path to about five digits. */
eg_status eg_follower_advance(eg_follower *f, eg_error *error);

/* How far row kappa's rate is from its limit: v on an inactive row, and 1 - v on an active one. */
double eg_arc_lag(const eg_follower *f, slong kappa, double fall);
void eg_arc_pair(eg_pair *pair, const eg_follower *f, double fall);

#endif
