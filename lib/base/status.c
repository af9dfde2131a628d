#include "base/status.h"

#include <endgame/flint.h>

eg_status eg_fail(eg_error *error, eg_status status, const char *format, ...)
{
    if (error != NULL) {
        eg_error written; /* apart, so that the old message may be one of the arguments */
        va_list arguments;
        va_start(arguments, format);
        vsnprintf(written.message, sizeof written.message, format, arguments);
        va_end(arguments);
        *error = written;
    }
    return status;
}

char *eg_format_list(const char *format, va_list arguments)
{
    va_list again;
    va_copy(again, arguments);
    const int length = vsnprintf(NULL, 0, format, again);
    va_end(again);
    const size_t size = length < 0 ? 1 : (size_t)length + 1;
    char *text = flint_calloc(size, 1);
    vsnprintf(text, size, format, arguments);
    return text;
}

char *eg_format(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    char *text = eg_format_list(format, arguments);
    va_end(arguments);
    return text;
}

EG_PRINTF(3, 0)
static void tell(void (*hear)(void *, const char *), void *context, const char *format,
                 va_list arguments)
{
    char *text = eg_format_list(format, arguments);
    hear(context, text);
    flint_free(text);
}

void eg_warn(const eg_listener *listener, const char *format, ...)
{
    if (listener == NULL || listener->warning == NULL)
        return;
    va_list arguments;
    va_start(arguments, format);
    tell(listener->warning, listener->context, format, arguments);
    va_end(arguments);
}

void eg_progress(const eg_listener *listener, const char *format, ...)
{
    if (listener == NULL || listener->progress == NULL)
        return;
    va_list arguments;
    va_start(arguments, format);
    tell(listener->progress, listener->context, format, arguments);
    va_end(arguments);
}
