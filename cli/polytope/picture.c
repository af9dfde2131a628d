#include "cli/polytope/picture.h"

#include "cli/polytope/view.h"
#include <math.h>

enum {
    NAME_LENGTH = 20,
    KEY_ENTRIES = 4, /* beside the trails' */
    CLOSER = 8,      /* the second panel is than the first, as a rule, */
    CLOSEST = 10000000
};

static const double TOUCHING = 0.5; /* pixels between two points that are drawn as one */

typedef struct {
    eg_scene scene;
    const view_kind *kind;
    const eg_trail *trails;
    long count;
} picture;

eg_status cli_polytope_prepare(fmpq *start, const eg_instance *instance, gnuplot_target target,
                               eg_error *error)
{
    if (target.path == NULL)
        return eg_fail(error, EG_BAD_INPUT, "--polytope needs --plot FILE");
    const eg_status status = eg_scene_validate(instance, error);
    return status == EG_OK && start != NULL ? eg_scene_start(start, instance, error) : status;
}

static void shade(const view *v)
{
    const eg_scene *scene = v->scene;
    for (int optimal = 0; optimal <= 1; optimal++) {
        bool listed = false;
        for (const eg_facet *f = scene->facets; f != scene->facets + scene->facet_count; f++) {
            if (optimal && !eg_scene_is_optimal(scene, eg_polygon_middle(&f->polygon)))
                continue;
            eg_polygon seen = view_polygon(v, &f->polygon);
            sketch_area(&v->on, &seen, optimal ? FIGURE_GOLD : FIGURE_SHADE,
                        optimal ? "the optimum" : "the feasible set")
                ->unlisted = listed;
            eg_polygon_clear(&seen);
            listed = true;
        }
    }
}

static void mark_optimum(const view *v)
{
    const eg_scene *scene = v->scene;
    const slong dimension = scene->instance->certificate.face_dim;
    if (dimension > 1)
        return;
    figure_curve *curve = figure_add_curve(v->on.panel, dimension == 0 ? FIGURE_DISC : FIGURE_BAND,
                                           FIGURE_GOLD, "the optimum");
    if (dimension == 0)
        figure_add_point(curve, v->origin.x[0], v->origin.x[1]);
    for (const eg_facet *f = scene->facets; f != scene->facets + scene->facet_count; f++)
        for (long i = 0; i < f->polygon.count && dimension == 1; i++) {
            const eg_spot from = f->polygon.corners[i].at, to = eg_polygon_next(&f->polygon, i);
            if (eg_scene_is_optimal(scene, from) && eg_scene_is_optimal(scene, to))
                sketch_line(curve, view_spot(v, from), view_spot(v, to));
        }
}

static eg_spot seen_on(const view *v, const eg_trail *trail, long i)
{
    return view_spot(v, eg_scene_place(v->scene, trail->offsets[i]));
}

static void add_trail(figure_curve *curve, const view *v, const eg_trail *trail, long first)
{
    for (long i = first, drawn = first; i < trail->count; i++) {
        const eg_spot at = seen_on(v, trail, i);
        if (i == first || sketch_length(&v->on, seen_on(v, trail, drawn), at) > TOUCHING) {
            figure_add_point(curve, at.x[0], at.x[1]);
            drawn = i;
        }
    }
}

/* In space, a path that comes from afar starts where the box cuts the feasible set off. */
static long first_in_box(const eg_scene *scene)
{
    long first = 0;
    for (long i = 0; i < scene->path.count && scene->n == 3; i++)
        for (int j = 0; j < scene->n; j++) {
            const double share =
                eg_scene_place(scene, scene->path.offsets[i]).x[j] - scene->axes[j].low;
            first = scene->axes[j].open[share > 0] && fabs(share - 0.5) > 0.51 ? i + 1 : first;
        }
    return first;
}

static void draw_view(const view *v, const picture *p)
{
    figure_panel *panel = v->on.panel;
    shade(v);
    mark_optimum(v);
    p->kind->draw_walls(v);
    add_trail(figure_add_curve(panel, FIGURE_DASHED, FIGURE_PREDICTED, "central path"), v,
              &p->scene.path, first_in_box(&p->scene));
    for (long i = 0; i < p->count; i++) {
        char *name = figure_shortened(p->trails[i].name, NAME_LENGTH);
        figure_curve *curve = figure_add_curve(panel, FIGURE_STEPS, figure_colour(i), "%s", name);
        curve->verbatim = true;
        add_trail(curve, v, &p->trails[i], 0);
        flint_free(name);
    }
    p->kind->name_walls(v);
    for (long i = 0; i < panel->count; i++)
        panel->curves[i].unlisted |= !v->whole;
}

/* Downhill as the picture has it: in the plane, at a right angle to the level lines as drawn. */
static void show_objective(const view *v)
{
    const eg_scene *scene = v->scene;
    const eg_spot c = scene->cost,
                  down = scene->n == 2
                             ? (eg_spot){{-c.x[0] / v->on.size.x, -c.x[1] / v->on.size.y, 0}}
                             : (eg_spot){{-eg_spot_dot(v->right, c), -eg_spot_dot(v->up, c), 0}};
    if (eg_spot_dot(down, down) > 0)
        sketch_arrow(&v->on, down, scene->instance->file.maximise ? "maximise" : "minimise");
}

