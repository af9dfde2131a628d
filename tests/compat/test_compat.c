/* Today's build against the record of a release, in the folder ENDGAME_RELEASE. */
#include "formats/cells.h"
#include "tests/support.h"
#include <ftw.h>
#include <unistd.h>

/* Words for people, and statistical estimates: these keep their place and their type. */
static const char loose[] =
    " note versions says measured predicted statement prediction control "
    "title reason rule strain order order_uncertainty rate rate_uncertainty "
    "rows_fitted "
#if __FLINT_VERSION >= 3 /* the record is FLINT 2's, whose rounding picks other rays in a tie */
    "trace "
#endif
    ;

static const char *release(const char *name)
{
    return text_of("%s/%s", getenv("ENDGAME_RELEASE"), name);
}

static const char *built(const char *name)
{
    return text_of("%s/%s", getenv("ENDGAME_BUILD"), name);
}

/* An object may gain members. All else stays. */
static void assert_kept(json_t *old, const json_t *now, const char *where)
{
    ck_assert_msg(now != NULL && json_typeof(old) == json_typeof(now), "%s is gone", where);
    const char *key = NULL;
    json_t *member = NULL;
    json_object_foreach (old, key, member) {
        const json_t *today = json_object_get(now, key);
        if (strstr(loose, text_of(" %s ", key)) == NULL || today == NULL ||
            json_typeof(today) != json_typeof(member))
            assert_kept(member, today, text_of("%s.%s", where, key));
    }
    ck_assert_msg(json_array_size(old) == json_array_size(now), "%s has another length", where);
    for (size_t i = 0; i < json_array_size(old); i++)
        assert_kept(json_array_get(old, i), json_array_get(now, i), text_of("%s[%zu]", where, i));
    ck_assert_msg(json_is_object(old) || json_is_array(old) || json_equal(old, now),
                  "%s has changed", where);
}

/* A zero may say how far it is right, as in 0e-37. */
static bool has_cells(const char *old, const char *now)
{
    for (char before = ','; *old != '\n'; before = *old++, now++) {
        if (*old != *now)
            return false;
        if (before == ',' && strncmp(now, "0e", 2) == 0 && old[1] != 'e')
            now += strcspn(now, ",\n") - 1;
    }
    return *now == ',' || *now == '\n';
}

/* A table may gain columns at its right and rows at its foot. */
static void assert_lines_kept(const char *old, const char *now, const char *name)
{
    for (int line = 1; *old != '\0'; line++) {
        const int length = (int)strcspn(old, "\n"), today = (int)strcspn(now, "\n");
        if (*old == '{')
            assert_kept(parse_json(text_of("%.*s", length, old)),
                        parse_json(text_of("%.*s", today, now)), name);
        else
            ck_assert_msg(has_cells(old, now), "%s:%d has changed to %.*s", name, line,
                          FLINT_MIN(today, 300), now);
        old += length + 1;
        now += today + (now[today] == '\n');
    }
}

static int compared;

static int compare_file(const char *path, const struct stat *info, int kind, struct FTW *walk)
{
    (void)info, (void)walk;
    if (kind != FTW_F)
        return 0;
    const char *name = path + strlen(release("written/")), *ending = strrchr(name, '.');
    const char *old = file_content(path), *now = file_content(scratch_path(name));
    if (strcmp(ending, ".json") == 0)
        assert_kept(parse_json(old), parse_json(now), name);
    else if (strcmp(ending, ".csv") == 0 || strcmp(ending, ".jsonl") == 0)
        assert_lines_kept(old, now, name);
    else
        ck_assert_msg(strcmp(old, now) == 0, "the recipe of %s gives another instance", name);
    compared++;
    return 0;
}

START_TEST(commands_end_and_write_as_they_did)
{
    ck_assert(chdir(scratch_path("")) == 0 && symlink(data_path(""), "data") == 0 &&
              symlink(release("written"), "old") == 0);
    eg_cells words = {0};
    for (const char *line = file_content(release("calls.txt")); *line != '\0';) {
        const char *call = text_of("%.*s", (int)strcspn(line, "\n"), line), *argv[40] = {NULL};
        line = eg_cells_cut(&words, line, ' ');
        if (call[0] == '#')
            continue;
        for (slong i = 2; i < words.count; i++)
            argv[i - 2] = i == 2 ? built(words.cells[i]) : words.cells[i];
        const outcome result = run_program(argv, NULL);
        ck_assert_msg(result.status == call[0] - '0', "exit %d for %s", result.status, call);
        if (strcmp(words.cells[1], "-") != 0)
            scratch_file(words.cells[1], result.out);
    }
    eg_cells_clear(&words);
    ck_assert_int_eq(nftw(release("written"), compare_file, 8, 0), 0);
    ck_assert_int_gt(compared, 30);
}
END_TEST

