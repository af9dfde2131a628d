#include "cli/closing.h"

#include "base/decimal.h"
#include "experiments/console/table.h"
#include "experiments/console/verdicts.h"
#include "report/pages.h"
#include <math.h>
#include <string.h>

static const struct {
    const char *quantity, *claim, *check;
} headlines[] = {{"quadratic ratio, centering", "theorem-5.2", "run-ratio"},
                 {"quadratic ratio, Iri–Imai", "theorem-7.4", "run-ratio"},
                 {"ρ₀·(m − k)", "theorem-7.3", "rho0"},
                 {"1 − centering cosine", "theorem-6.2", "cosine"}};

void cli_note_headline(json_t *rows, const char *claim, const sample_table *table)
{
    for (long i = 0; i < EG_COUNT(headlines); i++) {
        const sample_series *series = samples_next(table, headlines[i].check, NULL);
        if (strcmp(claim, headlines[i].claim) != 0 || series == NULL)
            continue;
        if (json_array_size(rows) == 0)
            json_array_append_new(rows, json_pack("[s+sss]", "last on ", series->problem,
                                                  "measured", "predicted", "off by"));
        const double *last = series->samples[series->count - 1].field;
        json_array_append_new(
            rows,
            json_pack(
                "[sooo]", headlines[i].quantity, json_sprintf("%.10g", last[SAMPLE_MEASURED]),
                json_sprintf("%.10g", isnan(last[SAMPLE_PREDICTED]) ? 0 : last[SAMPLE_PREDICTED]),
                eg_json_take(eg_power_string(last[SAMPLE_LOG_ERROR], 1))));
    }
}

static void print_block(json_t *rows)
{
    cli_print_table(rows);
    putchar('\n');
    json_decref(rows);
}

void cli_print_closing(const json_t *claims, json_t *quantities)
{
    eg_error proved = {""};
    json_t *paper = json_pack("[[ssss]]", "the paper", "check", "measured", "verdict");
    json_t *beyond = json_pack("[[sss]]", "beyond the paper", "finding", "verdict");
    for (size_t i = 0; i < json_array_size(claims); i++) {
        const json_t *claim = json_array_get(claims, i), *check = eg_summary_deciding(claim);
        const char *id = eg_json_get_text(claim, "id"),
                   *verdict = eg_json_get_text(claim, "verdict");
        const bool in_paper = !json_is_true(json_object_get(claim, "beyond_paper"));
        if (in_paper && json_is_true(json_object_get(claim, "proved")))
            eg_fail(&proved, EG_OK, "%s %s", proved.message, strchr(id, '-') + 1);
        if (!in_paper)
            json_array_append_new(
                beyond, json_pack("[sss]", id, eg_json_get_text(claim, "title"), verdict));
        else
            json_array_append_new(paper, json_pack("[ssss]", id, eg_json_get_text(check, "says"),
                                                   eg_json_get_text(check, "measured"), verdict));
    }
    cli_print_remarks(claims);
    print_block(beyond);
    print_block(paper);
    print_block(json_incref(quantities));
    printf("Also proved in Coq (make formal):%s\n", proved.message);
    char *count = report_headline(claims);
    puts(count);
    flint_free(count);
}
