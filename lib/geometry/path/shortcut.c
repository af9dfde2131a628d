/* It solves the saddle point system of kernel/sparse/saddle.c, where a dense A has no equalities
 * and mostly no bounds. */
#include "geometry/path/shortcut.h"

#include "geometry/path/pivots.h"
#include "geometry/path/wide_ldl.h"
#include <math.h>
#include <string.h>

enum {
    MAX_ROUNDS = 8
};

static const double TINY = 0x1p-50; /* half of the bits, for a node that got no pivot even so */

/* A bound sits on its variable's node. */
typedef struct {
    int place;
    double coefficient; /* of a bound, and 0 for any other row */
    double scale;
} side;

struct eg_shortcut {
    slong m;
    side *sides;
    /* By place. At first the equalities, and then those whose pivots vanished at the first scales.
     * Any other pivot vanishes by rounding alone, and refinement would not notice its stand-in. */
    bool *may_vanish;
    bool tried;
    bool *held; /* by place: a variable that the equalities fix */
    eg_wide_ldl ldl;
    eg_wide *rhs, *solution, *change;
    int rounds; /* 0 until they are known */
};

static eg_wide wide_rational(const fmpq_t value)
{
    arf_t x, high;
    arf_init(x);
    arf_init(high);
    arf_set_fmpq(x, value, 2L * FLINT_BITS, ARF_RND_NEAR);
    eg_wide wide = eg_wide_of(arf_get_d(x, ARF_RND_NEAR));
    arf_set_d(high, wide.high);
    arf_sub(x, x, high, FLINT_BITS, ARF_RND_NEAR);
    wide.low = arf_get_d(x, ARF_RND_NEAR);
    arf_clear(x);
    arf_clear(high);
    return wide;
}

/* Counts the entries of each line, or with `matrix` stores them and moves `next` along. */
static void visit_entries(slong *next, const eg_wide_lines *matrix, const eg_system *all,
                          const int *place)
{
    for (slong i = 0; i < all->count; i++)
        for (slong t = 0; t < all->rows[i].count && !eg_is_bound(&all->rows[i]); t++) {
            const eg_term *term = &all->rows[i].terms[t];
            const int row = place[all->variables + i], column = place[term->column];
            const slong at = next[FLINT_MAX(row, column)]++;
            if (matrix != NULL) {
                matrix->index[at] = FLINT_MIN(row, column);
                matrix->values[at] = wide_rational(term->value);
            }
        }
}

static eg_shortcut *shortcut_of(const eg_system *all, slong m)
{
    const size_t size = (size_t)(all->variables + all->count),
                 entries = (size_t)eg_system_nonzeros(all) + 1;
    int *place = eg_pivot_places(all);
    const eg_wide_lines matrix = {flint_calloc(size + 2, sizeof(slong)),
                                  flint_calloc(entries, sizeof(int)),
                                  flint_calloc(entries, sizeof(eg_wide))};
    visit_entries(matrix.start + 2, NULL, all, place);
    for (size_t i = 0; i < size; i++)
        matrix.start[i + 2] += matrix.start[i + 1];
    visit_entries(matrix.start + 1, &matrix, all, place);

    eg_shortcut *s = flint_malloc(sizeof *s);
    *s = (eg_shortcut){.m = m,
                       .sides = flint_calloc((size_t)m, sizeof(side)),
                       .may_vanish = flint_calloc(size, sizeof(bool)),
                       .held = flint_calloc(size, sizeof(bool)),
                       .rhs = flint_calloc(3 * size, sizeof(eg_wide))};
    s->solution = s->rhs + size;
    s->change = s->solution + size;
    eg_wide_ldl_init(&s->ldl, (int)size, matrix);
    for (slong i = 0; i < all->count; i++)
        s->may_vanish[place[all->variables + i]] = i >= m || eg_is_bound(&all->rows[i]);
    for (slong i = m; i < all->count; i++)
        if (eg_is_bound(&all->rows[i]))
            s->held[place[all->rows[i].terms[0].column]] = true;
    for (slong kappa = 0; kappa < m; kappa++) {
        const eg_constraint *row = &all->rows[kappa];
        s->sides[kappa].place =
            place[eg_is_bound(row) ? row->terms[0].column : all->variables + kappa];
        s->sides[kappa].coefficient = eg_is_bound(row) ? fmpq_get_d(row->terms[0].value) : 0;
    }
    flint_free(place);
    return s;
}

/* A bound for each variable that a random direction leaves as it is, modulo a prime. Such a
 * variable may have any weight, and with one it need not wait for its rows. */
static eg_system bounds_on_the_fixed(const eg_null_space *space)
{
    eg_system bounds = {.variables = space->variables};
    ulong *rhs = flint_calloc(2 * (size_t)space->variables, sizeof *rhs),
          *x = rhs + space->variables;
    flint_rand_t state;
    flint_randinit(state);
    for (slong j = 0; j < space->n; j++)
        rhs[j] = n_randlimb(state) % space->factor.modulus.n;
    flint_randclear(state);
    eg_factor_solve_modular(x, &space->factor, rhs, false);
    for (slong j = 0; j < space->variables; j++)
        if (x[j] == 0)
            eg_constraint_add_si(eg_system_add(&bounds), j, 1);
    flint_free(rhs);
    return bounds;
}

