/* In the file's variables, A W A' d = v is the saddle point system
 *
 *     [ Theta   R' ] [ Z d    ]   [ v on the kept variables ]
 *     [ R     -Phi ] [ lambda ] = [ 0                       ]
 *
 * where Theta has the weights of the bounds, R the other rows, and Phi their inverse weights, or 0
 * for an equality. With a tiny number for each 0 on the diagonal, any order of pivots will do.
 * Refinement against the true system takes that change away again. */
#include "kernel/sparse/saddle.h"

#include <math.h>

enum {
    FIRST_LOSS = 48,
    MAX_ROUNDS = 6
};

eg_saddle *eg_saddle_new(eg_implicit *a)
{
    const eg_problem *problem = a->problem;
    const eg_null_space *space = problem->space;
    const slong count = problem->m + space->variables - space->n;
    eg_saddle *s = flint_malloc(sizeof *s);
    *s = (eg_saddle){
        .a = a,
        .all = {space->variables, flint_malloc((size_t)(count + 1) * sizeof(eg_constraint)), count},
        .inverse_bounds = _mag_vec_init(space->n),
        .loss = FIRST_LOSS};
    for (slong i = 0; i < count; i++)
        s->all.rows[i] =
            i < problem->m ? problem->sides.rows[i] : space->square.rows[space->n + i - problem->m];
    s->integers = eg_integer_rows(&s->all);
    eg_graph graph;
    eg_graph_init(&graph, &s->all);
    eg_ldl_init(&s->ldl, &graph);
    /* A short factor is cheaper, but needs more rounds of refinement. */
    s->rounds = (slong)fmin(MAX_ROUNDS,
                            2 + sqrt(graph.multiplications / (graph.entries + graph.nodes)) / 2);
    eg_graph_clear(&graph);
    s->weights = eg_vector(&s->pool, problem->m);
    s->diagonal = eg_vector(&s->pool, s->ldl.size);
    return s;
}

void eg_saddle_free(eg_saddle *s)
{
    eg_ldl_clear(&s->ldl);
    eg_heavy_rows_clear(&s->plan);
    eg_integer_rows_free(s->integers, s->all.count);
    _mag_vec_clear(s->inverse_bounds, s->a->problem->n);
    eg_pool_clear(&s->pool);
    flint_free(s->all.rows);
    flint_free(s);
}

/* The bits that a round should gain. */
static slong gain(const eg_saddle *s)
{
    return s->prec / s->rounds + 16;
}

static slong residual_bits(const eg_saddle *s)
{
    return s->prec + s->loss + FLINT_BITS;
}

/* Rows are taken as integers, so Phi has their scales. */
static void set_diagonal(const eg_saddle *s)
{
    const slong variables = s->all.variables, prec = residual_bits(s);
    eg_pool pool = {0};
    arb_ptr value = eg_scalar(&pool);
    _arb_vec_zero(s->diagonal, s->ldl.size);
    for (slong kappa = 0; kappa < s->a->problem->m; kappa++) {
        const eg_integer_row *row = &s->integers[kappa];
        arb_get_mid_arb(value, s->weights + kappa);
        for (int twice = 0; twice < 2 && !fmpz_is_one(row->scale); twice++)
            arb_div_fmpz(value, value, row->scale, prec);
        if (row->count == 1) {
            arb_mul_fmpz(value, value, row->values, prec);
            arb_addmul_fmpz(s->diagonal + row->terms[0].column, value, row->values, prec);
        } else {
            arb_neg(value, value);
            arb_inv(s->diagonal + variables + kappa, value, prec);
        }
    }
    eg_make_exact(s->diagonal, s->ldl.size, prec);
    eg_pool_clear(&pool);
}

/* A tiny pivot costs as many bits as it is tiny, and the spread of the weights may cost its own. */
static void factorise(eg_saddle *s)
{
    const slong variables = s->all.variables, tiny = gain(s) + s->loss,
                prec = 2 * tiny + s->top - s->bottom;
    set_diagonal(s);
    eg_ldl_zero(&s->ldl);
    for (slong node = 0; node < s->ldl.size; node++) {
        arf_ptr pivot = arb_midref(eg_ldl_entry(&s->ldl, node, node));
        arf_set_round(pivot, arb_midref(s->diagonal + node), prec, ARF_RND_DOWN);
        if (node < variables && arf_is_zero(pivot))
            arf_set_si_2exp_si(pivot, 1, s->bottom - tiny);
        else if (node >= variables + s->a->problem->m)
            arf_set_si_2exp_si(pivot, -1,
                               2 * (slong)fmpz_bits(s->integers[node - variables].scale) - s->top -
                                   tiny);
    }
    for (slong i = 0; i < s->all.count; i++)
        for (slong t = 0; t < s->integers[i].count && !eg_is_bound(&s->all.rows[i]); t++)
            arb_set_fmpz(eg_ldl_entry(&s->ldl, variables + i, s->integers[i].terms[t].column),
                         s->integers[i].values + t);
    eg_ldl_factorise(&s->ldl, prec);
}

bool eg_saddle_set(eg_saddle *s, arb_srcptr weights, slong prec)
{
    const slong m = s->a->problem->m;
    s->prec = prec;
    s->top = WORD_MIN;
    s->bottom = WORD_MAX;
    for (slong kappa = 0; kappa < m; kappa++) {
        if (!arb_is_positive(weights + kappa) || !arb_is_finite(weights + kappa))
            return false;
        const slong bits = arf_abs_bound_lt_2exp_si(arb_midref(weights + kappa));
        s->top = FLINT_MAX(s->top, bits);
        s->bottom = FLINT_MIN(s->bottom, bits);
    }
    _arb_vec_set(s->weights, weights, m);
    if (!eg_inverse_bounds(s->inverse_bounds, &s->plan, s->a->problem, weights))
        return false;
    factorise(s);
    return true;
}

