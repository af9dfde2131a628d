/* What `endgame audit` says of a trace's duals. */
#ifndef CLI_AUDIT_DUALS_H
#define CLI_AUDIT_DUALS_H

#include "audit/duals.h"
#include <jansson.h>

/* Adds "dual" to the document, and dual_distance to its rows; and writes labelled lines. */
void cli_add_duals(json_t *document, FILE *out, const eg_audit *audit, const eg_dual_audit *duals);

#endif
