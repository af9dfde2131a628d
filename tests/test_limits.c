#include "base/random.h"
#include "formats/output.h"
#include "tests/support.h"
#include <sys/resource.h>
#include <sys/stat.h>
#include <unistd.h>
#include <zlib.h>

/* A sanitizer reserves terabytes of addresses, so it runs without the cap. */
static void assert_refused_within_a_gigabyte(const char *path, const char *cause)
{
#ifndef __SANITIZE_ADDRESS__
    setrlimit(RLIMIT_AS, &(struct rlimit){1000000000, 1000000000});
#endif
    const outcome result = ENDGAME("inspect", path);
    assert_status(result, 2);
    assert_has(result.err, cause);
}

static const struct {
    const char *mode, *start, *repeated;
    long times;
    const char *cause;
} floods[] = {
    {"wT", "min\n", " + x", 25000000, "flood:2: the line is longer than the limit"},
    {"wb1", "min\n", "\\ and so on\n", 25000000, "decompresses to more than the limit"},
    {"wT", "min\n x\nst\n x >= ", "1", 20000, "more digits than the limit"},
    {"wT", "min\n ", "x", 5000, "longer than the limit of 4096"},
    {"wT", "min\n x\nst\n", " x >= 1\n", 60000, "more rows than the limit"},
    {"wT", "min\n x\nst\n x\n", " + x\n", 5000000, "more coefficients than the limit"},
    {"wT", "min\n x\nst\n x\n", " + 1e9999 x\n", 100000, "the numbers need more than the limit"},
    {"wT", "min\n x\nst\n x >= 1e", "9", 9, "exponent"},
};

START_TEST(a_flood_is_refused)
{
    const char *path = scratch_path("flood");
    gzFile file = gzopen(path, floods[_i].mode);
    gzputs(file, floods[_i].start);
    for (long i = 0; i < floods[_i].times; i++)
        gzputs(file, floods[_i].repeated);
    gzclose(file);
    assert_refused_within_a_gigabyte(path, floods[_i].cause);
}
END_TEST

START_TEST(an_endless_file_is_refused)
{
    assert_refused_within_a_gigabyte("/dev/zero", "larger than the limit");
}
END_TEST

START_TEST(a_gzip_stream_without_end_is_refused)
{
    const char *pipe = scratch_path("pipe");
    ck_assert_int_eq(mkfifo(pipe, 0600), 0);
    if (fork() == 0) {
        static char lines[1 << 16];
        memset(lines, '\n', sizeof lines);
        gzFile file = gzopen(pipe, "wb1");
        while (gzwrite(file, lines, sizeof lines) > 0)
            continue;
        _exit(0);
    }
    assert_refused_within_a_gigabyte(pipe, "decompresses to more than the limit");
}
END_TEST

START_TEST(too_many_dimensions_are_refused)
{
    eg_output text;
    fputs("min\n", eg_output_open(&text));
    for (int j = 0; j < (_i ? 60000 : 3000); j++)
        fprintf(text.stream, " + x%d\n", j);
    fputs("end\n", text.stream);
    eg_output_commit(&text, scratch_path("wide.lp"), NULL);
    const outcome result = ENDGAME("check", scratch_path("wide.lp"), "--algebra", "dense");
    assert_status(result, 2);
    assert_has(result.err, _i ? "more variables than the limit" : "past the limit of n = 1000");
    assert_status(ENDGAME("inspect", scratch_path("wide.lp")), _i ? 2 : 0);
}
END_TEST

START_TEST(a_failed_write_keeps_the_old_file)
{
    eg_make_folder(scratch_path("full"), NULL);
    const char *path = scratch_file("full/kept.lp", "old");
    setrlimit(RLIMIT_FSIZE, &(struct rlimit){4096, 4096});
    const outcome result = ENDGAME("generate", "--n", "20", "--m", "80", "--k", "40", "-o", path);
    assert_status(result, 2);
    assert_has(result.err, "cannot write");
    ck_assert_str_eq(file_content(path), "old");
    ck_assert_str_eq(run_program((const char *[]){"ls", scratch_path("full"), NULL}, NULL).out,
                     "kept.lp\n");
}
END_TEST

/* A random graph has no small separator, so its factors are nearly dense. */
START_TEST(too_much_fill_is_refused)
{
    const long size = _i ? 20000 : 5000;
    gsl_rng *random = eg_random_new(1);
    eg_output text;
    fputs("min\n x0\nst\n", eg_output_open(&text));
    for (long i = 0; i < size; i++) {
        for (int t = 0; t < 6; t++)
            fprintf(text.stream, " + x%ld", eg_random_between(random, 0, size));
        fputs(" >= 1\n", text.stream);
    }
    fputs("end\n", text.stream);
    gsl_rng_free(random);
    eg_output_commit(&text, scratch_path("knot.lp"), NULL);
    const outcome result = _i ? ENDGAME("inspect", scratch_path("knot.lp"))
                              : ENDGAME("run", scratch_path("knot.lp"), "--method", "centering");
    assert_status(result, 2);
    assert_has(result.err, "would fill in");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, a_flood_is_refused, 0, EG_COUNT(floods));
    tcase_add_test(tests, a_gzip_stream_without_end_is_refused);
    tcase_add_test(tests, an_endless_file_is_refused);
    tcase_add_loop_test(tests, too_many_dimensions_are_refused, 0, 2);
    tcase_add_test(tests, a_failed_write_keeps_the_old_file);
    tcase_add_loop_test(tests, too_much_fill_is_refused, 0, 2);
}
