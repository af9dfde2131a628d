#include "audit/duals.h"

#include "base/decimal.h"
#include "geometry/nearest.h"
#include <math.h>

enum {
    AT_LEAST = 1,
    AT_MOST = 2
};

typedef struct {
    const eg_iterates *duals;
    const slong *rows;
    int *kinds; /* the sides that each row and each variable has */
    fmpq *origin, *prices;
    eg_noise noise;
    eg_polyhedron face;
} offsets;

static void set_prices(offsets *g, slong index, eg_dual_signs signs)
{
    const int by_kind[] = {1, signs.at_least, signs.at_most, signs.equal};
    for (slong j = 0; j < g->duals->variables; j++)
        fmpq_mul_si(g->prices + g->rows[j], g->duals->rows[index].x + j,
                    by_kind[g->kinds[g->rows[j]]]);
}

static void observe(eg_sequence *sequence, offsets *g, slong index, eg_dual_signs signs)
{
    set_prices(g, index, signs);
    eg_pool pool = {0};
    arb_ptr offset =
        eg_noisy_offset(&pool, g->noise, g->prices, g->origin, g->face.walls.variables);
    eg_polyhedron_reduce(offset, &g->face, eg_noise_bits(g->noise));
    eg_observe_norm(sequence, &pool, offset, g->face.walls.variables);
    eg_pool_clear(&pool);
}

static eg_dual_signs fit_signs(offsets *g, slong best)
{
    static const eg_dual_signs tried[] = {{1, 1, 1},   {-1, -1, -1}, {1, -1, 1},
                                          {1, -1, -1}, {-1, 1, 1},   {-1, 1, -1}};
    eg_sequence trial = {0};
    long nearest = 0;
    for (long i = 0; i < EG_COUNT(tried); i++) {
        observe(&trial, g, best, tried[i]);
        nearest = trial.rows[i].error < trial.rows[nearest].error - EG_STILL ? i : nearest;
    }
    eg_sequence_clear(&trial);
    return tried[nearest];
}

/* The rows' prices y, and then the variables' c - A'y. The radii cover the solver's rounding. */
static arb_ptr all_prices(eg_calc in, const offsets *g, const eg_sparse *lp, double share)
{
    const slong rows = lp->row_count, variables = lp->system.variables;
    arb_ptr prices = eg_vector(in.pool, rows + variables), term = eg_scalar(in.pool);
    arb_srcptr y = eg_noisy_offset(in.pool, g->noise, g->prices, NULL, rows),
               loss = eg_power_of_ten(in, (slong)ceil(share)),
               error = eg_mul(in, loss, eg_largest(in, eg_vec_abs(in, y, rows), rows));
    for (slong i = 0; i < rows; i++) {
        arb_set(prices + i, y + i);
        arb_add_error(prices + i, error);
    }
    for (slong v = 0; v < variables; v++)
        arb_set_fmpq(prices + rows + v, lp->cost + v, in.prec);
    const eg_constraint *const first = lp->system.rows;
    for (const eg_constraint *side = first; side != first + lp->system.count; side++) {
        if (side->source >= rows || (side != first && side[-1].source == side->source))
            continue;
        for (const eg_term *entry = side->terms; entry != side->terms + side->count; entry++) {
            arb_set_fmpq(term, entry->value, in.prec);
            (side->negated ? arb_addmul : arb_submul)(prices + rows + entry->column, term,
                                                      prices + side->source, in.prec);
        }
    }
    return prices;
}

/* The trace's own reduced costs, with the sign that is nearer to these; or NULL if it has none. */
static arb_srcptr own_costs(eg_calc in, const eg_iterates *costs, slong index, arb_srcptr implied)
{
    if (index >= costs->count)
        return NULL;
    const slong n = costs->variables;
    arb_srcptr z = eg_noisy_offset(in.pool, eg_noise_of(costs), costs->rows[index].x, NULL, n);
    return arf_sgn(arb_midref(eg_dot(in, z, implied, n))) < 0 ? eg_vec_neg(in, z, n) : z;
}

static void find_residual(eg_dual_audit *out, eg_calc in, const offsets *g, const eg_sparse *lp,
                          arb_srcptr prices, arb_srcptr own)
{
    out->residual = -INFINITY;
    out->source = -1;
    for (slong i = 0; i < lp->row_count + lp->system.variables; i++) {
        const int needs = arf_sgn(arb_midref(prices + i)) > 0 ? AT_LEAST : AT_MOST;
        arb_srcptr miss = own != NULL && i >= lp->row_count
                              ? eg_sub(in, prices + i, own + i - lp->row_count)
                          : (g->kinds[i] & needs) == 0 ? prices + i
                                                       : NULL;
        if (miss == NULL || (arb_contains_zero(miss) && out->source >= 0))
            continue;
        const double size = eg_log10(miss);
        if (size > out->residual || (out->source < 0 && !arb_contains_zero(miss))) {
            out->residual = size;
            out->source = arb_contains_zero(miss) ? -1 : i;
        }
    }
}

