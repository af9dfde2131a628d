/* balls PROBLEM X1,X2,...   Prints the library's balls for x, d_C and d_N at a point. A line has a
 * name, an index, and the exact midpoint and radius. */
#include <endgame/endgame.h>
#include <stdio.h>
#include <stdlib.h>

static void print_exactly(const arf_t x)
{
    fmpq_t value;
    fmpq_init(value);
    arf_get_fmpq(value, x);
    putchar(' ');
    fmpq_print(value);
    fmpq_clear(value);
}

static void print_balls(const char *name, arb_srcptr balls, slong count)
{
    arf_t radius;
    arf_init(radius);
    for (slong j = 0; j < count; j++) {
        printf("%s %ld", name, j);
        print_exactly(arb_midref(balls + j));
        arf_set_mag(radius, arb_radref(balls + j));
        print_exactly(radius);
        putchar('\n');
    }
    arf_clear(radius);
}

/* Iri and Imai's own direction, watched at the start of a run. */
static eg_status direction(arb_ptr d, const eg_point *point, const void *settings)
{
    const eg_status status = eg_method_find("iri-imai")->direction(d, point, settings);
    if (status == EG_OK && eg_point_step(point) == 0) {
        print_balls("x", eg_point_x(point), eg_point_n(point));
        print_balls("d_C", eg_point_d_c(point), eg_point_n(point));
        print_balls("d_N", d, eg_point_n(point));
    }
    return status;
}

int main(int argc, char **argv)
{
    if (argc != 3) {
        fputs("Usage: balls PROBLEM X1,X2,...\n", stderr);
        return EXIT_FAILURE;
    }
    eg_method watched = *eg_method_find("iri-imai");
    watched.direction = direction;
    const eg_run_options options = {.depth = 40, .steps = 1, .start = argv[2]};
    eg_error error;
    eg_instance *instance = NULL;
    eg_trace *trace = NULL;
    eg_status status = eg_instance_read(&instance, argv[1], 0, &error);
    if (status == EG_OK)
        status = eg_trace_run(&trace, instance, &watched, &options, &error);
    if (status != EG_OK)
        fprintf(stderr, "%s\n", error.message);
    eg_trace_free(trace);
    eg_instance_free(instance);
    flint_cleanup_master();
    return status == EG_OK ? EXIT_SUCCESS : EXIT_FAILURE;
}
