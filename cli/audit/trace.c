/* endgame audit PROBLEM TRACE: iterates against the exact optimum. */
#include "audit/cause.h"
#include "audit/step_rule.h"
#include "base/decimal.h"
#include "cli/audit/command.h"
#include "cli/audit/duals.h"
#include "cli/last_turn.h"
#include "cli/proved.h"
#include "experiments/console/progress.h"
#include "experiments/console/table.h"
#include "formats/output.h"
#include "formats/text.h"
#include "problem/embedding.h"
#include <math.h>

enum {
    PROVED_DEPTH = 100,
    DIGITS = 6
};

typedef struct {
    const cli_audit_request *request;
    eg_iterates iterates;
    eg_dual_columns columns;
    eg_audit audit;
    eg_dual_audit duals;
    eg_cause cause;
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
        json_object_update_new(json_array_get(rows, (size_t)i),
                               json_pack("{s:I, s:b}", "iteration",
                                         (json_int_t)f->iterates.rows[i].step, "infeasible",
                                         row->outside >= 0));
        if (row->outside >= 0)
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
    const eg_audit_row *last = &f->audit.rows[f->iterates.count - 1];
    say_value(f, "last row:    distance", last->distance, DIGITS);
    say_value(f, ", objective gap", last->gap, DIGITS);
    fputc('\n', out);
    if (good > 0 && f->request->all) {
        last = &f->audit.rows[good - 1];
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
        const eg_audit_row *row = &f->audit.rows[step];
        char *excess = eg_power_string(row->excess, 2);
        fprintf(out, "; the %s, on line %ld, breaks %s by %s", i == 0 ? "first" : "last",
                f->iterates.rows[step].line, f->audit.lp->system.rows[row->outside].name, excess);
        flint_free(excess);
    }
    eg_json_set(f->document, "steady_rows", json_integer(f->audit.steady_rows));
    if (f->audit.steady_rows > 2 && f->cause.kind == EG_CAUSE_NONE)
        fprintf(out,
                ", as in the %ld rows before; if that stays it will stall, so compare the solver's "
                "data with the file",
                f->audit.steady_rows - 1);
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
    fprintf(out,
            "limit:       the optimum is not unique, so distances are to the nearest point of a "
            "face of dimension %ld",
            dimension);
    if (audit->limit == EG_LIMIT_INSIDE)
        fputs("; the limit is in its relative interior", out);
    else if (audit->limit == EG_LIMIT_ON_BOUNDARY)
        fprintf(out, "; the limit is not in its relative interior, since %s becomes tight",
                audit->limit_row);
    else if (!eg_is_trouble(&audit->estimate.ending))
        fputs(
            "; whether the limit is in its relative interior is undecided, since the iterates have "
            "not settled; tighten the tolerance",
            out);
    fputc('\n', out);
}

static void add_cause(findings *f, double sigma)
{
    const eg_cause *cause = &f->cause;
    json_object_update_new(
        f->document,
        json_pack("{s:s, s:o, s:o, s:{s:o, s:o, s:o, s:o}, s:o, s:o}", "cause",
                  eg_cause_name(cause->kind), "cause_row", eg_json_text(cause->row), "cause_reason",
                  eg_json_text(cause->says), "evidence", "mu", cli_power_json(cause->mu, 3),
                  "offset", cli_power_json(cause->offset, 3), "tight_row",
                  eg_json_text(cause->tight_row), "noise", cli_power_json(cause->noise, 2),
                  "last_distance",
                  eg_json_ball(f->audit.rows[f->iterates.count - 1].distance, DIGITS), "sigma",
                  cli_power_json(sigma, 2)));
}

static void add_order(findings *f)
{
    const bool by_position = f->iterates.header_line == 0;
    eg_json_set(f->document, "by_position", json_boolean(by_position));
    eg_json_set(f->document, "better_order", eg_json_text(f->cause.better_order));
    if (!by_position || f->iterates.variables < 2)
        return;
    char *list = eg_variable_list(f->request->instance, NULL);
    fprintf(
        f->details.stream,
        "columns:     taken as %s, the order in which the variables first appear in the problem",
        list);
    if (f->cause.better_order != NULL) {
        fprintf(f->details.stream, "; as %s they fit far better, so name them in a header",
                f->cause.better_order);
        if (f->request->format.json || f->request->format.csv)
            eg_warn(
                &cli_listener,
                "%s: the columns were taken as %s, and fit far better as %s; name them in a header",
                eg_text_name(f->request->path), list, f->cause.better_order);
    }
    fputc('\n', f->details.stream);
    flint_free(list);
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
    if (f->request->all)
        fprintf(f->details.stream, "proved:      %s\n", eg_json_get_text(proved, "says"));
    eg_json_set(f->document, "proved_region", proved);
}

