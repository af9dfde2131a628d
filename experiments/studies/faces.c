#include "experiments/lab/claim.h"
#include "experiments/studies/lessons.h"

#include "base/decimal.h"
#include "formats/lp/load.h"
#include "problem/tie_break.h"
#include "run/measure.h"
#include "sequence/convergence.h"
#include <math.h>

enum {
    AT_VERTEX,
    RHO0,
    QUADRATIC,
    SETTLED,
    LINEAR,
    GAP,
    SLACK,
    CONTROL
};

static const eg_check checks[] = {
    [AT_VERTEX] = {"vertex", "centering's and Iri–Imai's distance from a vertex", NULL, EG_LIMIT,
                   .order = 1},
    [RHO0] = {"rho0", "ρ_0·(m − k), with the k of that vertex", "−1", EG_LIMIT, .order = 1},
    [QUADRATIC] = {"quadratic", "|the order of their gap − 2|", "0.05", EG_INEQUALITY,
                   .plain = true},
    [SETTLED] = {"interior", "max |s⁺/s − 1| over the inactive rows, for the other two", NULL,
                 EG_LIMIT, .order = 1},
    [LINEAR] = {"linear", "|the order of their gap − 1|", "0.05", EG_INEQUALITY, .plain = true},
    [GAP] = {"gap", "f", NULL, EG_NOTE},
    [SLACK] = {"slack", "the least inactive slack", NULL, EG_NOTE},
    [CONTROL] = {"face", "ρ_0·(m − k) there, with the k of the whole face", "−1", EG_LIMIT,
                 .order = 1, .control = true},
};

/* Its optimum is the edge from the apex down to the wall. */
static const char pyramid[] = "Minimize - x - y - 2 z\nSubject To\n east: x + z <= 4\n west: x - z "
                              ">= -2\n north: y + z <= 5\n"
                              " south: y - z >= -1\n floor: z >= 1\n wall: x + 2 y <= 10\nBounds\n "
                              "x free\n y free\n z free\nEnd\n";

static const fmpq high_up[] = {{1, 1}, {2, 1}, {5, 2}}, low_down[] = {{12, 5}, {17, 5}, {7, 5}};

enum {
    BITS = 32768,
    DEPTH = 60
};

typedef struct {
    eg_findings *findings;
    const eg_instance *instance;
    eg_rows rows;
    arb_srcptr x, stride, slacks, change; /* at the last iterate */
    eg_sequence gaps;
    eg_pool pool;
} journey;

static void visit(void *context, const eg_row *row)
{
    journey *j = context;
    const eg_calc in = {&j->pool, BITS};
    const slong n = j->rows.n, m = j->rows.m, others = m - row->optimum->k;
    arb_ptr slacks = eg_vector(&j->pool, m + 1); /* and then the gap */
    eg_rows_slacks(slacks, &j->rows, row->x, BITS);
    arb_srcptr inactive = eg_inactive_part(&j->pool, row->optimum, slacks);
    if (row->step > 0) {
        j->change = eg_largest_deviation(in, inactive, j->slacks, others);
        j->stride = eg_distance(in, j->x, row->x, n);
    }
    j->slacks = inactive;
    j->x = eg_copy(in, row->x, n);
    eg_sequence_add(&j->gaps, slacks + m, -INFINITY);
    eg_findings_place(j->findings, (double)row->step, row->values + EG_DISTANCE,
                      row->values + EG_DISTANCE);
    eg_record(j->findings, GAP, slacks + m, NULL);
    eg_record(j->findings, SLACK, eg_smallest(in, inactive, others), NULL);
}

/* The vertex that minimises the barrier's gradient is the one that the iterate is pressed into. */
static eg_status record_vertex(journey *j)
{
    const slong n = j->rows.n, m = j->rows.m;
    const eg_calc in = {&j->pool, BITS};
    eg_point point;
    eg_point_init(&point, &j->rows, EG_ADAPTIVE);
    eg_instance *corner = NULL;
    fmpq *pull = eg_rationals_init(n);
    eg_status status = eg_point_evaluate(&point, j->x, BITS, &j->findings->note);
    for (slong i = 0; i < n && status == EG_OK; i++)
        arf_get_fmpq(pull + i, arb_midref(point.eta + i));
    if (status == EG_OK)
        status = eg_instance_at_vertex(&corner, j->instance, pull, &j->findings->note);
    if (status == EG_OK) {
        arb_ptr e = eg_vector(in.pool, n);
        eg_offset(e, j->x, corner->certificate.x_star, n, BITS);
        eg_record(j->findings, AT_VERTEX, eg_norm(in, e, n), NULL);
        eg_record(j->findings, RHO0, eg_rho0_times(in.pool, &point, m - corner->certificate.k),
                  eg_whole(in, -1));
        eg_record(j->findings, CONTROL,
                  eg_rho0_times(in.pool, &point, m - j->instance->certificate.k), eg_whole(in, -1));
    }
    eg_instance_free(corner);
    eg_rationals_clear(pull, n);
    eg_point_clear(&point);
    return status;
}

