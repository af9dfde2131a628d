/* Column j is K's, less the products of the rows of L with row j, over the pivot. All those
 * products are summed in digits, one supernode at a time. Only the finished sum is a float. */
#include "kernel/sparse/ldl.h"

enum {
    SLACK_BITS = 4 /* so that an exponent is seldom raised again */
};

/* The exponent of a row that is still all 0. */
static const slong EMPTY = -(WORD(1) << 40);

static slong precision(const eg_ldl *ldl)
{
    return ldl->format.digits * ldl->format.bits;
}

static const eg_supernode *block_of(const eg_ldl *ldl, eg_segment segment)
{
    return &ldl->pattern->supernodes[segment.supernode];
}

static eg_digit *entry_at(const eg_ldl *ldl, const eg_supernode *block, slong row, slong column)
{
    return ldl->entries + (block->first + row * block->width + column) * ldl->format.digits;
}

static eg_segment diagonal_of(const eg_ldl *ldl, int j)
{
    return ldl->pattern->segments[ldl->pattern->start[j + 1] - 1];
}

/* A segment's entries left of the diagonal, each with the number of y that is in its column. */
static eg_fixed_pairs pairs_of(const eg_ldl *ldl, eg_segment segment, const eg_digit *y)
{
    const eg_supernode *block = block_of(ldl, segment);
    return (eg_fixed_pairs){entry_at(ldl, block, segment.row, 0), y, block->rows, 1,
                            FLINT_MIN(block->width, segment.row)};
}

/* Raises the exponent if x needs it, and returns by how much. */
static slong make_room(slong *exponent, const arf_t x)
{
    const slong before = *exponent;
    if (!arf_is_zero(x) && arf_abs_bound_lt_2exp_si(x) + EG_FIXED_HEADROOM > before)
        *exponent = arf_abs_bound_lt_2exp_si(x) + EG_FIXED_HEADROOM + SLACK_BITS;
    return before == EMPTY ? 0 : *exponent - before;
}

/* x = (b - sum) / L_jj */
static void finish(arf_t x, const eg_ldl *ldl, int j, const arf_t b, eg_digit_sum *sum,
                   slong exponent)
{
    eg_fixed_take(x, ldl->format, sum, exponent);
    arf_sub(x, b, x, precision(ldl), ARF_RND_DOWN);
    arf_mul(x, x, arb_midref(ldl->inverses + j), precision(ldl), ARF_RND_DOWN);
}

typedef struct {
    const eg_ldl *ldl;
    eg_digit *row;      /* row j of L S */
    eg_digit_sum *sums; /* for each row */
    arb_ptr column;     /* of K, and otherwise 0 */
    arf_ptr x;
} workspace;

static void sum_products(const workspace *w, int j)
{
    const eg_ldl *ldl = w->ldl;
    const eg_supernodes *p = ldl->pattern;
    const slong digits = ldl->format.digits;
    for (slong at = p->start[j]; at < p->start[j + 1]; at++) {
        const eg_supernode *block = block_of(ldl, p->segments[at]);
        eg_fixed_pairs pairs = pairs_of(ldl, p->segments[at], w->row);
        for (slong t = 0; t < pairs.count; t++)
            for (slong a = 0, sign = ldl->negative[pairs.at[t]] ? -1 : 1; a < digits; a++)
                w->row[pairs.at[t] * digits + a] = sign * pairs.x[t * digits + a];
        for (int row = p->segments[at].row; row < block->height && pairs.count > 0; row++) {
            pairs.x = entry_at(ldl, block, row, 0);
            eg_fixed_add_products(w->sums + block->rows[row] * digits, ldl->format, &pairs);
        }
    }
}

/* A pivot that cancels to less than the rounding is given that size, and the sign of K's. */
static void set_pivot(const workspace *w, int j, const arf_t diagonal)
{
    const eg_ldl *ldl = w->ldl;
    const slong prec = precision(ldl), square = 2 * ldl->exponents[j];
    eg_fixed_take(w->x, ldl->format, w->sums + j * ldl->format.digits, square);
    arf_sub(w->x, diagonal, w->x, prec, ARF_RND_DOWN);
    if (arf_cmpabs_2exp_si(w->x, square - prec) < 0)
        arf_set_si_2exp_si(w->x, arf_sgn(diagonal), square - prec);
    ldl->negative[j] = arf_sgn(w->x) < 0;
    arf_abs(w->x, w->x);
    arf_rsqrt(arb_midref(ldl->inverses + j), w->x, prec, ARF_RND_DOWN);
}

/* Of row i, in the supernodes up to this one. */
static void shift_row(const eg_ldl *ldl, int i, int last, slong bits)
{
    const eg_supernodes *p = ldl->pattern;
    for (slong at = p->start[i]; at < p->start[i + 1] && p->segments[at].supernode <= last; at++) {
        const eg_supernode *block = block_of(ldl, p->segments[at]);
        eg_fixed_shift(entry_at(ldl, block, p->segments[at].row, 0), ldl->format, block->width,
                       bits);
    }
}

