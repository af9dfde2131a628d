#include "cli/polytope.h"

#include "experiments/console/progress.h"
#include <math.h>
#include <stdlib.h>

enum {
    MAX_POINTS = 400,
    CLOSER = 12
};

static const double ASPECT = 365.0 / 264; /* of a panel, so that angles stay true */

typedef struct {
    const eg_instance *instance;
    eg_scene scene;
    const eg_spot *iterates;
    long count;
} picture;

/* In three dimensions the eye is to the front, to the right and above. */
static figure_point seen(const picture *p, eg_spot s)
{
    if (p->instance->problem.n == 2)
        return (figure_point){s.x[0], s.x[1]};
    const double turn = 0.45, tilt = 0.5, depth = s.x[1] * cos(turn) - s.x[0] * sin(turn);
    return (figure_point){s.x[0] * cos(turn) + s.x[1] * sin(turn),
                          s.x[2] * cos(tilt) + depth * sin(tilt)};
}

static void add_spot(figure_curve *curve, const picture *p, eg_spot spot)
{
    figure_add_point(curve, seen(p, spot).x, seen(p, spot).y);
}

static int by_angle(const void *a, const void *b)
{
    const figure_point *u = a, *v = b;
    return (atan2(u->y, u->x) > atan2(v->y, v->x)) - (atan2(u->y, u->x) < atan2(v->y, v->x));
}

/* x* is inside the face, so its corners go in the order of their angles. */
static void add_face(figure_panel *panel, const picture *p, bool keyed)
{
    const slong dimension = p->instance->certificate.face_dim;
    figure_curve *face =
        figure_add_curve(panel,
                         dimension == 2   ? FIGURE_AREA
                         : dimension == 1 ? FIGURE_THICK
                                          : FIGURE_POINTS,
                         dimension == 2 ? FIGURE_SHADE : 3, "%s", keyed ? "the optimum" : "");
    if (dimension == 0)
        figure_add_point(face, 0, 0);
    for (const eg_edge *edge = p->scene.edges; edge != p->scene.edges + p->scene.edge_count; edge++)
        for (int end = 0; end < 2 && edge->optimal; end++)
            add_spot(face, p, edge->ends[end]);
    if (face->count > 0)
        qsort(face->points, (size_t)face->count, sizeof *face->points, by_angle);
}

static figure_panel *add_view(figure *f, const picture *p, const char *title, bool keyed)
{
    figure_panel *panel = figure_add_panel(f, title, "", "");
    add_face(panel, p, keyed);
    for (long i = 0; i < p->scene.edge_count; i++) {
        const eg_edge *edge = &p->scene.edges[i];
        figure_curve *curve =
            figure_add_curve(panel, FIGURE_LINE, edge->optimal ? 3 : FIGURE_RIVAL, "%s", "");
        add_spot(curve, p, edge->ends[0]);
        add_spot(curve, p, edge->ends[1]);
    }
    figure_curve *curve =
        figure_add_curve(panel, FIGURE_DASHED, FIGURE_PREDICTED, "%s", keyed ? "central path" : "");
    for (long i = 0; i < p->scene.path_count; i++)
        add_spot(curve, p, p->scene.path[i]);
    curve = figure_add_curve(panel, FIGURE_JOINED, 2, "%s", keyed ? "" : "iterates");
    for (long i = 0; i < FLINT_MIN(p->count, MAX_POINTS); i++)
        if (i == 0 || hypot(seen(p, p->iterates[i]).x - seen(p, p->iterates[i - 1]).x,
                            seen(p, p->iterates[i]).y - seen(p, p->iterates[i - 1]).y) > 1e-9)
            add_spot(curve, p, p->iterates[i]);
    return panel;
}

static char *window(figure_point centre, double height)
{
    return eg_format(
        "unset grid; unset tics; set clip two; set xrange [%.9g:%.9g]; set yrange [%.9g:%.9g]",
        centre.x - ASPECT * height / 2, centre.x + ASPECT * height / 2, centre.y - height / 2,
        centre.y + height / 2);
}

static eg_status draw(const picture *p, const char *label, gnuplot_target target, eg_error *error)
{
    figure f = {.heading = eg_format("n = %ld, m = %ld, k = %ld: %s on %s", p->instance->problem.n,
                                     p->instance->problem.m, p->instance->certificate.k, label,
                                     p->instance->name)};
    figure_panel *whole = add_view(&f, p, "the feasible set", true);
    figure_point low = {0, 0}, high = {0, 0};
    for (const figure_curve *curve = whole->curves; curve != whole->curves + whole->count; curve++)
        for (const figure_point *at = curve->points; at != curve->points + curve->count; at++) {
            low = (figure_point){fmin(low.x, at->x), fmin(low.y, at->y)};
            high = (figure_point){fmax(high.x, at->x), fmax(high.y, at->y)};
        }
    const double height = 1.1 * fmax(high.y - low.y, (high.x - low.x) / ASPECT);
    const figure_point start = seen(p, p->iterates[0]), end = seen(p, p->iterates[p->count - 1]);
    const double closer =
        fmin(1e4, fmax(CLOSER, round(height / 2.5 / hypot(start.x - end.x, start.y - end.y))));
    char *title = eg_format("the last steps, %.0f times closer", closer);
    char *windows[] = {window((figure_point){(low.x + high.x) / 2, (low.y + high.y) / 2}, height),
                       window(end, height / closer)};
    whole->settings = windows[0];
    add_view(&f, p, title, false)->settings = windows[1];
    const eg_status status = gnuplot_draw_file(&f, target, error);
    flint_free(title);
    flint_free(windows[0]);
    flint_free(windows[1]);
    figure_clear(&f);
    return status;
}

eg_status cli_polytope_plot(const eg_instance *instance, const eg_spot *iterates, long count,
                            const char *label, gnuplot_target target, eg_error *error)
{
    picture p = {.instance = instance, .iterates = iterates, .count = count};
    const double *first = iterates[0].x;
    eg_status status =
        eg_scene_init(&p.scene, instance, hypot(hypot(first[0], first[1]), first[2]), error);
    if (status == EG_OK)
        status = draw(&p, label, target, error);
    eg_scene_clear(&p.scene);
    return status;
}
