#include "formats/output.h"
#include "tests/support.h"
#include <zlib.h>

START_TEST(the_dialects_give_their_values)
{
    ck_assert_int_eq(check_expected(data_path("dialects"), NULL), 33);
    ck_assert_int_eq(check_expected(data_path("exactness"), NULL), 3);
    ck_assert_int_eq(check_expected(data_path("faults"), "--relax"), 11);
}
END_TEST

static const char *const messages[][2] = {
    {"infinity_unbounded.mps", "unbounded"},
    {"integer_markers.mps", "--relax"},
    {"quadratic.mps", "quadratic.mps:21: a quadratic term"},
    {"lp_negative_upper.lp", "infeasible"},
    {"truncated.lp", "truncated"},
    {"sense_comment.mps", "*SENSE:Maximize"},
};

START_TEST(refusals_and_warnings_name_the_cause)
{
    assert_has(ENDGAME("inspect", data_path(text_of("dialects/%s", messages[_i][0]))).err,
               messages[_i][1]);
}
END_TEST

#define MPS(rows, columns, rest) "NAME\nROWS\n N obj\n" rows "COLUMNS\n" columns rest "ENDATA\n"
#define ONE_ROW(type, cost, rest) MPS(" " type " r\n", " x obj " cost " r 1\n", rest)

