#include "audit/log_audit.h"

#include "base/decimal.h"
#include "formats/output.h"
#include <math.h>
#include <string.h>

enum {
    TOLERANCE = -6, /* log10 of the loosest that interior point solvers use by default */
    REDUCTION = 10, /* decades, after which a residual that is not scaled is small too */
    ERROR_DIGITS =
        4,           /* solvers print no more of an error, and more of an objective or a variable */
    RUNAWAY = 2,     /* decades, by which an objective must have grown */
    MAX_COLUMNS = 64 /* that are judged */
};

static const double GROWTH = 0.1; /* decades: a step that adds less is no part of such growth */

/* Whether the objective has risen far above where it was, and stayed there. One leap is a failed
 * step, and no such growth. */
static bool has_grown(const eg_log *log, const eg_log_series *series, const eg_log_finding *column)
{
    double size = column->last, leap = 0;
    for (long i = series->values - 2; i >= 0; i--) {
        const double before =
            eg_numeral_size(eg_log_number(log, series->origins[i], column->source.column));
        if (!isfinite(before) || before > column->last + EG_BAND ||
            (size < column->last - RUNAWAY && before >= size - GROWTH))
            break;
        leap = fmax(leap, size - before);
        size = before;
    }
    return column->last > size + RUNAWAY && column->last - size - leap > EG_BAND;
}

/* An objective that grows to its optimum settles there, and closes the gap. */
static bool runs_away(const eg_log_finding *c, bool gap_diverged)
{
    const eg_ending *changes = &c->estimate.ending;
    const double share = changes->last - c->last;
    return c->has_grown &&
           (gap_diverged ||
            (changes->kind >= EG_ENDING_STALLED && changes->kind != EG_ENDING_BROKE_DOWN &&
             c->estimate.figures.kind == EG_CONVERGENCE_NONE &&
             share > (changes->kind == EG_ENDING_DIVERGED ? TOLERANCE : -RUNAWAY)));
}

static eg_status judge(eg_log_finding *column, const eg_log *log, eg_error *error)
{
    eg_log_series series;
    const eg_status status = eg_log_series_init(&series, log, column->source, error);
    const eg_sequence *h = &series.sequence;
    column->judged = status == EG_OK && (series.values > 0 || h->broke_down);
    column->estimate = eg_convergence_estimate(h);
    if (column->judged && series.values > 0) {
        const eg_ending *ending = &column->estimate.ending;
        column->measure = series.measure;
        column->values = series.values;
        column->digits = series.digits;
        column->last = eg_numeral_size(
            eg_log_number(log, series.origins[series.values - 1], column->source.column));
        const double start =
            h->count > 0 && eg_is_residual(column->role) ? h->rows[ending->first].error : 0;
        column->small = ending->last <= fmax(fmax(h->size, 0) + TOLERANCE, start - REDUCTION);
        column->has_grown = eg_is_objective(column->role) && has_grown(log, &series, column);
    }
    eg_log_series_clear(&series);
    return status;
}

static long count_of(const eg_log_audit *audit, bool (*has)(const eg_log_finding *))
{
    long count = 0;
    for (long i = 0; i < audit->count; i++)
        count += has(&audit->columns[i]);
    return count;
}

static bool is_known_error(const eg_log_finding *c)
{
    return c->judged && eg_is_error(c->role);
}

static bool is_objective(const eg_log_finding *c)
{
    return c->judged && eg_is_objective(c->role);
}

static bool is_unknown(const eg_log_finding *c)
{
    return c->judged && c->role == EG_ROLE_UNKNOWN;
}

/* A column that never left its first level may be a setting. */
static bool looks_like_error(const eg_log_finding *c)
{
    return is_unknown(c) && c->digits <= ERROR_DIGITS &&
           (c->estimate.extent.good > c->estimate.extent.first ||
            c->estimate.ending.kind > EG_ENDING_STALLED);
}

static bool is_brisk(const eg_log_finding *c)
{
    return c->counts && c->estimate.ending.brisk;
}

static bool is_moving(const eg_log_finding *c)
{
    return c->counts && c->estimate.ending.kind == EG_ENDING_CONVERGING;
}

static bool is_diverged_gap(const eg_log_finding *c)
{
    return c->role == EG_ROLE_GAP && c->estimate.ending.kind == EG_ENDING_DIVERGED && !c->small;
}

static bool is_counted(const eg_log_finding *c)
{
    return c->counts;
}

