#include "verify/numbers.h"
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

bool require(proof *p, bool condition, const char *flaw, ...)
{
    if (!condition && p->flaw[0] == '\0') {
        va_list arguments;
        va_start(arguments, flaw);
        vsnprintf(p->flaw, sizeof p->flaw, flaw, arguments);
        va_end(arguments);
    }
    return p->flaw[0] == '\0';
}

/* "-12" or "-12/5". */
static bool is_fraction(const char *text)
{
    text += text[0] == '-';
    const size_t top = strspn(text, "0123456789");
    const size_t below = text[top] == '/' ? strspn(text + top + 1, "0123456789") : 0;
    return top > 0 && top + below <= PROOF_MAX_DIGITS && text[top + (below > 0) + below] == '\0' &&
           (below == 0 || strspn(text + top + 1, "0") < below);
}

static mpq_ptr scalar(proof *p, const json_t *value, const char *name)
{
    mpq_ptr x = fresh(p, 1);
    const char *text = json_is_string(value) ? json_string_value(value) : "";
    if (require(p, is_fraction(text), "%s needs a string such as \"-12/5\", of at most %d digits",
                name, PROOF_MAX_DIGITS)) {
        mpq_set_str(x, text, 10);
        mpq_canonicalize(x);
    }
    return x;
}

static mpq_ptr vector(proof *p, const json_t *list, size_t length, const char *name)
{
    mpq_ptr start = p->numbers + p->taken;
    require(p, json_array_size(list) == length, "%s needs a list of %zu numbers", name, length);
    for (size_t i = 0; i < length; i++)
        scalar(p, json_array_get(list, i), name);
    return start;
}

static mpq_ptr matrix(proof *p, const json_t *lists, size_t count, size_t length, const char *name)
{
    mpq_ptr start = p->numbers + p->taken;
    require(p, json_array_size(lists) == count, "%s needs %zu lists", name, count);
    for (size_t i = 0; i < count; i++)
        vector(p, json_array_get(lists, i), length, name);
    return start;
}

static region region_of(proof *p, const json_t *object)
{
    region r;
    r.delta = scalar(p, json_object_get(object, "delta"), "each delta");
    r.constant = scalar(p, json_object_get(object, "constant"), "each constant");
    r.radius = scalar(p, json_object_get(object, "radius"), "each radius");
    return r;
}

bool proof_read(proof *p, const json_t *d)
{
    const json_t *format = json_object_get(d, "format"), *active = json_object_get(d, "active");
    const size_t n = p->n = json_array_size(json_object_get(d, "c")),
                 m = p->m = json_array_size(json_object_get(d, "b")),
                 k = p->k = json_array_size(active);
    require(p, json_is_string(format) && strcmp(json_string_value(format), "endgame-proof") == 0,
            "its format is not \"endgame-proof\"");
    require(p, json_integer_value(json_object_get(d, "version")) == 1, "its version is not 1");
    require(p, 1 <= n && n <= k && k < m, "c, active and b need lengths 1 <= n <= k < m");
    const size_t count = m * n + (m - k) * k + 2 * m + 3 * n + 2 * k + PROOF_SCALARS;
    if (!require(p, count <= (size_t)PROOF_MAX_MIB << 18, "its sizes are past the limit"))
        return false;
    p->numbers = malloc(count * sizeof *p->numbers);
    p->active = calloc(k + 1, sizeof *p->active);
    if (p->numbers == NULL || p->active == NULL)
        return require(p, false, "there is no memory for it");
    for (; p->count < count; p->count++)
        mpq_init(p->numbers + p->count);
    for (size_t i = 0; i < k; i++) {
        p->active[i] = (size_t)json_integer_value(json_array_get(active, i));
        require(p,
                json_is_integer(json_array_get(active, i)) && p->active[i] < m &&
                    (i == 0 || p->active[i] > p->active[i - 1]),
                "active needs increasing row numbers from 0 to %zu", m - 1);
    }
    p->rows = matrix(p, json_object_get(d, "rows"), m, n, "rows");
    p->W = matrix(p, json_object_get(d, "W"), m - k, k, "W");
    p->b = vector(p, json_object_get(d, "b"), m, "b");
    p->c = vector(p, json_object_get(d, "c"), n, "c");
    p->x = vector(p, json_object_get(d, "x"), n, "x");
    p->y = vector(p, json_object_get(d, "y"), k, "y");
    p->w = vector(p, json_object_get(d, "w"), k, "w");
    p->centering = region_of(p, json_object_get(d, "centering"));
    p->iri_imai = region_of(p, json_object_get(d, "iri_imai"));
    p->K = scalar(p, json_object_get(json_object_get(d, "iri_imai"), "K"), "K");
    p->term = fresh(p, 1);
    p->sum = fresh(p, n);
    return p->flaw[0] == '\0';
}

void proof_clear(proof *p)
{
    for (size_t i = 0; i < p->count; i++)
        mpq_clear(p->numbers + i);
    free(p->numbers);
    free(p->active);
}