/* Each optimum is plain by eye. */
static const char *const readable[][2] = {
    {"max\n 3x+2y\nst\n x+y<=4\n x<=1\nend", "9"},
    {"MINIMISE obj: -x\nSUCH THAT\n c: x =< 2.5e0\nEND", "-5/2"},
    {"min\n x\ns.t.\n -3 <= x + 1 <= 4\nbounds\n x free\nend", "-4"},
    {"max\n x\nst\n r: 7 >= x >= 2\nend", "7"},
    {"min\n x\nst\n 2 <= x\nend", "2"},
    {"min\n x + 1.5D+01\nst\n 2D0 x >= 1D1\nend", "20"},
    {"min\n 3d+2x\nst\n d >= 1\n x >= 1\nend", "5"},
    {"min\n 2e1x + 2e\nst\n x >= 1\n e >= 1\nend", "22"},
    {"min\n obj: 4 + x - 1 + x\nst\n x >= 1\nend", "5"},
    {"min\n obj:\nst\n x >= 1\nend", "0"},
    {"min\n x\nst\n c1: x\n + y\n >=\n 3 \\ a comment\n c2: y <= 1\nend", "2"},
    {"min\n x\nst\n c1: x >= 1 c2: x >= 2\nend", "2"},
    {"min\n gen + bin + st\nst\n bin + gen >= 1\n bound: st >= 2\nbounds\n gen <= 4\nend", "3"},
    {"min\n x[a-1, b] + x(1,-2)\nst\n c[1]: x[a-1, b] >= 2\n x(1,-2) >= 1\nend", "3"},
    {"min\n x\nst\n x >= -1e30\nbounds\n -5 <= x <= 1e+30\nend", "-5"},
    {"max\n x\nst\n x <= +inf\nbounds\n -Infinity <= x <= -2\nend", "-2"},
    {"max\n x\nbounds\n 3 >= x\ngenerals\nbinaries\nend", "3"},
    {"max\n 2 * x - -y\nst\n x + y <= 1\n empty: 0 x >= -1\nend", "2"},
    {"min\n x + 3 subject to\n c:: 1 <= x <= 2\nend", "4"},
    {"Problem\n diet plan\nMinimize\n x\nst\n x >= 1\nend", "1"},
    {"\\* one\n two *\\\nPROB diet\nmin\n ;x + ,y\nst\n ;x >= 1\n ,y >= 2\nend", "3"},
    {"min\n x\nst\n \\* never closed\n x >= 3\n \\* closed *\\\n x >= 1\nend", "3"},
    {"min\n x\nst\n \\* x >= 9\n x >= 8 *\\ x >= 2\nend", "2"},
    {"min\n 1.5d+10 x\nst\n x >= 2\n d >= 2\nend", "23"},
    {"min\n 1.5D+01 x\nst\n x >= 2\n d >= 2\nend", "30"},
    {"min\n 3d+2 x\nst\n x >= 2\nend", "4"},
    {"NAME\nREFROW\n r\nROWS\n N obj\n G r\nCOLUMNS\n x obj 1 r 1\nRHS\n r 4\nENDATA", "4"},
    {"min\n x\nst:\n x >= 1\nend", "1"},
    {MPS(" G r\n", " x $ nothing yet\n *a remark\n x obj 1 r 1\n", "RHS b\n $b r 2\n"), "2"},
    {MPS(" G r\n", " 0 obj 1\n 1 obj 1 r 1\n", "RHS\n r -3\nBOUNDS\n FR           1         0\n"),
     "-3"},
    {"NAME\nROWS                                                                    00000002\n N  "
     "C\n G  R 1\nCOLUMNS\n"
     "    $X 1      C         0.500000000000000000000\n    $X 1      R 1       1\nRHS\n    B       "
     "  R 1       6\nENDATA\n",
     "3"},
    {"min\n \u2212x\nst\n x\u00a0\u2264 2\nend", "-2"},
    {ONE_ROW("L", "1", "RHS\n r 5\nRANGES\n r -2\n"), "3"},
    {ONE_ROW("G", "-1", "RHS\n r 5\nRANGES\n r -2\n"), "-7"},
    {ONE_ROW("E", "-1", "RHS\n r 5\nRANGES\n r 2\n"), "-7"},
    {ONE_ROW("E", "1", "RHS\n r 5\nRANGES\n r -2\n"), "3"},
    {ONE_ROW("G", "1/3", "RHS\n r -9\nBOUNDS\n LO b x -2/7\n"), "-2/21"},
    {ONE_ROW("L", "-1", "RHS\n r 1e20/1\n"), "-100000000000000000000"},
    {ONE_ROW("G", "-1", "RANGES\n a r 2\n b r 9\n"), "-2"},
    {ONE_ROW("L", "-1", "RHS\n r 1e30\nBOUNDS\n UP a x 4\n UP b x 9\n"), "-4"},
    {ONE_ROW("G", "1", "RHS\n r -9\nBOUNDS\n UP b x -2\n LO b x -4\n"), "-4"},
    {ONE_ROW("G", "1", "RHS\n r -9\nBOUNDS\n MI x\n"), "-9"},
    {ONE_ROW("G", "1", "RHS\n r -9\nBOUNDS\n fr b x 0\n"), "-9"},
    {ONE_ROW("G", "1", "RHS\n r -9\nBOUNDS\n LO b x -Inf\n"), "-9"},
    {ONE_ROW("G", "1", "BOUNDS\n FX b x 2.5\nQUADOBJ\n"), "5/2"},
    {ONE_ROW("L", "2", "RHS\n r 3 obj 1\nOBJSENSE\n MAXIMIZE\n"), "5"},
    {"ROWS\nN obj\nG RHS\nCOLUMNS\nx obj 1 RHS 1\nRHS\nRHS RHS 4\nENDATA", "4"},
    {MPS(" G r\n", " x obj 1 r 1\n x r 1\n", "RHS\n r 4\n"), "2"},
    {MPS("", " x obj 0\n", ""), "0"},
    {MPS(" G $r $ dollars\n", " $x obj 1 $r 1\n", "RHS\n $r 4 $ four\n"), "4"},
    {"NAME\nOBJNAME b\nROWS\n N a\n N b\nCOLUMNS\n x a -1 b 1\nRHS\n a 7 b 2\nENDATA\n", "-2"},
    {"NAME          A B\nROWS\n N  THE COST\n G  ROW 1\nCOLUMNS\n    CAF\xc9 1    THE COST         "
     "    1\n"
     "              ROW 1                2\nRHS\n    MY RHS    ROW 1                6\nBOUNDS\n"
     " LO           CAF\xc9 1               1\nENDATA\n",
     "3"},
};

START_TEST(conventions)
{
    const outcome result = ENDGAME("inspect", scratch_file("model", readable[_i][0]), "--json");
    assert_status(result, 0);
    ck_assert_str_eq(eg_json_get_text(parse_json(result.out), "objective"), readable[_i][1]);
}
END_TEST

