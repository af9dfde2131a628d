#include "exact/lifting.h"

#include "base/random.h"

enum {
    BLOCK = 64
};

/* M x = rhs in integers, where M is the pivot rows and columns, or their transpose. */
typedef struct {
    const eg_factor *f;
    bool transposed;
    slong equations, unknowns;
    fmpz *rhs, *sum, *top;
    fmpz_t power, below; /* the solution is `sum` modulo `power`, and in the end top / below */
} lifting;

static bool counts(const lifting *l, slong equation)
{
    return (l->transposed ? l->f->column_step[equation] : l->f->rows[equation].step) >= 0;
}

static void subtract_product(fmpz *residual, const lifting *l, const fmpz *x)
{
    for (const eg_pivot *p = l->f->pivots; p != l->f->pivots + l->f->rank; p++) {
        const eg_integer_row *row = &l->f->integers[p->row];
        if (l->transposed && fmpz_is_zero(x + p->row))
            continue;
        for (slong t = 0; t < row->count; t++) {
            const slong column = row->terms[t].column, unknown = l->transposed ? p->row : column;
            if (!fmpz_is_zero(x + unknown))
                fmpz_submul(residual + (l->transposed ? column : p->row), row->values + t,
                            x + unknown);
        }
    }
}

/* Most entries share their denominator, so it is built up from the few that need more of it. */
static bool reconstruct(lifting *l)
{
    const ulong half = (fmpz_bits(l->power) - 2) / 2;
    fmpz *parts = _fmpz_vec_init(2);
    fmpz_one(l->below);
    bool found = true;
    for (slong j = 0; j < l->unknowns && found; j++) {
        fmpz_mul(l->top + j, l->sum + j, l->below);
        fmpz_smod(l->top + j, l->top + j, l->power);
        if (fmpz_bits(l->top + j) <= half)
            continue;
        fmpz_mod(l->top + j, l->top + j, l->power);
        found = _fmpq_reconstruct_fmpz(parts, parts + 1, l->top + j, l->power) != 0;
        fmpz_mul(l->below, l->below, parts + 1);
        found = found && fmpz_bits(l->below) <= half;
        fmpz_swap(l->top + j, parts);
        if (found)
            _fmpz_vec_scalar_mul_fmpz(l->top, l->top, j, parts + 1);
    }
    _fmpz_vec_clear(parts, 2);
    return found;
}

static bool is_solved(const lifting *l)
{
    fmpz *residual = _fmpz_vec_init(l->equations + 1);
    _fmpz_vec_scalar_mul_fmpz(residual, l->rhs, l->equations, l->below);
    subtract_product(residual, l, l->top);
    bool solved = true;
    for (slong i = 0; i < l->equations; i++)
        solved = solved && (!counts(l, i) || fmpz_is_zero(residual + i));
    _fmpz_vec_clear(residual, l->equations + 1);
    return solved;
}

/* Adds in a block of digits, of which `base` is the power. Blocks keep the long sums few. */
static void absorb(lifting *l, fmpz *block, fmpz_t base)
{
    _fmpz_vec_scalar_addmul_fmpz(l->sum, block, l->unknowns, l->power);
    _fmpz_vec_zero(block, l->unknowns);
    fmpz_mul(l->power, l->power, base);
    fmpz_one(base);
}

