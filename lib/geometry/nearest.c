/* A dual active set method. From the nearest point of the hull, it enforces the worst wall in turn,
 * in floating point. Balls then bound how far off it ended. */
#include "geometry/nearest.h"

#include "exact/lifting.h"

enum {
    SPARE_BITS = 32,
    ROUNDS_A_WALL = 10,
    PATIENCE = 8 /* times the bits of the data and of the answer, after which the ball stays wide */
};

void eg_polyhedron_init(eg_polyhedron *p, const eg_system *system, const fmpq *origin)
{
    eg_factor f;
    eg_factor_init_exactly(&f, eg_system_equalities(system), false);
    bool *varies = flint_calloc((size_t)system->count + 1, sizeof *varies);
    eg_factor_find_varying(varies, &f, system);
    *p = (eg_polyhedron){.walls = {.variables = system->variables}};
    eg_projector_init(&p->hull, &f);
    for (slong i = 0; i < system->count; i++)
        if (varies[i]) {
            eg_constraint *wall = eg_system_add_terms(&p->walls, &system->rows[i]);
            eg_constraint_slack(wall->rhs, &system->rows[i], origin);
            fmpq_neg(wall->rhs, wall->rhs);
        }
    p->normals = eg_integer_rows(&p->walls);
    p->lengths = eg_vector(&p->pool, p->walls.count);
    for (slong i = 0; i < p->walls.count; i++) {
        const slong bits = FLINT_ABS(_fmpz_vec_max_bits(p->normals[i].values, p->normals[i].count));
        arf_set_si_2exp_si(arb_midref(p->lengths + i), 1, bits);
        p->height =
            FLINT_MAX(p->height, bits + FLINT_ABS(eg_binary_exponent(p->walls.rows[i].rhs)));
    }
    flint_free(varies);
    eg_factor_clear(&f);
}

void eg_polyhedron_of_face(eg_polyhedron *p, const eg_sparse *lp)
{
    eg_system system;
    eg_sparse_face(&system, lp);
    eg_polyhedron_init(p, &system, lp->x_star);
    eg_system_clear(&system);
}

/* The walls that hold the point w. It is the projection of the start plus their normals, each times
 * its multiplier. */
typedef struct eg_hold {
    eg_polyhedron *p;
    slong prec;
    arb_ptr room; /* the slack of each wall at the origin */
    arb_ptr w, multipliers;
    slong *walls, count;
    arb_ptr *inverse; /* the rows of the inverse Gram matrix of their projected normals */
    eg_pool pool;
} hold;

static void release(hold *h)
{
    if (h == NULL)
        return;
    flint_free(h->walls);
    flint_free(h->inverse);
    eg_pool_clear(&h->pool);
    flint_free(h);
}

void eg_polyhedron_clear(eg_polyhedron *p)
{
    release(p->hold);
    eg_projector_clear(&p->hull);
    eg_integer_rows_free(p->normals, p->walls.count);
    eg_system_clear(&p->walls);
    eg_pool_clear(&p->pool);
}

/* The last one, unless it has too few bits. */
static hold *hold_of(eg_polyhedron *p, slong prec)
{
    if (p->hold != NULL && p->hold->prec >= prec)
        return p->hold;
    release(p->hold);
    const slong d = p->hull.dimension;
    hold *h = p->hold = flint_malloc(sizeof *h);
    *h = (hold){.p = p,
                .prec = prec,
                .walls = flint_calloc((size_t)d + 1, sizeof(slong)),
                .inverse = flint_calloc((size_t)d + 1, sizeof(arb_ptr))};
    h->room = eg_vector(&h->pool, p->walls.count);
    h->w = eg_vector(&h->pool, p->walls.variables);
    h->multipliers = eg_vector(&h->pool, d);
    for (slong i = 0; i < p->walls.count; i++) {
        arb_set_fmpq(h->room + i, p->walls.rows[i].rhs, prec);
        arb_mul_fmpz(h->room + i, h->room + i, p->normals[i].scale, prec);
        arb_neg(h->room + i, h->room + i);
    }
    return h;
}

