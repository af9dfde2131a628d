#include "audit/audit.h"

#include "base/decimal.h"
#include "exact/fill.h"
#include "geometry/nearest.h"
#include "geometry/optimum.h"
#include "problem/embedding.h"
#include <math.h>

enum {
    MAX_COSINE_BITS = 4096,
    DOUBLE_DIGITS = 17,
    HARMLESS_DECADES = 3, /* under a slack, where a violation leaves its ratio as it is */
    SETTLING_DECADES = 2  /* over which a slack shows whether it follows the distance down */
};

arb_ptr eg_audit_slacks(eg_pool *pool, const eg_audit *audit, slong index)
{
    const eg_iterate_row *row = &audit->iterates->rows[index];
    const eg_system *system = &audit->lp->system;
    eg_noise noise = audit->noise;
    if (row->digits > DOUBLE_DIGITS) /* precision may grow along a trace */
        noise.digits = row->digits;
    const slong prec = eg_noise_bits(noise);
    arb_srcptr x = eg_noisy_offset(pool, noise, row->x, NULL, system->variables);
    arb_ptr slacks = eg_vector(pool, system->count), entry = eg_scalar(pool);
    for (slong i = 0; i < system->count; i++) {
        const eg_constraint *side = &system->rows[i];
        arb_set_fmpq(slacks + i, side->rhs, prec);
        arb_neg(slacks + i, slacks + i);
        for (const eg_term *term = side->terms; term != side->terms + side->count; term++) {
            arb_set_fmpq(entry, term->value, prec);
            arb_addmul(slacks + i, entry, x + term->column, prec);
        }
    }
    return slacks;
}

/* A sum loses its share of its terms; and any variable may be off in the last place of the largest.
 */
double eg_audit_tolerance(const eg_audit *audit, slong row, slong side)
{
    const eg_constraint *sum = &audit->lp->system.rows[side];
    double terms = fabs(fmpq_get_d(sum->rhs)), length = 0;
    for (const eg_term *term = sum->terms; term != sum->terms + sum->count; term++) {
        const double size = fabs(fmpq_get_d(term->value));
        terms += size * fabs(fmpq_get_d(audit->iterates->rows[row].x + term->column));
        length += size;
    }
    return fmax(log10(terms) + eg_rounding_share(&audit->sequence),
                log10(length) + audit->sequence.size - audit->sequence.digits + 1);
}

static void find_violation(eg_audit *audit, slong index, arb_srcptr slacks)
{
    const eg_system *system = &audit->lp->system;
    eg_audit_row *row = &audit->rows[index];
    for (slong i = 0; i < system->count; i++) {
        const bool both_ways = system->rows[i].equality && !system->rows[i].implied;
        if (!arb_is_negative(slacks + i) && !(both_ways && arb_is_positive(slacks + i)))
            continue;
        if (arf_cmpabs(arb_midref(slacks + i), arb_midref(row->violation)) > 0) {
            arf_abs(arb_midref(row->violation), arb_midref(slacks + i));
            row->broken = system->rows[i].name;
        }
        if (row->outside >= 0 &&
            arf_cmpabs(arb_midref(slacks + i), arb_midref(slacks + row->outside)) <= 0)
            continue;
        const double excess = eg_log10(slacks + i);
        if (excess > eg_audit_tolerance(audit, index, i)) {
            row->outside = i;
            row->excess = excess;
        }
    }
}

/* The least ratio of a slack to its last value. A solver's own rounding may break an equality by a
 * little, so the step counts while no violation is near the size of the slack that blocks it. */
