/* Findings as data: each check's outcome as JSON, and tables of those. */
#ifndef EG_VERDICT_SUMMARY_H
#define EG_VERDICT_SUMMARY_H

#include "formats/json.h"
#include "verdict/findings.h"

/* {verdict, note, checks: [{id, says, control, verdict, measured, predicted, trace, ...}]} */
json_t *eg_summary(const eg_findings *findings);

/* Of a claim, an instance or a check. */
eg_verdict eg_summary_verdict(const json_t *summary);
eg_verdict eg_summary_worst(const json_t *claims);
bool eg_summary_is_control(const json_t *check);

/* The headline check, unless another one is what spoils the claim's verdict. */
const json_t *eg_summary_deciding(const json_t *claim);

/* Rows of strings after a row of headings: one for each of an array of claims, or for each check
 * of one claim. */
json_t *eg_summary_table(const json_t *claims);
json_t *eg_summary_check_table(const json_t *claim);

/* The check as a formula. Release it with flint_free. */
char *eg_check_says(const eg_check *check);

#endif
