/* endgame audit PROBLEM TRACE: iterates against the exact optimum. */
#include "audit/audit.h"
#include "audit/duals.h"
#include "base/decimal.h"
#include "cli/audit/command.h"
#include "cli/proved.h"
#include "experiments/console/progress.h"
#include "formats/output.h"
#include "formats/text.h"
#include "formats/trace/dual_columns.h"
#include "formats/trace/series.h"

enum {
    PROVED_DEPTH = 100,
    DIGITS = 6
};

typedef struct {
    const cli_audit_request *request;
    eg_iterates iterates, duals;
    slong *dual_rows;
    eg_audit audit;
    json_t *document;
    eg_output details;
} findings;

static void add_rows(findings *f)
{
    const long good = f->audit.estimate.extent.good;
    json_t *rows = json_array(), *infeasible = json_array();
    for (slong i = 0; i < f->iterates.count; i++) {
        const eg_audit_row *row = &f->audit.rows[i];
        json_array_append_new(
            rows, json_pack("{s:I, s:I, s:o, s:o, s:o, s:b, s:o, s:o, s:o}", "step", (json_int_t)i,
                            "line", (json_int_t)f->iterates.rows[i].line, "distance",
                            eg_json_ball(row->distance, DIGITS), "noise",
                            eg_json_ball(row->noise, 2), "one_minus_cosine",
                            i < good ? eg_json_ball(row->one_minus_cosine, DIGITS) : json_null(),
                            "used", i < good, "breaks", eg_json_text(row->broken), "violation",
                            row->broken != NULL ? eg_json_ball(row->violation, 2) : json_null(),
                            "objective_gap", eg_json_ball(row->gap, DIGITS)));
        if (row->broken != NULL)
            json_array_append_new(infeasible, json_integer(i));
    }
    const json_t *cosine =
        json_object_get(json_array_get(rows, (size_t)good - 1), "one_minus_cosine");
    eg_json_set(f->document, "one_minus_cosine",
                cosine != NULL ? json_deep_copy(cosine) : json_null());
    eg_json_set(f->document, "infeasible_steps", infeasible);
    eg_json_set(f->document, "rows", rows);
}

static void say_value(const findings *f, const char *before, const arb_t value, slong digits)
{
    char *text = eg_decimal_shown(value, digits);
    if (text[0] != '\0')
        fprintf(f->details.stream, "%s %s", before, text);
    flint_free(text);
}

static void say_rows(const findings *f)
{
    FILE *out = f->details.stream;
    const long good = f->audit.estimate.extent.good;
    if (good > 0) {
        const eg_audit_row *last = &f->audit.rows[good - 1];
        say_value(f, "last good:   distance", last->distance, DIGITS);
        say_value(f, ", objective gap", last->gap, DIGITS);
        say_value(f, ", and 1 - cos with z* is", last->one_minus_cosine, DIGITS);
        fputc('\n', out);
    }
    const json_t *infeasible = json_object_get(f->document, "infeasible_steps");
    const size_t count = json_array_size(infeasible);
    if (count > 0)
        fprintf(out, "infeasible:  %zu", count);
    else
        fputs("infeasible:  none", out);
    for (size_t i = 0; i < count; i += FLINT_MAX(count - 1, 1)) {
        const slong step = (slong)json_integer_value(json_array_get(infeasible, i));
        fprintf(out, "; the %s, on line %ld, breaks %s", i == 0 ? "first" : "last",
                f->iterates.rows[step].line, f->audit.rows[step].broken);
        say_value(f, " by", f->audit.rows[step].violation, 2);
    }
    fputc('\n', out);
}

static void add_limit(findings *f)
{
    const eg_audit *audit = &f->audit;
    const slong dimension = f->request->instance->certificate.face_dim;
    eg_json_set(f->document, "optimal_face_dim", json_integer(dimension));
    if (dimension == 0)
        return;
    eg_json_set(f->document, "relative_interior",
                audit->limit == EG_LIMIT_UNDECIDED ? json_null()
                                                   : json_boolean(audit->limit == EG_LIMIT_INSIDE));
    eg_json_set(f->document, "limit_row", eg_json_text(audit->limit_row));
    FILE *out = f->details.stream;
    fprintf(out, "limit:       distances are to the optimal face, of dimension %ld; ", dimension);
    if (audit->limit == EG_LIMIT_INSIDE)
        fputs("the limit is in its relative interior\n", out);
    else if (audit->limit == EG_LIMIT_ON_BOUNDARY)
        fprintf(out, "the limit is not in its relative interior, since %s becomes tight\n",
                audit->limit_row);
    else
        fputs("whether the limit is in its relative interior is undecided, since the iterates have "
              "not settled; tighten the tolerance\n",
              out);
}

static void add_duals(findings *f)
{
    eg_sequence sequence;
    const slong best = FLINT_MIN(FLINT_MAX(f->audit.estimate.extent.good, 1), f->duals.count) - 1;
    const eg_dual_signs signs =
        eg_audit_duals(&sequence, f->audit.lp, &f->duals, f->dual_rows, best);
    const eg_estimate estimate = eg_convergence_estimate(&sequence);
    json_t *dual = json_pack("{s:{s:i, s:i, s:i}}", "signs", "at_least", signs.at_least, "at_most",
                             signs.at_most, "equal", signs.equal);
    cli_convergence_json(dual, &estimate);
    const json_t *rows = json_object_get(f->document, "rows");
    for (long i = 0; i < sequence.count; i++)
        eg_json_set(json_array_get(rows, (size_t)i), "dual_distance",
                    eg_json_take(eg_power_string(sequence.rows[i].error, DIGITS)));
    eg_json_set(f->document, "dual", dual);
    fprintf(f->details.stream,
            "duals:       %s from the dual optimal set at their last good row; %s: %s\n",
            eg_json_get_text(json_array_get(rows, (size_t)FLINT_MAX(estimate.extent.good - 1, 0)),
                             "dual_distance"),
            eg_convergence_name(estimate.figures.kind), estimate.reason.message);
    eg_sequence_clear(&sequence);
}

