/* The program behind `make netlib`. Each LP's entry is a file of its own, which is saved after
 * each stage. That is how it resumes. */
#include "experiments/sweep/atlas.h"
#include "base/array.h"
#include "experiments/console/memory.h"
#include "experiments/console/options.h"
#include "experiments/sweep/shard.h"
#include "experiments/sweep/workers.h"
#include "formats/output.h"
#include <dirent.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

typedef struct {
    char *path, *name;
} source;

typedef struct {
    source *lps;
    long count;
    const char *kept, *output, *part;
    long workers;
    bool so_far;
    atlas_stage stage; /* that is being run */
} atlas;

static eg_status list_folder(atlas *a, const char *folder, eg_error *error)
{
    static const char *const endings[] = {".mps", ".lp", ".mps.gz", ".lp.gz"};
    struct dirent **files = NULL;
    const int count = scandir(folder, &files, NULL, NULL);
    if (count < 0)
        return eg_fail(error, EG_IO_ERROR, "cannot list %s: %s", folder, strerror(errno));
    for (int i = 0; i < count; i++) {
        const char *file = files[i]->d_name;
        for (long j = 0; j < EG_COUNT(endings); j++)
            if (eg_path_ends(file, endings[j])) {
                a->lps = eg_array_grow(a->lps, a->count, sizeof *a->lps);
                a->lps[a->count++] =
                    (source){eg_format("%s/%s", folder, file),
                             eg_format("%.*s", (int)(strlen(file) - strlen(endings[j])), file)};
            }
        free(files[i]);
    }
    free(files);
    return EG_OK;
}

static int by_name(const void *a, const void *b)
{
    return strcmp(((const source *)a)->name, ((const source *)b)->name);
}

/* A new one if none can be read. */
static json_t *kept_entry(const atlas *a, long index)
{
    json_t *entry = NULL;
    char *path = eg_format("%s/%s.json", a->kept, a->lps[index].name);
    const eg_status status = eg_json_read(&entry, path, "atlas-entry", NULL);
    flint_free(path);
    return status == EG_OK ? entry : atlas_entry_new(a->lps[index].name);
}

static void work(FILE *result, long index, void *context)
{
    const atlas *a = context;
    json_t *entry = kept_entry(a, index);
    atlas_entry_add(entry, a->stage, a->lps[index].path);
    eg_json_print(result, entry);
    json_decref(entry);
}

static eg_status take(long index, const char *result, size_t size, void *context, eg_error *error)
{
    const atlas *a = context;
    json_t *entry = result != NULL ? json_loadb(result, size, 0, NULL) : NULL;
    const eg_status status =
        entry != NULL ? eg_json_save(entry, a->kept, a->lps[index].name, error)
                      : eg_fail(error, EG_IO_ERROR, "the worker on %s died", a->lps[index].path);
    json_decref(entry);
    return status;
}

typedef struct {
    long index;
    double size;
} sized_job;

static int by_size(const void *a, const void *b)
{
    const sized_job *x = a, *y = b;
    return x->size != y->size ? (x->size > y->size) - (x->size < y->size)
                              : (x->index > y->index) - (x->index < y->index);
}

/* A rough rank of the work: it grows with the rows, and with the file. */
static double size_of(const json_t *entry, const char *path)
{
    static const double compression = 8;
    struct stat facts;
    const double bytes = stat(path, &facts) == 0 ? (double)facts.st_size : 0;
    return (double)(1 + eg_json_get_integer(entry, "m")) * bytes *
           (eg_path_ends(path, ".gz") ? compression : 1);
}

