/* A problem in the paper's form, with the exact truth about it and the way back to its file. */
#ifndef EG_PROBLEM_INSTANCE_H
#define EG_PROBLEM_INSTANCE_H

#include "base/status.h"
#include "problem/problem.h"
#include "problem/sparse.h"
#include <endgame/endgame.h>
#include <stdbool.h>

/* What only measuring and predicting code may know. The active rows are those with y* > 0. They
 * are tight on the whole optimal face, and x* is in that face's relative interior. */
typedef struct {
    fmpq *x_star;   /* n */
    fmpq *y_star;   /* m */
    fmpq *interior; /* n: every slack is positive here */
    slong k;        /* the number of active rows */
    slong rank;     /* of A: assumption (ii) is rank = n */
    slong face_dim; /* of the optimal face: assumption (iii) is face_dim = 0 */
} eg_certificate;

/* The file's variables are origin + basis x. Coordinate j of x is the file's variable kept[j], so
 * row kept[j] of the basis is a unit vector and origin is 0 there. */
typedef struct {
    slong count;
    char **names;         /* count: the variables */
    fmpq *origin;         /* count */
    fmpq_mat_t basis;     /* count by n; empty if A is implicit, since the space then applies it */
    eg_null_space *space; /* or NULL */
    eg_null_space *face_space; /* or NULL; it keeps some of the variables that the first keeps */
    slong *kept;               /* n, increasing */
    char **row_names;          /* m: each inequality in the file's own words */
    bool maximise;
    fmpq_t objective; /* the optimum of the file's objective, in its sense, with its constant */
} eg_embedding;

struct eg_instance {
    char *name; /* for people: the file's name, or the family with its sizes and seed */
    eg_problem problem;
    eg_certificate certificate;
    eg_embedding file;
    eg_sparse *sparse; /* NULL if it was generated */
    bool tie_broken;   /* c is not the file's objective: it was changed to make x* unique */
    bool relaxed;      /* the file's integrality was dropped */
    eg_system repairs; /* an empty row for each side that was moved, with the move as its rhs */
};

/* All numbers zero and all names NULL. Names are released with flint_free. */
eg_instance *eg_instance_new(slong n, slong m, slong variables);
eg_instance *eg_instance_new_implicit(eg_null_space *space, eg_system sides); /* takes over both */

/* Of its dense form alone, if it has one. Otherwise it has no space for a face. */
eg_instance *eg_instance_copy(const eg_instance *source);

/* A copy of its sparse form, which is made up if it has none. */
eg_sparse *eg_instance_sparse(const eg_instance *instance);

/* A sentence for each change that was made on request, each after a space. Release with flint_free.
 */
char *eg_instance_changes(const eg_instance *instance);

/* The file's variables, and the m slacks, at the point x of the paper's form. */
void eg_instance_point(fmpq *point, const eg_instance *instance, const fmpq *x);
void eg_instance_slacks(fmpq *slacks, const eg_instance *instance, const fmpq *x);

/* For a problem that is its own file: variables x1, x2, ..., and rows r1, r2, .... */
void eg_instance_embed_as_is(eg_instance *instance);

static inline bool eg_is_active(const eg_instance *instance, slong kappa)
{
    return !fmpq_is_zero(instance->certificate.y_star + kappa);
}

/* The m rows, with the k active ones first. */
void eg_order_by_activity(slong *order, const eg_instance *instance);

/* Verifies in rationals that x* is feasible with the stated value, that y* >= 0 solves Ay = c,
 * that they are strictly complementary, and that the interior point is one. It does so in each form
 * that the instance has. The second then sets k, rank and face_dim, from a dense A. */
eg_status eg_instance_verify(const eg_instance *instance, eg_error *error);
eg_status eg_instance_certify(eg_instance *instance, eg_error *error);

/* The paper's assumptions that an LP with a finite optimum can miss. */
typedef enum {
    EG_HAS_INTERIOR = 1,   /* (i): the feasible set is more than a point */
    EG_HAS_VERTEX = 2,     /* (ii): rank A = n */
    EG_UNIQUE_OPTIMUM = 4, /* (iii) */
    EG_HAS_INACTIVE = 8,   /* (v): m > k */
    EG_HAS_OBJECTIVE = 16, /* it is not constant: k > 0 */
    EG_HAS_FACE = 32,      /* the opposite of (iii) */
    EG_AT_A_VERTEX = EG_HAS_INTERIOR | EG_HAS_VERTEX,
    EG_AT_THE_OPTIMUM = EG_AT_A_VERTEX | EG_UNIQUE_OPTIMUM,
    EG_ON_A_FACE = EG_AT_A_VERTEX | EG_HAS_OBJECTIVE | EG_HAS_FACE
} eg_assumption;

/* EG_NOT_APPLICABLE unless every assumption in the set holds. The message names the first that
 * does not, and the flag that helps. */
eg_status eg_instance_assume(const eg_instance *instance, unsigned assumptions, eg_error *error);

#endif