static void set_column(const workspace *w, int j)
{
    const eg_ldl *ldl = w->ldl;
    const eg_segment own = diagonal_of(ldl, j);
    const eg_supernode *block = block_of(ldl, own);
    for (int row = own.row + 1; row < block->height; row++) {
        const int i = block->rows[row];
        finish(w->x, ldl, j, arb_midref(w->column + i), w->sums + i * ldl->format.digits,
               ldl->exponents[i] + ldl->exponents[j]);
        arf_zero(arb_midref(w->column + i));
        if (ldl->negative[j])
            arf_neg(w->x, w->x);
        const slong raised = make_room(ldl->exponents + i, w->x);
        if (raised > 0)
            shift_row(ldl, i, own.supernode, raised);
        eg_fixed_set(entry_at(ldl, block, row, own.row), ldl->format, w->x, ldl->exponents[i]);
    }
}

void eg_ldl_init(eg_ldl *ldl, const eg_supernodes *pattern, arb_srcptr diagonal,
                 const eg_ball_matrix *rest, eg_fixed format)
{
    const size_t size = (size_t)pattern->size + 1, digits = (size_t)format.digits;
    *ldl =
        (eg_ldl){.pattern = pattern,
                 .format = format,
                 .entries = flint_calloc((size_t)pattern->entries * digits + 1, sizeof(eg_digit)),
                 .exponents = flint_malloc(size * sizeof(slong)),
                 .negative = flint_calloc(size, sizeof(bool))};
    ldl->inverses = eg_vector(&ldl->pool, pattern->size);
    for (int i = 0; i < pattern->size; i++)
        ldl->exponents[i] = EMPTY;
    eg_pool pool = {0};
    const workspace w = {ldl, flint_malloc(size * digits * sizeof(eg_digit)),
                         flint_calloc(size * digits, sizeof(eg_digit_sum)),
                         eg_vector(&pool, pattern->size), arb_midref(eg_scalar(&pool))};
    for (int j = 0; j < pattern->size; j++) {
        const int node = pattern->order[j];
        for (slong at = rest->start[node]; at < rest->start[node + 1]; at++)
            if (pattern->place[rest->columns[at]] > j)
                arb_set(w.column + pattern->place[rest->columns[at]], rest->values + at);
        sum_products(&w, j);
        set_pivot(&w, j, arb_midref(diagonal + node));
        set_column(&w, j);
    }
    flint_free(w.row);
    flint_free(w.sums);
    eg_pool_clear(&pool);
}

void eg_ldl_clear(eg_ldl *ldl)
{
    flint_free(ldl->entries);
    flint_free(ldl->exponents);
    flint_free(ldl->negative);
    eg_pool_clear(&ldl->pool);
}

/* The part of a solution that is known, in digits with one exponent. */
typedef struct {
    eg_digit *numbers;
    slong exponent;
    eg_digit_sum *sum;
    arf_ptr x;
} solution;

/* Sets number j to s->x. Those that are known are so many, from the first. */
static void store(solution *s, eg_fixed format, int j, int first, int known)
{
    const slong raised = make_room(&s->exponent, s->x);
    if (raised > 0)
        eg_fixed_shift(s->numbers + first * format.digits, format, known, raised);
    eg_fixed_set(s->numbers + j * format.digits, format, s->x, s->exponent);
}

/* x = S L^-1 b */
static void forward(arb_ptr x, const eg_ldl *ldl, arb_srcptr b, solution s)
{
    const eg_supernodes *p = ldl->pattern;
    for (int j = 0; j < p->size; j++) {
        for (slong at = p->start[j]; at < p->start[j + 1]; at++) {
            const eg_fixed_pairs pairs = pairs_of(ldl, p->segments[at], s.numbers);
            eg_fixed_add_products(s.sum, ldl->format, &pairs);
        }
        finish(s.x, ldl, j, arb_midref(b + p->order[j]), s.sum, ldl->exponents[j] + s.exponent);
        store(&s, ldl->format, j, 0, j);
        (ldl->negative[j] ? arf_neg : arf_set)(arb_midref(x + p->order[j]), s.x);
    }
}

/* x = L^-T x. The digits hold each x_i times the power of two of row i. */
static void backward(arb_ptr x, const eg_ldl *ldl, solution s)
{
    const eg_supernodes *p = ldl->pattern;
    for (int j = p->size - 1; j >= 0; j--) {
        const eg_segment own = diagonal_of(ldl, j);
        const eg_supernode *block = block_of(ldl, own);
        if (own.row + 1 < block->height)
            eg_fixed_add_products(s.sum, ldl->format,
                                  &(eg_fixed_pairs){entry_at(ldl, block, own.row + 1, own.row),
                                                    s.numbers, block->rows + own.row + 1,
                                                    block->width, block->height - own.row - 1});
        arf_ptr entry = arb_midref(x + p->order[j]);
        finish(s.x, ldl, j, entry, s.sum, s.exponent);
        arf_set(entry, s.x);
        if (ldl->exponents[j] == EMPTY)
            arf_zero(s.x);
        arf_mul_2exp_si(s.x, s.x, ldl->exponents[j]);
        store(&s, ldl->format, j, j + 1, p->size - j - 1);
    }
}

void eg_ldl_solve(arb_ptr x, const eg_ldl *ldl, arb_srcptr b)
{
    const size_t digits = (size_t)ldl->format.digits;
    eg_pool pool = {0};
    const solution s = {flint_malloc(((size_t)ldl->pattern->size + 1) * digits * sizeof(eg_digit)),
                        EMPTY, flint_calloc(digits, sizeof(eg_digit_sum)),
                        arb_midref(eg_scalar(&pool))};
    forward(x, ldl, b, s);
    backward(x, ldl, s);
    flint_free(s.numbers);
    flint_free(s.sum);
    eg_pool_clear(&pool);
}