static void along_normal(arb_t product, const hold *h, slong wall, arb_srcptr v)
{
    const eg_integer_row *normal = &h->p->normals[wall];
    arb_zero(product);
    for (slong t = 0; t < normal->count; t++)
        arf_addmul_fmpz(arb_midref(product), arb_midref(v + normal->terms[t].column),
                        normal->values + t, h->prec, ARF_RND_NEAR);
}

static void add_normal(arb_ptr v, const hold *h, slong wall, const arb_t times)
{
    const eg_integer_row *normal = &h->p->normals[wall];
    for (slong t = 0; t < normal->count; t++)
        arb_addmul_fmpz(v + normal->terms[t].column, times, normal->values + t, h->prec);
}

static void shortfall(arb_t value, const hold *h, slong wall)
{
    along_normal(value, h, wall, h->w);
    arb_add(value, value, h->room + wall, h->prec);
    arb_neg(value, value);
    mag_zero(arb_radref(value));
}

/* v -= t u, on midpoints. */
static void take_away(arb_ptr v, const arb_t t, arb_srcptr u, slong length, slong prec)
{
    for (slong i = 0; i < length && !arb_is_zero(t); i++)
        arf_submul(arb_midref(v + i), arb_midref(t), arb_midref(u + i), prec, ARF_RND_NEAR);
}

static void apply_inverse(arb_ptr r, const hold *h, arb_srcptr v)
{
    for (slong i = 0; i < h->count; i++)
        arb_approx_dot(r + i, NULL, 0, h->inverse[i], 1, v, 1, h->count, h->prec);
}

/* The inverse loses v v' / pivot. */
static void update(const hold *h, arb_srcptr v, const arb_t pivot)
{
    arb_t t;
    arb_init(t);
    for (slong i = 0; i < h->count; i++) {
        arf_div(arb_midref(t), arb_midref(v + i), arb_midref(pivot), h->prec, ARF_RND_NEAR);
        take_away(h->inverse[i], t, v, i + 1, h->prec);
        for (slong j = 0; j < i; j++)
            arb_set(h->inverse[j] + i, h->inverse[i] + j);
    }
    arb_clear(t);
}

/* Its projected normal is the combination r of those that hold, plus a rest of this squared length.
 * Both are spoilt. */
static void take_hold(hold *h, slong wall, arb_ptr r, arb_t rest)
{
    const slong last = h->count++;
    if (h->inverse[last] == NULL)
        h->inverse[last] = eg_vector(&h->pool, h->p->hull.dimension);
    h->walls[last] = wall;
    _arb_vec_zero(h->inverse[last], h->count);
    arb_set_si(r + last, -1);
    arb_neg(rest, rest);
    update(h, r, rest);
}

/* The last wall takes its place, in `products` too. */
static void let_go(hold *h, slong place, arb_ptr products)
{
    eg_pool pool = {0};
    arb_ptr column = eg_vector(&pool, h->count), spare = h->inverse[place];
    _arb_vec_set(column, spare, h->count);
    update(h, column, column + place);
    const slong last = --h->count;
    h->inverse[place] = h->inverse[last];
    h->inverse[last] = spare;
    for (slong i = 0; i < last; i++)
        arb_swap(h->inverse[i] + place, h->inverse[i] + last);
    h->walls[place] = h->walls[last];
    arb_swap(h->multipliers + place, h->multipliers + last);
    arb_swap(products + place, products + last);
    eg_pool_clear(&pool);
}

/* Lowers t to where a multiplier first reaches zero, and returns its place, or -1. */
static slong first_to_vanish(arb_t t, const hold *h, arb_srcptr r)
{
    arb_t ratio;
    arb_init(ratio);
    slong place = -1;
    for (slong i = 0; i < h->count; i++) {
        arf_div(arb_midref(ratio), arb_midref(h->multipliers + i), arb_midref(r + i), h->prec,
                ARF_RND_NEAR);
        if (arf_sgn(arb_midref(r + i)) > 0 && arf_cmp(arb_midref(ratio), arb_midref(t)) < 0) {
            arb_swap(t, ratio);
            place = i;
        }
    }
    arb_clear(ratio);
    return place;
}

/* Raises a wall's multiplier until w is on it, letting go of others on the way. False if it is only
 * rounding that breaks the wall. */
