#include "geometry/scene.h"

#include "base/array.h"
#include "base/decimal.h"
#include "geometry/box.h"
#include "geometry/central_path.h"
#include "geometry/face.h"
#include "geometry/path/turns.h"
#include "problem/embedding.h"
#include <float.h>
#include <math.h>
#include <string.h>

enum {
    BITS = 128,
    PATH_POINTS = 300,
    PATH_BITS = 24,
    PATH_BEYOND = 3, /* powers of ten of the gap: above those in the box, and below the last turn */
    PLANE = 8,       /* holds every box that is cut from it, in the box's widths */
    STRAYING = 1     /* how many widths the box grows for an iterate */
};

static const double WIDEST = 1e100;  /* a width, or its inverse, whose cube is a double */
static const double SLIVER = 1e-22;  /* the area of a facet that is only rounding */
static const double OPEN_END = 0.75; /* of the vertices' width, shown where there are no more */

eg_status eg_scene_validate(const eg_instance *instance, eg_error *error)
{
    const slong n = instance->problem.n, m = instance->problem.m;
    return (n == 2 || n == 3) && m <= EG_SCENE_ROWS
               ? EG_OK
               : eg_fail(error, EG_BAD_INPUT,
                         "a polytope is drawn for n = 2 or 3 and m up to %d, and this one has n = "
                         "%ld, m = %ld",
                         EG_SCENE_ROWS, n, m);
}

void eg_trail_add(eg_trail *trail, const eg_instance *instance, arb_srcptr x)
{
    eg_pool pool = {0};
    arb_ptr e = eg_vector(&pool, 3);
    eg_offset(e, x, instance->certificate.x_star, instance->problem.n, BITS);
    trail->offsets = eg_array_grow(trail->offsets, trail->count, sizeof *trail->offsets);
    for (int j = 0; j < 3; j++)
        trail->offsets[trail->count].x[j] = arf_get_d(arb_midref(e + j), ARF_RND_NEAR);
    trail->count++;
    eg_pool_clear(&pool);
}

void eg_trail_clear(eg_trail *trail)
{
    flint_free(trail->offsets);
}

eg_spot eg_scene_place(const eg_scene *scene, eg_spot offset)
{
    eg_spot spot = {{0}};
    for (int j = 0; j < scene->n; j++)
        spot.x[j] = offset.x[scene->axes[j].column] / scene->axes[j].unit;
    return spot;
}

bool eg_scene_is_optimal(const eg_scene *scene, eg_spot spot)
{
    for (slong kappa = 0; kappa < scene->instance->problem.m; kappa++)
        if (eg_is_active(scene->instance, kappa) && eg_wall_slack(scene->walls[kappa], spot) > 0)
            return false;
    return true;
}

/* In the order of their names, but with x, y and z first. */
static void name_axes(eg_scene *scene)
{
    const eg_embedding *file = &scene->instance->file;
    slong *order = flint_calloc((size_t)file->count, sizeof *order);
    eg_order_by_name(order, scene->instance);
    eg_axis *axis = scene->axes;
    for (int usual = 1; usual >= 0; usual--)
        for (const slong *v = order; v != order + file->count; v++)
            for (int j = 0; j < scene->n; j++)
                if (file->kept[j] == *v && (strspn(file->names[*v], "xyzXYZ") > 0) == usual)
                    *axis++ = (eg_axis){.name = file->names[*v], .column = j};
    flint_free(order);
}

/* A start is shown wherever the feasible set goes on; any other iterate, only if it is near. */
static void show_trails(eg_reach_along *reach, slong column, const eg_trail *trails, long count)
{
    const double far = STRAYING * (reach->ends[1] - reach->ends[0]),
                 limits[] = {reach->ends[0] - far, reach->ends[1] + far};
    for (const eg_trail *trail = trails; trail != trails + count; trail++)
        for (long i = 0; i < trail->count; i++) {
            const double x = trail->offsets[i].x[column];
            if ((i == 0 && reach->open[x > 0]) || (x >= limits[0] && x <= limits[1])) {
                reach->ends[0] = fmin(reach->ends[0], x);
                reach->ends[1] = fmax(reach->ends[1], x);
            }
        }
}

