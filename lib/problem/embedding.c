#include "problem/embedding.h"

#include "base/decimal.h"
#include "base/suggest.h"
#include <stdlib.h>
#include <string.h>

#define DIGITS "0123456789"

enum {
    NAMES_SHOWN = 8
};

arb_ptr eg_file_direction(eg_pool *pool, const eg_instance *instance, arb_srcptr d, slong prec)
{
    const eg_embedding *file = &instance->file;
    const slong n = instance->problem.n;
    if (file->space != NULL) {
        eg_ball_factor lu;
        eg_ball_factor_init(&lu, &file->space->factor, prec + file->space->loss);
        arb_ptr lifted = eg_null_space_lift(pool, file->space, &lu, d, lu.prec);
        eg_ball_factor_clear(&lu);
        return lifted;
    }
    arb_ptr image = eg_vector(pool, file->count), entry = eg_scalar(pool);
    for (slong v = 0, next = 0; v < file->count; v++) {
        if (next < n && file->kept[next] == v) {
            arb_set(image + v, d + next++);
            continue;
        }
        for (slong j = 0; j < n; j++)
            if (!fmpq_is_zero(fmpq_mat_entry(file->basis, v, j))) {
                arb_set_fmpq(entry, fmpq_mat_entry(file->basis, v, j), prec);
                arb_addmul(image + v, entry, d + j, prec);
            }
    }
    return image;
}

arb_ptr eg_file_point(eg_pool *pool, const eg_instance *instance, arb_srcptr x, slong prec)
{
    const slong count = instance->file.count;
    arb_ptr point = eg_file_direction(pool, instance, x, prec);
    _arb_vec_add(point, point, eg_from_rationals(eg_at(pool, prec), instance->file.origin, count),
                 count, prec);
    return point;
}

void eg_file_norm(arb_t norm, const eg_instance *instance, arb_srcptr d, slong prec)
{
    eg_pool pool = {0};
    eg_set_norm(norm, eg_file_direction(&pool, instance, d, prec), instance->file.count, prec);
    eg_pool_clear(&pool);
}

static int compare_names(const void *one, const void *other)
{
    const char *a = **(char *const *const *)one, *b = **(char *const *const *)other;
    for (;; a++, b++) {
        const size_t digits = strspn(a, DIGITS), others = strspn(b, DIGITS);
        if (digits > 0 && others > 0 && digits != others)
            return digits < others ? -1 : 1;
        if (*a != *b || *a == '\0')
            return (unsigned char)*a - (unsigned char)*b;
    }
}

bool eg_order_by_name(slong *order, const eg_instance *instance)
{
    const eg_embedding *file = &instance->file;
    char ***names = flint_calloc((size_t)file->count + 1, sizeof *names);
    for (slong v = 0; v < file->count; v++)
        names[v] = file->names + v;
    qsort(names, (size_t)file->count, sizeof *names, compare_names);
    bool differs = false;
    for (slong v = 0; v < file->count; v++)
        differs |= (order[v] = names[v] - file->names) != v;
    flint_free(names);
    return differs;
}

char *eg_variable_list(const eg_instance *instance, const slong *order)
{
    const eg_embedding *file = &instance->file;
    char *list = eg_format("%s", "");
    for (slong v = 0; v < FLINT_MIN(file->count, NAMES_SHOWN + 1); v++) {
        char *longer =
            eg_format("%s%s%.20s", list, v > 0 ? ", " : "",
                      v == NAMES_SHOWN ? "..." : file->names[order != NULL ? order[v] : v]);
        flint_free(list);
        list = longer;
    }
    return list;
}

void eg_warn_of_order(const eg_listener *listener, const eg_instance *instance, const char *point)
{
    slong *order = flint_calloc((size_t)instance->file.count + 1, sizeof *order);
    char *list = eg_variable_list(instance, NULL);
    if (point != NULL && strchr(point, '=') == NULL && eg_order_by_name(order, instance))
        eg_warn(
            listener,
            "the point's values are taken as %s, the order in which the variables first appear; "
            "NAME=VALUE,... sets them by name",
            list);
    flint_free(list);
    flint_free(order);
}

static eg_status parse_value(fmpq_t value, const char *name, const char *text, eg_error *error)
{
    text += strspn(text, " [(");
    size_t length = strcspn(text, ",");
    while (length > 0 && strchr(" ])}", text[length - 1]) != NULL)
        length--;
    eg_error cause;
    return eg_rational_parse(value, text, length, &cause) == EG_OK
               ? EG_OK
               : eg_fail(error, EG_BAD_INPUT, "the value of %s: %s", name, cause.message);
}

static const char *next_item(const char *text)
{
    text += strcspn(text, ",");
    return text + (*text == ',');
}

static eg_status parse_list(fmpq *values, const eg_embedding *file, const char *text,
                            eg_error *error)
{
    slong given = 1;
    for (const char *c = text; *c != '\0'; c++)
        given += *c == ',';
    if (given != file->count)
        return eg_fail(error, EG_BAD_INPUT,
                       "the point has %ld coordinates, and the problem has %ld variables", given,
                       file->count);
    eg_status status = EG_OK;
    for (slong v = 0; v < file->count && status == EG_OK; v++, text = next_item(text))
        status = parse_value(values + v, file->names[v], text, error);
    return status;
}