/* The errors count; or with none the objectives, or else the columns with no known name. */
static void choose_columns(eg_log_audit *audit)
{
    bool (*counts)(const eg_log_finding *) = count_of(audit, is_known_error) > 0 ? is_known_error
                                             : count_of(audit, is_objective) > 0 ? is_objective
                                             : count_of(audit, is_unknown) == 1  ? is_unknown
                                                                                 : looks_like_error;
    const bool gap_diverged = count_of(audit, is_diverged_gap) > 0;
    for (eg_log_finding *c = audit->columns; c != audit->columns + audit->count; c++) {
        c->runs_away = runs_away(c, gap_diverged);
        c->counts = counts(c) || (c->runs_away && eg_is_trouble(&c->estimate.ending)) ||
                    (is_objective(c) && c->estimate.ending.kind == EG_ENDING_BROKE_DOWN);
    }
    /* What is within the tolerances may rest, or drift, while the others make headway. */
    const bool headway = count_of(audit, is_brisk) > 0;
    for (eg_log_finding *c = audit->columns; c != audit->columns + audit->count; c++) {
        const eg_ending *ending = &c->estimate.ending;
        if (ending->kind == EG_ENDING_STALLED || ending->kind == EG_ENDING_DIVERGED)
            c->counts = c->counts && !(headway && c->small);
    }
    const bool moving = count_of(audit, is_moving) > 0;
    for (eg_log_finding *c = audit->columns; c != audit->columns + audit->count; c++)
        c->counts = c->counts && !(moving && c->estimate.ending.at_rounding);
}

/* The worse ending goes first, then an error before an objective, one that is not small, and a
 * printed gap or μ before the rest. */
static long weight_of(const eg_log_finding *c)
{
    const eg_ending *ending = &c->estimate.ending;
    const bool parts[] = {eg_is_trouble(ending),
                          ending->kind == EG_ENDING_BROKE_DOWN,
                          ending->kind == EG_ENDING_DIVERGED,
                          ending->kind != EG_ENDING_UNDECIDED,
                          eg_is_error(c->role),
                          eg_is_trouble(ending) && !c->small,
                          c->role >= EG_ROLE_GAP &&
                              c->source.other<0, c->estimate.figures.kind> EG_CONVERGENCE_NONE,
                          c->role >= EG_ROLE_GAP};
    long weight = 0;
    for (long i = 0; i < EG_COUNT(parts); i++)
        weight = 2 * weight + parts[i];
    return weight;
}

static const eg_log_finding *heaviest(const eg_log_audit *audit,
                                      bool (*has)(const eg_log_finding *))
{
    const eg_log_finding *best = NULL;
    for (const eg_log_finding *c = audit->columns; c != audit->columns + audit->count; c++)
        if (has(c) && (best == NULL || weight_of(c) > weight_of(best)))
            best = c;
    return best;
}

/* The dual objective of an infeasible model grows without end, as the primal one of an unbounded
 * model does. Where the log does not show which grows, one residual that stays high tells. */
static eg_log_pattern pattern_of(const eg_log_audit *audit)
{
    double sizes[] = {NAN, NAN};
    bool away = false, stuck[] = {false, false}, fine[] = {false, false};
    for (const eg_log_finding *c = audit->columns; c != audit->columns + audit->count; c++) {
        const eg_ending *ending = &c->estimate.ending;
        away = away || c->runs_away;
        if (is_objective(c))
            sizes[c->role == EG_ROLE_DUAL_OBJECTIVE] = c->last;
        if (c->judged && (c->role == EG_ROLE_PRIMAL_RESIDUAL || c->role == EG_ROLE_DUAL_RESIDUAL)) {
            const bool dual = c->role == EG_ROLE_DUAL_RESIDUAL;
            fine[dual] = c->small || ending->brisk;
            stuck[dual] = !fine[dual] && ending->kind < EG_ENDING_DIVERGED;
        }
    }
    if (away && fabs(sizes[0] - sizes[1]) > 1)
        return sizes[1] > sizes[0] ? EG_PATTERN_INFEASIBLE : EG_PATTERN_UNBOUNDED;
    if ((away || count_of(audit, is_diverged_gap) > 0) &&
        ((stuck[0] && fine[1]) || (stuck[1] && fine[0])))
        return stuck[0] ? EG_PATTERN_INFEASIBLE : EG_PATTERN_UNBOUNDED;
    return away ? EG_PATTERN_EITHER : EG_PATTERN_NONE;
}

char *eg_finding_words(const eg_log_finding *c)
{
    const eg_ending *ending = &c->estimate.ending;
    const bool changes =
        c->measure == EG_MEASURE_DIFFERENCES && ending->kind != EG_ENDING_BROKE_DOWN;
    char *words = eg_ending_words(ending), *size = eg_power_string(c->last, 2);
    char *text = c->runs_away ? eg_format("runs away, to a size of %s", size)
                 : changes && ending->lost
                     ? eg_format("no longer changes in its printed digits")
                     : eg_format("%s%s", changes ? "has a change that " : "", words);
    flint_free(words);
    flint_free(size);
    return text;
}

static void say_column(FILE *out, const char *before, const eg_log_finding *c)
{
    char *words = eg_finding_words(c);
    if (c->role == EG_ROLE_UNKNOWN || c->role == EG_ROLE_RESIDUAL)
        fprintf(out, "%sthe column '%.40s' %s", before, c->name, words);
    else
        fprintf(out, "%s%s %s", before, eg_role_words(c->role), words);
    flint_free(words);
}