/* Of two sides, only the one that the price's sign points to has a known dual. */
static void find_centrality(eg_dual_audit *out, eg_calc in, const offsets *g, const eg_sparse *lp,
                            arb_srcptr prices, arb_srcptr slacks)
{
    arb_ptr products = eg_vector(in.pool, lp->system.count);
    slong count = 0;
    for (slong i = 0; i < lp->system.count; i++) {
        const eg_constraint *side = &lp->system.rows[i];
        arb_srcptr dual = side->negated ? eg_neg(in, prices + side->source) : prices + side->source;
        if (side->equality ||
            (g->kinds[side->source] == AT_LEAST + AT_MOST && arf_sgn(arb_midref(dual)) < 0))
            continue;
        arb_mul(products + count, dual, slacks + i, in.prec);
        mag_zero(arb_radref(products + count++));
    }
    out->products = eg_log10(eg_total(in, eg_vec_abs(in, products, count), count));
    if (count == 0 || !arb_is_positive(eg_smallest(in, products, count)))
        return;
    out->mu = eg_log10(eg_div(in, eg_total(in, products, count), count));
    out->centrality = eg_log10(eg_smallest(in, products, count)) - out->mu;
}

static void measure_last_rows(eg_dual_audit *out, offsets *g, const eg_audit *audit,
                              const eg_iterates *costs)
{
    const eg_sparse *lp = audit->lp;
    const slong last = FLINT_MIN(g->duals->count, audit->iterates->count) - 1;
    for (slong index = FLINT_MAX(last - 1, 0); index <= last; index++) {
        eg_pool pool = {0};
        const eg_calc in = {&pool, eg_noise_bits(g->noise)};
        set_prices(g, index, out->signs);
        arb_ptr prices = all_prices(in, g, lp, eg_rounding_share(&out->sequence));
        arb_srcptr own = own_costs(in, costs, index, prices + lp->row_count);
        const eg_dual_audit before = *out;
        find_residual(out, in, g, lp, prices, own);
        out->steady = out->source >= 0 && out->source == before.source &&
                      fabs(out->residual - before.residual) < EG_STEADY;
        if (own != NULL)
            _arb_vec_set(prices + lp->row_count, own, lp->system.variables);
        if (index == last)
            find_centrality(out, in, g, lp, prices, eg_audit_slacks(&pool, audit, index));
        eg_pool_clear(&pool);
    }
}

void eg_audit_duals(eg_dual_audit *out, const eg_audit *audit, const eg_dual_columns *columns)
{
    const eg_sparse *lp = audit->lp;
    const eg_iterates *duals = &columns->prices;
    const slong best = FLINT_MIN(FLINT_MAX(audit->estimate.extent.good, 1), duals->count) - 1;
    const slong sources = lp->row_count + lp->system.variables;
    offsets g = {.duals = duals,
                 .rows = columns->rows,
                 .kinds = flint_calloc((size_t)sources + 1, sizeof(int)),
                 .origin = eg_rationals_init(sources),
                 .prices = eg_rationals_init(lp->row_count),
                 .noise = eg_noise_of(duals)};
    for (const eg_constraint *side = lp->system.rows; side != lp->system.rows + lp->system.count;
         side++)
        g.kinds[side->source] |= side->equality && !side->implied ? AT_LEAST + AT_MOST
                                 : side->negated                  ? AT_MOST
                                                                  : AT_LEAST;
    eg_system system;
    eg_sparse_prices(g.origin, lp);
    eg_sparse_dual_face(&system, lp);
    eg_polyhedron_init(&g.face, &system, g.origin);
    *out = (eg_dual_audit){.signs = fit_signs(&g, best),
                           .sequence = eg_noisy_sequence(g.noise, g.origin, lp->row_count),
                           .has_reduced_costs = columns->reduced_costs.count > 0,
                           .source = -1,
                           .mu = NAN,
                           .centrality = NAN};
    eg_sequence_follow(&out->sequence, duals);
    for (slong i = 0; i < duals->count; i++)
        observe(&out->sequence, &g, i, out->signs);
    out->estimate = eg_convergence_estimate(&out->sequence);
    measure_last_rows(out, &g, audit, &columns->reduced_costs);
    eg_polyhedron_clear(&g.face);
    eg_system_clear(&system);
    eg_rationals_clear(g.origin, sources);
    eg_rationals_clear(g.prices, lp->row_count);
    flint_free(g.kinds);
}
