#include "verdict/findings.h"

#include "base/array.h"
#include <string.h>

enum {
    KEPT_BITS = 512 /* errors are formed first, so nothing needs more */
};

void eg_findings_init(eg_findings *findings, const eg_check *checks, int check_count)
{
    *findings =
        (eg_findings){.checks = checks, .check_count = check_count, .trace = eg_format("%s", "")};
    findings->distance = findings->scale = eg_scalar(&findings->pool);
}

void eg_findings_clear(eg_findings *findings)
{
    for (slong i = 0; i < findings->count; i++) {
        flint_free(findings->series[i].samples);
        flint_free(findings->series[i].trace);
    }
    flint_free(findings->series);
    flint_free(findings->trace);
    eg_pool_clear(&findings->pool);
}

static arb_ptr kept(eg_findings *findings, arb_srcptr value)
{
    arb_ptr copy = eg_scalar(&findings->pool);
    arb_indeterminate(copy);
    if (value != NULL)
        arb_set_round(copy, value, KEPT_BITS);
    return copy;
}

void eg_findings_trace(eg_findings *findings, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    flint_free(findings->trace);
    findings->trace = eg_format_list(format, arguments);
    va_end(arguments);
}

void eg_findings_place(eg_findings *findings, double position, const arb_t distance,
                       const arb_t scale)
{
    findings->position = position;
    findings->distance = kept(findings, distance);
    findings->scale = kept(findings, scale);
}

static eg_series *current_series(eg_findings *findings, int check)
{
    for (slong i = findings->count - 1; i >= 0; i--)
        if (findings->series[i].check == check &&
            strcmp(findings->series[i].trace, findings->trace) == 0)
            return &findings->series[i];
    findings->series = eg_array_grow(findings->series, findings->count, sizeof *findings->series);
    findings->series[findings->count] =
        (eg_series){.check = check, .trace = eg_format("%s", findings->trace)};
    return &findings->series[findings->count++];
}

void eg_record_error(eg_findings *findings, int check, const arb_t measured, arb_srcptr predicted,
                     const arb_t error)
{
    eg_series *series = current_series(findings, check);
    series->samples = eg_array_grow(series->samples, series->count, sizeof *series->samples);
    series->samples[series->count++] =
        (eg_sample){findings->position,       findings->distance,        findings->scale,
                    kept(findings, measured), kept(findings, predicted), kept(findings, error)};
}

void eg_record(eg_findings *findings, int check, const arb_t measured, arb_srcptr predicted)
{
    arb_ptr error = eg_scalar(&findings->pool);
    arb_sub(error, measured, predicted != NULL ? predicted : error, KEPT_BITS);
    eg_record_error(findings, check, measured, predicted, error);
}

eg_outcome eg_findings_outcome(const eg_findings *findings, int check)
{
    const eg_check *c = &findings->checks[check];
    eg_outcome worst = {NULL, eg_judge(c->rule, c->order, NULL, 0)};
    for (slong i = 0; i < findings->count; i++) {
        const eg_series *series = &findings->series[i];
        if (series->check != check)
            continue;
        const eg_ruling ruling = eg_judge(c->rule, c->order, series->samples, series->count);
        if (worst.series == NULL || eg_ruling_is_worse(ruling, worst.ruling))
            worst = (eg_outcome){series, ruling};
    }
    return worst;
}

eg_verdict eg_findings_check_verdict(const eg_findings *findings, int check)
{
    const eg_outcome outcome = eg_findings_outcome(findings, check);
    const eg_verdict verdict = outcome.ruling.verdict;
    if (!findings->checks[check].control || verdict == EG_VERDICT_UNDECIDED)
        return verdict;
    if (verdict == EG_VERDICT_FAIL)
        return EG_VERDICT_PASS;
    /* A ray that was never reached might have rejected it. */
    return findings->status == EG_OK ? EG_VERDICT_FAIL : EG_VERDICT_UNDECIDED;
}

eg_verdict eg_findings_verdict(const eg_findings *findings)
{
    if (findings->status == EG_NOT_APPLICABLE)
        return EG_VERDICT_NOT_APPLICABLE;
    /* Every claim says that its iterates stay inside, and rests on exact identities. */
    const bool refuted = findings->status == EG_NOT_INTERIOR || findings->status == EG_INTERNAL;
    eg_verdict verdict = findings->status == EG_OK ? EG_VERDICT_PASS
                         : refuted                 ? EG_VERDICT_FAIL
                                                   : EG_VERDICT_UNDECIDED;
    for (int check = 0; check < findings->check_count; check++)
        if (eg_findings_judges(findings, check))
            verdict = eg_verdict_worse(verdict, eg_findings_check_verdict(findings, check));
    return verdict;
}

bool eg_findings_judges(const eg_findings *findings, int check)
{
    bool sampled = false;
    for (slong i = 0; i < findings->count; i++)
        sampled |= findings->series[i].check == check;
    return findings->checks[check].rule != EG_NOTE &&
           (sampled || !findings->checks[check].optional);
}