static eg_status travel(eg_findings *findings, const eg_instance *instance, const eg_method *method,
                        const fmpq *start)
{
    const bool fast = method == &eg_centering || method == &eg_iri_imai;
    journey j = {.findings = findings, .instance = instance, .gaps.digits = INFINITY};
    eg_rows_init(&j.rows, &instance->problem);
    const eg_calc in = {&j.pool, BITS};
    j.change = j.stride = eg_whole(in, 1); /* until there is a step */
    const eg_run_settings settings = {.arithmetic = EG_ADAPTIVE,
                                      .digits = 30,
                                      .depth = fast ? 50 * DEPTH : DEPTH,
                                      .steps = 2000,
                                      .start = start,
                                      .visit = visit,
                                      .context = &j};
    eg_status status = eg_measure_run(instance, method, &settings, &findings->note);
    if (status == EG_OK) {
        const double order = eg_convergence_estimate(&j.gaps).figures.order;
        eg_record(findings, fast ? QUADRATIC : LINEAR, eg_real(in, fabs(order - (fast ? 2 : 1))),
                  eg_fraction(in, 1, 20));
        eg_findings_place(findings, findings->position, findings->distance, j.stride);
        if (fast)
            status = record_vertex(&j);
        else
            eg_record(findings, SETTLED, j.change, NULL);
    }
    eg_sequence_clear(&j.gaps);
    eg_rows_clear(&j.rows);
    eg_pool_clear(&j.pool);
    return status;
}

static eg_status run(eg_findings *findings, eg_lab *lab)
{
    const eg_method *const methods[] = {&eg_centering, &eg_iri_imai, &eg_yamashita,
                                        &eg_affine_long_step};
    eg_instance *edge = NULL, *polygon = NULL;
    eg_status status =
        eg_instance_parse(&edge, pyramid, "edge", (eg_load_options){0}, &findings->note);
    if (status == EG_OK)
        status = eg_instance_generate_face(
            &polygon, &(eg_recipe){EG_FAMILY_RANDOM, 5, 14, 6, lab->settings.seed}, 2,
            &findings->note);
    const struct {
        const char *name;
        const eg_instance *instance;
        const fmpq *start;
    } cases[] = {{"the edge, from high up", edge, high_up},
                 {"the edge, from low down", edge, low_down},
                 {"the polygon", polygon, NULL}};
    for (long i = 0; i < EG_COUNT(cases); i++)
        for (long j = 0; j < EG_COUNT(methods) && status == EG_OK; j++) {
            eg_findings_trace(findings, "%s on %s", methods[j]->name, cases[i].name);
            status = travel(findings, cases[i].instance, methods[j], cases[i].start);
        }
    eg_instance_free(edge);
    eg_instance_free(polygon);
    return status;
}

const eg_claim eg_faces = {
    .id = "faces",
    .title = "Where each method ends on a face",
    .statement = "The four methods are run on a pyramid whose optimum is an edge, and on an LP in "
                 "five variables whose optimum is a polygon.",
    .prediction =
        "Negative centering and Iri–Imai leave the relative interior for a vertex, and their gap "
        "falls quadratically. Affine scaling and Yamashita's method stay inside, and are linear.",
    .control =
        "That at the end of a fast run, k counts only the rows that are tight on the whole face.",
    .caption = "The quadratic methods buy their speed by running into a vertex of the face.",
    EG_CHECKS(checks),
    .assumptions = EG_AT_THE_OPTIMUM,
    .measure = run,
    .draw = figure_of_faces,
    .study = &(const eg_recipe){EG_FAMILY_RANDOM, 3, 6, 4, 0},
};