eg_shortcut *eg_shortcut_new(const eg_problem *problem)
{
    const slong m = problem->m;
    if (problem->space == NULL) {
        eg_system all = eg_system_of(problem);
        eg_shortcut *s = shortcut_of(&all, m);
        eg_system_clear(&all);
        return s;
    }
    const eg_system equalities = eg_null_space_equalities(problem->space);
    eg_system fixed = bounds_on_the_fixed(problem->space);
    const slong count = m + equalities.count + fixed.count;
    const eg_system all = {equalities.variables, flint_malloc((size_t)count * sizeof *all.rows),
                           count};
    for (slong i = 0; i < count; i++)
        all.rows[i] = i < m                      ? problem->sides.rows[i]
                      : i < m + equalities.count ? equalities.rows[i - m]
                                                 : fixed.rows[i - m - equalities.count];
    eg_shortcut *s = shortcut_of(&all, m);
    flint_free(all.rows);
    eg_system_clear(&fixed);
    return s;
}

void eg_shortcut_free(eg_shortcut *s)
{
    if (s == NULL)
        return;
    eg_wide_ldl_clear(&s->ldl);
    flint_free(s->sides);
    flint_free(s->may_vanish);
    flint_free(s->held);
    flint_free(s->rhs);
    flint_free(s);
}

/* A tiny part of the pivot that a node would have had after all of its neighbours. */
static void set_stand_ins(const eg_shortcut *s)
{
    const eg_wide_ldl *ldl = &s->ldl;
    memset(ldl->stand_in, 0, (size_t)ldl->size * sizeof *ldl->stand_in);
    for (int i = 0; i < ldl->size; i++)
        for (slong at = ldl->matrix.start[i]; at < ldl->matrix.start[i + 1]; at++)
            if (ldl->diagonal[i] != 0)
                ldl->stand_in[ldl->matrix.index[at]] +=
                    pow(ldl->matrix.values[at].high, 2) / fabs(ldl->diagonal[i]);
    for (int i = 0; i < ldl->size; i++)
        ldl->stand_in[i] =
            (s->may_vanish[i] ? -TINY : 0) * (ldl->stand_in[i] > 0 ? ldl->stand_in[i] : 1);
}

bool eg_shortcut_set(eg_shortcut *s, const double *log_scales)
{
    double *diagonal = s->ldl.diagonal, mean = 0;
    for (slong kappa = 0; kappa < s->m; kappa++)
        mean += log_scales[kappa] / (double)s->m;
    for (int i = 0; i < s->ldl.size; i++)
        diagonal[i] = s->held[i];
    for (slong kappa = 0; kappa < s->m; kappa++) {
        side *row = &s->sides[kappa];
        row->scale = exp(log_scales[kappa] - mean);
        diagonal[row->place] +=
            row->coefficient != 0 ? pow(row->scale * row->coefficient, 2) : -1 / pow(row->scale, 2);
    }
    set_stand_ins(s);
    s->rounds = 0;
    const bool sound = eg_wide_ldl_factorise(&s->ldl);
    if (sound && !s->tried)
        memcpy(s->may_vanish, s->ldl.vanished, (size_t)s->ldl.size * sizeof(bool));
    s->tried |= sound;
    return sound;
}

/* What a solution adds to the row's entry of the projection. */
static double share(const side *row, const eg_wide *solution)
{
    const double value = solution[row->place].high;
    return row->coefficient != 0 ? row->scale * row->coefficient * value : value / row->scale;
}

/* One more round. Returns the sum of its changes to the projection. */
static double refine(const eg_shortcut *s, bool first)
{
    memcpy(s->change, s->rhs, (size_t)s->ldl.size * sizeof *s->change);
    if (!first)
        eg_wide_ldl_subtract_product(s->change, &s->ldl, s->solution);
    eg_wide_ldl_solve(s->change, &s->ldl);
    for (int i = 0; i < s->ldl.size; i++)
        s->solution[i] = first ? s->change[i] : eg_wide_add(s->solution[i], s->change[i]);
    double sum = 0;
    for (slong kappa = 0; kappa < s->m; kappa++)
        sum += fabs(share(&s->sides[kappa], s->change));
    return sum;
}

bool eg_shortcut_project(double *p, eg_shortcut *s, const double *r, double accuracy)
{
    double size = 0;
    memset(s->rhs, 0, (size_t)s->ldl.size * sizeof *s->rhs);
    for (slong kappa = 0; kappa < s->m; kappa++) {
        const side *row = &s->sides[kappa];
        s->rhs[row->place].high +=
            r[kappa] * (row->coefficient != 0 ? row->scale * row->coefficient : 1 / row->scale);
        size = fmax(size, fabs(r[kappa]));
    }
    for (int round = 0; s->rounds == 0 || round < s->rounds; round++) {
        const double change = refine(s, round == 0);
        if (round == MAX_ROUNDS || !isfinite(change))
            return false;
        if (s->rounds == 0 && round > 0 && change <= accuracy * size)
            s->rounds = round;
    }
    for (slong kappa = 0; kappa < s->m; kappa++)
        p[kappa] = share(&s->sides[kappa], s->solution) +
                   (s->sides[kappa].coefficient != 0 ? 0 : r[kappa]);
    return true;
}