static bool enforce(hold *h, slong wall)
{
    const slong d = h->p->hull.dimension, prec = h->prec;
    eg_pool pool = {0};
    arb_ptr normal = eg_vector(&pool, h->p->walls.variables), products = eg_vector(&pool, d),
            r = eg_vector(&pool, d), square = eg_scalar(&pool), rest = eg_scalar(&pool),
            gap = eg_scalar(&pool), t = eg_scalar(&pool), gained = eg_scalar(&pool);
    add_normal(normal, h, wall, eg_whole(eg_at(&pool, prec), 1));
    normal = eg_project(&pool, &h->p->hull, normal, prec);
    along_normal(square, h, wall, normal);
    for (slong i = 0; i < h->count; i++)
        along_normal(products + i, h, h->walls[i], normal);
    shortfall(gap, h, wall);
    arb_ptr least = eg_mul(eg_at(&pool, MAG_BITS), h->p->lengths + wall, h->p->lengths + wall);
    arb_mul_2exp_si(least, least, -prec / 2);
    slong leaving = 0;
    while (leaving >= 0) {
        apply_inverse(r, h, products);
        arb_approx_dot(rest, square, 1, r, 1, products, 1, h->count, prec);
        arb_pos_inf(t);
        if (h->count < d && arb_gt(rest, least))
            arf_div(arb_midref(t), arb_midref(gap), arb_midref(rest), prec, ARF_RND_NEAR);
        leaving = first_to_vanish(t, h, r);
        if (!arb_is_finite(t))
            break;
        arb_add(gained, gained, t, prec);
        take_away(h->multipliers, t, r, h->count, prec);
        take_away(gap, t, rest, 1, prec);
        if (leaving >= 0)
            let_go(h, leaving, products);
    }
    const bool holds = arb_is_finite(t) != 0;
    if (holds) {
        arb_get_mid_arb(h->multipliers + h->count, gained);
        take_hold(h, wall, r, rest);
    }
    eg_pool_clear(&pool);
    return holds;
}

/* The wall that w is furthest beyond, if that is by more than the tolerance; else -1. */
static slong worst_wall(const hold *h, const arb_t tolerance)
{
    eg_pool pool = {0};
    arb_ptr value = eg_scalar(&pool), worst = eg_scalar(&pool);
    arb_set(worst, tolerance);
    slong wall = -1;
    for (slong i = 0; i < h->p->walls.count; i++) {
        shortfall(value, h, i);
        arb_div(value, value, h->p->lengths + i, MAG_BITS);
        if (arf_cmp(arb_midref(value), arb_midref(worst)) > 0) {
            arb_swap(worst, value);
            wall = i;
        }
    }
    eg_pool_clear(&pool);
    return wall;
}

/* With w on the hull, keeps those of the last point's walls that still push. */
static void resume(hold *h)
{
    eg_pool pool = {0};
    arb_ptr gaps = eg_vector(&pool, h->count);
    for (slong i = 0; i < h->count; i++)
        shortfall(gaps + i, h, h->walls[i]);
    while (h->count > 0) {
        apply_inverse(h->multipliers, h, gaps);
        slong least = 0;
        for (slong i = 1; i < h->count; i++)
            least = arb_lt(h->multipliers + i, h->multipliers + least) ? i : least;
        if (!arb_is_negative(h->multipliers + least))
            break;
        let_go(h, least, gaps);
    }
    eg_pool_clear(&pool);
}

/* Sets w for the first `count` of the walls that hold. No multiplier is negative afterwards. */
static void place_point(const hold *h, arb_srcptr start, slong count, slong prec)
{
    const slong variables = h->p->walls.variables;
    eg_pool pool = {0};
    _arb_vec_set(h->w, start, variables);
    for (slong i = 0; i < count; i++) {
        mag_zero(arb_radref(h->multipliers + i));
        if (!arb_is_positive(h->multipliers + i))
            arb_zero(h->multipliers + i);
        add_normal(h->w, h, h->walls[i], h->multipliers + i);
    }
    _arb_vec_set(h->w, eg_project(&pool, &h->p->hull, h->w, prec), variables);
    eg_pool_clear(&pool);
}

