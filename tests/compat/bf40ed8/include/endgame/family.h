/* Which instance to generate. */
#ifndef ENDGAME_FAMILY_H
#define ENDGAME_FAMILY_H

typedef enum {
    EG_FAMILY_RANDOM,     /* small random integers */
    EG_FAMILY_APEX,       /* each of the k active constraints is a facet */
    EG_FAMILY_REDUNDANT,  /* k - n of them are duplicates or sums of the others */
    EG_FAMILY_ASSIGNMENT, /* the N by N assignment polytope: n = (N-1)^2, m = N^2, k = N^2 - N */
    EG_FAMILY_SCALED,     /* random, with rows and columns scaled by powers of ten */
    EG_FAMILY_SYMMETRIC,  /* unchanged by a cyclic shift of the variables about x* */
    EG_FAMILY_BALANCED    /* the pulls of the inactive constraints cancel at x*: eta_I = 0 */
} eg_family;

/* n variables and m constraints, k of them active at the optimum: 1 <= n <= k < m. The same
 * recipe gives the same instance on every machine. */
typedef struct {
    eg_family family;
    long n, m, k;
    long seed; /* 0 to 2^31 - 1 */
} eg_recipe;

#endif