typedef struct {
    eg_spot centre; /* in the pixels of the whole view */
    double closer;
} zoom;

/* Near enough to part the optimal vertex from the next row, and to see the longest run. */
static double closeness(const view *v, const picture *p)
{
    const eg_instance *instance = p->scene.instance;
    double closer = CLOSER, longest = 0;
    for (slong row = 0; row < instance->problem.m && instance->certificate.face_dim == 0; row++)
        if (!eg_is_active(instance, row))
            closer = fmax(closer, 1 / (6 * p->scene.walls[row].room));
    for (const eg_trail *t = p->trails; t != p->trails + p->count; t++)
        if (t->count > 1)
            longest =
                fmax(longest, sketch_length(&v->on, seen_on(v, t, 0), seen_on(v, t, t->count - 1)));
    return fmin(fmax(closer, longest > 0 ? v->on.size.y / (3 * longest) : 0), CLOSEST);
}

/* On a face, it holds the ends of the runs and of the path. It leans towards the feasible set. */
static zoom choose_zoom(const view *v, const picture *p)
{
    eg_polygon ends = {0}, middles = {0};
    for (long i = 0; i <= p->count && p->scene.instance->certificate.face_dim > 0; i++) {
        const eg_trail *t = i < p->count ? &p->trails[i] : &p->scene.path;
        if (t->count > 1)
            eg_polygon_add(&ends, sketch_pixels(&v->on, seen_on(v, t, t->count - 1)), EG_NO_ROW);
    }
    if (ends.count == 0)
        eg_polygon_add(&ends, sketch_pixels(&v->on, v->origin), EG_NO_ROW);
    for (long i = 0; i < p->scene.facet_count; i++)
        eg_polygon_add(&middles, eg_polygon_middle(&p->scene.facets[i].polygon), EG_NO_ROW);
    zoom z = {eg_polygon_middle(&ends), closeness(v, p)};
    for (long i = 0; i < ends.count; i++) {
        const eg_spot off = eg_spot_mix(1, ends.corners[i].at, -1, z.centre);
        z.closer = fmin(z.closer, v->on.size.y / (4 * hypot(off.x[0], off.x[1])));
    }
    z.closer = z.closer < CLOSER ? fmax(floor(z.closer), 2) : figure_tick_step(z.closer * 0.7);
    const eg_spot inward = eg_spot_mix(
        1, sketch_pixels(&v->on, view_spot(v, eg_polygon_middle(&middles))), -1, z.centre);
    const double lean = v->on.size.y / (5 * z.closer) / hypot(inward.x[0], inward.x[1]);
    z.centre = eg_spot_mix(1, z.centre, fmin(lean, 1), inward);
    eg_polygon_clear(&ends);
    eg_polygon_clear(&middles);
    return z;
}

static view add_view(figure *f, const picture *p, const char *title)
{
    view v = {.scene = &p->scene, .whole = f->count == 0};
    v.on = (sketch){figure_add_panel(f, title, "", ""), figure_panel_size(f, 2)};
    v.on.panel->framed = true;
    p->kind->aim(&v, v.on.panel);
    return v;
}

/* Frames the closer view, and shows that frame in the whole. */
static void frame(const view *near, const view *whole, zoom z)
{
    const eg_spot half = {{whole->on.size.x / 2, whole->on.size.y / 2, 0}},
                  low = sketch_data(&whole->on, eg_spot_mix(1, z.centre, -1 / z.closer, half)),
                  high = sketch_data(&whole->on, eg_spot_mix(1, z.centre, 1 / z.closer, half));
    near->on.panel->low = (figure_point){low.x[0], low.x[1]};
    near->on.panel->high = (figure_point){high.x[0], high.x[1]};
    figure_curve *curve = figure_add_curve(whole->on.panel, FIGURE_DOTTED, FIGURE_RIVAL, "%s", "");
    for (int i = 0; i <= 4; i++)
        figure_add_point(curve, (i % 4 == 1 || i == 2 ? high : low).x[0],
                         (i == 2 || i == 3 ? high : low).x[1]);
}

static void draw(figure *f, const picture *p)
{
    f->key_rows = 1 + (int)(p->count + KEY_ENTRIES - 1) / FIGURE_KEY_COLUMNS;
    f->bare = p->kind->bare;
    const view whole = add_view(f, p, "");
    const zoom z = choose_zoom(&whole, p);
    char *title = eg_format("the last steps, %.0f times closer", z.closer);
    const view near = add_view(f, p, title);
    flint_free(title);
    draw_view(&whole, p);
    frame(&near, &whole, z);
    show_objective(&whole);
    draw_view(&near, p);
}

eg_status cli_polytope_plot(const eg_instance *instance, const eg_trail *trails, long count,
                            gnuplot_target target, eg_error *error)
{
    picture p = {.kind = instance->problem.n == 2 ? &view_flat : &view_solid,
                 .trails = trails,
                 .count = count};
    figure f = {.heading = eg_format("n = %ld, m = %ld, k = %ld: %s", instance->problem.n,
                                     instance->problem.m, instance->certificate.k, instance->name)};
    eg_status status = eg_scene_init(&p.scene, instance, trails, count, error);
    if (status == EG_OK) {
        draw(&f, &p);
        status = gnuplot_draw_file(&f, target, error);
    }
    figure_clear(&f);
    eg_scene_clear(&p.scene);
    return status;
}
