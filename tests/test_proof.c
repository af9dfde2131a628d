#include "geometry/region.h"
#include "problem/generate.h"
#include "tests/support.h"
#include <math.h>

static outcome verify(const char *path)
{
    return run_program(
        (const char *[]){text_of("%s/endgame-verify", getenv("ENDGAME_BUILD")), path, NULL}, NULL);
}

static outcome verify_document(const json_t *document)
{
    ck_assert_int_eq(eg_json_write(document, scratch_path("changed.json"), NULL), EG_OK);
    return verify(scratch_path("changed.json"));
}

START_TEST(every_family_has_a_verified_proof)
{
    const char *path = scratch_path("proof.json");
    const bool square = _i >= EG_FAMILY_COUNT; /* k = n, where W is unique */
    assert_status(ENDGAME("certify", "--n", "4", "--m", "9", "--k", square ? "4" : "6", "--family",
                          eg_family_name(square ? EG_FAMILY_SCALED : (eg_family)_i), "-o", path),
                  0);
    const outcome result = verify(path);
    assert_status(result, 0);
    assert_has(result.out, "Verified");
}
END_TEST

START_TEST(a_stored_proof_still_holds)
{
    assert_status(verify(data_path("pyramid.proof.json")), 0);
}
END_TEST

/* Changes each number in turn, in the way that is against it. Returns how many there were. */
static int spoil(const json_t *document, json_t *value, const char *key)
{
    int count = 0;
    const char *name = NULL;
    json_t *member = NULL;
    json_object_foreach (value, name, member)
        count += strcmp(name, "about") != 0 ? spoil(document, member, name) : 0;
    for (size_t i = 0; i < json_array_size(value); i++)
        count += spoil(document, json_array_get(value, i), key);
    if (json_is_integer(value)) {
        json_integer_set(value, json_integer_value(value) + 1);
        assert_status(verify_document(document), 1);
        json_integer_set(value, json_integer_value(value) - 1);
    } else if (json_is_string(value)) {
        const char *before = text_of("%s", json_string_value(value));
        fmpq *x = eg_rationals_init(1);
        fmpq_set_str(x, before, 10);
        if (strcmp(key, "constant") == 0 || strcmp(key, "K") == 0)
            fmpq_mul(x, x, &(fmpq){9, 10});
        else if (strcmp(key, "delta") == 0 || strcmp(key, "radius") == 0)
            fmpq_mul(x, x, &(fmpq){101, 100});
        else
            fmpq_add(x, x, &(fmpq){1, 1000000000000});
        json_t *text = eg_json_rational(x);
        json_string_set(value, json_string_value(text));
        const outcome result = verify_document(document);
        ck_assert_msg(result.status == 1 && result.out[0] == '\0', "%s: %s for %s", key,
                      json_string_value(text), before);
        json_string_set(value, before);
        json_decref(text);
        eg_rationals_clear(x, 1);
    }
    return count + json_is_integer(value) + json_is_string(value);
}

START_TEST(a_spoilt_field_is_refused)
{
    json_t *document = parse_json(ENDGAME("certify", data_path("pyramid.lp"), "--json").out);
    ck_assert_int_eq(spoil(document, document, ""), 2 + 7 + 18 + 6 + 3 + 3 + 4 + 4 + 4 + 8);
    assert_status(verify_document(document), 0);
    json_t *copy = json_deep_copy(document);
    const char *name = NULL;
    json_t *member = NULL;
    json_object_foreach (document, name, member) {
        json_object_del(copy, name);
        assert_status(verify_document(copy), strcmp(name, "about") != 0);
        json_object_set(copy, name, member);
    }
    json_decref(copy);
}
END_TEST

/* Both active rows are x1 >= 0, so the optimum is a line, though every other condition holds. */
START_TEST(a_proof_without_rank_is_refused)
{
    json_t *document =
        parse_json(ENDGAME("certify", "--n", "2", "--m", "3", "--k", "2", "--json").out);
    json_object_update(
        document,
        parse_json("{\"rows\": [[\"1\", \"0\"], [\"1\", \"0\"], [\"-1\", \"0\"]], \"b\": [\"0\", "
                   "\"0\", \"-1\"], \"c\": [\"2\", \"0\"], \"x\": [\"0\", \"0\"], "
                   "\"active\": [0, 1], \"y\": [\"1\", \"1\"], \"w\": [\"1\", \"0\"], \"W\": "
                   "[[\"-1\", \"0\"]]}"));
    assert_has(verify_document(document).err, "rank n");
}
END_TEST

START_TEST(a_malformed_proof_is_refused)
{
    static const char *const numbers[] = {"1/0", "1.5", "1e9",  " 1",   "",    "-",
                                          "1/",  "/2",  "1/-2", "0x10", "1/00"};
    json_t *document = parse_json(file_content(data_path("pyramid.proof.json")));
    for (long i = 0; i < EG_COUNT(numbers); i++) {
        json_array_set_new(json_object_get(document, "x"), 0, json_string(numbers[i]));
        assert_has(verify_document(document).err, "x needs a string such as");
    }
    assert_has(verify(scratch_file("torn.json", "{\"rows\": [\n[")).err, "line 2");
    assert_has(verify(scratch_file("list.json", "[]")).err, "format");
    assert_has(verify("/dev/zero").err, "larger than the limit");
    assert_has(verify(scratch_path("absent")).err, "cannot be read");
    json_t *many = json_array();
    for (int i = 0; i < 100000; i++)
        json_array_append_new(many, json_integer(i));
    json_object_set(document, "b", many);
    json_array_extend(json_object_get(document, "active"), many);
    json_array_extend(many, json_object_get(document, "active"));
    assert_has(verify_document(document).err, "past the limit");
    json_decref(many);
}
END_TEST