static const char *const unreadable[][2] = {
    {"", "model:1: the file is empty"},
    {"\n\nHello\n", "model:3: an MPS file starts with"},
    {"min\n x\nst\n x >= 2 y\n x >= 1\nend", "model:4: expected a new line"},
    {"min\n x\nst\n x + >= 2\nend", "model:4: expected a number or a variable"},
    {"min\n x\nst\n x y >= 2\nend", "model:4: expected +, -"},
    {"min\n x\nst\n 1,5 x >= 2\nend", "decimal point"},
    {"min\n x\nst\n 1 <= x >= 2\nend", "point the same way"},
    {"min\n x + [ x ^ 2 ] / 2\nst\nend", "model:2: a quadratic term"},
    {"min\n x\nst\n c: x * y >= 1\nend", "model:4: a quadratic term"},
    {"min\n x\nst\n c: b = 1 -> x >= 1\nend", "an indicator"},
    {"min\n x\nst\n x >= 1\nsemi-continuous\n x\nend", "semi-continuous"},
    {"min\n x\nst\n x >= 1\nSOS\n s: S1:: x:1\nend", "special ordered set"},
    {"min\n x\nst\n x >= 1\nGenerals\n x\nend", "model:6: 'x' is an integer variable"},
    {"min\n x\nst\n x >= inf\nend", "infeasible"},
    {"min\n x\nst\n x >= 1\nbounds\n x <=", "truncated"},
    {"min\n x\nst\n x >= 1e999999999\nend", "model:4: the exponent"},
    {"NAME\nROWS\n N obj\nCOLUMNS\n x obj 1\n", "model:5: the file ends without ENDATA"},
    {MPS(" G r\n", " x obj 1 q 1\n", ""), "model:6: row 'q' is not declared"},
    {MPS(" G r\n G r\n", "", ""), "model:5: row 'r' is declared twice"},
    {MPS(" G r\n", " x obj 1 r one\n", ""), "model:6: 'one' is not a number"},
    {ONE_ROW("G", "1", "BOUNDS\n XX b x 1\n"), "not a type of bound"},
    {ONE_ROW("G", "1", "BOUNDS\n BV b x\n"), "--relax"},
    {ONE_ROW("N", "1", "BOUNDS\n LO b x 0\n UP b x -1\n"), "x >= 0; x <= -1"},
    {ONE_ROW("G", "1", "QMATRIX\n x x 1\n"), "a quadratic term"},
    {ONE_ROW("G", "1", "RHSS\n r 1\n"), "'RHSS' is not a section"},
    {"min\n x\nbounds\n 1 <= x >= 3\nend", "point the same way"},
    {"min\n x + 2 y[x^2]/2\nend", "a quadratic term"},
    {"max\nx + gen\nst\nx + gen <= 4\nBinaries\nx\ngen\nEnd", "'x' is an integer"},
    {"min\n x\nst\n x >= 1\nLazy Constraints\n x >= 2\nend", "--relax keeps lazy constraints"},
    {"max: 3 x + 2 y;\nc1: x + y <= 4;\nint x;\n", "lp_solve -S0"},
    {"var x >= 0;\nminimize cost: x;\ns.t. c: x >= 1;\nend;\n", "glpsol --check --math"},
    {"! a model\nMAX 2 X\nST\n2) X < 4\nEND\n", "LINDO"},
    {"MIN 2 X\nST\n X > -4\nEND\nFREE X\n", "LINDO"},
    {"BZh91AY", "bzip2"},
    {"\x1f\x8b\x08\x01", "gzip data is truncated"},
    {"min\n x\x01", "model:2: this is not a text file"},
};

START_TEST(errors_give_the_file_the_line_and_the_cause)
{
    const outcome result = ENDGAME("inspect", scratch_file("model", unreadable[_i][0]));
    assert_status(result, 2);
    assert_has(result.err, unreadable[_i][1]);
    ck_assert_str_eq(result.out, "");
}
END_TEST

