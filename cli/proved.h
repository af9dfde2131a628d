/* What the commands say of the proved region. */
#ifndef CLI_PROVED_H
#define CLI_PROVED_H

#include "formats/json.h"
#include "geometry/proof.h"

/* delta, constant and radius, exactly. */
json_t *cli_region_json(const eg_region *region);

/* One sentence with both radii and constants, or with why there are none. Release with flint_free.
 */
char *cli_region_summary(const eg_instance *instance);

/* Watches a sequence for its first iterate in one method's region. It must not be moved. */
typedef struct {
    eg_proof proof;
    bool centering;
    const eg_region *region; /* NULL if there is none, for the reason given */
    eg_error reason;
    long first; /* or -1 */
    fmpq_t factor, gap;
} cli_entry;

void cli_entry_init(cli_entry *entry, const eg_instance *instance, bool centering);

/* x is in the paper's form. */
void cli_entry_offer(cli_entry *entry, long step, const fmpq *x);

/* {method, first_step, steps_left, says, ...}. Clears the entry. */
json_t *cli_entry_conclude(cli_entry *entry, slong depth);

#endif