/* The smallest LPs go first, so that an atlas that is stopped has as many as it can. */
static eg_status run_stage(atlas *a, long number, long of, eg_error *error)
{
    sized_job *sized = flint_calloc((size_t)a->count, sizeof *sized);
    long count = 0, *jobs = flint_calloc((size_t)a->count, sizeof *jobs);
    for (long i = number - 1; i < a->count; i += of) {
        json_t *entry = kept_entry(a, i);
        if (atlas_entry_lacks(entry, a->stage))
            sized[count++] = (sized_job){i, size_of(entry, a->lps[i].path)};
        json_decref(entry);
    }
    qsort(sized, (size_t)count, sizeof *sized, by_size);
    for (long i = 0; i < count; i++)
        jobs[i] = sized[i].index;
    const eg_status status =
        workers_run(&(workload){jobs, count, work, take, a}, cli_threads(a->workers), error);
    flint_free(jobs);
    flint_free(sized);
    return status;
}

static eg_status fill_in(atlas *a, eg_error *error)
{
    long number = 0, of = 0;
    eg_status status = shard_parse(&number, &of, a->part, error);
    if (status == EG_OK)
        status = eg_make_folder(a->kept, error);
    for (long i = 1; i < a->count && status == EG_OK; i++)
        if (by_name(&a->lps[i], &a->lps[i - 1]) == 0)
            status = eg_fail(error, EG_BAD_INPUT, "%s and %s have one name", a->lps[i - 1].path,
                             a->lps[i].path);
    for (int stage = 0; stage < ATLAS_STAGES && status == EG_OK && !a->so_far; stage++) {
        a->stage = (atlas_stage)stage;
        status = run_stage(a, number, of, error);
    }
    return status;
}

static eg_status conclude(const atlas *a, eg_error *error)
{
    json_t *entries = json_array();
    long missing = 0;
    for (long i = 0; i < a->count; i++) {
        json_t *entry = kept_entry(a, i);
        bool lacks = false;
        for (int stage = 0; stage < ATLAS_STAGES && !a->so_far; stage++)
            lacks |= atlas_entry_lacks(entry, (atlas_stage)stage);
        missing += lacks;
        json_array_append_new(entries, entry);
    }
    const eg_status status = missing == 0 ? atlas_write(entries, a->output, error) : EG_OK;
    if (missing > 0)
        printf("%ld of %ld LPs are left to other shards. The last one writes the table.\n", missing,
               a->count);
    else if (status == EG_OK)
        printf("Wrote %s/atlas.md.\n", a->output);
    json_decref(entries);
    return status;
}

int main(int argc, char **argv)
{
    cli_start();
    atlas a = {.kept = "build/atlas-entries", .output = "results", .part = "1/1"};
    const cli_option options[] = {
        {"output", "FOLDER", "where the table goes (default results)", .text = &a.output,
         .letter = 'o'},
        {"entries", "FOLDER", "where finished LPs are kept (default build/atlas-entries)",
         .text = &a.kept},
        {"shard", "I/N", "only every Nth LP, from the Ith", .text = &a.part},
        {"so-far", NULL, "run nothing, and write the table from what is kept", .flag = &a.so_far},
        {"jobs", "J", "processes at a time (default: one for each core)", .integer = &a.workers,
         .min = 1, .max = WORKERS_MAX, .letter = 'j'},
    };
    const cli_operands folders = cli_parse(
        &(cli_syntax){"atlas", "FOLDER... [options]",
                      "Solves, runs and checks every LP in the folders, and writes one table.",
                      CLI_OPTIONS(options, argc)},
        argc, argv);
    eg_error error;
    eg_status status = EG_OK;
    for (int i = 0; i < folders.count && status == EG_OK; i++)
        status = list_folder(&a, folders.words[i], &error);
    if (status == EG_OK && a.count == 0) {
        status = eg_fail(&error, EG_BAD_INPUT,
                         "give a folder with MPS or LP files, as in make netlib NETLIB=FOLDER");
    } else if (status == EG_OK) {
        qsort(a.lps, (size_t)a.count, sizeof *a.lps, by_name);
        cli_reserve_blas();
        status = fill_in(&a, &error);
    }
    if (status == EG_OK)
        status = conclude(&a, &error);
    for (long i = 0; i < a.count; i++) {
        flint_free(a.lps[i].path);
        flint_free(a.lps[i].name);
    }
    flint_free(a.lps);
    return cli_finish(cli_report(status, &error));
}
