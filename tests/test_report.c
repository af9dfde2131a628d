#include "experiments/console/selection.h"
#include "experiments/console/verdicts.h"
#include "report/pages.h"
#include "tests/support.h"
#include <unistd.h>

#define PYRAMID data_path("pyramid.lp")

/* The method is told an optimal value that is off by 1e-120, so it is not quadratic at depth. */
START_TEST(a_real_failure_is_plain_to_see)
{
    eg_instance *instance = generated(EG_FAMILY_RANDOM, 3, 9, 6, 1);
    fmpq_t shift;
    fmpq_init(shift);
    fmpq_pow_si(shift, &(fmpq){1, 10}, 120);
    fmpq_sub(instance->problem.value, instance->problem.value, shift);
    fmpq_clear(shift);
    cli_selection chosen;
    cli_select_claims(&chosen, "lemma-5.1,theorem-7.3", NULL);
    json_t *claims = json_array();
    eg_trial trial = {instance, {1, 0, EG_DEFAULT_DEPTH, NULL}, NULL, {NULL}};
    for (int i = 0; i < chosen.count; i++) {
        cli_collection results;
        cli_collection_init(&results, chosen.claims[i], "the command", 1);
        cli_collection_run(&results, &trial, "the command");
        json_array_append(claims, results.summary);
        cli_collection_clear(&results);
    }
    for (int html = 0; html <= 1; html++) {
        eg_output page;
        (html ? report_html : report_markdown)(eg_output_open(&page),
                                               &(report){"title", "", claims, NULL});
        fflush(page.stream);
        assert_has(
            page.bytes,
            html ? "<p class=\"banner fail\">1 failed, 0 undecided, 0 not applicable, 1 passed."
                 : "**1 failed");
        assert_has(page.bytes,
                   html ? "negative centering <span class=\"verdict fail\">fail</span></h2>"
                        : "| **fail** |");
        eg_output_discard(&page);
    }
    ck_assert_int_eq(cli_exit_of(eg_summary_worst(claims)), 1);
    json_decref(claims);
    eg_trial_clear(&trial);
    eg_instance_free(instance);
}
END_TEST

START_TEST(so_is_an_undecided_claim)
{
    const outcome result =
        ENDGAME("check", PYRAMID, "--bits", "64", "--report", scratch_path("r.html"));
    assert_status(result, 3);
    const char *page = file_content(scratch_path("r.html"));
    assert_has(page, "class=\"banner undecided\">0 failed, 15 undecided");
    assert_has(page, "64 bits cannot hold a point");
}
END_TEST

START_TEST(a_name_stays_text)
{
    const char *name = "=a'b\"c`touch pwned`<script>_x^{2}@d&\\$(e).lp";
    ck_assert_int_eq(chdir(scratch_path("")), 0);
    scratch_file(name, file_content(PYRAMID));
    const outcome result =
        ENDGAME("check", name, "--claim", "lemma-5.1", "--report", "r.html", "-o", "data");
    assert_status(result, 0);
    const char *page = file_content("r.html");
    assert_lacks(page, "<script");
    assert_lacks(page, "src=");
    assert_has(page, "on =a&#39;b&quot;c`touch pwned`&lt;script&gt;_x^{2}@d&amp;\\$(e).lp</h1>");
    assert_has(page, "endgame check &#39;=a&#39;\\&#39;&#39;b");
    assert_has(file_content("data/lemma-5.1.csv"), "\n1,\"'=a'b\"\"c`touch");
    assert_has(ENDGAME("inspect", name, "--csv").out, "\n\"'=a'b\"\"c`touch");
    if (have_program("gnuplot")) {
        const char *plot = "|touch pwned'`.svg";
        ck_assert_int_eq(ENDGAME("run", name, "--method", "centering", "--plot", plot).status, 0);
        assert_has(file_content(plot), "c`touch pwned`&lt;script>_x^{2}@d&amp;\\$(e).lp");
    }
    ck_assert_int_ne(access("pwned", F_OK), 0);
}
END_TEST

START_TEST(each_format_is_drawn)
{
    const char *const endings[] = {"svg", "pdf", "png"}, *const magic[] = {"<?xml", "%PDF",
                                                                           "\x89PNG"};
    const char *path = scratch_path(text_of("run.%s", endings[_i]));
    const outcome result =
        ENDGAME("run", PYRAMID, "--method", "iri-imai", "--depth", "1000", "--plot", path);
    assert_status(result, 0);
    ck_assert_str_eq(result.err, "");
    ck_assert(strncmp(file_content(path), magic[_i], 4) == 0);
    if (_i == 0)
        assert_has(file_content(path), ">-1000<");
}
END_TEST

START_TEST(without_gnuplot_the_verdicts_still_come)
{
    setenv("PATH", scratch_path("nothing"), 1);
    const outcome result = ENDGAME("check", PYRAMID, "--report", scratch_path("bare.html"));
    assert_status(result, 0);
    assert_has(result.err, "apt install gnuplot-nox");
    ck_assert_ptr_eq(strchr(result.err, '\n'), strrchr(result.err, '\n'));
    assert_has(file_content(scratch_path("bare.html")), "All 15 claims pass");
}
END_TEST

START_TEST(a_figure_that_is_not_made_is_an_error)
{
    setenv("PATH", scratch_path("nothing"), 1);
    const char *path = scratch_path("never.svg");
    const outcome results[] = {
        ENDGAME("run", PYRAMID, "--method", "iri-imai", "--plot", path),
        ENDGAME("run", PYRAMID, "--method", "affine", "--plot", path, "--polytope"),
        ENDGAME("compare", PYRAMID, "--method", "mty", "--plot", path),
        ENDGAME("audit", PYRAMID, data_path("scipy.csv"), "--plot", path)};
    for (int i = 0; i < EG_COUNT(results); i++) {
        assert_status(results[i], 2);
        assert_has(results[i].err, "never.svg was not drawn: gnuplot was not found");
    }
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, a_real_failure_is_plain_to_see);
    tcase_add_test(tests, so_is_an_undecided_claim);
    tcase_add_test(tests, a_name_stays_text);
    tcase_add_test(tests, without_gnuplot_the_verdicts_still_come);
    tcase_add_test(tests, a_figure_that_is_not_made_is_an_error);
    if (have_program("gnuplot"))
        tcase_add_loop_test(tests, each_format_is_drawn, 0, 3);
}
