/* endgame inspect: the exact facts about a problem. */
#include "base/decimal.h"
#include "cli/commands.h"
#include "experiments/console/source.h"
#include "experiments/console/table.h"
#include "formats/lp/write.h"
#include <string.h>

static const struct {
    const char *number, *says;
    unsigned flag; /* 0 where solving the LP has made it true */
} assumptions[] = {
    {"i", "there is an interior point", EG_HAS_INTERIOR},  {"ii", "rank A = n", EG_HAS_VERTEX},
    {"iii", "the optimum is unique", EG_UNIQUE_OPTIMUM},   {"iv", "the optimal value is known", 0},
    {"v", "some constraint is inactive", EG_HAS_INACTIVE},
};

/* The rate at which the file's optimum grows with each right-hand side, and with each bound. */
static void add_duals(json_t *document, const eg_instance *instance)
{
    eg_sparse *lp = eg_instance_sparse(instance);
    const slong count = lp->row_count + lp->system.variables;
    fmpq *prices = eg_rationals_init(count);
    eg_sparse_prices(prices, lp);
    json_t *rows = json_object(), *variables = json_object();
    for (slong i = 0; i < count; i++) {
        fmpq_mul_si(prices + i, prices + i, instance->file.maximise ? -1 : 1);
        if (i >= lp->row_count)
            eg_json_set(variables, instance->file.names[i - lp->row_count],
                        eg_json_rational(prices + i));
    }
    for (const eg_constraint *side = lp->system.rows;
         side != lp->system.rows + lp->system.count && side->source < lp->row_count; side++)
        eg_json_set(rows, lp->row_names[side->source], eg_json_rational(prices + side->source));
    eg_json_set(document, "y", rows);
    eg_json_set(document, "reduced_costs", variables);
    eg_rationals_clear(prices, count);
    eg_sparse_free(lp);
}

static json_t *facts_of(const eg_instance *instance)
{
    json_t *document = eg_json_document("inspect"), *active = json_array(), *held = json_object();
    eg_json_describe(document, instance);
    eg_json_set(document, "optimal_face_dim", json_integer(instance->certificate.face_dim));
    eg_json_set(document, "rank", json_integer(instance->certificate.rank));
    eg_json_set(document, "sense", json_string(instance->file.maximise ? "maximise" : "minimise"));
    eg_json_set(document, "objective", eg_json_rational(instance->file.objective));
    for (long i = 0; i < EG_COUNT(assumptions); i++)
        eg_json_set(held, assumptions[i].number,
                    json_boolean(eg_instance_assume(instance, assumptions[i].flag, NULL) == EG_OK));
    eg_json_set(document, "assumptions", held);
    for (slong kappa = 0; kappa < instance->problem.m; kappa++)
        if (eg_is_active(instance, kappa))
            json_array_append_new(active, eg_json_text(instance->file.row_names[kappa]));
    eg_json_set(document, "active", active);
    eg_json_set(document, "x", eg_json_point(instance, instance->certificate.x_star));
    add_duals(document, instance);
    return document;
}

/* Long fractions show only with `all`. */
static void print_value(const fmpq_t value, bool all)
{
    char *text = eg_rational_shown(value, all);
    puts(text);
    flint_free(text);
}

static void print_sizes(const eg_instance *instance, bool all)
{
    const slong n = instance->problem.n, k = instance->certificate.k;
    const slong face = instance->certificate.face_dim;
    printf("%s\n  %s: ", instance->name, instance->file.maximise ? "maximum" : "minimum");
    print_value(instance->file.objective, all);
    printf("  n = %ld  the dimension of the feasible set", n);
    if (n < instance->file.count)
        printf(" (equalities eliminate %ld of %ld variables)", instance->file.count - n,
               instance->file.count);
    printf("\n  m = %ld  inequalities that are not constant on it\n", instance->problem.m);
    printf("  k = %ld  of them are tight on the whole optimal face\n\n", k);
    char *changes = eg_instance_changes(instance);
    if (changes[0] != '\0')
        cli_print_wrapped("", changes + 1);
    flint_free(changes);
    if (n == 0)
        puts("The feasible set is a single point.");
    else if (face > 0)
        printf("The optimum is a face of dimension %ld. The point below is in its relative "
               "interior.\n",
               face);
    else if (k > n)
        printf("The optimum is a degenerate vertex: k - n = %ld more constraints meet there than "
               "it needs.\n",
               k - n);
    else
        puts("The optimum is a vertex that is not degenerate: k = n.");
}

