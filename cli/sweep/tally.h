/* What a sweep's records add up to. */
#ifndef CLI_SWEEP_TALLY_H
#define CLI_SWEEP_TALLY_H

#include "cli/options.h"
#include "cli/sweep/shard.h"

/* Joins a whole set of finished shards, given in order. Writes records.jsonl, summary.json and the
 * figure into the folder, and prints the summary. */
cli_exit tally_all(const shard *shards, long count, const char *folder, bool json);

/* Prints the summary of one finished shard, and writes nothing. */
cli_exit tally_one(const shard *s, bool json);

#endif