/* The first derivation, with K = 2 (m + 1 + k) / (m + 1 - k), in doubles. */
static double plain_delta(double m, double k)
{
    const double factor = 2 * (m + 1 + k) / (m + 1 - k);
    double low = 0, high = 0.3;
    for (int i = 0; i < 60; i++) {
        const double delta = (low + high) / 2, nu = delta / (1 - delta) / (1 - delta),
                     h = nu * fmax(1, (k + nu * nu) / (m + 1 - k - nu * nu));
        *((m + 1) / (factor + 1) - k / (factor - 1) >
                  h * (m + 1 - k + delta * (1 + h) / (1 - delta))
              ? &low
              : &high) = delta;
    }
    return low;
}

START_TEST(the_region_is_wider_than_the_plain_one)
{
    ck_assert_double_eq_tol(plain_delta(9, 5), 0.072, 0.001);
    for (slong m = 2; m < 3000; m += 1 + m / 2)
        for (slong k = 1; k < m; k += 1 + (m - k) / 3) {
            eg_region region;
            eg_region_init(&region);
            eg_region_of_iri_imai(&region, m, k);
            ck_assert_msg(fmpq_get_d(region.delta) > plain_delta((double)m, (double)k),
                          "m = %ld, k = %ld", m, k);
            eg_region_clear(&region);
        }
}
END_TEST

START_TEST(a_face_has_no_proof)
{
    const outcome result =
        ENDGAME("certify", data_path("edge.lp"), "-o", scratch_path("proof.json"));
    assert_status(result, 3);
    assert_has(result.err, "--tie-break");
    const json_t *run =
        parse_json(ENDGAME("run", data_path("edge.lp"), "--method", "centering", "--json").out);
    ck_assert_str_eq(eg_json_get_text(json_object_get(run, "proved_region"), "method"),
                     "centering");
    assert_status(
        ENDGAME("certify", data_path("edge.lp"), "--tie-break", "-o", scratch_path("proof.json")),
        0);
    assert_status(verify(scratch_path("proof.json")), 0);
}
END_TEST

START_TEST(the_bound_on_the_steps_is_kept)
{
    const char *trace = scratch_path("trace.csv"), *method = _i ? "centering" : "iri-imai";
    const json_t *run =
        parse_json(ENDGAME("run", data_path("pyramid.lp"), "--method", method, "--start",
                           "1.1,2.1,2.4", "--depth", "100", "--json", "--trace", trace)
                       .out);
    const json_t *proved = json_object_get(run, "proved_region"),
                 *rows = json_object_get(run, "rows");
    const long first = eg_json_get_integer(proved, "first_step");
    ck_assert_int_gt(first, 0);
    ck_assert_str_eq(eg_json_get_text(proved, "method"), method);
    for (long j = 0; first + j < (long)json_array_size(rows); j++) {
        const double gap =
            strtod(eg_json_get_text(json_array_get(rows, first + j), "objective_gap"), NULL);
        ck_assert(gap <=
                  strtod(eg_json_get_text(proved, "gap"), NULL) *
                      pow(strtod(eg_json_get_text(proved, "factor"), NULL), pow(2, (double)j) - 1));
        ck_assert(j < eg_json_get_integer(proved, "steps_left") || gap <= 1e-100);
    }
    const double last = log10(strtod(eg_json_get_text(proved, "gap"), NULL)) +
                        log10(strtod(eg_json_get_text(proved, "factor"), NULL)) *
                            (pow(2, (double)eg_json_get_integer(proved, "steps_left")) - 1);
    ck_assert(last <= -100);
    assert_has(eg_json_get_text(proved, "says"), _i ? "own step rule" : "exact line search");
    const json_t *audit =
        parse_json(ENDGAME("audit", data_path("pyramid.lp"), trace, "--json").out);
    ck_assert(_i || json_equal(json_object_get(audit, "proved_region"), proved));
}
END_TEST

START_TEST(the_report_has_the_radius)
{
    assert_status(ENDGAME("check", data_path("pyramid.lp"), "--claim", "7.3", "--report",
                          scratch_path("r.html")),
                  0);
    assert_has(file_content(scratch_path("r.html")), "within 0.0699 of x*");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, every_family_has_a_verified_proof, 0, EG_FAMILY_COUNT + 1);
    tcase_add_test(tests, a_stored_proof_still_holds);
    tcase_add_test(tests, a_spoilt_field_is_refused);
    tcase_add_test(tests, a_proof_without_rank_is_refused);
    tcase_add_test(tests, a_malformed_proof_is_refused);
    tcase_add_test(tests, the_region_is_wider_than_the_plain_one);
    tcase_add_test(tests, a_face_has_no_proof);
    tcase_add_loop_test(tests, the_bound_on_the_steps_is_kept, 0, 2);
    tcase_add_test(tests, the_report_has_the_radius);
}
