#include "experiments/lab/claim.h"
#include "experiments/lab/search.h"
#include <math.h>

enum {
    IRI_IMAI,
    DEVIATION,
    CENTERING,
    INSIDE,
    FREE_STEP,
    CONTROL,
    RADIUS,
    PROVED,
    OBSERVED,
    FEASIBLE
};

static const eg_check checks[] = {
    [IRI_IMAI] = {"iri-imai", "max s⁺/s for Iri–Imai", "C δ", EG_INEQUALITY, EG_BY_STEP,
                  .abscissa = "point of the search"},
    [DEVIATION] = {"deviation", "‖d_C − e‖_B", "ν", EG_INEQUALITY},
    [CENTERING] = {"centering", "max s⁺/s for μ = 1 − 2ν", "C δ", EG_INEQUALITY},
    [INSIDE] = {"inside", "ν", "min s⁺/s for μ = 1 − 2ν", EG_INEQUALITY},
    [FREE_STEP] = {"free-step", "max s⁺/s for the step of endgame run", "C δ", EG_INEQUALITY},
    [CONTROL] = {"small-constant", "max s⁺/s for μ = 1 − 2ν", "δ, as if C were 1", EG_INEQUALITY,
                 .control = true},
    [RADIUS] = {"radius", "the observed radius", "the proved one", EG_NOTE},
    /* For n = 2, these three are the ends of rays, with one coordinate in each place. */
    [PROVED] = {"proved", "proved", NULL, EG_NOTE},
    [OBSERVED] = {"observed", "every active slack shrinks", NULL, EG_NOTE},
    [FEASIBLE] = {"feasible", "feasible", NULL, EG_NOTE},
};

enum {
    BITS = 128,
    SEARCHES = CONTROL, /* one for each check before it */
    POINTS = 120,       /* for each bound */
    HALVINGS = 6,       /* of the stride outwards */
    FAN = 40            /* rays, for the observed radius */
};

typedef struct {
    const eg_optimum *optimum;
    const eg_region *region;
    int check;
    double most; /* of the bound that any point has used */
} attack;

/* The share of each active slack that a step of t along d leaves. */
static arb_ptr shares_left(eg_calc in, const eg_optimum *optimum, const eg_point *point,
                           arb_srcptr d, const arb_t t)
{
    arb_srcptr slopes = eg_active_part(in.pool, optimum, eg_slopes(in, point, d));
    return eg_plus(in, eg_times(in, t, slopes, optimum->k), eg_whole(in, 1), optimum->k);
}

static arb_ptr most_left(eg_pool *pool, const eg_optimum *optimum, const eg_point *point,
                         const eg_method *method)
{
    const eg_calc in = {pool, point->prec};
    arb_ptr d = eg_vector(pool, point->n), t = eg_scalar(pool);
    if (eg_iterate(d, t, method, point) != EG_OK)
        arb_indeterminate(t);
    return eg_largest(in, shares_left(in, optimum, point, d, t), optimum->k);
}

/* The two sides of the check's inequality. */
static eg_bounds sides(eg_calc in, const attack *a, const eg_point *point, const arb_t delta)
{
    const slong n = point->n, k = a->optimum->k;
    arb_ptr e = eg_vector(in.pool, n), d = eg_vector(in.pool, n);
    eg_offset(e, point->x, a->optimum->base, n, in.prec);
    eg_centering.direction(d, point, NULL);
    arb_srcptr nu = eg_region_nu(in, delta), c_delta = eg_mul(in, a->region->constant, delta);
    arb_srcptr left = shares_left(in, a->optimum, point, d, eg_sub(in, 1, eg_mul(in, 2, nu)));
    switch (a->check) {
    case DEVIATION:
        return (eg_bounds){eg_b_norm(in, point, eg_vec_sub(in, point->d_c, e, n)), nu};
    case CENTERING:
        return (eg_bounds){eg_largest(in, left, k), c_delta};
    case INSIDE:
        return (eg_bounds){nu, eg_smallest(in, left, k)};
    case FREE_STEP:
        return (eg_bounds){most_left(in.pool, a->optimum, point, &eg_centering), c_delta};
    default:
        return (eg_bounds){most_left(in.pool, a->optimum, point, &eg_iri_imai), c_delta};
    }
}