static bool is_shown(long index, long count, bool all)
{
    if (cli_is_elided(index, count, all) && index == CLI_END_ROWS)
        cli_print_elision(count);
    return !cli_is_elided(index, count, all);
}

static void print_named(json_t *values, const char *sign, bool all)
{
    fmpq_t value;
    fmpq_init(value);
    const char *name = NULL;
    const json_t *text = NULL;
    long index = 0;
    json_object_foreach (values, name, text)
        if (is_shown(index++, (long)json_object_size(values), all) &&
            fmpq_set_str(value, json_string_value(text), 10) == 0) {
            printf("  %s%s ", name, sign);
            print_value(value, all);
        }
    fmpq_clear(value);
}

static void print_for_people(const eg_instance *instance, const json_t *facts, bool all)
{
    print_sizes(instance, all);
    puts("\nThe paper's assumptions:");
    for (long i = 0; i < EG_COUNT(assumptions); i++) {
        eg_error why;
        const bool holds = eg_instance_assume(instance, assumptions[i].flag, &why) == EG_OK;
        printf("  %s  (%s)%*s%s\n", holds ? "yes" : "NO ", assumptions[i].number,
               4 - (int)strlen(assumptions[i].number), "", assumptions[i].says);
        if (!holds)
            printf("             %s\n", strchr(why.message, ':') + 2);
    }
    puts("\nActive constraints:");
    for (slong kappa = 0, i = 0; kappa < instance->problem.m; kappa++)
        if (eg_is_active(instance, kappa) && is_shown(i++, instance->certificate.k, all))
            printf("  %s\n", instance->file.row_names[kappa]);
    puts(instance->certificate.k > 0 ? "\nOptimal point:" : "  none\n\nOptimal point:");
    print_named(json_object_get(facts, "x"), " =", all);
    puts("\nDual solution, strictly complementary to it:");
    print_named(json_object_get(facts, "y"), ":", all);
}

cli_exit cli_inspect(int argc, char **argv)
{
    cli_source source = CLI_SOURCE_DEFAULTS;
    source.form = EG_FORM_FOR_FACTS;
    cli_format format = {0};
    bool all = false;
    const cli_option options[] = {
        {"all", NULL, "show every row, and long fractions in full", .flag = &all},
        CLI_SOURCE_OPTIONS(source),
        CLI_FORMAT_OPTIONS(format)};
    const cli_syntax syntax = {
        "endgame inspect", "PROBLEM [options]",
        "Solves an LP exactly, and shows its active constraints, how degenerate its optimum is,\n"
        "and which of the paper's assumptions hold.\n\n" CLI_PROBLEM_HELP,
        CLI_OPTIONS(options, 1)};
    const cli_operands operands = cli_parse(&syntax, argc, argv);
    eg_error error;
    eg_instance *instance = NULL;
    const eg_status status = cli_source_load(&instance, &source, cli_operand(&operands, 0), &error);
    if (status != EG_OK)
        return cli_report(status, &error);
    json_t *rows = json_pack("[o]", facts_of(instance));
    if (format.json)
        eg_json_print(stdout, json_array_get(rows, 0));
    else if (format.csv)
        cli_print_csv(rows, "problem,n,m,k,optimal_face_dim,objective");
    else
        print_for_people(instance, json_array_get(rows, 0), all);
    json_decref(rows);
    eg_instance_free(instance);
    return CLI_DONE;
}