/* No solver shows a fast order before the path's last turn, and it may seem to stall there. */
static void add_last_turn(findings *f)
{
    const eg_estimate *estimate = &f->audit.estimate;
    const long last = f->cause.gap_falls ? f->iterates.count - 1 : estimate->extent.good - 1;
    if (f->cause.gap_falls || (last >= 0 && !eg_is_trouble(&f->cause.ending) &&
                               estimate->figures.kind < EG_CONVERGENCE_SUPERLINEAR))
        cli_add_last_turn(f->document, f->details.stream, f->request->instance,
                          f->audit.rows[last].gap);
}

static void print_rows(const void *rows, const json_t *document)
{
    if (document != NULL)
        eg_json_print(stdout, document);
    else
        cli_print_csv(rows, "step,line,distance,noise,one_minus_cosine,used,breaks,violation,"
                            "objective_gap,dual_distance,iteration,infeasible");
}

static cli_exit show(findings *f)
{
    const cli_audit_request *r = f->request;
    const bool has_duals = f->columns.prices.count > 0;
    const double sigma = eg_find_fixed_sigma(&f->audit);
    if (has_duals)
        eg_audit_duals(&f->duals, &f->audit, &f->columns);
    eg_cause_init(&f->cause, &f->audit, has_duals ? &f->duals : NULL);
    f->document = json_pack("{s:s}", "measure", "distance");
    eg_output_open(&f->details);
    add_cause(f, sigma);
    add_rows(f);
    say_rows(f);
    add_limit(f);
    add_last_turn(f);
    if (has_duals)
        cli_add_duals(f->document, f->details.stream, &f->audit, &f->duals);
    add_order(f);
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
    const long good = f->audit.estimate.extent.good;
    char *cause = eg_format("%s: %s", eg_cause_name(f->cause.kind), f->cause.says);
    const cli_audit_result result = {
        .document = f->document,
        .summary = summary,
        .details = eg_output_text(&f->details),
        .subject = f->cause.of_duals ? "the duals' distance to their optimum"
                                     : "the distance to the optimum",
        .ending = &f->cause.ending,
        .cause = f->cause.kind != EG_CAUSE_NONE ? cause : NULL,
        .digits = f->iterates.digits,
        .first_aside = good < f->iterates.count ? f->iterates.rows[good].line : 0,
        .drawing = {&f->audit.sequence, &f->audit.estimate,
                    unique ? "‖x − x*‖" : "distance to the optimal face", unique ? cosines : NULL},
        .print_rows = print_rows,
        .rows = json_object_get(f->document, "rows")};
    const cli_exit outcome = cli_audit_show(&result, r);
    flint_free(cause);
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
    eg_log log;
    const bool found =
        eg_log_parse(&log, r->text, &(eg_log_request){r->path, "objective", NULL}, NULL) == EG_OK &&
        log.table.count > 2;
    eg_log_clear(&log);
    return found;
}

cli_exit cli_audit_trace(const cli_audit_request *r)
{
    eg_error error;
    eg_sparse *lp = eg_instance_sparse(r->instance);
    findings f = {.request = r};
    const eg_iterates_request wanted = cli_trace_request(r->instance, r->path);
    eg_status status = eg_iterates_parse(&f.iterates, r->text, &wanted, &error);
    const bool is_log = status != EG_OK && f.iterates.header_line == 0 && has_objective_column(r);
    if (status == EG_OK && !r->instance->tie_broken)
        eg_duals_parse(&f.columns, r->text, &f.iterates, &wanted, lp);
    if (status == EG_OK)
        status = eg_audit_init(&f.audit, r->instance, &f.iterates, &cli_listener, &error);
    const cli_exit outcome = is_log            ? cli_audit_series(r)
                             : status == EG_OK ? show(&f)
                                               : cli_report(status, &error);
    eg_audit_clear(&f.audit);
    eg_iterates_clear(&f.iterates);
    eg_dual_columns_clear(&f.columns);
    eg_sequence_clear(&f.duals.sequence);
    eg_cause_clear(&f.cause);
    eg_sparse_free(lp);
    return outcome;
}