static eg_status set_axes(eg_scene *scene, const eg_trail *trails, long count, eg_error *error)
{
    const eg_instance *instance = scene->instance;
    eg_reach_along reaches[3];
    double widest = 0;
    name_axes(scene);
    for (int j = 0; j < scene->n; j++) {
        reaches[j] = eg_feasible_reach(instance, scene->axes[j].column);
        widest = fmax(widest, reaches[j].ends[1] - reaches[j].ends[0]);
    }
    for (int j = 0; j < scene->n; j++) {
        eg_reach_along *reach = &reaches[j];
        const double own = reach->ends[1] - reach->ends[0],
                     width = own > 0 ? own : (widest > 0 ? widest : 1) / OPEN_END;
        reach->ends[0] -= reach->open[0] ? OPEN_END * width : 0;
        reach->ends[1] += reach->open[1] ? OPEN_END * width : 0;
        const slong column = scene->axes[j].column;
        show_trails(reach, column, trails, count);
        const double unit = reach->ends[1] - reach->ends[0];
        scene->axes[j] = (eg_axis){.name = scene->axes[j].name,
                                   .column = column,
                                   .origin = fmpq_get_d(instance->certificate.x_star + column),
                                   .unit = unit,
                                   .low = reach->ends[0] / unit,
                                   .open = {reach->open[0], reach->open[1]}};
        if (!(unit < WIDEST && unit > 1 / WIDEST))
            return eg_fail(error, EG_BAD_INPUT,
                           "a polytope is drawn for widths from %.0e to %.0e, and that along %.80s "
                           "is not",
                           1 / WIDEST, WIDEST, scene->axes[j].name);
    }

    return EG_OK;
}

/* row'e + room >= 0 in the scene's units. Also gives the log10 of the length of its normal. */
static eg_wall wall_of(double *log_size, const eg_scene *scene, const fmpq *row, const fmpq *room)
{
    eg_pool pool = {0};
    const eg_calc in = {&pool, BITS};
    arb_ptr a = eg_vector(&pool, 3);
    for (int j = 0; j < scene->n; j++)
        arb_set(a + j, eg_mul(in, row + scene->axes[j].column, eg_real(in, scene->axes[j].unit)));
    arb_srcptr size = eg_norm(in, a, 3), normal = eg_over(in, a, size, 3);
    eg_wall wall = {.room =
                        fmin(arf_get_d(arb_midref(eg_div(in, room, size)), ARF_RND_NEAR), WIDEST)};
    for (int j = 0; j < scene->n && !arb_is_zero(size); j++)
        wall.normal.x[j] = arf_get_d(arb_midref(normal + j), ARF_RND_NEAR);
    if (log_size != NULL)
        *log_size = eg_log10(size);
    eg_pool_clear(&pool);
    return wall;
}

/* The m rows, and then the sides of the box, moved out by this many widths where they are open. */
static void set_walls(eg_scene *scene, double beyond)
{
    const eg_instance *instance = scene->instance;
    const slong m = instance->problem.m;
    fmpq *slacks = eg_rationals_init(m + 1);
    eg_instance_slacks(slacks, instance, instance->certificate.x_star);
    scene->walls = flint_calloc((size_t)m + 6, sizeof *scene->walls);
    for (slong kappa = 0; kappa < m; kappa++) {
        scene->walls[kappa] =
            wall_of(NULL, scene, fmpq_mat_entry(instance->problem.a, kappa, 0), slacks + kappa);
        scene->walls[kappa].row = kappa;
    }
    scene->cost = wall_of(NULL, scene, instance->problem.c, slacks + m).normal;
    eg_rationals_clear(slacks, m + 1);
    for (int i = 0; i < 2 * scene->n; i++) {
        const eg_axis *axis = &scene->axes[i / 2];
        eg_wall *side = &scene->walls[m + i];
        side->normal.x[i / 2] = i % 2 == 0 ? 1 : -1;
        side->room = (i % 2 == 0 ? -axis->low : axis->low + 1) + (axis->open[i % 2] ? beyond : 1);
        side->row = EG_NO_ROW;
    }
}

