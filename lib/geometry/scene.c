#include "geometry/scene.h"

#include "base/array.h"
#include "geometry/central_path.h"
#include "geometry/optimum.h"
#include <math.h>

enum {
    BITS = 128,
    PATH_POINTS = 120
};

/* normal'x + room >= 0, with a unit normal. */
typedef struct {
    eg_spot normal;
    double room;
    bool active;
} wall;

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

eg_spot eg_spot_of(const eg_instance *instance, arb_srcptr x)
{
    eg_pool pool = {0};
    arb_ptr e = eg_vector(&pool, 3);
    eg_offset(e, x, instance->certificate.x_star, instance->problem.n, BITS);
    eg_spot spot;
    for (int j = 0; j < 3; j++)
        spot.x[j] = arf_get_d(arb_midref(e + j), ARF_RND_NEAR);
    eg_pool_clear(&pool);
    return spot;
}

static double dot(eg_spot u, eg_spot v)
{
    return u.x[0] * v.x[0] + u.x[1] * v.x[1] + u.x[2] * v.x[2];
}

static eg_spot cross(eg_spot u, eg_spot v)
{
    return (eg_spot){{u.x[1] * v.x[2] - u.x[2] * v.x[1], u.x[2] * v.x[0] - u.x[0] * v.x[2],
                      u.x[0] * v.x[1] - u.x[1] * v.x[0]}};
}

static eg_spot mix(double a, eg_spot u, double b, eg_spot v)
{
    return (eg_spot){{a * u.x[0] + b * v.x[0], a * u.x[1] + b * v.x[1], a * u.x[2] + b * v.x[2]}};
}

/* The part of the line where two walls meet that the others leave. The box closes an open end. */
static void add_edge(eg_scene *scene, const wall *walls, slong m, const wall *a, const wall *b,
                     double box)
{
    const eg_spot along = cross(a->normal, b->normal);
    const double square = dot(along, along);
    if (square < 1e-18)
        return;
    const eg_spot start =
        mix(-a->room / square, cross(b->normal, along), -b->room / square, cross(along, a->normal));
    double ends[2] = {-INFINITY, INFINITY};
    for (const wall *w = walls; w != walls + m; w++) {
        const double slope = dot(w->normal, along), slack = dot(w->normal, start) + w->room;
        if (fabs(slope) > 1e-12)
            ends[slope < 0] = (slope < 0 ? fmin : fmax)(ends[slope < 0], -slack / slope);
        else if (slack < -1e-9 * box)
            return;
    }
    ends[0] = isfinite(ends[0]) ? ends[0] : fmin(ends[1], 0) - box / sqrt(square);
    ends[1] = isfinite(ends[1]) ? ends[1] : fmax(ends[0], 0) + box / sqrt(square);
    if ((ends[1] - ends[0]) * sqrt(square) < 1e-9 * box)
        return;
    eg_edge edge = {{mix(1, start, ends[0], along), mix(1, start, ends[1], along)}, true};
    for (const wall *w = walls; w != walls + m; w++)
        edge.optimal &=
            !w->active || dot(w->normal, edge.ends[0]) + dot(w->normal, edge.ends[1]) < 1e-9 * box;
    scene->edges = eg_array_grow(scene->edges, scene->edge_count, sizeof *scene->edges);
    scene->edges[scene->edge_count++] = edge;
}

static void find_edges(eg_scene *scene, const eg_optimum *optimum, double box)
{
    const eg_problem *problem = &optimum->instance->problem;
    wall *walls = flint_calloc((size_t)optimum->m, sizeof *walls);
    for (slong kappa = 0; kappa < optimum->m; kappa++) {
        eg_spot a = {{0}};
        for (slong j = 0; j < optimum->n; j++)
            a.x[j] = fmpq_get_d(fmpq_mat_entry(problem->a, kappa, j));
        const double size = sqrt(dot(a, a));
        walls[kappa] = (wall){mix(1 / size, a, 0, a), fmpq_get_d(optimum->slacks + kappa) / size,
                              eg_is_active(optimum->instance, kappa)};
        box = fmax(box, fmin(walls[kappa].room, 1e3 * box));
    }
    for (const wall *a = walls; a != walls + optimum->m; a++) {
        if (optimum->n == 2)
            add_edge(scene, walls, optimum->m, a, &(wall){{{0, 0, 1}}, 0, false}, box);
        for (const wall *b = walls; optimum->n == 3 && b != a; b++)
            add_edge(scene, walls, optimum->m, a, b, box);
    }
    flint_free(walls);
}

/* From far along the path back out, for as long as it stays within the edges' reach. */
static eg_status follow_path(eg_scene *scene, const eg_optimum *optimum, eg_error *error)
{
    double reach = 0;
    for (const eg_edge *edge = scene->edges; edge != scene->edges + scene->edge_count; edge++)
        reach =
            fmax(reach, fmax(dot(edge->ends[0], edge->ends[0]), dot(edge->ends[1], edge->ends[1])));
    eg_pool pool = {0};
    arb_ptr x = eg_from_rationals(eg_at(&pool, 4L * BITS), optimum->instance->certificate.interior,
                                  optimum->n),
            weight = eg_scalar(&pool);
    eg_set_norm(weight, optimum->z_star, optimum->r, BITS);
    const double first = 1e5 * arf_get_d(arb_midref(weight), ARF_RND_NEAR) / sqrt(reach);
    eg_point point;
    eg_point_init(&point, &optimum->rows, EG_ADAPTIVE);
    scene->path = flint_calloc(PATH_POINTS, sizeof *scene->path);
    eg_status status = EG_OK;
    while (status == EG_OK && scene->path_count < PATH_POINTS) {
        arb_set_d(weight, first * pow(0.87, (double)scene->path_count));
        status = eg_path_point(x, &point, weight, FLINT_BITS, error);
        const eg_spot spot = scene->path[scene->path_count] = eg_spot_of(optimum->instance, x);
        if (dot(spot, spot) > reach)
            break;
        scene->path_count++;
    }
    eg_point_clear(&point);
    eg_pool_clear(&pool);
    return status;
}

eg_status eg_scene_init(eg_scene *scene, const eg_instance *instance, double reach, eg_error *error)
{
    *scene = (eg_scene){0};
    eg_optimum optimum;
    eg_status status = eg_optimum_init(&optimum, instance, NULL, error);
    if (status == EG_OK)
        find_edges(scene, &optimum, 2 * reach);
    if (status == EG_OK && optimum.face->bounded)
        status = follow_path(scene, &optimum, error);
    eg_optimum_clear(&optimum);
    return status;
}

void eg_scene_clear(eg_scene *scene)
{
    flint_free(scene->edges);
    flint_free(scene->path);
}