/* Only a point that uses more of the bound than all before it is recorded. Any violation does. */
static double score(eg_findings *findings, const eg_point *point, const arb_t delta, void *context)
{
    attack *a = context;
    eg_pool pool = {0};
    const eg_calc in = {&pool, point->prec};
    const eg_bounds side = sides(in, a, point, delta);
    arb_ptr ratio = eg_div(in, side.low, side.high);
    arb_get_ubound_arf(arb_midref(ratio), ratio, BITS);
    const double used = arb_is_finite(ratio) && arb_is_positive(side.high)
                            ? arf_get_d(arb_midref(ratio), ARF_RND_UP)
                            : INFINITY;
    if (used > a->most || used >= 1) {
        eg_record(findings, a->check, side.low, side.high);
        if (a->check == CENTERING)
            eg_record(findings, CONTROL, side.low, delta);
    }
    a->most = fmax(a->most, used);
    eg_pool_clear(&pool);
    return used;
}

/* Outwards by 2^(1/4), and then more finely, to where the feasible set ends or a step of Iri-Imai
 * no longer shrinks every active slack. */
static arb_srcptr scan(eg_calc in, const eg_optimum *optimum, arb_srcptr z, eg_bounds range)
{
    arb_srcptr reached = range.low, growth = eg_real(in, pow(2, 0.25));
    eg_point point;
    eg_point_init(&point, &optimum->rows, EG_ADAPTIVE);
    for (int halvings = 0; halvings < HALVINGS;) {
        arb_srcptr trial = eg_mul(in, reached, growth);
        arb_srcptr x =
            eg_ray_point(in.pool, optimum, z, trial, _arb_vec_bits(z, optimum->n) + BITS);
        if (arb_lt(trial, range.high) && eg_point_evaluate(&point, x, BITS, NULL) == EG_OK &&
            arb_lt(most_left(in.pool, optimum, &point, &eg_iri_imai), eg_whole(in, 1))) {
            reached = trial;
        } else {
            growth = eg_sqrt(in, growth);
            halvings++;
        }
    }
    eg_point_clear(&point);
    return reached;
}

/* For n = 2, ray i of a fan across the cone. Else the lab's rays. */
static arb_srcptr fan_ray(eg_calc in, const eg_lab *lab, int i)
{
    if (lab->optimum.n != 2)
        return lab->rays[i];
    const eg_point *centre = &lab->optimum.centre;
    const double side = cos(M_PI * (i + 0.5) / FAN);
    arb_ptr d = eg_vector(in.pool, 2), t = eg_scalar(in.pool); /* at right angles to c */
    arb_mul_si(d, centre->c + 1, side > 0 ? 1 : -1, centre->prec);
    arb_mul_si(d + 1, centre->c, side > 0 ? -1 : 1, centre->prec);
    eg_step_to_boundary(t, centre, d);
    arb_ptr z = eg_plus_times(eg_at(in.pool, centre->prec), centre->x,
                              eg_mul(in, t, eg_real(in, fabs(side))), d, 2);
    eg_make_exact(z, 2, centre->prec);
    return z;
}

