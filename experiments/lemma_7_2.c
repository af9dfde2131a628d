#include "experiments/lab/claim.h"

enum {
    RATIO,
    CENTERING_LOW,
    CENTERING_HIGH,
    AFFINE_LOW,
    AFFINE_HIGH,
    CONTROL
};

static const eg_check checks[] = {
    [RATIO] = {"ratio", "f ‖d_C‖/‖d_AF‖", NULL, EG_ORDER_EXACTLY, EG_BY_DISTANCE, 0},
    [CENTERING_LOW] = {"centering-low", "‖D_A‖/‖A_A‖", "‖B_A⁻¹ η_A‖", EG_INEQUALITY},
    [CENTERING_HIGH] = {"centering-high", "‖B_A⁻¹ η_A‖", "√k ‖(A_A A_Aᵗ)⁻¹ A_A‖ ‖D_A‖",
                        EG_INEQUALITY},
    [AFFINE_LOW] = {"affine-low", "min y*_A ‖D_A‖/(k ‖c‖)", "‖B_A⁻¹ c‖/f", EG_INEQUALITY},
    [AFFINE_HIGH] = {"affine-high", "‖B_A⁻¹ c‖/f", "‖A_A1⁻¹‖ ‖D_A‖", EG_INEQUALITY, EG_BY_DISTANCE},
    [CONTROL] = {"unscaled", "‖d_C‖/‖d_AF‖", NULL, EG_ORDER_EXACTLY, EG_BY_DISTANCE, 0,
                 .control = true},
};

static void measure(eg_findings *findings, const eg_probe *at)
{
    const eg_calc in = at->in;
    const slong n = at->n;
    arb_srcptr ratio = eg_div(in, eg_norm(in, at->point->d_c, n), eg_norm(in, at->point->d_af, n));
    eg_record(findings, CONTROL, ratio, NULL);
    eg_record(findings, RATIO, eg_mul(in, ratio, at->point->f), NULL);

    const eg_bounds centering = eg_distance_bounds(in.pool, at->local); /* (7.8) */
    arb_srcptr d_c = eg_norm(in, at->local->cone.d_c, n);
    eg_record(findings, CENTERING_LOW, centering.low, d_c);
    eg_record(findings, CENTERING_HIGH, d_c, centering.high);

    const eg_bounds affine = eg_lemma_7_2_bounds(in.pool, at->local, eg_lab_basis_norm(at->lab));
    arb_srcptr q = eg_norm(in, at->local->q, n);
    eg_record(findings, AFFINE_LOW, affine.low, q);
    eg_record(findings, AFFINE_HIGH, q, affine.high);
}

const eg_claim eg_lemma_7_2 = {
    .id = "lemma-7.2",
    .title = "The two basic directions are of one size",
    .statement = "Near x*, ‖d_C‖ = Θ(‖d_AF‖/f).",
    .prediction = "The explicit bounds (7.8) and (7.11) behind it hold at every sample.",
    .control = "That ‖d_C‖ = Θ(‖d_AF‖), without the factor 1/f.",
    .caption = "The ratio is flat, while without f it grows like 1/ε. The upper bound of (7.11) "
               "holds on every ray.",
    EG_CHECKS(checks),
    .assumptions = EG_AT_THE_OPTIMUM,
    .on_a_face = "face-7.1",
    .norms = EG_NORMS_AS_CONSTANTS,
    .on_rays = {EG_EVERYWHERE, measure},
};
