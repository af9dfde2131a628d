#include "audit/duals.h"

#include "geometry/nearest.h"

typedef struct {
    const eg_iterates *duals;
    const slong *rows;
    int *kinds; /* of each row: 1 for at least, 2 for at most, and 3 for both */
    fmpq *origin, *prices;
    eg_noise noise;
    eg_polyhedron face;
} offsets;

static void observe(eg_sequence *sequence, offsets *g, slong index, eg_dual_signs signs)
{
    const int by_kind[] = {1, signs.at_least, signs.at_most, signs.equal};
    for (slong j = 0; j < g->duals->variables; j++)
        fmpq_mul_si(g->prices + g->rows[j], g->duals->rows[index].x + j,
                    by_kind[g->kinds[g->rows[j]]]);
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
        nearest = trial.rows[i].error < trial.rows[nearest].error - 1e-6 ? i : nearest;
    }
    eg_sequence_clear(&trial);
    return tried[nearest];
}

eg_dual_signs eg_audit_duals(eg_sequence *sequence, const eg_sparse *lp, const eg_iterates *duals,
                             const slong *rows, slong best)
{
    const slong sources = lp->row_count + lp->system.variables;
    offsets g = {.duals = duals,
                 .rows = rows,
                 .kinds = flint_calloc((size_t)sources + 1, sizeof(int)),
                 .origin = eg_rationals_init(sources),
                 .prices = eg_rationals_init(lp->row_count),
                 .noise = eg_noise_of(duals)};
    for (const eg_constraint *side = lp->system.rows; side != lp->system.rows + lp->system.count;
         side++)
        g.kinds[side->source] |= side->equality && !side->implied ? 3 : 1 + side->negated;
    eg_system system;
    eg_sparse_prices(g.origin, lp);
    eg_sparse_dual_face(&system, lp);
    eg_polyhedron_init(&g.face, &system, g.origin);
    const eg_dual_signs signs = fit_signs(&g, best);
    *sequence = eg_noisy_sequence(g.noise, g.origin, lp->row_count);
    for (slong i = 0; i < duals->count; i++)
        observe(sequence, &g, i, signs);
    eg_polyhedron_clear(&g.face);
    eg_system_clear(&system);
    eg_rationals_clear(g.origin, sources);
    eg_rationals_clear(g.prices, lp->row_count);
    flint_free(g.kinds);
    return signs;
}
