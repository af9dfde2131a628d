/* The data for the figures that teach. Nothing here is judged. */
#include "experiments/console/memory.h"
#include "experiments/console/options.h"
#include "experiments/lab/results.h"
#include "formats/lp/load.h"
#include "formats/output.h"
#include "geometry/central_path.h"
#include "run/measure.h"

enum {
    DISTANCE,
    COSINE,
    RHO0_K,
    RHO0_N,
    ITERATE,
    ACTIVE,
    INACTIVE,
    PATH,
    Z_STAR
};

/* In the plane, a sample's position is x1 and its measured value is x2. */
static const eg_check notes[] = {
    [DISTANCE] = {.id = "distance", .rule = EG_NOTE}, [COSINE] = {.id = "cosine", .rule = EG_NOTE},
    [RHO0_K] = {.id = "rho0-k", .rule = EG_NOTE},     [RHO0_N] = {.id = "rho0-n", .rule = EG_NOTE},
    [ITERATE] = {.id = "iterate", .rule = EG_NOTE},   [ACTIVE] = {.id = "active", .rule = EG_NOTE},
    [INACTIVE] = {.id = "inactive", .rule = EG_NOTE}, [PATH] = {.id = "path", .rule = EG_NOTE},
    [Z_STAR] = {.id = "z-star", .rule = EG_NOTE},
};

/* Four lines meet at the origin, and two of them bound the polygon. */
static const char plane[] = "Minimize 0.1 x + y\nSubject To\n"
                            " 3 x + 2 y >= 0\n - x + 2 y >= 0\n x + 2 y >= 0\n - x + 8 y >= 0\n"
                            " x + 6 y <= 18\n 4 x - y <= 14\n 3 x - y >= -8\n"
                            "Bounds\n x free\n y free\nEnd\n";

static const eg_recipe degenerate = {EG_FAMILY_RANDOM, 4, 16, 10, 1};
static const eg_method *const methods[] = {&eg_centering, &eg_iri_imai, &eg_yamashita,
                                           &eg_affine_long_step};

enum {
    BITS = 128,
    DIGITS = 30,
    REACH = 10
};

static void place(eg_findings *findings, double position, const arb_t distance)
{
    eg_findings_place(findings, position, distance, distance);
}

static void record_distance(void *findings, const eg_row *row)
{
    place(findings, (double)row->step, row->values + EG_DISTANCE);
    eg_record(findings, DISTANCE, row->values + EG_DISTANCE, NULL);
}

static void record_cosine(void *findings, const eg_row *row)
{
    place(findings, (double)row->step, row->values + EG_DISTANCE);
    if (row->step % 10 == 0)
        eg_record(findings, COSINE, row->values + EG_ONE_MINUS_COSINE, NULL);
}

static void record_point(eg_findings *findings, int note, arb_srcptr x)
{
    findings->position = arf_get_d(arb_midref(x), ARF_RND_NEAR);
    eg_record(findings, note, x + 1, NULL);
}

static void record_iterate(void *findings, const eg_row *row)
{
    record_point(findings, ITERATE, row->x);
}

static eg_status each_method(eg_findings *findings, const eg_instance *instance,
                             eg_run_settings settings)
{
    settings.arithmetic = EG_ADAPTIVE;
    settings.digits = DIGITS;
    settings.context = findings;
    eg_status status = EG_OK;
    for (long i = 0; i < EG_COUNT(methods) && status == EG_OK; i++) {
        eg_findings_trace(findings, "%s", methods[i]->name);
        status = eg_measure_run(instance, methods[i], &settings, &findings->note);
    }
    return status;
}

static eg_status four_methods(eg_findings *findings, const eg_instance *instance)
{
    return each_method(
        findings, instance,
        (eg_run_settings){.depth = 1000, .steps = 30, .seed = 1, .visit = record_distance});
}

static eg_status several_starts(eg_findings *findings, const eg_instance *instance)
{
    const slong n = instance->problem.n;
    fmpq *start = eg_rationals_init(n);
    eg_lab lab;
    eg_status status =
        eg_lab_init(&lab, instance, (eg_lab_settings){.seed = 1}, 1, &findings->note);
    for (int ray = 0; ray < EG_RAY_SKEWED && status == EG_OK; ray++) {
        if (ray == EG_RAY_CENTRAL)
            continue;
        arb_srcptr x = eg_ray_point(&lab.pool, &lab.optimum, lab.rays[ray],
                                    eg_lab_distance(&lab.pool, &lab, 1), BITS);
        for (slong j = 0; j < n; j++)
            arf_get_fmpq(start + j, arb_midref(x + j));
        const eg_method method = eg_method_with(&eg_affine, &(const fmpq){9, 10});
        const eg_run_settings settings = {.arithmetic = EG_ADAPTIVE,
                                          .digits = DIGITS,
                                          .depth = 1000,
                                          .steps = 400,
                                          .start = start,
                                          .seed = 1,
                                          .visit = record_cosine,
                                          .context = findings};
        eg_findings_trace(findings, "%s", eg_ray_name((eg_ray)ray));
        status = eg_measure_run(instance, &method, &settings, &findings->note);
    }
    eg_lab_clear(&lab);
    eg_rationals_clear(start, n);
    return status;
}