/* Returns how many walls hold w. It may give up, and proves nothing. */
static slong search(hold *h, arb_srcptr start, const arb_t tolerance, slong prec)
{
    place_point(h, start, 0, prec + SPARE_BITS);
    if (worst_wall(h, tolerance) < 0)
        return 0;
    resume(h);
    for (slong round = 0; round < ROUNDS_A_WALL * h->p->walls.count; round++) {
        place_point(h, start, h->count, h->prec);
        const slong wall = worst_wall(h, tolerance);
        if (wall < 0)
            return h->count;
        if (!enforce(h, wall))
            break;
    }
    place_point(h, start, h->count, h->prec);
    return h->count;
}

static arb_ptr slack_of(eg_calc in, const hold *h, slong wall)
{
    const eg_integer_row *normal = &h->p->normals[wall];
    arb_ptr slack = eg_copy(in, h->room + wall, 1);
    for (slong t = 0; t < normal->count; t++)
        arb_addmul_fmpz(slack, h->w + normal->terms[t].column, normal->values + t, h->prec);
    return slack;
}

/* Bounds the distance from w to the true nearest point. The origin is feasible, so (1 - theta) w is
 * too, for a theta that the broken walls give. And w minimises the Lagrangian of its multipliers.
 * So that point is within the root of twice the duality gap, |theta w|^2 + 2 sum multiplier slack.
 */
static arb_ptr doubt_of(eg_calc in, const hold *h, slong count)
{
    arb_ptr theta = eg_scalar(in.pool), gap = eg_scalar(in.pool);
    for (slong wall = 0; wall < h->p->walls.count; wall++) {
        arb_ptr beyond = eg_neg(in, slack_of(in, h, wall));
        arb_get_ubound_arf(arb_midref(beyond), beyond, in.prec);
        mag_zero(arb_radref(beyond));
        if (!arb_is_nonpositive(beyond))
            theta = eg_max(in, theta, eg_div(in, beyond, eg_add(in, beyond, h->room + wall)));
    }
    for (slong i = 0; i < count; i++) {
        arb_srcptr slack = slack_of(in, h, h->walls[i]);
        arb_srcptr pulled_in =
            eg_add(in, slack, eg_mul(in, theta, eg_sub(in, h->room + h->walls[i], slack)));
        gap = eg_add(in, gap, eg_mul(in, h->multipliers + i, pulled_in));
    }
    arb_srcptr pull = eg_mul(in, theta, eg_norm(in, h->w, h->p->walls.variables));
    return eg_add(in, pull, eg_sqrt(in, eg_add(in, eg_sqr(in, pull), eg_mul(in, 2, gap))));
}

/* A Gram matrix squares the conditioning, and the bound takes a root, so the walls are worked at
 * twice the bits. Walls that are nearly parallel, or very near, need the bits of their data too. */
void eg_polyhedron_reduce(arb_ptr offset, eg_polyhedron *p, slong prec)
{
    const slong variables = p->walls.variables;
    eg_pool pool = {0};
    const eg_calc in = {&pool, FLINT_BITS};
    arb_ptr start = eg_copy(in, offset, variables), doubt = NULL;
    eg_make_exact(start, variables, ARF_PREC_EXACT);
    arb_srcptr size = eg_norm(in, start, variables),
               allowed = eg_div(in, size, eg_pow(in, 2, prec));
    for (slong bits = prec;
         doubt == NULL ||
         (!arb_le(doubt, allowed) && bits <= PATIENCE * (prec + p->height + p->hull.guard));
         bits *= 2) {
        hold *h = hold_of(p, 2 * (bits + SPARE_BITS));
        doubt = doubt_of(in, h, search(h, start, eg_div(in, size, eg_pow(in, 2, bits)), bits));
    }
    _arb_vec_sub(offset, offset, p->hold->w, variables, prec + SPARE_BITS);
    for (slong v = 0; v < variables; v++)
        arb_add_error(offset + v, doubt);
    eg_pool_clear(&pool);
}

void eg_polyhedron_reduce_to_hull(arb_ptr offset, eg_polyhedron *p, slong prec)
{
    eg_pool pool = {0};
    _arb_vec_sub(offset, offset, eg_project(&pool, &p->hull, offset, prec), p->walls.variables,
                 prec);
    eg_pool_clear(&pool);
}
