#include "cli/progress.h"

#include <stdbool.h>
#include <stdio.h>
#include <unistd.h>

static bool line_shown;

void cli_progress_clear(void)
{
    if (line_shown)
        fputs("\r\033[K", stderr);
    line_shown = false;
}

static void warning(void *context, const char *text)
{
    (void)context;
    cli_progress_clear();
    fprintf(stderr, "endgame: warning: %s\n", text);
}

static void progress(void *context, const char *text)
{
    (void)context;
    if (!isatty(STDERR_FILENO))
        return;
    fprintf(stderr, "\r\033[K%.79s", text);
    line_shown = true;
}

const eg_listener cli_listener = {.warning = warning, .progress = progress};
