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

/* The largest or the least share of an active slack that a step of t along d leaves. */
static arb_ptr share_left(eg_pool *pool, const eg_optimum *optimum, const eg_point *point,
                          arb_srcptr d, const arb_t t, bool largest)
{
    arb_ptr slopes = eg_vector(pool, point->m), share = eg_scalar(pool);
    eg_point_slopes(slopes, point, d);
    (largest ? eg_largest : eg_smallest)(share, eg_active_part(pool, optimum, slopes), optimum->k,
                                         point->prec);
    arb_mul(share, share, t, point->prec);
    arb_add_ui(share, share, 1, point->prec);
    return share;
}

static arb_ptr most_left(eg_pool *pool, const eg_optimum *optimum, const eg_point *point,
                         const eg_method *method)
{
    arb_ptr d = eg_vector(pool, point->n), t = eg_scalar(pool);
    if (eg_iterate(d, t, method, point) != EG_OK)
        arb_indeterminate(t);
    return share_left(pool, optimum, point, d, t, true);
}

static arb_ptr deviation(eg_pool *pool, const eg_optimum *optimum, const eg_point *point)
{
    arb_ptr u = eg_vector(pool, point->n), slopes = eg_vector(pool, point->m),
            size = eg_scalar(pool);
    eg_offset(u, point->x, optimum->base, point->n, point->prec);
    _arb_vec_sub(u, point->d_c, u, point->n, point->prec);
    eg_point_slopes(slopes, point, u);
    eg_norm(size, slopes, point->m, point->prec);
    return size;
}

/* Only a point that uses more of the bound than all before it is recorded. Any violation does. */
static double score(eg_findings *findings, const eg_point *point, const arb_t delta, void *context)
{
    attack *a = context;
    const slong prec = point->prec;
    eg_pool pool = {0};
    arb_ptr nu = eg_scalar(&pool), mu = eg_fraction(&pool, 1, 1, prec),
            d = eg_vector(&pool, point->n);
    arb_sub_ui(nu, delta, 1, prec);
    arb_sqr(nu, nu, prec);
    arb_div(nu, delta, nu, prec);
    arb_submul_ui(mu, nu, 2, prec);
    eg_centering.direction(d, point, NULL);
    arb_srcptr left = NULL,
               right = eg_product(&pool, eg_from_rationals(&pool, a->region->constant, 1, prec),
                                  delta, prec);
    if (a->check == IRI_IMAI || a->check == FREE_STEP) {
        left = most_left(&pool, a->optimum, point,
                         a->check == IRI_IMAI ? &eg_iri_imai : &eg_centering);
    } else if (a->check == CENTERING) {
        left = share_left(&pool, a->optimum, point, d, mu, true);
    } else {
        left = a->check == DEVIATION ? deviation(&pool, a->optimum, point) : nu;
        right = a->check == DEVIATION ? nu : share_left(&pool, a->optimum, point, d, mu, false);
    }
    arb_ptr ratio = eg_quotient(&pool, left, right, prec);
    arb_get_ubound_arf(arb_midref(ratio), ratio, BITS);
    const double used = arb_is_finite(ratio) && arb_is_positive(right)
                            ? arf_get_d(arb_midref(ratio), ARF_RND_UP)
                            : INFINITY;
    if (used > a->most || used >= 1) {
        eg_record(findings, a->check, left, right);
        if (a->check == CENTERING)
            eg_record(findings, CONTROL, left, delta);
    }
    a->most = fmax(a->most, used);
    eg_pool_clear(&pool);
    return used;
}

/* Outwards by 2^(1/4), and then more finely, to where the feasible set ends or a step of Iri-Imai
 * no longer shrinks every active slack. Gives the three distances in the order of their checks. */
static arb_ptr scan(eg_pool *pool, const eg_optimum *optimum, const eg_proof *proof, arb_srcptr z)
{
    const slong n = optimum->n, bits = _arb_vec_bits(z, n) + BITS;
    arb_ptr ends = eg_vector(pool, 3), x = eg_vector(pool, n), growth = eg_scalar(pool),
            trial = eg_scalar(pool);
    eg_dot(trial, eg_from_rationals(pool, proof->gradient, n, bits), z, n, bits);
    eg_norm(ends, z, n, BITS);
    arb_mul(ends, eg_quotient(pool, ends, trial, BITS),
            eg_from_rationals(pool, proof->iri_imai.delta, 1, BITS), BITS);
    eg_ray_far(ends + 2, optimum, z);
    arb_mul_2exp_si(ends + 2, ends + 2, 1);
    arb_set_d(growth, pow(2, 0.25));
    eg_point point;
    eg_point_init(&point, &optimum->rows, EG_ADAPTIVE);
    arb_set(ends + 1, ends);
    for (int halvings = 0; halvings < HALVINGS;) {
        arb_mul(trial, ends + 1, growth, BITS);
        eg_ray_point(x, optimum, z, trial, bits);
        if (arb_lt(trial, ends + 2) && eg_point_evaluate(&point, x, BITS, NULL) == EG_OK &&
            arb_lt(most_left(pool, optimum, &point, &eg_iri_imai), eg_fraction(pool, 1, 1, BITS))) {
            arb_swap(ends + 1, trial);
        } else {
            arb_sqrt(growth, growth, BITS);
            halvings++;
        }
    }
    eg_point_clear(&point);
    return ends;
}

/* For n = 2, ray i of a fan across the cone. Else the lab's rays. */
static arb_srcptr fan_ray(eg_pool *pool, const eg_lab *lab, int i)
{
    if (lab->optimum.n != 2)
        return lab->rays[i];
    const eg_point *centre = &lab->optimum.centre;
    const double side = cos(M_PI * (i + 0.5) / FAN);
    arb_ptr z = eg_vector(pool, 2), d = eg_vector(pool, 2), t = eg_scalar(pool);
    arb_mul_si(d, centre->c + 1, side > 0 ? 1 : -1, centre->prec);
    arb_mul_si(d + 1, centre->c, side > 0 ? -1 : 1, centre->prec);
    eg_step_to_boundary(t, centre, d);
    arb_set_d(z, fabs(side));
    eg_add_scaled(z, centre->x, eg_product(pool, t, z, BITS), d, 2, centre->prec);
    eg_make_exact(z, 2, centre->prec);
    return z;
}

static void observe_radius(eg_findings *findings, const eg_lab *lab, const eg_proof *proof)
{
    eg_pool pool = {0};
    arb_ptr radius = eg_scalar(&pool), length = eg_scalar(&pool);
    eg_findings_trace(findings, "outwards");
    for (int i = 0; i < (lab->optimum.n == 2 ? FAN : EG_RAY_COUNT); i++) {
        arb_srcptr z = fan_ray(&pool, lab, i), ends = scan(&pool, &lab->optimum, proof, z);
        arb_min(radius, i > 0 ? radius : ends + 1, ends + 1, BITS);
        eg_norm(length, z, lab->optimum.n, BITS);
        eg_findings_place(findings, i, ends, ends);
        for (int j = 0; j < 3 && lab->optimum.n == 2; j++) {
            arb_srcptr t = eg_quotient(&pool, ends + j, length, BITS);
            eg_record(findings, PROVED + j, eg_product(&pool, t, z, BITS),
                      eg_product(&pool, t, z + 1, BITS));
        }
    }
    eg_record(findings, RADIUS, radius, eg_from_rationals(&pool, proof->iri_imai.radius, 1, BITS));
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