static const char *const doubtful[][2] = {
    {"min\n x + 2 y;\nend", "model:2: 'y;' is read as the name of a variable"},
    {"min\n x\nst\n 2(x+y) >= 2\nend", "'(x' is read as the name"},
    {"min\n x\nst\n x/2 >= 1\nend", "'x/2' is read as the name"},
    {"min\n x + 1.5D1\nend", "not as a Fortran exponent"},
    {"min\n x\n\\* constant term = 3 *\\\nend",
     "model:3: the objective's constant is only in a comment"},
};

START_TEST(a_doubtful_reading_is_warned_of)
{
    const outcome result = ENDGAME("inspect", scratch_file("model", doubtful[_i][0]));
    assert_status(result, 0);
    assert_has(result.err, doubtful[_i][1]);
}
END_TEST

static const char *const relaxed[][2] = {
    {"max\n x + y\nst\n 2 x <= 3\ngeneral\n x\nbinary\n y\nend", "5/2"},
    {"min\n x\nst\n x >= 1\nUser Cuts\n x >= 3\nLazy Constraints\n x >= 2\nGenerals\n x\nend", "2"},
    {MPS(" G r\nUSERCUTS\n G cut\n", " x obj 1 r 1\n x cut 1\n",
         "RHS\n r 1 cut 5\nBOUNDS\n LI b x 0\n"),
     "1"},
    {"max\n y\nbounds\n y = 0\nbinary\n y\nend", "0"},
    {MPS(" L r\n", " m 'MARKER' 'INTORG'\n x obj -1 r 1\n m 'MARKER' 'INTEND'\n y obj -1 r 2\n",
         "RHS\n r 4\n"),
     "-5/2"},
};

START_TEST(relax_drops_integrality)
{
    const json_t *facts = parse_json(
        ENDGAME("inspect", scratch_file("model", relaxed[_i][0]), "--relax", "--json").out);
    ck_assert_str_eq(eg_json_get_text(facts, "objective"), relaxed[_i][1]);
    ck_assert(json_is_true(json_object_get(facts, "relaxed")));
}
END_TEST

/* Latin-1, which is also the low byte of each UTF-16 and UTF-32 unit. */
static const char *const originals[] = {
    "Maximize\n caf\xe9 + y\nSubject To\n 2 caf\xe9 + 3 y <= 7\nEnd\n",
    MPS(" L r\n", " caf\xe9 obj -1 r 2\n y obj -1 r 3\n", "RHS\n r 7\n")};

static const struct {
    const char *mark, *line_end;
    int width, low_byte;
    bool gzip;
} savings[] = {
    {"", "\n", 1, 0, false},           {"", " \t\r\n", 1, 0, false},    {"", "\r", 1, 0, false},
    {"\xff\xfe", "\r\n", 2, 0, false}, {"\xfe\xff", "\n", 2, 1, false}, {"", "\n", 2, 0, false},
    {"", "\n\n", 1, 0, true},          {"\xff\xfe", "\n", 2, 0, true},
};

START_TEST(however_it_was_saved)
{
    const int way = _i / 2;
    const char *path = scratch_path("saved");
    gzFile file = gzopen(path, savings[way].gzip ? "wb" : "wT");
    gzputs(file, savings[way].mark);
    for (const char *c = originals[_i % 2]; *c != '\0'; c++)
        for (const char *unit = *c == '\n' ? savings[way].line_end : text_of("%c", *c);
             *unit != '\0'; unit++)
            for (int byte = 0; byte < savings[way].width; byte++)
                gzputc(file, byte == savings[way].low_byte ? *unit : 0);
    gzclose(file);
    const outcome result =
        run_program((const char *[]){getenv("ENDGAME"), "inspect", "-", "--json", NULL}, path);
    assert_status(result, 0);
    ck_assert_str_eq(eg_json_get_text(json_object_get(parse_json(result.out), "x"), "café"), "7/2");
}
END_TEST

START_TEST(an_ambiguous_word_is_named)
{
    const outcome result = ENDGAME(
        "inspect", "--relax",
        scratch_file("m", "max\nx + gen + y\nst\nx + gen + y <= 4\nBinaries\nx\ngen\ny\nEnd"));
    assert_status(result, 2);
    assert_has(result.err, "m:7: 'gen' could be a variable or a keyword");
}
END_TEST