/* A row is taken as it is written, with the variables that the equalities leave free. */
static void add_entry(findings *f)
{
    const eg_instance *instance = f->request->instance;
    const slong n = instance->problem.n;
    cli_entry entry;
    cli_entry_init(&entry, instance, false);
    fmpq *x = eg_rationals_init(n);
    for (slong i = 0; i < f->iterates.count; i++) {
        for (slong j = 0; j < n; j++)
            fmpq_set(x + j, f->iterates.rows[i].x + instance->file.kept[j]);
        if (f->audit.rows[i].broken == NULL)
            cli_entry_offer(&entry, i, x);
    }
    eg_rationals_clear(x, n);
    cli_progress_clear();
    json_t *proved = cli_entry_conclude(&entry, PROVED_DEPTH);
    fprintf(f->details.stream, "proved:      %s\n", eg_json_get_text(proved, "says"));
    eg_json_set(f->document, "proved_region", proved);
}

static cli_exit show(findings *f)
{
    const cli_audit_request *r = f->request;
    f->document = json_pack("{s:s}", "measure", "distance");
    eg_output_open(&f->details);
    add_limit(f);
    add_rows(f);
    say_rows(f);
    if (f->duals.count > 0)
        add_duals(f);
    add_entry(f);
    const slong bits = f->audit.noise.float_bits;
    char *summary = eg_format("%s on %s: %ld iterates of up to %ld digits%s", eg_text_name(r->path),
                              r->instance->name, f->iterates.count, f->iterates.digits,
                              bits == 0   ? ""
                              : bits > 32 ? ", which are doubles"
                                          : ", which are singles");
    double *cosines = flint_calloc((size_t)f->iterates.count, sizeof *cosines);
    for (slong i = 0; i < f->iterates.count; i++)
        cosines[i] = cli_log_or_nan(f->audit.rows[i].one_minus_cosine);
    const bool unique = arb_is_finite(f->audit.rows[0].one_minus_cosine) != 0;
    const cli_audit_result result = {f->document,
                                     "step,line,distance,noise,one_minus_cosine,used,breaks,"
                                     "violation,objective_gap,dual_distance",
                                     summary,
                                     eg_output_text(&f->details),
                                     &f->iterates,
                                     {&f->audit.sequence, &f->audit.estimate,
                                      unique ? "‖x − x*‖" : "distance to the optimal face",
                                      unique ? cosines : NULL}};
    const cli_exit outcome = cli_audit_show(&result, r);
    flint_free(cosines);
    flint_free(summary);
    eg_output_discard(&f->details);
    return outcome;
}

/* Solvers give a slack to each inequality row, perhaps to upper bounds too, or to every row or
 * side. */
static void count_slacks(slong *counts, const eg_sparse *lp)
{
    for (slong i = 0; i < lp->system.count; i++) {
        const eg_constraint *side = &lp->system.rows[i];
        const bool in_row = side->source < lp->row_count,
                   inequality = !side->equality || side->implied;
        const bool first = i == 0 || side[-1].source != side->source;
        counts[0] += in_row && inequality && first;
        counts[1] += in_row && inequality;
        counts[2] += inequality && (in_row || side->negated);
        counts[3] += in_row && first;
        counts[4] += inequality;
    }
}

eg_iterates_request cli_trace_request(const eg_instance *instance, const char *path)
{
    eg_iterates_request wanted = {
        eg_text_name(path), instance->file.names, instance->file.count, &cli_listener, {0}};
    eg_sparse *lp = eg_instance_sparse(instance);
    count_slacks(wanted.slacks, lp);
    eg_sparse_free(lp);
    return wanted;
}

static bool has_objective_column(const cli_audit_request *r)
{
    eg_series_column series;
    const bool found = eg_series_parse(&series, r->text, &(eg_series_request){r->path, NULL, NULL},
                                       NULL) == EG_OK &&
                       series.values.count > 2;
    eg_iterates_clear(&series.values);
    return found;
}

cli_exit cli_audit_trace(const cli_audit_request *r)
{
    eg_error error;
    eg_sparse *lp = eg_instance_sparse(r->instance);
    findings f = {.request = r,
                  .dual_rows = flint_calloc((size_t)lp->row_count + 1, sizeof(slong))};
    const eg_iterates_request wanted = cli_trace_request(r->instance, r->path);
    eg_status status = eg_iterates_parse(&f.iterates, r->text, &wanted, &error);
    const bool is_log = status != EG_OK && f.iterates.header_line == 0 && has_objective_column(r);
    if (status == EG_OK && !r->instance->tie_broken)
        eg_duals_parse(&f.duals, f.dual_rows, r->text, &f.iterates, &wanted, lp);
    if (status == EG_OK)
        status = eg_audit_init(&f.audit, r->instance, &f.iterates, &cli_listener, &error);
    const cli_exit outcome = is_log            ? cli_audit_series(r)
                             : status == EG_OK ? show(&f)
                                               : cli_report(status, &error);
    eg_audit_clear(&f.audit);
    eg_iterates_clear(&f.iterates);
    eg_iterates_clear(&f.duals);
    flint_free(f.dual_rows);
    eg_sparse_free(lp);
    return outcome;
}
