#include "base/formula.h"
#include "tests/support.h"
#include "verdict/findings.h"

static const struct {
    eg_rule rule;
    eg_verdict verdict;
    double order;
    const char *samples[2][3]; /* distance and scale, measured, predicted */
} cases[] = {
    {EG_INEQUALITY, EG_VERDICT_PASS, 0, {{"1", "1", "2"}, {"1", "1e-2000", "2e-2000"}}},
    {EG_INEQUALITY, EG_VERDICT_FAIL, 0, {{"1", "2.0000000000000000000001", "2"}, {"1", "1", "2"}}},
    {EG_INEQUALITY, EG_VERDICT_PASS, 0, {{"1", "2 +/- 1e-20", "2"}}},
    {EG_INEQUALITY, EG_VERDICT_UNDECIDED, 0, {{"1", "2 +/- 1e-5", "2"}}},
    {EG_INEQUALITY, EG_VERDICT_UNDECIDED, 0, {{"1", "nan", "2"}}},
    {EG_INEQUALITY, EG_VERDICT_UNDECIDED, 0, {{"1", "1", "inf"}}},
    {EG_INEQUALITY, EG_VERDICT_UNDECIDED, 0, {{NULL}}},
    {EG_ORDER_AT_LEAST, EG_VERDICT_PASS, 2, {{"1e-100", "3e-200", "0"}, {"1e-130", "4e-260", "0"}}},
    {EG_ORDER_AT_LEAST, EG_VERDICT_PASS, 2, {{"1e-100", "1e-300", "0"}, {"1e-130", "1e-390", "0"}}},
    {EG_ORDER_AT_LEAST,
     EG_VERDICT_PASS,
     2,
     {{"1e-100", "0 +/- 1e-400", "0"}, {"1e-130", "0 +/- 1e-400", "0"}}},
    {EG_ORDER_AT_LEAST, EG_VERDICT_FAIL, 2, {{"1e-100", "1e-195", "0"}, {"1e-130", "2e-254", "0"}}},
    {EG_ORDER_AT_LEAST, EG_VERDICT_FAIL, 2, {{"1e-100", "1e-160", "0"}, {"1e-130", "1e-190", "0"}}},
    {EG_ORDER_AT_LEAST,
     EG_VERDICT_UNDECIDED,
     2,
     {{"1e-100", "0 +/- 1e-120", "0"}, {"1e-130", "0 +/- 1e-150", "0"}}},
    {EG_ORDER_AT_LEAST,
     EG_VERDICT_UNDECIDED,
     2,
     {{"1e-100", "1e-200", "0"}, {"1e-130", "nan", "0"}}},
    {EG_ORDER_AT_LEAST,
     EG_VERDICT_UNDECIDED,
     2,
     {{"1e-1", "1e-2", "0"}, {"1e-130", "1e-260", "0"}}},
    {EG_ORDER_AT_LEAST, EG_VERDICT_UNDECIDED, 2, {{"1e-100", "1e-200", "0"}}},
    {EG_ORDER_EXACTLY, EG_VERDICT_PASS, 2, {{"1e-100", "3e-200", "0"}, {"1e-130", "4e-260", "0"}}},
    {EG_ORDER_EXACTLY, EG_VERDICT_FAIL, 2, {{"1e-100", "1e-300", "0"}, {"1e-130", "1e-390", "0"}}},
    {EG_ORDER_EXACTLY, EG_VERDICT_UNDECIDED, 2, {{"1e-100", "0", "0"}, {"1e-130", "0", "0"}}},
    {EG_LIMIT, EG_VERDICT_PASS, 1, {{"1e-1000", "5e-1000", "0"}, {"1e-2000", "5e-2000", "0"}}},
    {EG_LIMIT, EG_VERDICT_FAIL, 1, {{"1e-1000", "5e-1000", "0"}, {"1e-2000", "5e-1500", "0"}}},
    {EG_LIMIT, EG_VERDICT_FAIL, 1, {{"1e-50", "1", "0"}, {"1e-100", "0", "0"}}},
    {EG_LIMIT, EG_VERDICT_UNDECIDED, 1, {{"1e-3", "0", "0"}}},
    {EG_LIMIT, EG_VERDICT_UNDECIDED, 1, {{"1e-100", "0 +/- 1e-20", "0"}}},
    {EG_LIMIT, EG_VERDICT_UNDECIDED, 1, {{"1e-100", "nan", "0"}}},
    {EG_LIMIT, EG_VERDICT_UNDECIDED, 1, {{"nan", "0", "0"}}},
    {EG_LIMIT, EG_VERDICT_UNDECIDED, 1, {{"nan", "0", "0"}, {"1e-100", "0", "0"}}},
};

static eg_verdict verdict_of(int index, bool control)
{
    const eg_check check = {
        .id = "it", .rule = cases[index].rule, .order = cases[index].order, .control = control};
    eg_findings findings;
    eg_findings_init(&findings, &check, 1);
    eg_pool pool = {0};
    arb_ptr v = eg_vector(&pool, 3);
    for (int i = 0; i < 2 && cases[index].samples[i][0] != NULL; i++) {
        for (int j = 0; j < 3; j++)
            ck_assert_int_eq(arb_set_str(v + j, cases[index].samples[i][j], 200), 0);
        eg_findings_place(&findings, i, v, v);
        eg_record(&findings, 0, v + 1, v + 2);
    }
    const eg_verdict verdict = eg_findings_verdict(&findings);
    eg_pool_clear(&pool);
    eg_findings_clear(&findings);
    return verdict;
}

START_TEST(each_rule_passes_fails_and_abstains)
{
    ck_assert_int_eq(verdict_of(_i, false), cases[_i].verdict);
}
END_TEST

START_TEST(a_control_that_passes_fails_the_claim)
{
    const eg_verdict opposite[] = {EG_VERDICT_FAIL, EG_VERDICT_PASS, EG_VERDICT_UNDECIDED};
    ck_assert_int_eq(verdict_of(_i, true), opposite[cases[_i].verdict]);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, each_rule_passes_fails_and_abstains, 0, EG_COUNT(cases));
    tcase_add_loop_test(tests, a_control_that_passes_fails_the_claim, 0, EG_COUNT(cases));
}