START_TEST(every_option_is_still_there)
{
    for (const char *line = file_content(release("options.txt")); *line != '\0';
         line = strchr(line, '\n') + 1) {
        const int command = (int)strcspn(line, " "), length = (int)strcspn(line, "\n");
        assert_has(ENDGAME(text_of("%.*s", command, line), "--help").out,
                   text_of(" %.*s ", length - command, line + command));
    }
}
END_TEST

START_TEST(every_symbol_is_exported_and_called)
{
    const char *exported =
        run_program(
            (const char *[]){"nm", "-D", "--defined-only", built("lib/libendgame.so"), NULL}, NULL)
            .out;
    const char *clients =
        run_program(
            (const char *[]){"grep", "-rh", "--include=client.c", "eg_", release(".."), NULL}, NULL)
            .out;
    for (const char *line = file_content(release("symbols.txt")); *line != '\0';
         line = strchr(line, '\n') + 1) {
        const int length = (int)strcspn(line, "\n");
        assert_has(exported, text_of(" %.*s\n", length, line));
        assert_has(clients, text_of("%.*s(", length, line));
    }
}
END_TEST

static const char *copy_of(const char *folder, const char *name)
{
    assert_status(
        run_program((const char *[]){"cp", "-R", release(folder), scratch_path(name), NULL}, NULL),
        0);
    return scratch_path(name);
}

START_TEST(its_results_are_drawn_again)
{
    const char *folder = copy_of("results", "results");
    setenv("COLUMNS", "80", 1);
    const outcome result = run_program((const char *[]){built("report"), folder, NULL}, NULL);
    ck_assert_msg(result.status == 0, "%s", result.err);
    int width = 0;
    for (const char *c = result.out; *c != '\0'; c++) {
        width = *c == '\n' ? 0 : width + ((*c & 0xC0) != 0x80);
        ck_assert_msg(width <= 80 || strstr(result.out, "\nOpen ") < c, "%s", result.out);
    }
    assert_has(result.out, "\n1 − centering cosine");
    assert_has(result.out, "pass, and every control is rejected.\n");
    assert_has(file_content(text_of("%s/README.md", folder)),
               strstr(release(""), "91d6ff8") != NULL ? "All 15 claims and 3 studies pass"
                                                      : "All 19 claims and 12 studies pass");
}
END_TEST

START_TEST(its_journal_resumes)
{
    const char *folder = copy_of("written/sweep", "resumed");
    const char *path = text_of("%s/shard-1-of-2.jsonl", folder), *whole = file_content(path);
    ck_assert_int_eq(truncate(path, (off_t)strlen(whole) - 9), 0);
    const outcome result =
        ENDGAME("sweep", "--n", "2", "--k", "3", "--m", "5", "--family", "random,scaled", "--seed",
                "1..2", "--claim", "lemma-7.1", "--shard", "1/2", "-o", folder);
    ck_assert_int_eq(result.status, 0);
    assert_has(result.err, "resuming: 1 of 2");
    assert_lines_kept(whole, file_content(path), path);
}
END_TEST

START_TEST(its_atlas_resumes)
{
    if (access(release("written/atlas"), F_OK) != 0)
        return; /* the first release had none */
    const char *argv[] = {built("atlas"),
                          data_path("exactness"),
                          "--entries",
                          copy_of("written/atlas-entries", "entries"),
                          "-o",
                          scratch_path("again"),
                          NULL};
    assert_status(run_program(argv, NULL), 0);
    assert_lines_kept(file_content(release("written/atlas/atlas.csv")),
                      file_content(scratch_path("again/atlas.csv")), "atlas.csv");
}
END_TEST

START_TEST(the_version_has_risen)
{
    int old[3], now[3];
    const char *recorded = json_string_value(json_object_get(
        json_object_get(parse_json(file_content(release("written/check.json"))), "versions"),
        "endgame"));
    const char *texts[] = {recorded, strchr(ENDGAME("--version").out, ' ')};
    for (int i = 0; i < 3; i++) {
        char *end = NULL;
        old[i] = (int)strtol(texts[0], &end, 10), texts[0] = end + 1;
        now[i] = (int)strtol(texts[1], &end, 10), texts[1] = end + 1;
    }
    ck_assert_int_gt((now[0] * 1000 + now[1]) * 1000 + now[2],
                     (old[0] * 1000 + old[1]) * 1000 + old[2]);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, commands_end_and_write_as_they_did);
    tcase_add_test(tests, every_option_is_still_there);
    tcase_add_test(tests, every_symbol_is_exported_and_called);
    tcase_add_test(tests, its_results_are_drawn_again);
    tcase_add_test(tests, its_journal_resumes);
    tcase_add_test(tests, its_atlas_resumes);
    tcase_add_test(tests, the_version_has_risen);
}
