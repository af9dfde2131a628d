#include "cli/audit/duals.h"

#include "audit/cause.h"
#include "base/decimal.h"
#include "cli/observed.h"
#include <math.h>

enum {
    DIGITS = 6
};

static void say_size(FILE *out, const char *before, double logarithm)
{
    char *text = eg_power_string(logarithm, 2);
    fprintf(out, "%s %s", before, text);
    flint_free(text);
}

static void say_duals(FILE *out, const eg_audit *audit, const eg_dual_audit *duals)
{
    char *ending =
        cli_ending_sentence(&duals->estimate.ending, "their distance to the dual optimum");
    fprintf(out, "duals:       %s", ending);
    flint_free(ending);
    if (duals->estimate.figures.kind > EG_CONVERGENCE_NONE)
        fprintf(out, " (%s)", eg_convergence_name(duals->estimate.figures.kind));
    say_size(out, ". In the last row the dual residual is", duals->residual);
    if (duals->source >= 0)
        fprintf(out, ", at %s", eg_source_name(audit, duals->source));
    if (!isnan(duals->mu)) {
        say_size(out, "; μ is", duals->mu);
        say_size(out, ", and the least product of a slack and its dual is", duals->centrality);
        fputs(" of that", out);
    }
    fputs(".\n", out);
    const int signs[] = {duals->signs.at_least, duals->signs.at_most, duals->signs.equal};
    const char *const kinds[] = {">=", "<=", "="};
    bool present[] = {false, false, false}, any = false;
    for (const eg_constraint *side = audit->lp->system.rows;
         side != audit->lp->system.rows + audit->lp->system.count; side++)
        present[side->equality && !side->implied ? 2 : side->negated] |=
            side->source < audit->lp->row_count;
    for (long i = 0; i < EG_COUNT(signs); i++)
        if (signs[i] < 0 && present[i]) {
            fprintf(out, "%s %s",
                    any ? " and"
                        : "signs:       the duals fit with their signs flipped, in the rows with",
                    kinds[i]);
            any = true;
        }
    if (any)
        fputc('\n', out);
}

void cli_add_duals(json_t *document, FILE *out, const eg_audit *audit, const eg_dual_audit *duals)
{
    const eg_dual_signs signs = duals->signs;
    json_t *dual = json_pack(
        "{s:{s:i, s:i, s:i}, s:o, s:o, s:o, s:o, s:b}", "signs", "at_least", signs.at_least,
        "at_most", signs.at_most, "equal", signs.equal, "residual",
        cli_power_json(duals->residual, 2), "breaks",
        eg_json_text(duals->source >= 0 ? eg_source_name(audit, duals->source) : NULL), "mu",
        cli_power_json(duals->mu, 3), "centrality", cli_power_json(duals->centrality, 2),
        "has_reduced_costs", duals->has_reduced_costs);
    cli_convergence_json(dual, &duals->estimate);
    const json_t *rows = json_object_get(document, "rows");
    for (long i = 0; i < FLINT_MIN(duals->sequence.count, audit->iterates->count); i++)
        eg_json_set(json_array_get(rows, (size_t)i), "dual_distance",
                    cli_power_json(duals->sequence.rows[i].error, DIGITS));
    eg_json_set(document, "dual", dual);
    say_duals(out, audit, duals);
}