static void lift(lifting *l)
{
    const ulong prime = l->f->modulus.n;
    const slong length = l->equations + 2 * l->unknowns + 1;
    fmpz *residual = _fmpz_vec_init(length), *digit = residual + l->equations,
         *block = digit + l->unknowns, *base = block + l->unknowns;
    fmpz_one(base);
    ulong *residues = flint_malloc((size_t)length * sizeof *residues), *x = residues + l->equations;
    _fmpz_vec_set(residual, l->rhs, l->equations);
    for (slong done = 1, next = 1;; done++) {
        for (slong i = 0; i < l->equations; i++)
            residues[i] = fmpz_is_zero(residual + i) ? 0 : fmpz_fdiv_ui(residual + i, prime);
        eg_factor_solve_modular(x, l->f, residues, l->transposed);
        for (slong j = 0; j < l->unknowns; j++) {
            fmpz_set_ui(digit + j, x[j]);
            fmpz_addmul_ui(block + j, base, x[j]);
        }
        fmpz_mul_ui(base, base, prime);
        if (done == next || done % BLOCK == 0)
            absorb(l, block, base);
        if (done == next && reconstruct(l) && is_solved(l))
            break;
        next += done == next ? 1 + next / 3 : 0;
        subtract_product(residual, l, digit);
        for (slong i = 0; i < l->equations; i++)
            if (!counts(l, i))
                fmpz_zero(residual + i);
            else if (!fmpz_is_zero(residual + i))
                fmpz_divexact_ui(residual + i, residual + i, prime);
    }
    flint_free(residues);
    _fmpz_vec_clear(residual, length);
}

void eg_factor_solve(fmpq *x, const eg_factor *f, const fmpq *rhs, bool transposed)
{
    const slong equations = transposed ? f->view.variables : f->view.count,
                unknowns = transposed ? f->view.count : f->view.variables,
                length = equations + 2 * unknowns + 1;
    fmpz *store = _fmpz_vec_init(length), *common = store + length - 1;
    lifting l = {f,
                 transposed,
                 equations,
                 unknowns,
                 store,
                 store + equations,
                 store + equations + unknowns,
                 {1},
                 {1}};
    fmpz_one(common);
    for (slong i = 0; i < equations; i++)
        if (counts(&l, i) && !fmpz_divisible(common, fmpq_denref(rhs + i)))
            fmpz_lcm(common, common, fmpq_denref(rhs + i));
    for (slong i = 0; i < equations; i++)
        if (counts(&l, i) && !fmpq_is_zero(rhs + i)) {
            fmpz_divexact(l.rhs + i, common, fmpq_denref(rhs + i));
            fmpz_mul(l.rhs + i, l.rhs + i, fmpq_numref(rhs + i));
            if (!transposed)
                fmpz_mul(l.rhs + i, l.rhs + i, f->integers[i].scale);
        }
    lift(&l);
    fmpz_mul(l.below, l.below, common);
    for (slong j = 0; j < unknowns; j++) {
        if (transposed)
            fmpz_mul(l.top + j, l.top + j, f->integers[j].scale);
        if (fmpz_is_zero(l.top + j))
            fmpq_zero(x + j);
        else
            fmpq_set_fmpz_frac(x + j, l.top + j, l.below);
    }
    fmpz_clear(l.power);
    fmpz_clear(l.below);
    _fmpz_vec_clear(store, length);
}

void eg_factor_complete(fmpq *x, const eg_factor *f, bool direction)
{
    const slong count = f->view.count, variables = f->view.variables;
    fmpq *slacks = eg_rationals_init(count + variables), *excess = slacks + count;
    for (slong step = 0; step < f->rank; step++)
        fmpq_zero(x + f->pivots[step].column);
    for (const eg_pivot *p = f->pivots; p != f->pivots + f->rank; p++)
        (direction ? eg_constraint_dot : eg_constraint_slack)(slacks + p->row,
                                                              &f->view.rows[p->row], x);
    eg_factor_solve(excess, f, slacks, false);
    for (const eg_pivot *p = f->pivots; p != f->pivots + f->rank; p++)
        fmpq_neg(x + p->column, excess + p->column);
    eg_rationals_clear(slacks, count + variables);
}