static void add_facet(eg_scene *scene, eg_wall wall, slong wall_count)
{
    eg_polygon polygon = eg_polygon_on(wall, PLANE);
    for (slong i = wall_count - 1; i >= 0; i--)
        eg_polygon_cut(&polygon, scene->walls[i]);
    if (!(eg_polygon_area(&polygon) > SLIVER)) {
        eg_polygon_clear(&polygon);
        return;
    }
    scene->facets = eg_array_grow(scene->facets, scene->facet_count, sizeof *scene->facets);
    scene->facets[scene->facet_count++] = (eg_facet){wall, polygon};
}

static eg_status set_facets(eg_scene *scene, double beyond, eg_error *error)
{
    const slong count = scene->instance->problem.m + 2L * scene->n;
    set_walls(scene, beyond);
    if (scene->n == 2)
        add_facet(scene, (eg_wall){{{0, 0, 1}}, 0, EG_NO_ROW}, count);
    for (slong i = 0; i < count && scene->n == 3; i++)
        add_facet(scene, scene->walls[i], count);
    return scene->facet_count > 0
               ? EG_OK
               : eg_fail(error, EG_BAD_INPUT, "the feasible set is too thin to be drawn");
}

/* From gaps far above those in the box, down to where the path has long been straight. */
static eg_status follow_path(eg_scene *scene, eg_error *error)
{
    const eg_instance *instance = scene->instance;
    double range = 0;
    wall_of(&range, scene, instance->problem.c, &(const fmpq){0, 1});
    eg_turns turns;
    eg_status status = eg_turns_find(&turns, instance, &(eg_turns_settings){0}, error);
    const double top = range + PATH_BEYOND,
                 end =
                     fmin(range, turns.named_count > 0 ? turns.named[0].gap : range) - PATH_BEYOND;
    eg_turns_clear(&turns);
    eg_pool pool = {0};
    const eg_calc in = {&pool, 4L * BITS};
    eg_rows rows;
    eg_rows_init(&rows, &instance->problem);
    eg_point point;
    eg_point_init(&point, &rows, EG_ADAPTIVE);
    if (status == EG_OK) /* which rounds it finely enough to stay inside */
        status = eg_point_evaluate_rational(&point, instance->certificate.interior, BITS, error);
    arb_ptr x = eg_copy(in, point.x, scene->n);
    for (int i = 0; i <= PATH_POINTS && status == EG_OK; i++) {
        arb_srcptr gap = eg_pow(in, 10, eg_real(in, top + (end - top) * i / PATH_POINTS));
        status = eg_path_point(x, &point, eg_div(in, instance->problem.m, gap), PATH_BITS, error);
        eg_trail_add(&scene->path, instance, x);
    }
    if (status == EG_OK && instance->certificate.face_dim == 0)
        eg_trail_add(&scene->path, instance,
                     eg_from_rationals(in, instance->certificate.x_star, scene->n));
    eg_point_clear(&point);
    eg_rows_clear(&rows);
    eg_pool_clear(&pool);
    return status;
}

eg_status eg_scene_init(eg_scene *scene, const eg_instance *instance, const eg_trail *trails,
                        long count, eg_error *error)
{
    *scene = (eg_scene){.instance = instance, .n = (int)instance->problem.n};
    eg_status status = set_axes(scene, trails, count, error);
    if (status == EG_OK)
        status = set_facets(scene, scene->n == 2 ? 1 : 0, error);
    if (status == EG_OK &&
        eg_instance_assume(instance, EG_HAS_VERTEX | EG_HAS_OBJECTIVE, NULL) == EG_OK &&
        eg_face_is_bounded(instance))
        status = follow_path(scene, error);
    return status;
}