static void find_fall(eg_observation *step, eg_audit_row *row, const eg_sparse *lp,
                      arb_srcptr before, arb_srcptr after)
{
    const eg_system *system = &lp->system;
    eg_pool pool = {0};
    arb_ptr least = eg_whole(eg_at(&pool, MAG_BITS), 1), ratio = eg_scalar(&pool),
            most = eg_scalar(&pool);
    slong blocking = -1;
    bool hidden = false; /* a slack that may have blocked was lost in the noise */
    for (slong i = 0; i < system->count; i++) {
        arb_div(ratio, after + i, before + i, FLINT_BITS);
        hidden |= !system->rows[i].equality && arb_contains_zero(before + i) &&
                  arb_contains_zero(after + i);
        if (!system->rows[i].equality && arb_is_positive(before + i) && eg_sparse_is_tight(lp, i))
            arf_max(arb_midref(most), arb_midref(most), arb_midref(ratio));
        if (!system->rows[i].equality && arb_is_positive(before + i) &&
            arf_cmp(arb_midref(ratio), arb_midref(least)) < 0) {
            arb_swap(least, ratio);
            blocking = i;
        }
    }
    if (blocking >= 0 && !hidden && arb_is_positive(least) &&
        eg_log10(row->violation) < eg_log10(after + blocking) - HARMLESS_DECADES) {
        step->fall = eg_log10(least);
        step->fall_blur = ldexp(1, -(int)FLINT_MIN(arb_rel_accuracy_bits(least), FLINT_BITS));
        row->spread = eg_log10(most) - step->fall;
    }
    if (blocking >= 0 && arb_is_positive(least) &&
        (eg_is_bound(&system->rows[blocking]) || (row->outside < 0 && row[-1].outside < 0)))
        row->least_ratio = eg_log10(least);
    eg_pool_clear(&pool);
}

/* `earlier` keeps the offsets of the last two rows. */
static void find_moves(eg_audit *audit, slong row, arb_srcptr offset, arb_ptr earlier)
{
    const slong n = audit->lp->system.variables;
    eg_pool pool = {0};
    for (slong back = 1; back <= 2; back++) {
        arb_ptr way =
            eg_vec_sub(eg_at(&pool, FLINT_BITS), offset, earlier + (row + back) % 2 * n, n);
        eg_make_exact(way, n, FLINT_BITS);
        audit->rows[row].moves[back - 1] =
            row < back ? NAN
                       : eg_log10(eg_norm(eg_at(&pool, FLINT_BITS), way, n)) -
                             audit->sequence.rows[row].error;
    }
    _arb_vec_set(earlier + row % 2 * n, offset, n);
    eg_pool_clear(&pool);
}

static void count_steady(eg_audit *audit, slong row, arb_srcptr before, arb_srcptr after)
{
    const eg_audit_row *now = &audit->rows[row];
    const slong side = now->outside;
    const bool same = side >= 0 && row > 0 &&
                      fabs(eg_log10(before + side) - now->excess) < EG_STEADY &&
                      arf_sgn(arb_midref(before + side)) == arf_sgn(arb_midref(after + side));
    audit->steady_rows = same ? FLINT_MAX(audit->steady_rows, 1) + 1 : side >= 0;
}

/* Two short steps that shrink; or one, where a steady violation bars the way on. */
static bool is_at_rest(const eg_audit *audit)
{
    if (audit->iterates->count < 3)
        return false;
    const eg_audit_row *last = &audit->rows[audit->iterates->count - 1];
    return audit->steady_rows > 2
               ? last->moves[0] < -EG_BAND
               : last[-1].moves[0] < EG_SETTLED && last->moves[0] < last[-1].moves[0] - EG_BAND;
}

static void measure_rows(eg_audit *audit, const eg_iterates *iterates, arb_srcptr z_star)
{
    const eg_sparse *lp = audit->lp;
    const slong variables = iterates->variables, prec = eg_noise_bits(audit->noise);
    arb_srcptr cost = eg_from_rationals(eg_at(&audit->pool, prec), lp->cost, variables);
    arb_ptr before = eg_vector(&audit->pool, lp->system.count);
    arb_ptr earlier = eg_vector(&audit->pool, 2 * variables);
    eg_polyhedron face;
    if (z_star == NULL)
        eg_polyhedron_of_face(&face, lp);
    for (slong i = 0; i < iterates->count; i++) {
        eg_progress(audit->listener, "measuring iterate %ld of %ld", i + 1, iterates->count);
        eg_pool pool = {0};
        arb_ptr e =
            eg_noisy_offset(&pool, audit->noise, iterates->rows[i].x, lp->x_star, variables);
        arb_ptr values = eg_vector(&audit->pool, 3);
        eg_set_dot(values, cost, e, variables, prec);
        arb_indeterminate(values + 1);
        if (z_star != NULL)
            arb_set(values + 1,
                    eg_one_minus_cosine(eg_at(&audit->pool, FLINT_MIN(prec, MAX_COSINE_BITS)), e,
                                        z_star, variables));
        else
            eg_polyhedron_reduce(e, &face, prec);
        arb_ptr norms = eg_observe_norm(&audit->sequence, &audit->pool, e, variables);
        audit->rows[i] = (eg_audit_row){.distance = norms,
                                        .noise = norms + 1,
                                        .gap = values,
                                        .one_minus_cosine = values + 1,
                                        .violation = values + 2,
                                        .outside = -1,
                                        .excess = NAN,
                                        .least_ratio = NAN,
                                        .spread = NAN};
        find_moves(audit, i, e, earlier);
        arb_srcptr slacks = eg_audit_slacks(&pool, audit, i);
        find_violation(audit, i, slacks);
        count_steady(audit, i, before, slacks);
        if (i > 0 && iterates->rows[i].step == iterates->rows[i - 1].step + 1)
            find_fall(&audit->sequence.rows[i], &audit->rows[i], lp, before, slacks);
        _arb_vec_set(before, slacks, lp->system.count);
        eg_pool_clear(&pool);
    }
    if (z_star == NULL)
        eg_polyhedron_clear(&face);
}

