#include "verdict/summary.h"

#include "base/decimal.h"
#include <math.h>
#include <string.h>

enum {
    SHOWN_DIGITS = 12
};

char *eg_check_says(const eg_check *check)
{
    static const char *const powers[] = {"1", "ε", "ε²", "ε³"};
    const char *power = powers[FLINT_MIN((int)check->order, 3)], *target = check->target;
    switch (check->rule) {
    case EG_INEQUALITY:
        return eg_format("%s ≤ %s", check->quantity, target);
    case EG_NOTE:
        return target != NULL ? eg_format("%s shrinks by %s", check->quantity, target)
                              : eg_format("%s", check->quantity);
    case EG_LIMIT:
        return eg_format("%s → %s", check->quantity, target != NULL ? target : "0");
    case EG_ORDER_EXACTLY:
        return eg_format("%s = Θ(%s)", check->quantity, power);
    default:
        return eg_format("%s = %s%sO(%s)", check->quantity, target != NULL ? target : "",
                         target != NULL ? " + " : "", power);
    }
}

static char *shown(const eg_check *check, const arb_t value)
{
    if (!arb_is_finite(value))
        return eg_format("0");
    if (eg_decimal_is_lost(value))
        return eg_decimal_shown(value, 1);
    fmpq_t exact;
    fmpq_init(exact);
    arf_get_fmpq(exact, arb_midref(value));
    const slong right =
        FLINT_MIN(arb_rel_accuracy_bits(value) / 4, check->plain ? 2 : SHOWN_DIGITS);
    char *text = eg_rational_decimal(exact, FLINT_MAX(right, 1));
    fmpq_clear(exact);
    return text;
}

static bool has_order(const eg_check *check, const eg_outcome *outcome)
{
    return (check->rule == EG_ORDER_AT_LEAST || check->rule == EG_ORDER_EXACTLY) &&
           outcome->ruling.verdict != EG_VERDICT_UNDECIDED && outcome->ruling.blur < 0.5;
}

/* To as many of four places as are right, and never "-0.0000". */
static char *order_text(const char *before, const eg_outcome *outcome)
{
    const int places = (int)fmax(0, fmin(4, floor(-log10(2 * outcome->ruling.blur))));
    const double unit = pow(10, places);
    return eg_format("%s%.*f", before, places, round(unit * outcome->ruling.figure) / unit + 0.0);
}

static char *measured_text(const eg_check *check, const eg_outcome *outcome)
{
    const double figure = outcome->ruling.figure;
    if (outcome->series == NULL)
        return eg_format("no samples");
    const eg_sample *sample = &outcome->series->samples[outcome->ruling.sample];
    if (check->rule != EG_LIMIT && check->rule != EG_INEQUALITY)
        return has_order(check, outcome) ? order_text("order ", outcome)
                                         : eg_format("not resolved");
    if (!arb_is_finite(sample->measured))
        return eg_format("not resolved");
    if (check->rule == EG_INEQUALITY && isfinite(figure) && !check->plain) {
        const slong bits = FLINT_MIN(arb_rel_accuracy_bits(sample->measured),
                                     arb_rel_accuracy_bits(sample->predicted));
        return bits < 8 ? eg_format("not resolved")
                        : eg_format("%.*g of the bound", (int)FLINT_MIN(bits / 5, 4), figure);
    }
    if (check->rule == EG_LIMIT && !arb_is_finite(sample->predicted))
        return eg_decimal_shown(sample->measured, 2);
    char *value = shown(check, sample->measured), *error = eg_decimal_shown(sample->error, 1);
    char *text = check->rule == EG_INEQUALITY || strcmp(error, "0") == 0
                     ? eg_format("%s", value)
                     : eg_format("%s (off by %s)", value, error + (error[0] == '-'));
    flint_free(value);
    flint_free(error);
    return text;
}

static char *predicted_text(const eg_check *check, const eg_outcome *outcome)
{
    if (check->rule == EG_ORDER_AT_LEAST || check->rule == EG_ORDER_EXACTLY)
        return eg_format("order %s%g", check->rule == EG_ORDER_EXACTLY ? "" : "≥ ", check->order);
    if (check->rule == EG_INEQUALITY && !check->plain)
        return eg_format("≤ 1");
    if (outcome->series == NULL)
        return eg_format("%s", "");
    char *value = shown(check, outcome->series->samples[outcome->ruling.sample].predicted);
    char *text = eg_format("%s%s", check->rule == EG_INEQUALITY ? "≤ " : "", value);
    flint_free(value);
    return text;
}