void eg_scene_clear(eg_scene *scene)
{
    for (long i = 0; i < scene->facet_count; i++)
        eg_polygon_clear(&scene->facets[i].polygon);
    flint_free(scene->facets);
    flint_free(scene->walls);
    eg_trail_clear(&scene->path);
}

/* Mostly the worst corner, and a little of the middle and of the corner that is furthest aside. */
static eg_spot far_spot(const eg_scene *scene)
{
    eg_polygon all = {0};
    for (const eg_facet *f = scene->facets; f != scene->facets + scene->facet_count; f++)
        for (long i = 0; i < f->polygon.count; i++)
            eg_polygon_add(&all, f->polygon.corners[i].at, EG_NO_ROW);
    const eg_spot middle = eg_polygon_middle(&all);
    eg_spot worst = middle, aside = middle;
    for (const eg_corner *c = all.corners; c != all.corners + all.count; c++)
        if (eg_spot_dot(scene->cost, c->at) + 1e-3 * eg_spot_dot(c->at, c->at) >
            eg_spot_dot(scene->cost, worst) + 1e-3 * eg_spot_dot(worst, worst))
            worst = c->at;
    double furthest = 0;
    for (const eg_corner *c = all.corners; c != all.corners + all.count; c++) {
        const eg_spot off = eg_spot_cross(c->at, worst);
        aside = eg_spot_dot(off, off) > furthest ? c->at : aside;
        furthest = fmax(furthest, eg_spot_dot(off, off));
    }
    eg_polygon_clear(&all);
    return eg_spot_mix(0.2, middle, 1, eg_spot_mix(0.6, worst, 0.2, aside));
}

/* x* plus the spot, rounded to this many decimals of the box's width. Returns whether it is inside.
 */
static bool round_inside(fmpq *start, const eg_scene *scene, eg_spot spot, int decimals)
{
    const eg_instance *instance = scene->instance;
    const slong m = instance->problem.m;
    fmpq *slacks = eg_rationals_init(m + 1), *tick = slacks + m;
    for (int j = 0; j < scene->n; j++) {
        const eg_axis *axis = &scene->axes[j];
        const int place = (int)floor(log10(axis->unit)) - decimals;
        fmpq *x = start + axis->column;
        fmpq_set_si(tick, 10, 1);
        fmpq_pow_si(tick, tick, place);
        fmpq_div(x, instance->certificate.x_star + axis->column, tick);
        fmpz_fdiv_q(fmpq_numref(x), fmpq_numref(x), fmpq_denref(x));
        fmpz_one(fmpq_denref(x));
        fmpq_add_si(x, x, lround(spot.x[j] * axis->unit / pow(10, place)));
        fmpq_mul(x, x, tick);
    }
    eg_instance_slacks(slacks, instance, start);
    bool inside = true;
    for (slong kappa = 0; kappa < m; kappa++)
        inside &= fmpq_sgn(slacks + kappa) > 0;
    eg_rationals_clear(slacks, m + 1);
    return inside;
}

eg_status eg_scene_start(fmpq *start, const eg_instance *instance, eg_error *error)
{
    eg_scene scene = {.instance = instance, .n = (int)instance->problem.n};
    eg_status status = set_axes(&scene, NULL, 0, error);
    if (status == EG_OK)
        status = set_facets(&scene, 0, error);
    bool inside = false;
    for (int decimals = 2; decimals <= DBL_DIG && status == EG_OK && !inside; decimals += 3)
        inside = round_inside(start, &scene, far_spot(&scene), decimals);
    if (!inside)
        eg_rationals_set(start, instance->certificate.interior, scene.n);
    eg_scene_clear(&scene);
    return status;
}