/* While the distance falls by its last two decades, a slack that is tight in the limit falls too,
 * and any other stays. */
static void place_limit(eg_audit *audit)
{
    const eg_observation *rows = audit->sequence.rows;
    const slong last = audit->estimate.extent.good - 1;
    slong first = last;
    while (first >= 0 && rows[first].error < rows[last].error + SETTLING_DECADES)
        first--;
    if (first < 0 || audit->estimate.figures.kind == EG_CONVERGENCE_NONE ||
        eg_is_trouble(&audit->estimate.ending))
        return;
    eg_pool pool = {0};
    arb_srcptr early = eg_audit_slacks(&pool, audit, first),
               late = eg_audit_slacks(&pool, audit, last);
    double worst = 0; /* log10 of the least ratio */
    for (slong i = 0; i < audit->lp->system.count; i++) {
        const double ratio =
            arb_is_positive(late + i) ? eg_log10(late + i) - eg_log10(early + i) : -INFINITY;
        if (!eg_sparse_is_tight(audit->lp, i) && ratio < worst) {
            worst = ratio;
            audit->limit_row = audit->lp->system.rows[i].name;
        }
    }
    audit->limit = worst > -log10(2) ? EG_LIMIT_INSIDE
                   : worst < -1      ? EG_LIMIT_ON_BOUNDARY
                                     : EG_LIMIT_UNDECIDED;
    if (audit->limit == EG_LIMIT_INSIDE)
        audit->limit_row = NULL;
    eg_pool_clear(&pool);
}

static eg_status find_z_star(arb_srcptr *z_star, eg_audit *audit, const eg_instance *instance,
                             eg_error *error)
{
    const slong prec = FLINT_MIN(eg_noise_bits(audit->noise), MAX_COSINE_BITS);
    eg_optimum optimum;
    eg_status status = eg_optimum_init(&optimum, instance, audit->listener, error);
    if (status == EG_OK)
        status = eg_optimum_refine(&optimum, prec, error);
    if (status == EG_OK)
        *z_star = eg_file_direction(&audit->pool, instance, optimum.z_star, prec);
    eg_optimum_clear(&optimum);
    return status;
}

eg_status eg_audit_init(eg_audit *audit, const eg_instance *instance, const eg_iterates *iterates,
                        const eg_listener *listener, eg_error *error)
{
    *audit = (eg_audit){.instance = instance,
                        .iterates = iterates,
                        .lp = eg_instance_sparse(instance),
                        .listener = listener,
                        .noise = eg_noise_of(iterates),
                        .rows = flint_calloc((size_t)iterates->count + 1, sizeof *audit->rows)};
    audit->sequence = eg_noisy_sequence(audit->noise, audit->lp->x_star, iterates->variables);
    eg_sequence_follow(&audit->sequence, iterates);
    const bool unique = instance->certificate.face_dim == 0;
    arb_srcptr z_star = NULL;
    const eg_status status =
        unique && instance->problem.n > 0 ? find_z_star(&z_star, audit, instance, error) : EG_OK;
    if (status != EG_OK)
        return status;
    measure_rows(audit, iterates, z_star);
    audit->sequence.at_rest = is_at_rest(audit);
    audit->estimate = eg_convergence_estimate(&audit->sequence);
    if (!unique)
        place_limit(audit);
    return EG_OK;
}

void eg_audit_clear(eg_audit *audit)
{
    eg_sparse_free(audit->lp);
    eg_sequence_clear(&audit->sequence);
    flint_free(audit->rows);
    eg_pool_clear(&audit->pool);
}
