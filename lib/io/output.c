#include "io/output.h"

#include <endgame/flint.h>
#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>
#include <unistd.h>

FILE *eg_output_open(eg_output *output)
{
    *output = (eg_output){0};
    output->stream = open_memstream(&output->bytes, &output->size);
    if (output->stream == NULL)
        flint_abort(); /* out of memory, which ends every FLINT allocation the same way */
    return output->stream;
}

void eg_output_discard(eg_output *output)
{
    fclose(output->stream);
    free(output->bytes);
    *output = (eg_output){0};
}

eg_status eg_output_commit(eg_output *output, const char *path, eg_error *error)
{
    const eg_status status =
        fflush(output->stream) == 0 && !ferror(output->stream)
            ? eg_write_file(path, output->bytes, output->size, error)
            : eg_fail(error, EG_IO_ERROR, "cannot write %s: out of memory", path);
    eg_output_discard(output);
    return status;
}

/* Writes and closes. Returns 0, or the errno of the first failure. */
static int fill(int file, const char *bytes, size_t size, bool durable)
{
    if (file < 0)
        return errno;
    int failure = 0;
    while (size > 0 && failure == 0) {
        const ssize_t written = write(file, bytes, size);
        if (written >= 0) {
            bytes += written;
            size -= (size_t)written;
        } else if (errno != EINTR) {
            failure = errno;
        }
    }
    if (failure == 0 && durable && fsync(file) != 0 && errno != EINVAL)
        failure = errno;
    if (close(file) != 0 && failure == 0)
        failure = errno;
    return failure;
}

void eg_hold_interrupts(sigset_t *before)
{
    sigset_t held;
    sigemptyset(&held);
    sigaddset(&held, SIGINT);
    sigaddset(&held, SIGTERM);
    sigaddset(&held, SIGHUP);
    sigprocmask(SIG_BLOCK, &held, before);
}

static int replace(const char *path, const void *bytes, size_t size)
{
    sigset_t before;
    eg_hold_interrupts(&before);
    char *temporary = eg_format("%s.%ld.tmp", path, (long)getpid());
    unlink(temporary);
    int failure = fill(open(temporary, O_WRONLY | O_CREAT | O_EXCL, 0666), bytes, size, true);
    if (failure == 0 && rename(temporary, path) != 0)
        failure = errno;
    if (failure != 0)
        unlink(temporary);
    flint_free(temporary);
    sigprocmask(SIG_SETMASK, &before, NULL);
    return failure;
}

eg_status eg_write_file(const char *path, const void *bytes, size_t size, eg_error *error)
{
    struct stat old;
    int failure = 0;
    if (stat(path, &old) == 0 && !S_ISREG(old.st_mode)) {
        failure = fill(open(path, O_WRONLY), bytes, size, false);
    } else {
        char *target = realpath(path, NULL); /* a symbolic link stays one */
        failure = replace(target != NULL ? target : path, bytes, size);
        free(target);
    }
    if (failure != 0)
        return eg_fail(error, EG_IO_ERROR, "cannot write %s: %s", path, strerror(failure));
    return EG_OK;
}

eg_status eg_make_folder(const char *path, eg_error *error)
{
    eg_status status = EG_OK;
    const size_t length = strlen(path);
    for (size_t end = 1; end <= length && status == EG_OK; end++) {
        if (end < length && path[end] != '/')
            continue;
        char *folder = eg_format("%.*s", (int)end, path);
        if (mkdir(folder, 0777) != 0 && errno != EEXIST)
            status = eg_fail(error, EG_IO_ERROR, "cannot create %s: %s", folder, strerror(errno));
        flint_free(folder);
    }
    return status;
}

bool eg_path_ends(const char *path, const char *ending)
{
    const size_t length = strlen(path), tail = strlen(ending);
    return length >= tail && strcasecmp(path + length - tail, ending) == 0;
}

void eg_csv_text(FILE *stream, const char *text)
{
    const bool formula = text[0] != '\0' && strchr("=+-@\t\r", text[0]) != NULL;
    const bool quoted = strpbrk(text, ",;\"\t\r\n") != NULL;
    if (quoted)
        fputc('"', stream);
    if (formula)
        fputc('\'', stream);
    for (const char *c = text; *c != '\0'; c++) {
        if (*c == '"')
            fputc('"', stream);
        fputc(*c == '\n' || *c == '\r' ? ' ' : *c, stream);
    }
    if (quoted)
        fputc('"', stream);
}