static json_t *check_summary(const eg_findings *findings, int index)
{
    const eg_check *check = &findings->checks[index];
    const eg_outcome outcome = eg_findings_outcome(findings, index);
    const double strain = outcome.ruling.strain;
    return json_pack(
        "{s:s, s:o*, s:o, s:b, s:s, s:o, s:o, s:s, s:I}", "id", check->id, "order",
        has_order(check, &outcome) ? eg_json_take(order_text("", &outcome)) : NULL, "says",
        eg_json_take(eg_check_says(check)), "control", check->control, "verdict",
        eg_verdict_name(eg_findings_check_verdict(findings, index)), "measured",
        eg_json_take(measured_text(check, &outcome)), "predicted",
        eg_json_take(predicted_text(check, &outcome)), "trace",
        outcome.series != NULL ? outcome.series->trace : "", "strain",
        (json_int_t)(isnan(strain) ? -1e15 : round(fmax(-1e15, fmin(1e6 * strain, 1e15)))));
}

json_t *eg_summary(const eg_findings *findings)
{
    json_t *checks = json_array();
    for (int i = 0; i < findings->check_count && findings->status != EG_NOT_APPLICABLE; i++)
        if (eg_findings_judges(findings, i))
            json_array_append_new(checks, check_summary(findings, i));
    return json_pack("{s:s, s:o, s:o}", "verdict", eg_verdict_name(eg_findings_verdict(findings)),
                     "note", eg_json_text(findings->note.message), "checks", checks);
}

eg_verdict eg_summary_verdict(const json_t *summary)
{
    return eg_verdict_named(eg_json_get_text(summary, "verdict"));
}

bool eg_summary_is_control(const json_t *check)
{
    return json_is_true(json_object_get(check, "control"));
}

static const char *control_word(eg_verdict verdict)
{
    return verdict == EG_VERDICT_PASS   ? "rejected"
           : verdict == EG_VERDICT_FAIL ? "accepted"
                                        : "undecided";
}

static const char *check_word(const json_t *check)
{
    const eg_verdict verdict = eg_summary_verdict(check);
    return eg_summary_is_control(check) ? control_word(verdict) : eg_verdict_name(verdict);
}

const json_t *eg_summary_deciding(const json_t *claim)
{
    const json_t *checks = json_object_get(claim, "checks"), *shown = json_array_get(checks, 0);
    for (size_t i = 0; i < json_array_size(checks); i++) {
        const json_t *check = json_array_get(checks, i);
        const eg_verdict verdict = eg_summary_verdict(check), so_far = eg_summary_verdict(shown);
        if (!eg_summary_is_control(check) && eg_verdict_worse(verdict, so_far) != so_far)
            shown = check;
    }
    return shown;
}

static json_t *table_row(const json_t *claim)
{
    const json_t *checks = json_object_get(claim, "checks"), *shown = eg_summary_deciding(claim);
    eg_verdict controls = EG_VERDICT_PASS;
    for (size_t i = 0; i < json_array_size(checks); i++)
        if (eg_summary_is_control(json_array_get(checks, i)))
            controls = eg_verdict_worse(controls, eg_summary_verdict(json_array_get(checks, i)));
    json_t *row =
        json_pack("[sosssss]", eg_json_get_text(claim, "id"),
                  json_sprintf("%zu", json_array_size(json_object_get(claim, "instances"))),
                  eg_json_get_text(shown, "says"), eg_json_get_text(shown, "measured"),
                  eg_json_get_text(shown, "predicted"), shown != NULL ? control_word(controls) : "",
                  eg_json_get_text(claim, "verdict"));
    const json_t *proved = json_object_get(claim, "proved");
    if (proved != NULL)
        json_array_insert_new(row, 1, json_string(json_is_true(proved) ? "proved" : "checked"));
    return row;
}

json_t *eg_summary_check_table(const json_t *claim)
{
    const json_t *checks = json_object_get(claim, "checks");
    json_t *rows = json_pack("[[ssss]]", "check", "measured", "predicted", "verdict");
    for (size_t i = 0; i < json_array_size(checks); i++) {
        const json_t *check = json_array_get(checks, i);
        json_array_append_new(
            rows, json_pack("[s+sss]", eg_summary_is_control(check) ? "control: " : "",
                            eg_json_get_text(check, "says"), eg_json_get_text(check, "measured"),
                            eg_json_get_text(check, "predicted"), check_word(check)));
    }
    return rows;
}

eg_verdict eg_summary_worst(const json_t *claims)
{
    eg_verdict worst = EG_VERDICT_PASS;
    for (size_t i = 0; i < json_array_size(claims); i++)
        worst = eg_verdict_worse(worst, eg_summary_verdict(json_array_get(claims, i)));
    return worst;
}

json_t *eg_summary_table(const json_t *claims)
{
    json_t *rows = json_pack("[[sssssss]]", "claim", "instances", "check", "measured", "predicted",
                             "control", "verdict");
    if (json_object_get(json_array_get(claims, 0), "proved") != NULL)
        json_array_insert_new(json_array_get(rows, 0), 1, json_string("status"));
    for (size_t i = 0; i < json_array_size(claims); i++)
        json_array_append_new(rows, table_row(json_array_get(claims, i)));
    return rows;
}