static bool still_falls(const eg_log_finding *c)
{
    return is_moving(c) && !c->estimate.ending.lost;
}

/* The trouble, and beside it what still falls or what else is in trouble. */
static void say_ending(FILE *out, const eg_log_audit *audit, const eg_log_finding *worst)
{
    const eg_ending *ending = &audit->ending;
    char *heading = eg_ending_heading(ending);
    fputs(heading, out);
    flint_free(heading);
    say_column(out, ": ", worst);
    const eg_log_finding *falling = heaviest(audit, still_falls), *also = NULL;
    for (const eg_log_finding *c = audit->columns; c != audit->columns + audit->count; c++)
        if (c->role != worst->role &&
            (c->runs_away || (c->counts && eg_is_trouble(&c->estimate.ending))) &&
            (also == NULL || (c->runs_away && !also->runs_away) ||
             (!also->runs_away && weight_of(c) > weight_of(also))))
            also = c;
    if (also != NULL && ending->kind != EG_ENDING_BROKE_DOWN)
        say_column(out, ", and ", also);
    if (falling != NULL && eg_is_trouble(ending))
        say_column(out, ", while ", falling);
    fputc('.', out);
}

static bool is_not_moving(const eg_log_finding *c)
{
    return c->counts && !is_moving(c);
}

static bool is_pausing(const eg_log_finding *c)
{
    return c->counts && c->estimate.ending.kind == EG_ENDING_UNDECIDED &&
           c->estimate.extent.good > 2;
}

static void conclude(FILE *out, eg_log_audit *audit)
{
    static const char *const patterns[] = {NULL, "infeasible", "unbounded",
                                           "infeasible or unbounded"};
    const eg_log_finding *worst = heaviest(audit, is_counted);
    const bool guessed = worst != NULL && worst->role == EG_ROLE_UNKNOWN;
    if (worst == NULL ||
        (guessed && count_of(audit, is_moving) > 0 && count_of(audit, is_not_moving) > 0 &&
         worst->estimate.ending.kind != EG_ENDING_BROKE_DOWN)) {
        fputs("undecided: no column has a known name. Choose one that should tend to 0 with "
              "--series; or if these are iterates, give the LP before them.",
              out);
        return;
    }
    if (is_moving(worst) && count_of(audit, is_brisk) == 0 && count_of(audit, is_pausing) > 0)
        worst = heaviest(audit, is_pausing);
    audit->ending = worst->estimate.ending;
    audit->lead = worst;
    audit->pattern = eg_is_trouble(&audit->ending) ? pattern_of(audit) : EG_PATTERN_NONE;
    say_ending(out, audit, worst);
    if (audit->pattern != EG_PATTERN_NONE)
        fprintf(
            out,
            " That is the pattern of an %s model, which a log cannot prove; endgame inspect can.",
            patterns[audit->pattern]);
    else if (guessed)
        fputs(" No column has a known name, so this is taken to be an error.", out);
}

eg_status eg_log_audit_init(eg_log_audit *audit, const eg_log *log, eg_error *error)
{
    const long width = log->table.width, primal = eg_log_column(log, EG_ROLE_PRIMAL_OBJECTIVE),
               dual = eg_log_column(log, EG_ROLE_DUAL_OBJECTIVE);
    *audit = (eg_log_audit){.columns = flint_calloc((size_t)width + 1, sizeof *audit->columns),
                            .count = width,
                            .ending = {.least = NAN, .last = NAN}};
    bool named = false;
    for (long i = 0; i < width; i++) {
        audit->columns[i] = (eg_log_finding){
            .name = eg_log_name(log, i), .role = log->roles[i], .source = {i, -1, NULL}};
        named = named || log->roles[i] >= EG_ROLE_PRIMAL_OBJECTIVE;
    }
    if (primal >= 0 && dual >= 0 && eg_log_column(log, EG_ROLE_GAP) < 0)
        audit->columns[audit->count++] =
            (eg_log_finding){.name = "gap", .role = EG_ROLE_GAP, .source = {primal, dual, NULL}};
    eg_status status = EG_OK;
    for (long i = 0, judged = 0; i < audit->count && status == EG_OK && judged < MAX_COLUMNS; i++) {
        eg_log_finding *c = &audit->columns[i];
        if (c->role >= EG_ROLE_PRIMAL_OBJECTIVE || (c->role == EG_ROLE_UNKNOWN && !named))
            status = judge(c, log, error);
        judged += c->judged;
    }
    choose_columns(audit);
    eg_output text;
    conclude(eg_output_open(&text), audit);
    audit->conclusion = eg_format("%s", eg_output_text(&text));
    eg_output_discard(&text);
    return status;
}

void eg_log_audit_clear(eg_log_audit *audit)
{
    flint_free(audit->columns);
    flint_free(audit->conclusion);
}
