/* Reporting from inside the library: failures, warnings and progress. */
#ifndef EG_BASE_STATUS_H
#define EG_BASE_STATUS_H

#include <endgame/status.h>
#include <stdarg.h>

#define EG_PRINTF(format_at, first_at) __attribute__((format(printf, format_at, first_at)))
#define EG_COUNT(array) ((long)(sizeof(array) / sizeof((array)[0])))

/* Writes the message, if `error` is not NULL, and returns `status`. */
eg_status eg_fail(eg_error *error, eg_status status, const char *format, ...) EG_PRINTF(3, 4);

/* A formatted string, to be released with flint_free. */
char *eg_format(const char *format, ...) EG_PRINTF(1, 2);
char *eg_format_list(const char *format, va_list arguments) EG_PRINTF(1, 0);

/* Where warnings and news of long work go. The listener, or either function, may be NULL. */
typedef struct {
    void (*warning)(void *context, const char *text);
    void (*progress)(void *context, const char *text);
    void *context;
} eg_listener;

void eg_warn(const eg_listener *listener, const char *format, ...) EG_PRINTF(2, 3);
void eg_progress(const eg_listener *listener, const char *format, ...) EG_PRINTF(2, 3);

#endif