static void observe_radius(eg_findings *findings, const eg_lab *lab, const eg_proof *proof)
{
    const eg_optimum *optimum = &lab->optimum;
    eg_pool pool = {0};
    const eg_calc in = {&pool, BITS};
    arb_srcptr radius = NULL;
    eg_findings_trace(findings, "outwards");
    for (int i = 0; i < (optimum->n == 2 ? FAN : EG_RAY_COUNT); i++) {
        arb_srcptr z = fan_ray(in, lab, i);
        arb_srcptr proved = eg_mul(in, eg_search_stride(&pool, proof, z), proof->iri_imai.delta);
        arb_srcptr feasible = eg_mul(in, 2, eg_ray_far(&pool, optimum, z));
        arb_srcptr observed = scan(in, optimum, z, (eg_bounds){proved, feasible});
        const arb_srcptr ends[] = {proved, observed, feasible};
        radius = i > 0 ? eg_min(in, radius, observed) : observed;
        eg_findings_place(findings, i, proved, proved);
        for (int j = 0; j < EG_COUNT(ends) && optimum->n == 2; j++) {
            arb_srcptr end = eg_times(in, eg_div(in, ends[j], eg_norm(in, z, 2)), z, 2);
            eg_record(findings, PROVED + j, end, end + 1);
        }
    }
    eg_record(findings, RADIUS, radius, eg_rational(in, proof->iri_imai.radius));
    eg_pool_clear(&pool);
}

static eg_status run(eg_findings *findings, eg_lab *lab)
{
    eg_proof proof;
    eg_status status = eg_proof_init(&proof, lab->optimum.instance, EG_PROOF_THOROUGH,
                                     lab->settings.listener, &findings->note);
    for (int check = 0; check < SEARCHES && status == EG_OK; check++) {
        attack a = {&lab->optimum, check == IRI_IMAI ? &proof.iri_imai : &proof.centering, check,
                    -INFINITY};
        eg_findings_trace(findings, "search");
        eg_progress(lab->settings.listener, "searching for the worst point of %s",
                    checks[check].id);
        status = eg_search_region(findings, &(eg_search){lab, &proof, a.region, score, &a, POINTS,
                                                         lab->settings.seed * SEARCHES + check});
    }
    if (status == EG_OK)
        observe_radius(findings, lab, &proof);
    eg_proof_clear(&proof);
    return status == EG_BAD_INPUT ? EG_NOT_APPLICABLE : status;
}

static void draw(figure *f, const sample_table *table)
{
    figure_of_checks(f, checks, (int)EG_COUNT(checks), table);
    const sample_series *first = samples_next(table, checks[PROVED].id, NULL);
    if (first == NULL)
        return;
    char *title = eg_format("Iri–Imai at n = 2, m = %ld, k = %ld", first->m, first->k);
    figure_panel *panel = figure_add_panel(f, title, "e_1", "e_2");
    flint_free(title);
    for (int check = FEASIBLE; check >= PROVED; check--) {
        figure_curve *curve = figure_add_curve(
            panel,
            check == FEASIBLE   ? FIGURE_AREA
            : check == OBSERVED ? FIGURE_LINE
                                : FIGURE_THICK,
            check == FEASIBLE ? FIGURE_SHADE : check - PROVED + 2, "%s", checks[check].quantity);
        figure_add_point(curve, 0, 0);
        samples_plot(curve, samples_next(table, checks[check].id, NULL), SAMPLE_MEASURED,
                     SAMPLE_PREDICTED);
        figure_add_point(curve, 0, 0);
    }
}

const eg_claim eg_proved_region = {
    .id = "proved-region",
    .title = "No point of the proved region breaks its bounds",
    .statement = "Where δ(x) ≤ δ_0, negative centering and Iri–Imai stay interior, and multiply "
                 "each active slack by at most C δ.",
    .prediction = "This is proved, so a search of the region, walls and corners included, must "
                  "find no exception.",
    .control = "A constant of 1 for negative centering.",
    .caption = "The search climbs towards the bound, and stays under it. The proved region lies "
               "well within the true one.",
    EG_CHECKS(checks),
    .assumptions = EG_AT_THE_OPTIMUM | EG_HAS_INACTIVE,
    .on_request = true,
    .measure = run,
    .draw = draw,
};