/* A name runs up to its "=", so it may hold commas, as x[1,2] does. */
static eg_status find_variable(slong *found, const eg_embedding *file, const char *text,
                               eg_error *error)
{
    size_t length = strcspn(text, "=");
    if (text[length] == '\0')
        return eg_fail(error, EG_BAD_INPUT,
                       "'%.40s' has no name; give every value as NAME=VALUE, or none", text);
    while (length > 0 && text[length - 1] == ' ')
        length--;
    char *name = eg_format("%.*s", (int)length, text);
    for (*found = 0; *found < file->count && strcmp(file->names[*found], name) != 0;)
        ++*found;
    eg_suggestion nearest = {.word = name};
    for (slong v = 0; *found == file->count && v < file->count; v++)
        eg_suggest(&nearest, file->names[v]);
    const eg_status status =
        *found < file->count ? EG_OK
                             : eg_fail(error, EG_BAD_INPUT, "the problem has no variable '%.60s'%s",
                                       name, eg_suggestion_text(&nearest, ""));
    flint_free(name);
    return status;
}

static eg_status parse_named(fmpq *values, const eg_embedding *file, const char *text,
                             eg_error *error)
{
    bool *given = flint_calloc((size_t)file->count + 1, sizeof *given);
    eg_status status = EG_OK;
    for (slong v = 0; status == EG_OK && *(text += strspn(text, " ")) != '\0';
         text = next_item(text)) {
        if ((status = find_variable(&v, file, text, error)) != EG_OK)
            break;
        text += strcspn(text, "=") + 1;
        status = given[v] ? eg_fail(error, EG_BAD_INPUT, "%s is given twice", file->names[v])
                          : parse_value(values + v, file->names[v], text, error);
        given[v] = true;
    }
    for (slong v = 0; v < file->count && status == EG_OK; v++)
        if (!given[v])
            status = eg_fail(error, EG_BAD_INPUT, "the point has no value for %s", file->names[v]);
    flint_free(given);
    return status;
}

static eg_status check_point(const eg_instance *instance, const fmpq *x, const fmpq *given,
                             eg_error *error)
{
    const eg_embedding *file = &instance->file;
    eg_status status = EG_OK;
    const slong length = file->count + instance->problem.m;
    fmpq *point = eg_rationals_init(length), *slacks = point + file->count;
    eg_instance_point(point, instance, x);
    eg_instance_slacks(slacks, instance, x);
    for (slong v = 0; v < file->count && status == EG_OK; v++) {
        const fmpq *value = point + v;
        if (fmpq_equal(value, given + v))
            continue;
        char *needed = eg_rational_string(value);
        status = eg_fail(error, EG_BAD_INPUT,
                         "the point breaks an equality, stated or implied: with the other values "
                         "as given, %s must be %s",
                         file->names[v], needed);
        flint_free(needed);
    }
    for (slong kappa = 0; kappa < instance->problem.m && status == EG_OK; kappa++) {
        const fmpq *value = slacks + kappa;
        if (fmpq_sgn(value) <= 0)
            status = eg_fail(error, EG_NOT_INTERIOR, "the point is not interior: it %s %s",
                             fmpq_is_zero(value) ? "is on the boundary of" : "breaks",
                             file->row_names[kappa]);
    }
    eg_rationals_clear(point, length);
    return status;
}

static eg_status take_point(fmpq *x, const eg_instance *instance, const fmpq *given,
                            eg_error *error)
{
    for (slong j = 0; j < instance->problem.n; j++)
        fmpq_set(x + j, given + instance->file.kept[j]);
    return check_point(instance, x, given, error);
}

/* Adds to the message the order that was used, and that of the names if the point is interior in
 * it. */
static void explain_order(const eg_instance *instance, const fmpq *given, eg_error *error)
{
    const slong count = instance->file.count, length = count + instance->problem.n;
    slong *order = flint_calloc((size_t)count + 1, sizeof *order);
    fmpq *other = eg_rationals_init(length);
    const bool differs = eg_order_by_name(order, instance);
    for (slong v = 0; v < count; v++)
        fmpq_set(other + order[v], given + v);
    char *used = eg_variable_list(instance, NULL), *named = eg_variable_list(instance, order);
    const eg_error fault = *error;
    if (differs && take_point(other + count, instance, other, NULL) == EG_OK)
        eg_fail(error, EG_OK,
                "%s. Its values were taken as %s, and as %s it is interior: write NAME=VALUE,...",
                fault.message, used, named);
    else if (count > 1)
        eg_fail(error, EG_OK, "%s (its values were taken as %s)", fault.message, used);
    flint_free(used);
    flint_free(named);
    flint_free(order);
    eg_rationals_clear(other, length);
}

eg_status eg_interior_point_parse(fmpq *x, const eg_instance *instance, const char *text,
                                  eg_error *error)
{
    const eg_embedding *file = &instance->file;
    const bool named = strchr(text, '=') != NULL;
    fmpq *given = eg_rationals_init(file->count);
    eg_status status = (named ? parse_named : parse_list)(given, file, text, error);
    if (status == EG_OK) {
        status = take_point(x, instance, given, error);
        if (status != EG_OK && !named && error != NULL)
            explain_order(instance, given, error);
    }
    eg_rationals_clear(given, file->count);
    return status;
}
