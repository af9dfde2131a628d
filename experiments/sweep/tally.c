#include "experiments/sweep/tally.h"

#include "experiments/console/progress.h"
#include "experiments/console/table.h"
#include "experiments/console/verdicts.h"
#include "report/gnuplot.h"
#include <stdlib.h>
#include <string.h>

enum {
    VERDICTS = EG_VERDICT_NOT_APPLICABLE + 1,
    EXCEPTIONS_SHOWN = 20
};

typedef struct {
    const shard *shards;
    long count;
    json_t *summary;
    eg_verdict worst;
} tally;

static json_t *empty_summary(const shard *s)
{
    json_t *summary = eg_json_document("sweep"), *claims = json_array();
    const json_t *ids = json_object_get(json_object_get(shard_grid(s), "identity"), "claims");
    for (size_t i = 0; i < json_array_size(ids); i++) {
        json_t *claim = json_pack("{s:O}", "id", json_array_get(ids, i));
        for (int verdict = 0; verdict < VERDICTS; verdict++)
            eg_json_set(claim, eg_verdict_name((eg_verdict)verdict), json_integer(0));
        eg_json_set(claim, "orders", json_array());
        json_array_append_new(claims, claim);
    }
    eg_json_set(summary, "grid", json_deep_copy(shard_grid(s)));
    eg_json_set(summary, "instances", json_integer(0));
    eg_json_set(summary, "claims", claims);
    eg_json_set(summary, "exceptions", json_array());
    return summary;
}

static void count_one(json_t *object, const char *key)
{
    eg_json_set(object, key, json_integer(eg_json_get_integer(object, key) + 1));
}

static double order_in(const json_t *object, const char *key)
{
    return strtod(eg_json_get_text(object, key), NULL);
}

/* The least and the greatest order at each degeneracy k - n, in increasing order of that. */
static void add_order(json_t *orders, const json_t *record)
{
    const long degeneracy = eg_json_get_integer(record, "k") - eg_json_get_integer(record, "n") +
                            eg_json_get_integer(record, "face");
    json_t *order = json_object_get(record, "order");
    size_t i = 0;
    while (i < json_array_size(orders) &&
           eg_json_get_integer(json_array_get(orders, i), "degeneracy") < degeneracy)
        i++;
    if (i == json_array_size(orders) ||
        eg_json_get_integer(json_array_get(orders, i), "degeneracy") > degeneracy)
        json_array_insert_new(orders, i,
                              json_pack("{s:I, s:i, s:O, s:O}", "degeneracy",
                                        (json_int_t)degeneracy, "instances", 0, "least", order,
                                        "greatest", order));
    json_t *bin = json_array_get(orders, i);
    count_one(bin, "instances");
    if (order_in(record, "order") < order_in(bin, "least"))
        json_object_set(bin, "least", order);
    if (order_in(record, "order") > order_in(bin, "greatest"))
        json_object_set(bin, "greatest", order);
}

static void add_instance(tally *t, const char *lines)
{
    const json_t *claims = json_object_get(t->summary, "claims");
    count_one(t->summary, "instances");
    for (size_t i = 0; i < json_array_size(claims); i++) {
        const size_t length = strcspn(lines, "\n");
        json_t *record = json_loadb(lines, length, 0, NULL), *claim = json_array_get(claims, i);
        const eg_verdict verdict = eg_summary_verdict(record);
        lines += length + (lines[length] == '\n');
        count_one(claim, eg_verdict_name(verdict));
        t->worst = eg_verdict_worse(t->worst, verdict);
        if (json_is_string(json_object_get(record, "order")))
            add_order(json_object_get(claim, "orders"), record);
        if (verdict != EG_VERDICT_PASS)
            json_array_append_new(json_object_get(t->summary, "exceptions"),
                                  json_pack("{s:s, s:s, s:s}", "verdict", eg_verdict_name(verdict),
                                            "command", eg_json_get_text(record, "command"), "note",
                                            eg_json_get_text(record, "note")));
        json_decref(record);
    }
}

/* Goes through the instances in the grid's order, whichever shard has each. `records` may be NULL.
 */
static bool add_all(FILE *records, void *context)
{
    tally *t = context;
    for (long round = 0; round < t->shards[0].count; round++)
        for (const shard *s = t->shards; s != t->shards + t->count && round < s->count; s++) {
            char *lines = shard_lines(s, round * s->of + s->number - 1);
            if (lines == NULL)
                return false;
            add_instance(t, lines);
            if (records != NULL)
                fputs(lines, records);
            flint_free(lines);
        }
    return true;
}

