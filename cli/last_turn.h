/* For `audit`: whether a solver stopped before the last turn of the central path. */
#ifndef CLI_LAST_TURN_H
#define CLI_LAST_TURN_H

#include "formats/json.h"
#include "problem/instance.h"

/* `gap` is the objective gap of the solver's last good row. Sets before_last_turn, which is null if
 * that is not known, and last_turn. Writes a line to `details` unless the solver is past it. */
void cli_add_last_turn(json_t *document, FILE *details, const eg_instance *instance,
                       const arb_t gap);

#endif
