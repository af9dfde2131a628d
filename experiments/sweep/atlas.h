/* The atlas: how degenerate each of a folder of LPs is, and whether the theory holds on it. */
#ifndef EXPERIMENTS_SWEEP_ATLAS_H
#define EXPERIMENTS_SWEEP_ATLAS_H

#include "formats/json.h"
#include <stdbool.h>

typedef enum {
    ATLAS_INSPECT,
    ATLAS_RUN,
    ATLAS_PATH,
    ATLAS_CHECK,
    ATLAS_STAGES
} atlas_stage;

json_t *atlas_entry_new(const char *name);

/* Whether the stage is still to be run. No other is, on an LP that could not be solved. */
bool atlas_entry_lacks(const json_t *entry, atlas_stage stage);

/* Adds what was found, or the reason why not. The seconds go to standard error. */
void atlas_entry_add(json_t *entry, atlas_stage stage, const char *path);

/* Writes atlas.md, atlas.csv and figures/atlas.* from an array of entries. */
eg_status atlas_write(const json_t *entries, const char *folder, eg_error *error);

#endif
