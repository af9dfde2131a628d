/* What each statement predicts. The page of the same name derives it. Results come from the pool.
 */
#ifndef THEOREMS_PREDICTIONS_H
#define THEOREMS_PREDICTIONS_H

#include "theorems/local.h"

enum {
    EG_FIGURE_BITS = 128 /* of a prediction that is only drawn */
};

/* Section 4 */

/* |A_A1^-1| |D_A|: the bound (4.9), and the square root of the bound (4.6). */
arb_ptr eg_lemma_4_2_bound(eg_pool *pool, const eg_local *at, const arb_t basis_inverse_norm);

/* w - u = B_A^-1 A_I D_I(x*)^-1 z_I + O(eps^3) */
arb_ptr eg_lemma_4_3_lead(eg_pool *pool, const eg_local *at, arb_srcptr z);

typedef struct {
    arb_srcptr low, high;
} eg_bounds;

eg_bounds eg_distance_bounds(eg_pool *pool, const eg_local *at); /* (4.27), and (7.8) */
eg_bounds eg_gap_bounds(eg_pool *pool, const eg_local *at);      /* (4.28) */

/* Section 5 */

/* x - d_C - x* = -p + O(eps^3) */
arb_ptr eg_lemma_5_1_lead(eg_pool *pool, const eg_local *at);

/* 1 - mu = M3 |D_A| */
arb_ptr eg_theorem_5_2_margin(eg_calc in, const eg_optimum *optimum, const arb_t d_a_norm);

/* e+ = M3 |D_A| e - p + O(eps^3) */
arb_ptr eg_theorem_5_2_lead(eg_pool *pool, const eg_local *at);

/* Section 6. The argument a is mu / k for (6.1), and the fraction lambda for the long step. */

/* f+ / f tends to 1 - a. */
arb_ptr eg_gap_ratio(eg_calc in, const arb_t a);

/* One step multiplies e/f - z* by (1 - 2a) / (1 - a), up to higher terms. */
arb_ptr eg_direction_multiplier(eg_calc in, const arb_t a);

/* r = max(|1 - 2a| / (1 - a), (1 - a)^2) */
arb_ptr eg_direction_rate(eg_calc in, const arb_t a);

/* r^steps under (6.1). */
arb_ptr eg_direction_decay(eg_pool *pool, const fmpq_t mu, slong k, double steps);

/* Section 7 */

/* (f - c'd_C) / f = -c'p / f + O(eps^2) */
arb_ptr eg_lemma_7_1_lead(eg_pool *pool, const eg_local *at);

/* (7.11) */
eg_bounds eg_lemma_7_2_bounds(eg_pool *pool, const eg_local *at, const arb_t basis_inverse_norm);

/* rho0 (m - k) = -1 - 2 eta_I'e / (m - k) + O(eps^2) */
arb_ptr eg_theorem_7_3_lead(eg_pool *pool, const eg_local *at);

/* e+ = tau e - h + O(eps^3) */
arb_ptr eg_theorem_7_4_lead(eg_pool *pool, const eg_local *at);

/* xi1 / f = -c'p / (f (m + 1 - k)) + O(eps^2) */
arb_ptr eg_theorem_7_5_xi1(eg_pool *pool, const eg_local *at);

/* xi0 c'B^-1 c / f = 1 - (c'p / f)^2 / ((m + 1 - k) c'q / f) + O(eps^3) */
arb_ptr eg_theorem_7_5_xi0(eg_pool *pool, const eg_local *at);

/* d_P + (f / c'B^-1 c) B^-1 c = -e c'p / ((m + 1 - k) c'q) + O(eps^3) */
arb_ptr eg_theorem_7_5_lead(eg_pool *pool, const eg_local *at);

/* On a face, the leading terms of Lemmas 5.1 and 7.1 hold as they stand. Besides them: */

/* -p without the Schur term: the rival that forgets the face. */
arb_ptr eg_face_rival_lead(eg_pool *pool, const eg_local *at);

/* The part of d_C along the face tends to B_vv^-1 eta_v. */
arb_srcptr eg_face_5_1_along(const eg_local *at);

/* A step of (6.1) moves along the face by a f B_vv^-1 B_vu z*, up to higher terms. */
arb_ptr eg_face_6_2_move(eg_pool *pool, const eg_local *at, const arb_t a);

/* rho0 times m - k - dec tends to -1. */
arb_ptr eg_face_7_3_count(eg_pool *pool, const eg_local *at);

/* The appendix */

/* (A.10): G is at least (1 - mu / sqrt k) / (1 - mu) where |beta| = 1. */
arb_ptr eg_lemma_a_1_bound(eg_calc in, const arb_t mu, slong k);

/* G = 1 + curvature |beta - 1/k|^2 + higher terms */
arb_ptr eg_lemma_a_1_curvature(eg_calc in, const arb_t mu, slong k);

#endif
