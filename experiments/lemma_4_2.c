#include "experiments/lab/claim.h"
#include "kernel/dense/cholesky.h"
#include "kernel/dense/spectral.h"

enum {
    BOUND,
    ORDER,
    CONTROL
};

static const eg_check checks[] = {
    [BOUND] = {"bound", "‖B_A⁻¹ A_A D_A⁻¹‖", "‖A_A1⁻¹‖ ‖D_A‖", EG_INEQUALITY, EG_BY_DISTANCE},
    [ORDER] = {"order", "‖B_A⁻¹ A_A D_A⁻¹‖", NULL, EG_ORDER_EXACTLY, EG_BY_DISTANCE, 1},
    [CONTROL] = {"squared", "‖B_A⁻¹ A_A D_A⁻¹‖", "‖A_A1⁻¹‖² ‖D_A‖²", EG_INEQUALITY,
                 .control = true},
};

/* The matrix itself is formed, row by row, so this does not lean on the identity (4.10). */
static arb_ptr pseudoinverse_norm(const eg_probe *at)
{
    const eg_point *cone = &at->local->cone;
    const slong prec = eg_probe_norm_bits(at);
    arb_mat_t inverse, matrix;
    arb_mat_init(inverse, at->n, at->n);
    arb_mat_init(matrix, at->n, at->k);
    eg_cholesky_inverse(inverse, cone->solver.factor, prec);
    for (slong j = 0; j < at->n; j++) {
        arb_ptr row = arb_mat_entry(matrix, j, 0);
        eg_rows_apply(row, cone->rows, arb_mat_entry(inverse, j, 0), prec);
        for (slong kappa = 0; kappa < at->k; kappa++)
            arb_mul(row + kappa, row + kappa, cone->inverse_slacks + kappa, prec);
    }
    arb_ptr norm = eg_scalar(at->in.pool);
    eg_matrix_norm(norm, matrix, prec);
    arb_mat_clear(inverse);
    arb_mat_clear(matrix);
    return norm;
}

static void measure(eg_findings *findings, const eg_probe *at)
{
    const eg_calc in = at->in;
    arb_srcptr bound = eg_lemma_4_2_bound(in.pool, at->local, eg_lab_basis_norm(at->lab));
    arb_srcptr norm = pseudoinverse_norm(at);
    eg_record(findings, BOUND, norm, bound);
    eg_record(findings, ORDER, norm, NULL);
    eg_record(findings, CONTROL, norm, eg_sqr(in, bound));
}

const eg_claim eg_lemma_4_2 = {
    .id = "lemma-4.2",
    .title = "The least-squares operator is small",
    .statement = "At every interior point ‖B_A⁻¹ A_A D_A⁻¹‖ ≤ ‖A_A1⁻¹‖ ‖D_A‖.",
    .prediction = "Along a ray the order is exactly 1.",
    .control = "The squared bound of Lemma 4.1 in its place.",
    .caption = "Every sample is under the bound, and the norm falls with slope 1.",
    EG_CHECKS(checks),
    .assumptions = EG_AT_A_VERTEX,
    .norms = EG_NORMS_MEASURED,
    .on_rays = {EG_EVERYWHERE, measure},
};