/* The theorems come first, since there are more claims than colours. */
static void add_orders_panel(figure *f, const json_t *claims, const char *which)
{
    char *title = eg_format("the %s order on any instance", which);
    figure_panel *panel = figure_add_panel(f, title, "degeneracy k − n", "observed order");
    panel->settings = "set yrange [-0.2:3.4]; set ytics 1";
    flint_free(title);
    for (int theorems = 1, colour = 1; theorems >= 0; theorems--)
        for (size_t i = json_array_size(claims); i-- > 0 && colour <= FIGURE_COLOURS;) {
            const json_t *claim = json_array_get(claims, i),
                         *orders = json_object_get(claim, "orders");
            const char *id = eg_json_get_text(claim, "id");
            if (json_array_size(orders) == 0 || (id[0] == 't') != theorems)
                continue;
            figure_curve *curve = figure_add_curve(panel, FIGURE_JOINED, colour++, "%s", id);
            for (size_t j = 0; j < json_array_size(orders); j++)
                figure_add_point(
                    curve, (double)eg_json_get_integer(json_array_get(orders, j), "degeneracy"),
                    order_in(json_array_get(orders, j), which));
        }
}

static eg_status write_files(tally *t, const char *folder, eg_error *error)
{
    char *records = eg_format("%s/records.jsonl", folder);
    char *picture = eg_format("%s/order.svg", folder);
    eg_status status = eg_make_folder(folder, error);
    if (status == EG_OK)
        status = eg_write_stream(records, add_all, t, error);
    if (status == EG_OK)
        status = eg_json_save(t->summary, folder, "summary", error);
    figure f = {.heading =
                    eg_format("%ld instances: %s", eg_json_get_integer(t->summary, "instances"),
                              eg_json_get_text(shard_grid(t->shards), "options"))};
    add_orders_panel(&f, json_object_get(t->summary, "claims"), "least");
    add_orders_panel(&f, json_object_get(t->summary, "claims"), "greatest");
    if (status == EG_OK && !figure_is_empty(&f) &&
        (status = figure_save(&f, folder, "order", error)) == EG_OK &&
        gnuplot_is_installed_or_warn(&cli_listener))
        status = gnuplot_draw_file(&f, (gnuplot_target){picture, false}, error);
    figure_clear(&f);
    flint_free(records);
    flint_free(picture);
    return status;
}

static void print_for_people(const json_t *summary)
{
    const json_t *claims = json_object_get(summary, "claims"),
                 *exceptions = json_object_get(summary, "exceptions");
    for (size_t i = 0; i < json_array_size(exceptions) && i < EXCEPTIONS_SHOWN; i++)
        printf("%s: %s\n", eg_json_get_text(json_array_get(exceptions, i), "verdict"),
               eg_json_get_text(json_array_get(exceptions, i), "command"));
    if (json_array_size(exceptions) > EXCEPTIONS_SHOWN)
        printf("and %zu more, each with its command in the records\n",
               json_array_size(exceptions) - EXCEPTIONS_SHOWN);
    json_t *rows = json_pack("[[s]]", "claim");
    for (size_t i = 0; i < json_array_size(claims); i++)
        json_array_append_new(rows,
                              json_pack("[s]", eg_json_get_text(json_array_get(claims, i), "id")));
    for (int verdict = 0; verdict < VERDICTS; verdict++) {
        const char *name = eg_verdict_name((eg_verdict)verdict);
        json_array_append_new(json_array_get(rows, 0), json_string(name));
        for (size_t i = 0; i < json_array_size(claims); i++)
            json_array_append_new(
                json_array_get(rows, i + 1),
                json_sprintf("%ld", eg_json_get_integer(json_array_get(claims, i), name)));
    }
    cli_print_table(rows);
    json_decref(rows);
    printf("\n%ld instances.\n", eg_json_get_integer(summary, "instances"));
}

cli_exit tally_shards(const shard *shards, long count, const char *folder, bool json)
{
    eg_error error;
    tally t = {shards, count, empty_summary(shards), EG_VERDICT_PASS};
    const bool whole = count == shards->of;
    const eg_status status = whole ? write_files(&t, folder, &error)
                             : add_all(NULL, &t)
                                 ? EG_OK
                                 : eg_fail(&error, EG_IO_ERROR, "cannot read %s", shards->path);
    cli_progress_clear();
    if (status == EG_OK && json) {
        eg_json_print(stdout, t.summary);
    } else if (status == EG_OK) {
        print_for_people(t.summary);
        if (whole)
            printf("The records and their summary are in %s.\n", folder);
        else
            printf("This is shard %ld of %ld. endgame merge joins them.\n", shards->number,
                   shards->of);
    }
    json_decref(t.summary);
    return status == EG_OK ? cli_exit_of(t.worst) : cli_report(status, &error);
}
