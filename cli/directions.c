/* endgame directions: the paper's quantities at one point. */
#include "base/decimal.h"
#include "base/limits.h"
#include "cli/commands.h"
#include "experiments/console/progress.h"
#include "experiments/console/source.h"
#include "experiments/lab/lab.h"
#include "formats/lp/write.h"
#include "formats/output.h"
#include "geometry/offsets.h"
#include "problem/embedding.h"
#include "theorems/predictions.h"
#include <string.h>

enum {
    DOUBLINGS = 4 /* after which a ball that still holds 0, or a rounding boundary, is on it */
};

typedef struct {
    const eg_instance *instance;
    slong digits;
    json_t *values;
    bool settled; /* every digit so far is the same across its ball */
    eg_offsets offsets;
    bool has_base; /* the nearest point of the face's hull is in its relative interior */
    eg_pool pool;
} sheet;

static json_t *number(sheet *s, const arb_t value)
{
    s->settled &= eg_decimal_is_settled(value, s->digits);
    return eg_json_ball(value, s->digits);
}

static void put_list(sheet *s, const char *name, arb_srcptr values, slong length)
{
    json_t *list = json_array();
    for (slong i = 0; i < length; i++)
        json_array_append_new(list, number(s, values + i));
    eg_json_set(s->values, name, list);
}

static void put_direction(sheet *s, const char *name, arb_srcptr d, slong prec)
{
    put_list(s, name, eg_file_direction(&s->pool, s->instance, d, prec), s->instance->file.count);
}

static void put_directions(sheet *s, const eg_point *point)
{
    const eg_newton d_n = eg_d_n(eg_at(&s->pool, point->prec), point);
    const eg_projective d_p = eg_d_p(eg_at(&s->pool, point->prec), point);
    put_direction(s, "d_C", point->d_c, point->prec);
    put_direction(s, "d_AF", point->d_af, point->prec);
    put_direction(s, "d_N", d_n.d, point->prec);
    put_direction(s, "d_P", d_p.d, point->prec);
    eg_json_set(s->values, "rho0", number(s, d_n.rho0));
    eg_json_set(s->values, "rho1", number(s, d_n.rho1));
    eg_json_set(s->values, "xi0", number(s, d_p.xi0));
    eg_json_set(s->values, "xi1", number(s, d_p.xi1));
}

/* |v| / |e|^2 */
static void put_quadratic_ratio(sheet *s, const char *name, arb_srcptr v, const eg_local *local)
{
    const eg_calc in = {&s->pool, local->prec};
    const slong count = s->instance->file.count;
    arb_srcptr top = eg_offsets_of_direction(in.pool, &s->offsets, v, in.prec);
    arb_srcptr e = eg_offsets_of_direction(in.pool, &s->offsets, local->e, in.prec);
    eg_json_set(s->values, name,
                number(s, eg_div(in, eg_norm(in, top, count), eg_dot(in, e, e, count))));
}

/* What needs x*: the Iri-Imai step from here, and the limits along the ray through here. */
static eg_status put_limits(sheet *s, const eg_point *point, eg_optimum *optimum, slong goal,
                            eg_error *error)
{
    eg_local local;
    eg_local_init(&local, optimum, EG_ADAPTIVE);
    eg_status status = eg_optimum_refine(optimum, goal, error);
    if (status == EG_OK)
        status = eg_local_evaluate(&local, point, goal, error);
    if (status == EG_OK) {
        const bool unique = optimum->r == optimum->n;
        const eg_probe at = {
            .point = point, .local = &local, .n = local.n, .in = {&s->pool, point->prec}};
        if (unique) {
            const eg_step step = eg_probe_step(&at, eg_iri_imai);
            eg_json_set(s->values, "iri_imai_step_size", number(s, step.t));
            put_quadratic_ratio(s, "iri_imai_quadratic_ratio", step.e, &local);
        }
        put_list(s, "z_star",
                 eg_offsets_of_direction(&s->pool, &s->offsets, optimum->z_star, point->prec),
                 s->instance->file.count);
        put_list(s, "dual_limit",
                 eg_active_part(&s->pool, optimum, eg_dual_limit(&s->pool, optimum, point->prec)),
                 optimum->k);
        if (s->has_base)
            put_quadratic_ratio(s, "centering_constant_on_ray", local.p, &local);
        if (unique)
            put_quadratic_ratio(s, "iri_imai_constant_on_ray",
                                eg_theorem_7_4_lead(&s->pool, &local), &local);
        eg_json_set(s->values, "face_decrement",
                    s->has_base ? number(s, eg_face_decrement(&s->pool, optimum, goal))
                                : json_null());
    }
    eg_local_clear(&local);
    return status;
}

static bool stand_under(eg_optimum *optimum, const eg_offsets *offsets, const fmpq *x)
{
    const slong d = optimum->quotient.d;
    if (d == 0)
        return true;
    fmpq *v = eg_rationals_init(d);
    eg_offsets_foot(v, offsets, x);
    const bool inside = eg_optimum_rebase(optimum, v);
    if (!inside) {
        eg_optimum_rebase(optimum, NULL);
        eg_warn(&cli_listener, "the optimal point nearest to this one is on the face's boundary, "
                               "where the decrement is not defined");
    }
    eg_rationals_clear(v, d);
    return inside;
}

