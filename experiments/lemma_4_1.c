#include "experiments/lab/claim.h"
#include "kernel/dense/spectral.h"

enum {
    BOUND,
    ORDER,
    CONTROL
};

static const eg_check checks[] = {
    [BOUND] = {"bound", "‖B_A⁻¹‖", "‖A_A1⁻¹‖² ‖D_A‖²", EG_INEQUALITY, EG_BY_DISTANCE},
    [ORDER] = {"order", "‖B_A⁻¹‖", NULL, EG_ORDER_EXACTLY, EG_BY_DISTANCE, 2},
    [CONTROL] = {"one-power", "‖(A_A D_A⁻¹ A_Aᵗ)⁻¹‖", "‖A_A1⁻¹‖² ‖D_A‖²", EG_INEQUALITY,
                 .control = true},
};

/* |(A_A W A_A')^-1| */
static arb_ptr inverse_norm(const eg_probe *at, arb_srcptr weights)
{
    arb_ptr norm = eg_scalar(at->in.pool);
    eg_inverse_gram_norm(norm, at->local->cone.rows, weights, eg_probe_norm_bits(at));
    return norm;
}

static void measure(eg_findings *findings, const eg_probe *at)
{
    const eg_calc in = at->in;
    arb_srcptr d_inverse = at->local->cone.inverse_slacks;
    arb_srcptr norm = inverse_norm(at, eg_vec_mul(in, d_inverse, d_inverse, at->k));
    arb_srcptr bound =
        eg_sqr(in, eg_lemma_4_2_bound(in.pool, at->local, eg_lab_basis_norm(at->lab)));
    eg_record(findings, BOUND, norm, bound);
    eg_record(findings, ORDER, norm, NULL);
    eg_record(findings, CONTROL, inverse_norm(at, d_inverse), bound);
}

const eg_claim eg_lemma_4_1 = {
    .id = "lemma-4.1",
    .title = "The inverse of B_A is small",
    .statement = "At every interior point ‖B_A⁻¹‖ ≤ ‖A_A1⁻¹‖² ‖D_A‖², for any n independent active "
                 "rows A_A1.",
    .prediction = "Along a ray the order is exactly 2.",
    .control = "The same bound with D⁻¹ for D⁻² in B_A.",
    .caption = "Every sample is under the bound, and the norm falls with slope 2.",
    EG_CHECKS(checks),
    .assumptions = EG_AT_A_VERTEX,
    .norms = EG_NORMS_MEASURED,
    .on_rays = {EG_EVERYWHERE, measure},
};