bool eg_factor_spans(const eg_factor *f, const eg_constraint *row)
{
    const slong count = f->view.count, variables = f->view.variables;
    fmpq *rest = eg_rationals_init(variables + count), *y = rest + variables;
    for (slong t = 0; t < row->count; t++)
        fmpq_set(rest + row->terms[t].column, row->terms[t].value);
    eg_factor_solve(y, f, rest, true);
    for (slong i = 0; i < count; i++) {
        fmpq_neg(y + i, y + i);
        eg_constraint_spread(rest, &f->view.rows[i], y + i);
    }
    bool spans = true;
    for (slong j = 0; j < variables; j++)
        spans = spans && fmpq_is_zero(rest + j);
    eg_rationals_clear(rest, variables + count);
    return spans;
}

/* Leaves set each row that is no combination of the pivot rows. It solves once for each of those
 * rows or for each free column, whichever are fewer. */
static void keep_independent(bool *rows, const eg_factor *f, const eg_system *system)
{
    const slong variables = f->view.variables;
    slong count = 0;
    for (slong i = 0; i < system->count; i++)
        count += rows[i];
    if (count <= variables - f->rank) {
        for (slong i = 0; i < system->count; i++)
            rows[i] = rows[i] && !eg_factor_spans(f, &system->rows[i]);
        return;
    }
    bool *moved = flint_calloc((size_t)system->count, sizeof *moved);
    fmpq *d = eg_rationals_init(variables + 1), *slope = d + variables;
    for (slong j = 0; j < variables; j++) {
        if (f->column_step[j] >= 0)
            continue;
        fmpq_one(d + j);
        eg_factor_complete(d, f, true);
        for (slong i = 0; i < system->count; i++)
            if (rows[i] && !moved[i]) {
                eg_constraint_dot(slope, &system->rows[i], d);
                moved[i] = !fmpq_is_zero(slope);
            }
        fmpq_zero(d + j);
    }
    for (slong i = 0; i < system->count; i++)
        rows[i] = moved[i];
    eg_rationals_clear(d, variables + 1);
    flint_free(moved);
}

/* A row that emptied with nothing cancelling would empty in any arithmetic. */
static bool has_true_rank(const eg_factor *f)
{
    bool *doubtful = flint_calloc((size_t)f->view.count + 1, sizeof *doubtful), found = false;
    for (slong i = 0; i < f->view.count; i++)
        doubtful[i] = f->rows[i].step < 0 && f->rows[i].cancelled;
    keep_independent(doubtful, f, &f->view);
    for (slong i = 0; i < f->view.count; i++)
        found = found || doubtful[i];
    flint_free(doubtful);
    return !found;
}

void eg_factor_init_exactly(eg_factor *f, eg_system view, bool keep_zeros)
{
    for (int attempt = 0;; attempt++) {
        eg_factor_init(f, view, (eg_factor_options){attempt, keep_zeros});
        if (has_true_rank(f))
            return;
        f->view.rows = NULL;
        eg_factor_clear(f);
    }
}

/* One direction at random moves nearly all of them. */
void eg_factor_find_varying(bool *varies, const eg_factor *f, const eg_system *system)
{
    const slong variables = f->view.variables;
    fmpq *d = eg_rationals_init(variables + 1), *slope = d + variables;
    bool *still = flint_calloc((size_t)system->count + 1, sizeof *still);
    gsl_rng *random = eg_random_new(0);
    for (slong j = 0; j < variables; j++)
        fmpq_set_si(d + j, eg_random_between(random, 1, 1000000), 1);
    eg_factor_complete(d, f, true);
    for (slong i = 0; i < system->count; i++) {
        eg_constraint_dot(slope, &system->rows[i], d);
        varies[i] = !system->rows[i].equality && !fmpq_is_zero(slope);
        still[i] = !system->rows[i].equality && fmpq_is_zero(slope);
    }
    keep_independent(still, f, system);
    for (slong i = 0; i < system->count; i++)
        varies[i] = varies[i] || still[i];
    gsl_rng_free(random);
    flint_free(still);
    eg_rationals_clear(d, variables + 1);
}
