/* Findings as data: every sample as CSV, and each check's outcome as JSON. */
#ifndef EG_EVIDENCE_SUMMARY_H
#define EG_EVIDENCE_SUMMARY_H

#include "evidence/claim.h"
#include "io/json.h"

void eg_samples_header(FILE *stream);
void eg_samples_write(FILE *stream, const eg_findings *findings, const eg_instance *instance);

/* {verdict, note, checks: [{id, says, control, verdict, measured, predicted, trace, ...}]} */
json_t *eg_summary(const eg_findings *findings);

/* A claim's texts, with no instance yet. */
json_t *eg_claim_summary(const eg_claim *claim);

/* Adds an instance. The claim keeps the worst verdict, and the worst outcome of each check. */
void eg_claim_summary_add(json_t *claim, const eg_findings *findings, const eg_instance *instance,
                          const char *command);

/* Of a claim, an instance or a check. */
eg_verdict eg_summary_verdict(const json_t *summary);

bool eg_summary_is_control(const json_t *check);

/* Its verdict, or for a control "rejected", "accepted" or "undecided". */
const char *eg_summary_check_word(const json_t *check);

/* Rows of strings for an array of claims, after a row of headings. */
json_t *eg_summary_table(const json_t *claims);

/* The versions of endgame and of the libraries that its results depend on. */
json_t *eg_versions(void);

#endif
