#include "tests/support.h"

#include "base/array.h"
#include "base/formula.h"
#include "formats/cells.h"
#include "formats/output.h"
#include <fcntl.h>
#include <ftw.h>
#include <gsl/gsl_errno.h>
#include <spawn.h>
#include <stdarg.h>
#include <sys/wait.h>
#include <unistd.h>

extern char **environ;

static char scratch[4096];
static char **kept;
static slong kept_count;

static const char *keep(char *text)
{
    kept = eg_array_grow(kept, kept_count, sizeof *kept);
    kept[kept_count++] = text;
    return text;
}

const char *text_of(const char *format, ...)
{
    eg_output output;
    va_list arguments;
    va_start(arguments, format);
    vfprintf(eg_output_open(&output), format, arguments);
    va_end(arguments);
    fclose(output.stream);
    return keep(output.bytes);
}

const char *data_path(const char *name)
{
    return text_of("%s/%s", getenv("ENDGAME_TEST_DATA"), name);
}

const char *scratch_path(const char *name)
{
    return text_of("%s/%s", scratch, name);
}

const char *scratch_file(const char *name, const char *content)
{
    const char *path = scratch_path(name);
    ck_assert_int_eq(eg_write_file(path, content, strlen(content), NULL), EG_OK);
    return path;
}

const char *file_content(const char *path)
{
    FILE *file = fopen(path, "rb");
    ck_assert_msg(file != NULL, "cannot open %s", path);
    eg_output output;
    FILE *copy = eg_output_open(&output);
    for (int c = fgetc(file); c != EOF; c = fgetc(file))
        fputc(c, copy);
    fclose(file);
    fclose(copy);
    return keep(output.bytes);
}

outcome run_program(const char *const *argv, const char *input)
{
    const char *out = scratch_path("stdout"), *err = scratch_path("stderr");
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_addopen(&actions, 0, input ? input : "/dev/null", O_RDONLY, 0);
    posix_spawn_file_actions_addopen(&actions, 1, out, O_WRONLY | O_CREAT | O_TRUNC, 0600);
    posix_spawn_file_actions_addopen(&actions, 2, err, O_WRONLY | O_CREAT | O_TRUNC, 0600);
    pid_t child = 0;
    if (argv[0] == NULL)
        abort();
    const int failure = posix_spawnp(&child, argv[0], &actions, NULL, (char **)argv, environ);
    posix_spawn_file_actions_destroy(&actions);
    ck_assert_msg(failure == 0, "cannot start %s", argv[0]);
    int status = 0;
    waitpid(child, &status, 0);
    return (outcome){WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status),
                     file_content(out), file_content(err)};
}

void assert_rational(const fmpq_t value, const char *expected)
{
    ck_assert_str_eq(keep(fmpq_get_str(NULL, 10, value)), expected);
}

json_t *parse_json(const char *text)
{
    static json_t *all;
    json_t *value = json_loads(text, 0, NULL);
    ck_assert_msg(value != NULL, "not JSON: %.500s", text);
    all = all != NULL ? all : json_array();
    json_array_append_new(all, value);
    return value;
}

bool agree(const char *a, const char *b, int digits)
{
    eg_pool pool = {0};
    arb_ptr x = eg_vector(&pool, 3);
    const slong prec = 4 * digits + 64;
    bool close =
        a != NULL && b != NULL && arb_set_str(x, a, prec) == 0 && arb_set_str(x + 1, b, prec) == 0;
    arb_set(x + 2, eg_largest_deviation(eg_at(&pool, prec), x, x + 1, 1));
    close = close && arb_le(x + 2, eg_power_of_ten(eg_at(&pool, prec), -digits));
    eg_pool_clear(&pool);
    return close;
}

bool have_program(const char *name)
{
    bool found = false;
    for (const char *path = getenv("PATH"); path != NULL && !found;
         path = strchr(path, ':') ? strchr(path, ':') + 1 : NULL) {
        char *file = eg_format("%.*s/%s", (int)strcspn(path, ":"), path, name);
        found = access(file, X_OK) == 0;
        flint_free(file);
    }
    return found;
}

int check_expected(const char *folder, const char *flag)
{
    eg_cells header = {0}, row = {0};
    const char *text = eg_cells_cut(&header, file_content(text_of("%s/expected.csv", folder)), ',');
    int count = 0;
    for (; *text != '\0'; count++) {
        text = eg_cells_cut(&row, text, ',');
        const outcome result =
            ENDGAME("inspect", text_of("%s/%s", folder, row.cells[0]), "--json", flag);
        const bool refused = strcmp(row.cells[1], "refuse") == 0;
        assert_status(result, refused ? 2 : 0);
        for (slong i = 1; !refused && i < header.count && strcmp(header.cells[i], "what") != 0;
             i++) {
            const json_t *value = json_object_get(parse_json(result.out), header.cells[i]);
            ck_assert_ptr_nonnull(value);
            const char *got = json_is_string(value) ? json_string_value(value)
                                                    : text_of("%lld", json_integer_value(value));
            ck_assert_msg(strcmp(got, row.cells[i]) == 0, "%s: %s is %s", row.cells[0],
                          header.cells[i], got);
        }
    }
    eg_cells_clear(&header);
    eg_cells_clear(&row);
    return count;
}

eg_instance *generated(eg_family family, long n, long m, long k, long seed)
{
    eg_instance *instance = NULL;
    eg_error error = {""};
    const eg_status status =
        eg_instance_generate(&instance, &(eg_recipe){family, n, m, k, seed}, &error);
    ck_assert_msg(status == EG_OK, "%s", error.message);
    return instance;
}

void skip_all(const char *why)
{
    printf("skipped: %s\n", why);
    fflush(stdout);
    _exit(77);
}

static int remove_entry(const char *path, const struct stat *info, int kind, struct FTW *walk)
{
    (void)info, (void)kind, (void)walk;
    return remove(path);
}

static void release(void)
{
    flint_cleanup_master();
}

int main(void)
{
    gsl_set_error_handler_off();
    Suite *suite = suite_create("endgame");
    TCase *tests = tcase_create("all");
    tcase_add_checked_fixture(tests, NULL, release);
    suite_add_tcase(suite, tests);
    add_tests(tests);
    const char *parent = getenv("TMPDIR");
    snprintf(scratch, sizeof scratch, "%s/endgame-test-XXXXXX", parent ? parent : "/tmp");
    SRunner *runner = srunner_create(suite);
    if (mkdtemp(scratch) != NULL) {
        srunner_run_all(runner, CK_NORMAL);
        nftw(scratch, remove_entry, 16, FTW_DEPTH | FTW_PHYS);
    }
    const bool passed = srunner_ntests_run(runner) > 0 && srunner_ntests_failed(runner) == 0;
    srunner_free(runner);
    return passed ? EXIT_SUCCESS : EXIT_FAILURE;
}