static eg_status fill(sheet *s, const fmpq *x, eg_error *error)
{
    const eg_instance *instance = s->instance;
    eg_rows rows;
    eg_point point;
    eg_optimum optimum;
    eg_rows_init(&rows, &instance->problem);
    eg_point_init(&point, &rows, EG_ADAPTIVE);
    eg_status status = eg_optimum_init(&optimum, instance, NULL, error);
    s->offsets.optimum = &optimum;
    s->has_base = status == EG_OK && stand_under(&optimum, &s->offsets, x);
    slong goal = eg_digits_to_bits(s->digits) + FLINT_BITS;
    for (slong j = 0; j < rows.n; j++)
        goal = FLINT_MAX(goal, (slong)fmpq_height_bits(x + j));
    for (int i = 0; i <= DOUBLINGS && status == EG_OK && !s->settled && goal <= EG_MAX_BITS;
         i++, goal *= 2) {
        s->settled = true;
        status = eg_point_evaluate_rational(&point, x, goal, error);
        if (status == EG_OK)
            put_directions(s, &point);
        if (status == EG_OK)
            status = put_limits(s, &point, &optimum, goal, error);
        eg_pool_clear(&s->pool);
    }
    eg_offsets_clear(&s->offsets);
    s->offsets = (eg_offsets){0};
    eg_optimum_clear(&optimum);
    eg_point_clear(&point);
    eg_rows_clear(&rows);
    return status;
}

static void print_entry(const char *quantity, const char *name, const json_t *value, bool csv)
{
    const char *text = json_string_value(value);
    if (csv) {
        printf("%s,", quantity);
        eg_csv_text(stdout, name);
        printf(",%s\n", text != NULL ? text : "");
    } else {
        const bool lost = text != NULL && strncmp(text, "0e", 2) == 0;
        printf("%s%s %s%s\n", name[0] != '\0' ? "  " : quantity, name,
               lost ? "is 0 to within 1" : "= ", text != NULL ? text + lost : "not defined");
    }
}

static void print_values(const sheet *s, bool csv)
{
    const eg_instance *instance = s->instance;
    if (csv)
        puts("quantity,name,value");
    const char *quantity = NULL;
    const json_t *value = NULL;
    json_object_foreach (s->values, quantity, value) {
        const bool by_row = strcmp(quantity, "dual_limit") == 0;
        if (!json_is_array(value))
            print_entry(quantity, "", value, csv);
        else if (!csv)
            printf("%s:\n", quantity);
        for (slong i = 0, kappa = 0; i < (slong)json_array_size(value); i++, kappa++) {
            while (by_row && !eg_is_active(instance, kappa))
                kappa++;
            print_entry(quantity,
                        by_row ? instance->file.row_names[kappa] : instance->file.names[i],
                        json_array_get(value, (size_t)i), csv);
        }
    }
}

static void print_json(const sheet *s)
{
    json_t *document = eg_json_document("directions");
    eg_json_describe(document, s->instance);
    eg_json_set(document, "objective", eg_json_rational(s->instance->file.objective));
    json_object_update(document, s->values);
    eg_json_print(stdout, document);
    json_decref(document);
}

static eg_status show(const eg_instance *instance, const char *at, slong digits, cli_format format,
                      eg_error *error)
{
    eg_status status = eg_instance_assume(instance, EG_AT_A_VERTEX | EG_HAS_OBJECTIVE, error);
    fmpq *x = eg_rationals_init(instance->problem.n);
    sheet s = {.instance = instance, .digits = digits, .values = json_object()};
    eg_warn_of_order(&cli_listener, instance, at);
    if (status == EG_OK)
        status = eg_interior_point_parse(x, instance, at, error);
    if (status == EG_OK)
        status = fill(&s, x, error);
    if (status == EG_OK && format.json)
        print_json(&s);
    else if (status == EG_OK)
        print_values(&s, format.csv);
    if (status == EG_OK && json_is_null(json_object_get(s.values, "rho0")) &&
        (status = eg_instance_assume(instance, EG_HAS_INACTIVE, error)) == EG_OK)
        status = eg_fail(error, EG_NOT_APPLICABLE, "(3.2) divides by zero at this point");
    json_decref(s.values);
    eg_rationals_clear(x, instance->problem.n);
    return status;
}

cli_exit cli_directions(int argc, char **argv)
{
    cli_source source = CLI_SOURCE_DEFAULTS;
    cli_format format = {0};
    const char *at = NULL;
    long digits = 50;
    const cli_option options[] = {
        {"at", "X1,X2,...", "an interior point, in the file's order or as x=0.9,y=1/2",
         .text = &at},
        {"digits", "D", "significant digits, all of them right (default 50)", .integer = &digits,
         .min = 1, .max = EG_MAX_DEPTH},
        CLI_SOURCE_OPTIONS(source),
        CLI_FORMAT_OPTIONS(format),
    };
    const cli_syntax syntax = {
        "endgame directions", "PROBLEM --at X1,X2,... [options]",
        "Computes d_C, d_AF, d_N and d_P at a point, with the coefficients of (3.2) and (3.3).\n"
        "It adds z*, the dual limit, the limits along the ray, and the optimal face's "
        "decrement.\n\n" CLI_PROBLEM_HELP,
        CLI_OPTIONS(options, 1)};
    const cli_operands operands = cli_parse(&syntax, argc, argv);
    if (at == NULL)
        return cli_refuse("give the point with --at X1,X2,...");
    eg_error error;
    eg_instance *instance = NULL;
    eg_status status = cli_source_load(&instance, &source, cli_operand(&operands, 0), &error);
    if (status == EG_OK)
        status = show(instance, at, digits, format, &error);
    eg_instance_free(instance);
    return cli_report(status, &error);
}