/* Along the random ray, from halfway to the far boundary. */
static eg_status rho0_on_ray(eg_findings *findings, const eg_instance *instance)
{
    eg_lab lab;
    eg_status status =
        eg_lab_init(&lab, instance, (eg_lab_settings){.seed = 1}, 1, &findings->note);
    const eg_optimum *optimum = &lab.optimum;
    const eg_calc in = {&lab.pool, BITS};
    arb_srcptr z = lab.rays[EG_RAY_RANDOM];
    eg_point point;
    eg_point_init(&point, &optimum->rows, EG_ADAPTIVE);
    eg_findings_trace(findings, "k = %ld", optimum->k);
    for (arb_srcptr distance = status == EG_OK ? eg_ray_far(in.pool, optimum, z) : NULL;
         status == EG_OK && eg_depth_bits(distance) < 17; distance = eg_div(in, distance, 2)) {
        status = eg_point_evaluate(&point, eg_ray_point(in.pool, optimum, z, distance, BITS), BITS,
                                   &findings->note);
        place(findings, (double)optimum->k, distance);
        eg_record(findings, RHO0_K, eg_rho0_times(in.pool, &point, optimum->m - optimum->k), NULL);
        eg_record(findings, RHO0_N, eg_rho0_times(in.pool, &point, optimum->m - optimum->n), NULL);
    }
    eg_point_clear(&point);
    eg_lab_clear(&lab);
    return status;
}

/* Each line as its two points at x1 = -REACH and REACH. */
static void record_lines(eg_findings *findings, const eg_instance *instance, eg_calc in)
{
    for (slong kappa = 0; kappa < instance->problem.m; kappa++) {
        arb_srcptr a = eg_from_rationals(in, fmpq_mat_entry(instance->problem.a, kappa, 0), 2);
        eg_findings_trace(findings, "%s above", instance->file.row_names[kappa]);
        if (arb_is_negative(a + 1))
            eg_findings_trace(findings, "%s below", instance->file.row_names[kappa]);
        for (slong end = -REACH; end <= REACH; end += 2L * REACH) {
            arb_ptr x = eg_vector(in.pool, 2);
            arb_set_si(x, end);
            arb_set(x + 1,
                    eg_div(in, eg_sub(in, instance->problem.b + kappa, eg_mul(in, a, x)), a + 1));
            record_point(findings, eg_is_active(instance, kappa) ? ACTIVE : INACTIVE, x);
        }
    }
}

static eg_status in_the_plane(eg_findings *findings, const eg_instance *instance)
{
    static const fmpq start[] = {{3, 2}, {1, 1}};
    eg_pool pool = {0};
    const eg_calc in = {&pool, BITS};
    arb_ptr x = eg_from_rationals(in, start, 2), weight = eg_fraction(in, 1, 256);
    record_lines(findings, instance, in);
    eg_optimum optimum;
    eg_point point;
    eg_status status = eg_optimum_init(&optimum, instance, NULL, &findings->note);
    eg_point_init(&point, &optimum.rows, EG_ADAPTIVE);
    eg_findings_trace(findings, "central path");
    record_point(findings, Z_STAR, optimum.z_star);
    for (int i = 0; i < 44 && status == EG_OK; i++) {
        status = eg_path_point(x, &point, weight, BITS, &findings->note);
        record_point(findings, PATH, x);
        weight = eg_mul(in, weight, eg_fraction(in, 3, 2));
    }
    eg_point_clear(&point);
    eg_optimum_clear(&optimum);
    eg_pool_clear(&pool);
    return status == EG_OK
               ? each_method(findings, instance,
                             (eg_run_settings){
                                 .depth = 5, .steps = 30, .start = start, .visit = record_iterate})
               : status;
}

/* On the recipe's instance, or on the polygon if there is no recipe. */
static eg_status illustrate(FILE *samples, const eg_recipe *recipe,
                            eg_status (*record)(eg_findings *, const eg_instance *),
                            eg_error *error)
{
    eg_instance *instance = NULL;
    eg_findings findings;
    eg_findings_init(&findings, notes, (int)EG_COUNT(notes));
    eg_status status = recipe != NULL ? eg_instance_generate(&instance, recipe, &findings.note)
                                      : eg_instance_parse(&instance, plane, "polygon",
                                                          (eg_load_options){0}, &findings.note);
    if (status == EG_OK)
        status = record(&findings, instance);
    if (status == EG_OK)
        eg_samples_write(samples, &findings, instance);
    *error = findings.note;
    eg_findings_clear(&findings);
    eg_instance_free(instance);
    return status;
}

int main(int argc, char **argv)
{
    cli_start();
    const char *path = "illustrations.csv";
    const cli_option options[] = {{"output", "FILE",
                                   "where the samples go (default illustrations.csv)",
                                   .text = &path, .letter = 'o'}};
    cli_parse(&(cli_syntax){"illustrations", "[options]",
                            "Computes the data for the figures that teach.", options,
                            EG_COUNT(options), 0},
              argc, argv);
    cli_reserve_blas();
    eg_error error;
    eg_output output;
    FILE *samples = eg_output_open(&output);
    eg_samples_header(samples);
    eg_status status = illustrate(samples, &degenerate, four_methods, &error);
    if (status == EG_OK)
        status = illustrate(samples, &degenerate, several_starts, &error);
    for (eg_recipe recipe = degenerate; status == EG_OK && recipe.k >= recipe.n; recipe.k -= 2)
        status = illustrate(samples, &recipe, rho0_on_ray, &error);
    if (status == EG_OK)
        status = illustrate(samples, NULL, in_the_plane, &error);
    if (status == EG_OK)
        status = eg_output_commit(&output, path, &error);
    else
        eg_output_discard(&output);
    return cli_finish(cli_report(status, &error));
}
