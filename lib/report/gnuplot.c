#include "report/gnuplot.h"

#include <endgame/flint.h>
#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

static const struct {
    const char *ending, *terminal;
} formats[GNUPLOT_FORMATS] = {
    {".svg",
     "set terminal svg size 960,480 dynamic enhanced font 'DejaVu Sans,12' background '#ffffff'"},
    {".pdf", "set terminal pdfcairo size 9.6in,4.8in enhanced font 'DejaVu Sans,12' fontscale 0.54 "
             "pointscale 0.8 dashlength 2"},
    {".png", "set terminal pngcairo size 1920,960 enhanced font 'DejaVu Sans,12' fontscale 1.5 "
             "linewidth 2 pointscale 2.6 dashlength 3"},
};

const char *gnuplot_ending(gnuplot_format format)
{
    return formats[format].ending;
}

eg_status gnuplot_format_of(gnuplot_format *format, const char *path, eg_error *error)
{
    for (int i = 0; i < GNUPLOT_FORMATS; i++)
        if (eg_path_ends(path, formats[i].ending)) {
            *format = (gnuplot_format)i;
            return EG_OK;
        }
    return eg_fail(error, EG_BAD_INPUT, "the name of a figure must end in .svg, .pdf or .png: %s",
                   path);
}

/* Runs `gnuplot -d -e COMMANDS [SCRIPT]` in the folder. Returns whether it succeeded. */
static bool run(FILE *picture, const char *folder, const char *commands, const char *script)
{
    int ends[2];
    if (pipe(ends) != 0)
        return false;
    const pid_t child = fork();
    if (child == 0) {
        setenv("LC_ALL", "C.UTF-8", 1); /* its labels are UTF-8, and its numbers have points */
        if (dup2(ends[1], STDOUT_FILENO) >= 0 &&
            dup2(open("/dev/null", O_RDONLY), STDIN_FILENO) >= 0 && chdir(folder) == 0)
            execlp("gnuplot", "gnuplot", "-d", "-e", commands, script, (char *)NULL);
        _exit(127);
    }
    close(ends[1]);
    char bytes[1 << 14];
    for (ssize_t size = 0; (size = read(ends[0], bytes, sizeof bytes)) > 0;)
        if (picture != NULL)
            fwrite(bytes, 1, (size_t)size, picture);
    close(ends[0]);
    int status = 0;
    return child > 0 && waitpid(child, &status, 0) == child && WIFEXITED(status) &&
           WEXITSTATUS(status) == 0;
}

bool gnuplot_is_installed(void)
{
    return run(NULL, ".", "exit", NULL);
}

bool gnuplot_is_installed_or_warn(const eg_listener *listener)
{
    const bool installed = gnuplot_is_installed();
    if (!installed)
        eg_warn(listener, GNUPLOT_MISSING);
    return installed;
}

eg_status gnuplot_run(FILE *picture, const char *folder, const char *name, gnuplot_format format,
                      eg_error *error)
{
    char *script = eg_format("%s.gp", name);
    const bool drawn = run(picture, folder, formats[format].terminal, script);
    flint_free(script);
    return drawn ? EG_OK
                 : eg_fail(error, EG_IO_ERROR, "gnuplot could not draw %s%s", name,
                           formats[format].ending);
}

static void remove_file(const char *folder, const char *name)
{
    char *path = eg_format("%s/%s", folder, name);
    unlink(path);
    flint_free(path);
}

eg_status gnuplot_draw(FILE *picture, const figure *f, gnuplot_format format, eg_error *error)
{
    sigset_t before;
    eg_hold_interrupts(&before); /* until the folder is gone again */
    const char *parent = getenv("TMPDIR");
    char *folder =
        eg_format("%s/endgame-XXXXXX", parent != NULL && parent[0] != '\0' ? parent : "/tmp");
    eg_status status = mkdtemp(folder) != NULL ? figure_save(f, folder, "figure", error)
                                               : eg_fail(error, EG_IO_ERROR, "cannot create %s: %s",
                                                         folder, strerror(errno));
    if (status == EG_OK)
        status = gnuplot_run(picture, folder, "figure", format, error);
    remove_file(folder, "figure.gp");
    remove_file(folder, "figure.csv");
    rmdir(folder);
    flint_free(folder);
    sigprocmask(SIG_SETMASK, &before, NULL);
    return status;
}

/* The script names its data, so any character that gnuplot might act on becomes an underscore. */
static eg_status keep_script(const figure *f, const char *path, eg_error *error)
{
    const char *slash = strrchr(path, '/');
    char *folder = eg_format("%.*s.", slash != NULL ? (int)(slash - path) + 1 : 0, path),
         *name = eg_format("%s", slash != NULL ? slash + 1 : path);
    for (char *c = name; *c != '\0'; c++)
        if ((unsigned char)*c < ' ' || strchr("'`<&$~|@\\", *c) != NULL)
            *c = '_';
    const eg_status status = figure_save(f, folder, name, error);
    flint_free(folder);
    flint_free(name);
    return status;
}

eg_status gnuplot_draw_file(const figure *f, gnuplot_target target, eg_error *error)
{
    gnuplot_format format = GNUPLOT_SVG;
    eg_status status = gnuplot_format_of(&format, target.path, error);
    if (status == EG_OK && target.keep_script && !figure_is_empty(f))
        status = keep_script(f, target.path, error);
    if (status != EG_OK)
        return status;
    if (figure_is_empty(f))
        return eg_fail(error, EG_BAD_INPUT, "%s was not drawn: there is nothing to draw",
                       target.path);
    if (!gnuplot_is_installed())
        return eg_fail(error, EG_IO_ERROR, "%s was not drawn: " GNUPLOT_ADVICE, target.path);
    eg_output picture;
    status = gnuplot_draw(eg_output_open(&picture), f, format, error);
    if (status == EG_OK)
        return eg_output_commit(&picture, target.path, error);
    eg_output_discard(&picture);
    return status;
}
