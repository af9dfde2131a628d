#include "experiments/lab/claim.h"

enum {
    DISTANCE_LOW,
    DISTANCE_HIGH,
    GAP_LOW,
    GAP_HIGH,
    CONTROL
};

static const eg_check checks[] = {
    [DISTANCE_LOW] = {"distance-low", "‖D_A‖/‖A_A‖", "‖x − x*‖", EG_INEQUALITY, EG_BY_DISTANCE},
    [DISTANCE_HIGH] = {"distance-high", "‖x − x*‖", "√k ‖(A_A A_Aᵗ)⁻¹ A_A‖ ‖D_A‖", EG_INEQUALITY},
    [GAP_LOW] = {"gap-low", "min y*_A ‖D_A‖", "f", EG_INEQUALITY},
    [GAP_HIGH] = {"gap-high", "f", "√k ‖y*_A‖ ‖D_A‖", EG_INEQUALITY, EG_BY_DISTANCE},
    [CONTROL] = {"squared", "‖x − x*‖", "√k ‖(A_A A_Aᵗ)⁻¹ A_A‖ ‖D_A‖²", EG_INEQUALITY,
                 .control = true},
};

static void measure(eg_findings *findings, const eg_probe *at)
{
    const eg_calc in = at->in;
    const eg_local *local = at->local;
    const eg_bounds distance = eg_distance_bounds(in.pool, local),
                    gap = eg_gap_bounds(in.pool, local);
    eg_record(findings, DISTANCE_LOW, distance.low, local->epsilon);
    eg_record(findings, DISTANCE_HIGH, local->epsilon, distance.high);
    eg_record(findings, GAP_LOW, gap.low, at->point->f);
    eg_record(findings, GAP_HIGH, at->point->f, gap.high);
    eg_record(findings, CONTROL, local->epsilon, eg_mul(in, distance.high, local->d_a_norm));
}

const eg_claim eg_remark_4_5 = {
    .id = "remark-4.5",
    .title = "Distance, gap and active slacks are of one size",
    .statement = "At every feasible point, ‖x − x*‖ and f each lie between two constant multiples "
                 "of ‖D_A‖: (4.27) and (4.28).",
    .prediction = "The constants are explicit, so all four inequalities are checked as they stand.",
    .control = "That the distance is bounded by the square of ‖D_A‖.",
    .caption = "Each ratio is constant along a ray, and never above 1.",
    EG_CHECKS(checks),
    .assumptions = EG_AT_THE_OPTIMUM,
    .on_a_face = "face-5.1",
    .norms = EG_NORMS_AS_CONSTANTS,
    .on_rays = {EG_EVERYWHERE, measure},
};
