/* A program written against release bf40ed8. It calls every function that this release added, fills
 * the public structs by position, and uses the enums' numbers. */
#include <endgame/endgame.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#define REQUIRE(condition) require(condition, #condition)

static void require(int holds, const char *text)
{
    if (!holds) {
        fprintf(stderr, "not so: %s\n", text);
        exit(EXIT_FAILURE);
    }
}

static long accepted, freed;

static eg_status create(void **state, const eg_point *start, const void *settings)
{
    REQUIRE(eg_point_step(start) == 0 && *(const int *)settings == 7);
    *state = &accepted;
    return EG_OK;
}

static void count_step(void *state)
{
    ++*(long *)state;
}

static void release(void *state)
{
    freed += state == &accepted;
}

static eg_status first_duals(arb_ptr duals, void *state, const eg_point *start)
{
    (void)state;
    for (slong kappa = 0; kappa < eg_point_m(start); kappa++)
        arb_one(duals + kappa);
    return EG_OK;
}

/* Half of the way to the boundary along -d_C, rebuilt from weights. The duals halve. */
static eg_status propose(const eg_move *move, void *state, const eg_point *point)
{
    const slong n = eg_point_n(point), m = eg_point_m(point), prec = eg_point_prec(point);
    REQUIRE(eg_point_step(point) == *(long *)state && arb_is_one(move->t));
    arb_ptr inverse = _arb_vec_init(3 * m), weights = inverse + m, slopes = weights + m;
    for (slong kappa = 0; kappa < m; kappa++) {
        arb_inv(inverse + kappa, eg_point_slacks(point) + kappa, prec);
        arb_sqr(weights + kappa, inverse + kappa, prec);
        arb_mul_2exp_si(move->duals + kappa, eg_point_duals(point) + kappa, -1);
    }
    eg_weighted *b = eg_weighted_new(point, weights);
    eg_status status = EG_IMPRECISE;
    if (b != NULL) {
        eg_point_combine(move->d, point, inverse);
        eg_weighted_solve(move->d, b, move->d);
        eg_weighted_free(b);
        eg_point_apply(weights, point, move->d);
        eg_point_slopes(slopes, point, eg_point_d_c(point));
        arb_mul(weights, weights, inverse, prec);
        REQUIRE(arb_overlaps(weights, slopes));
        _arb_vec_neg(move->d, move->d, n);
        status = eg_step_to_boundary(move->t, point, move->d);
        arb_mul_2exp_si(move->t, move->t, -1);
    }
    _arb_vec_clear(inverse, 3 * m);
    return status;
}

static void own_algorithm(const char *path)
{
    struct {
        eg_algorithm algorithm;
        long fence;
    } all = {{sizeof(eg_algorithm), "half", propose, first_duals, create, count_step, release,
              &(int){7}},
             -1};
    eg_instance *instance = NULL;
    eg_trace *trace = NULL;
    REQUIRE(eg_instance_read(&instance, path, 4, NULL) == 0);
    const eg_run_options options = {30, 40, "1.01,1.98,2.95", 0};
    REQUIRE(eg_trace_run_algorithm(&trace, instance, &all.algorithm, &options, NULL) == 0);
    REQUIRE(eg_trace_length(trace) == 41 && accepted == 40 && freed == 1 && all.fence == -1);
    REQUIRE(arf_cmp_2exp_si(arb_midref(eg_trace_duals(trace, 9) + 5), -9) == 0);
    REQUIRE(arb_is_positive(eg_trace_slacks(trace, 40)) && eg_trace_slacks(trace, 41) == NULL);
    REQUIRE(eg_trace_convergence(trace).kind == 2 && strlen(eg_trace_reason(trace)) > 0);
    REQUIRE(eg_trace_write(trace, "client-bf40ed8.csv", NULL) == 0);
    REQUIRE(eg_trace_write(trace, "no/such/folder.csv", NULL) != 0);
    REQUIRE(eg_trace_draw((const eg_trace *[]){trace}, 1, "client-bf40ed8.svg", NULL) == 0);
    REQUIRE(remove("client-bf40ed8.csv") == 0 && remove("client-bf40ed8.svg") == 0);
    eg_trace_free(trace);
    eg_instance_free(instance);
}

/* Minimise x1 + x2 subject to x1 >= 1, x2 >= 1 and -x1 - x2 >= -9. */
static void from_arrays(void)
{
    fmpq_mat_t a;
    fmpq_mat_init(a, 3, 2);
    fmpq *b = _fmpq_vec_init(3), *c = _fmpq_vec_init(2);
    for (slong j = 0; j < 2; j++) {
        fmpq_one(fmpq_mat_entry(a, j, j));
        fmpq_set_si(fmpq_mat_entry(a, 2, j), -1, 1);
        fmpq_one(b + j);
        fmpq_one(c + j);
    }
    fmpq_set_si(b + 2, -9, 1);
    eg_instance *instance = NULL;
    REQUIRE(eg_instance_from_arrays(&instance, a, b, c, 0, NULL) == 0);
    REQUIRE(fmpq_is_one(eg_instance_optimum(instance) + 1));
    REQUIRE(fmpq_is_one(eg_instance_duals(instance)) && eg_instance_face_dimension(instance) == 0);
    REQUIRE(eg_instance_is_active(instance, 1) && !eg_instance_is_active(instance, 2));
    REQUIRE(strcmp(eg_instance_variable_name(instance, 1), "x2") == 0);
    REQUIRE(strstr(eg_instance_row_name(instance, 2), "r3") != NULL);
    REQUIRE(eg_instance_row_name(instance, 3) == NULL);
    arb_ptr z = _arb_vec_init(2);
    REQUIRE(eg_instance_z_star(z, instance, 100, NULL) == 0);
    arb_mul_2exp_si(z, z, 1);
    REQUIRE(arb_contains_si(z, 1) && arb_rel_accuracy_bits(z) > 80);
    _arb_vec_clear(z, 2);
    eg_instance_free(instance);
    _fmpq_vec_clear(b, 3);
    _fmpq_vec_clear(c, 2);
    fmpq_mat_clear(a);
}

static void on_a_face(void)
{
    const char *names[] = {"mehrotra", "mehrotra-adaptive", "mty", "tsuchiya-monteiro"};
    for (int i = 0; i < 4; i++)
        REQUIRE(strcmp(eg_algorithm_find(names[i])->name, names[i]) == 0);
    REQUIRE(eg_algorithm_find("affine") == NULL);
    eg_instance *instance = NULL;
    eg_trace *trace = NULL;
    REQUIRE(eg_instance_generate_face(&instance, &(eg_recipe){0, 3, 9, 4, 1}, 1, NULL) == 0);
    REQUIRE(eg_instance_face_dimension(instance) == 1);
    REQUIRE(eg_trace_run_algorithm(&trace, instance, eg_algorithm_find("mehrotra"), NULL, NULL) ==
            0);
    const eg_convergence seen = eg_trace_convergence(trace);
    REQUIRE(seen.kind == 2 && fabs(seen.log10_rate - log10(0.0005)) < 0.01);
    eg_trace_free(trace);
    eg_instance_free(instance);
}

int main(int argc, char **argv)
{
    REQUIRE(argc == 2);
    own_algorithm(argv[1]);
    from_arrays();
    on_a_face();
    flint_cleanup_master();
    return EXIT_SUCCESS;
}
