/* Warnings on standard error, and one line of progress there when it is a terminal. */
#ifndef CLI_PROGRESS_H
#define CLI_PROGRESS_H

#include "base/status.h"

extern const eg_listener cli_listener;

/* Wipes the line of progress. Call it before printing anything else. */
void cli_progress_clear(void);

#endif