START_TEST(only_the_objective_has_a_constant)
{
    assert_lacks(ENDGAME("inspect", scratch_file("m", MPS(" N other\n", " x obj 1 other 1\n",
                                                          "RHS\n other 4\n")))
                     .err,
                 "constant");
}
END_TEST

START_TEST(text_after_gzip_is_refused_and_padding_is_not)
{
    const char *path = scratch_path("m.gz");
    gzFile packed = gzopen(path, "wb");
    gzputs(packed, "min\n x\nend\n");
    gzclose(packed);
    for (int text = 0; text <= 1; text++) {
        FILE *file = fopen(path, "ab");
        fwrite(text ? "more" : "\0\0\0", 1, 4, file);
        fclose(file);
        assert_status(ENDGAME("inspect", path), 2 * text);
    }
}
END_TEST

START_TEST(rounded_data_are_repaired_on_request)
{
    const char *path = data_path("faults/rounded.lp");
    assert_has(ENDGAME("inspect", path).err,
               "only 1e-9 of a row's size, which looks like rounded data; --repair");
    const outcome result = ENDGAME("check", path, "--repair", "--json");
    assert_status(result, 0);
    assert_has(result.err, "changed by --repair");
    assert_has(result.out, "--repair --seed");
    json_t *repairs = json_object_get(parse_json(result.out), "repairs");
    ck_assert_int_eq(json_object_size(repairs), 1);
    assert_has(json_string_value(json_object_iter_value(json_object_iter(repairs))),
               "1/1000000000");
    assert_has(ENDGAME("inspect", path, "--repair").out, "changed by --repair");
    /* Moving y's bound by 1/9 of the conflict costs as little as moving the row, and x's more. */
    const json_t *facts = parse_json(
        ENDGAME(
            "inspect", "--repair", "--json",
            scratch_file("m", "max\n x\nst\n r: x + 9 y <= 2.9999999\nbounds\n x = 3\n y = 0\nend"))
            .out);
    ck_assert_str_eq(eg_json_get_text(facts, "objective"), "3");
    const outcome far =
        ENDGAME("inspect", "--repair", scratch_file("m", "min\n x\nst\n x >= 1.001\n x <= 1\nend"));
    assert_status(far, 2);
    assert_has(far.err, "refuses any above 1e-6");
    assert_lacks(ENDGAME("inspect", scratch_path("m")).err, "rounded");
}
END_TEST

START_TEST(the_command_that_converts_works)
{
    const char *model =
        scratch_file("model.mod", "var x >= 0;\nmaximize f: 3 * x;\ns.t. c: x <= 4;\nend;\n");
    assert_status(run_program((const char *[]){"glpsol", "--check", "--math", model, "--wlp",
                                               scratch_path("a.lp"), NULL},
                              NULL),
                  0);
    assert_has(ENDGAME("inspect", scratch_path("a.lp")).out, "maximum: 12\n");
    assert_status(
        run_program((const char *[]){"lp_solve", "-S0", data_path("faults/other_format.lp"),
                                     "-wfmps", scratch_path("a.mps"), NULL},
                    NULL),
        0);
    assert_has(ENDGAME("inspect", scratch_path("a.mps")).out, "maximum: 11\n");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, the_dialects_give_their_values);
    tcase_add_loop_test(tests, refusals_and_warnings_name_the_cause, 0, EG_COUNT(messages));
    tcase_add_loop_test(tests, conventions, 0, EG_COUNT(readable));
    tcase_add_loop_test(tests, errors_give_the_file_the_line_and_the_cause, 0,
                        EG_COUNT(unreadable));
    tcase_add_loop_test(tests, a_doubtful_reading_is_warned_of, 0, EG_COUNT(doubtful));
    tcase_add_loop_test(tests, relax_drops_integrality, 0, EG_COUNT(relaxed));
    tcase_add_loop_test(tests, however_it_was_saved, 0, 2 * EG_COUNT(savings));
    tcase_add_test(tests, an_ambiguous_word_is_named);
    tcase_add_test(tests, only_the_objective_has_a_constant);
    tcase_add_test(tests, text_after_gzip_is_refused_and_padding_is_not);
    tcase_add_test(tests, rounded_data_are_repaired_on_request);
    tcase_add_test(tests, the_command_that_converts_works);
}