/* r -= the system's matrix times z. */
static void subtract_product(arb_ptr r, const eg_saddle *s, arb_srcptr z)
{
    const slong prec = residual_bits(s) + s->top - s->bottom;
    for (slong node = 0; node < s->ldl.size; node++)
        arf_submul(arb_midref(r + node), arb_midref(s->diagonal + node), arb_midref(z + node), prec,
                   ARF_RND_DOWN);
    for (slong i = 0, node = s->all.variables; i < s->all.count; i++, node++)
        for (slong t = 0; t < s->integers[i].count && !eg_is_bound(&s->all.rows[i]); t++) {
            const slong column = s->integers[i].terms[t].column;
            const fmpz *value = s->integers[i].values + t;
            arf_submul_fmpz(arb_midref(r + node), arb_midref(z + column), value, prec,
                            ARF_RND_DOWN);
            arf_submul_fmpz(arb_midref(r + column), arb_midref(z + node), value, prec,
                            ARF_RND_DOWN);
        }
}

static slong size_of(arb_srcptr z, slong length)
{
    slong size = -ARF_PREC_EXACT / 4;
    for (slong i = 0; i < length; i++)
        size = FLINT_MAX(size, arf_abs_bound_lt_2exp_si(arb_midref(z + i)));
    return size;
}

/* Returns whether the corrections fell as they should. */
static bool refine(arb_ptr d, const eg_saddle *s, arb_srcptr v)
{
    const eg_null_space *space = s->a->problem->space;
    eg_pool pool = {0};
    arb_ptr r = eg_vector(&pool, s->ldl.size), z = eg_vector(&pool, s->ldl.size);
    _arb_vec_zero(d, space->n);
    for (slong j = 0; j < space->n; j++)
        arb_get_mid_arb(r + space->kept[j], v + j);
    bool converging = true;
    for (slong round = 0, last = 0; converging; round++) {
        _arb_vec_set_round(z, r, s->ldl.size, s->ldl.prec);
        for (slong node = 0; node < s->ldl.size; node++)
            mag_zero(arb_radref(z + node));
        eg_ldl_solve(z, &s->ldl);
        for (slong j = 0; j < space->n; j++)
            arf_add(arb_midref(d + j), arb_midref(d + j), arb_midref(z + space->kept[j]),
                    residual_bits(s), ARF_RND_DOWN);
        const slong size = size_of(z, space->variables);
        if (round > 0 &&
            (size < -ARF_PREC_EXACT / 8 || 2 * size - last < size_of(d, space->n) - s->prec))
            break;
        converging = round == 0 || 2 * (last - size) >= gain(s);
        last = size;
        subtract_product(r, s, z);
    }
    eg_pool_clear(&pool);
    return converging;
}

/* The error e solves A W A' e = r. So in that norm |e|^2 = r'e <= |e| sum |r_j| reach_j. */
static void enclose(arb_ptr d, const eg_saddle *s, arb_srcptr v)
{
    const slong n = s->a->problem->n, m = s->a->problem->m;
    eg_pool pool = {0};
    arb_ptr y = eg_vector(&pool, m), r = eg_vector(&pool, n);
    mag_ptr norm = arb_radref(eg_scalar(&pool)), size = arb_radref(eg_scalar(&pool));
    eg_implicit_apply(y, s->a, d, s->prec);
    for (slong kappa = 0; kappa < m; kappa++)
        arb_mul(y + kappa, y + kappa, s->weights + kappa, s->prec);
    eg_implicit_combine(r, s->a, y, s->prec);
    _arb_vec_sub(r, r, v, n, FLINT_BITS);
    for (slong j = 0; j < n; j++) {
        arb_get_mag(size, r + j);
        mag_addmul(norm, size, s->inverse_bounds + j);
    }
    for (slong j = 0; j < n; j++)
        mag_mul(arb_radref(d + j), norm, s->inverse_bounds + j);
    eg_pool_clear(&pool);
}

void eg_saddle_solve(arb_ptr x, eg_saddle *s, arb_srcptr v)
{
    eg_pool pool = {0};
    arb_ptr d = eg_vector(&pool, s->a->problem->n);
    while (!refine(d, s, v) && s->loss < 4 * s->prec) {
        s->loss *= 2;
        factorise(s);
    }
    enclose(d, s, v);
    _arb_vec_set(x, d, s->a->problem->n);
    eg_pool_clear(&pool);
}

void eg_saddle_doubt(mag_t doubt, const eg_saddle *s, arb_srcptr d)
{
    const slong n = s->a->problem->n, m = s->a->problem->m;
    eg_pool pool = {0};
    arb_ptr errors = eg_vector(&pool, n), slopes = eg_vector(&pool, m);
    mag_ptr root = arb_radref(eg_scalar(&pool));
    for (slong j = 0; j < n; j++)
        mag_set(arb_radref(errors + j), arb_radref(d + j));
    eg_implicit_apply(slopes, s->a, errors, s->prec);
    mag_zero(doubt);
    for (slong kappa = 0; kappa < m; kappa++) {
        arb_get_mag(root, s->weights + kappa);
        mag_sqrt(root, root);
        mag_addmul(doubt, root, arb_radref(slopes + kappa));
    }
    eg_pool_clear(&pool);
}
