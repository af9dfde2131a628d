/* A step rule of one's own, measured at a degenerate vertex.
 *
 *     cc own_method.c $(pkg-config --cflags --libs endgame) -o own_method
 */
#include <endgame/endgame.h>
#include <stdlib.h>

/* The negative centering direction, -d_C. */
static eg_status direction(arb_ptr d, const eg_point *point, const void *settings)
{
    (void)settings;
    _arb_vec_neg(d, eg_point_d_c(point), eg_point_n(point));
    return EG_OK;
}

/* Go the fraction 1 / (1 + sqrt(f)) of the way to the boundary. That leaves about sqrt(f) of the
 * gap f, so the order should be 3/2. */
static eg_status step(arb_t t, const eg_point *point, arb_srcptr d, const void *settings)
{
    (void)settings;
    const slong prec = eg_point_prec(point);
    const eg_status status = eg_step_to_boundary(t, point, d);
    arb_t divisor;
    arb_init(divisor);
    arb_sqrt(divisor, eg_point_gap(point), prec);
    arb_add_ui(divisor, divisor, 1, prec);
    arb_div(t, t, divisor, prec);
    arb_clear(divisor);
    return status;
}

static eg_status measure(const eg_instance *instance, const eg_method *method, eg_error *error)
{
    eg_trace *trace = NULL;
    const eg_run_options options = {.depth = 1000};
    const eg_status status = eg_trace_run(&trace, instance, method, &options, error);
    if (status == EG_OK) {
        const eg_convergence seen = eg_trace_convergence(trace);
        printf("%s: %ld steps, %s of order %.2f; quadratic: %s\n", method->name,
               eg_trace_length(trace) - 1, eg_convergence_name(seen.kind), seen.order,
               eg_verdict_name(eg_convergence_verdict(&seen, EG_CONVERGENCE_QUADRATIC)));
    }
    eg_trace_free(trace);
    return status;
}

int main(void)
{
    const eg_method mine = {.name = "square root", .direction = direction, .step = step};
    const eg_recipe recipe = {.family = EG_FAMILY_APEX, .n = 4, .m = 16, .k = 10, .seed = 1};
    eg_error error;
    eg_instance *instance = NULL;
    eg_status status = eg_instance_generate(&instance, &recipe, &error);
    if (status == EG_OK)
        status = measure(instance, &mine, &error);
    if (status == EG_OK)
        status = measure(instance, eg_method_find("iri-imai"), &error);
    if (status != EG_OK)
        fprintf(stderr, "%s\n", error.message);
    eg_instance_free(instance);
    flint_cleanup_master();
    return status == EG_OK ? EXIT_SUCCESS : EXIT_FAILURE;
}
