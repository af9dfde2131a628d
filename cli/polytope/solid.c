/* Three dimensions: a parallel projection from the front and above, with three rulers for axes. */
#include "cli/polytope/view.h"

#include <math.h>
#include <string.h>

enum {
    TICK = 4,        /* these are pixels */
    TICK_TEXT = 15,  /* from a ruler, for three letters */
    NAME_TEXT = 38,  /* likewise */
    BORDER = 46,     /* around the rulers */
    LEAST_AREA = 300 /* of a facet that is named */
};

static const double APART = 0.1;        /* the rulers from the box */
static const double WELL_TURNED = 0.25; /* the sine at which a facet is far enough from edge on */
static const double FAR_OUT = 1e4;      /* widths from 0, beyond which ticks are from x* */

static eg_spot eye_of(const view *v)
{
    return eg_spot_cross(v->right, v->up);
}

static bool faces_the_eye(const view *v, eg_wall wall)
{
    return eg_spot_dot(wall.normal, eye_of(v)) < 0;
}

/* The first view in which no facet is nearly edge on, or else the best. */
static void turn(view *v)
{
    static const double angles[][2] = {{0.5, 0.4},  {0.35, 0.35}, {0.65, 0.45}, {0.95, 0.4},
                                       {1.1, 0.35}, {0.5, 0.6},   {0.3, 0.55},  {1.1, 0.6}};
    double most = -1;
    for (long i = 0; i < EG_COUNT(angles) && most < WELL_TURNED; i++) {
        const double round = angles[i][0], tilt = angles[i][1];
        view tried = *v;
        tried.right = (eg_spot){{cos(round), sin(round), 0}};
        tried.up = (eg_spot){{-sin(round) * sin(tilt), cos(round) * sin(tilt), cos(tilt)}};
        double least = 1;
        for (long j = 0; j < v->scene->facet_count; j++)
            least = fmin(least, fabs(eg_spot_dot(v->scene->facets[j].wall.normal, eye_of(&tried))));
        if (least > most)
            *v = tried;
        most = fmax(most, least);
    }
}

/* At this share of its length. They run along the front and the right of the floor, and up the
 * left.
 */
static eg_spot ruler(const view *v, int axis, double share)
{
    eg_spot spot = (eg_spot[]){{{0, -APART, 0}}, {{1 + APART, 0, 0}}, {{-APART, -APART, 0}}}[axis];
    spot.x[axis] = share;
    for (int j = 0; j < 3; j++)
        spot.x[j] += v->scene->axes[j].low;
    return view_spot(v, spot);
}

static void hold(figure_panel *panel, eg_spot spot)
{
    panel->low = (figure_point){fmin(panel->low.x, spot.x[0]), fmin(panel->low.y, spot.x[1])};
    panel->high = (figure_point){fmax(panel->high.x, spot.x[0]), fmax(panel->high.y, spot.x[1])};
}

static void aim(view *v, figure_panel *panel)
{
    const eg_scene *scene = v->scene;
    const figure_point size = v->on.size;
    turn(v);
    for (int i = 0; i < 6; i++)
        hold(panel, ruler(v, i / 2, i % 2));
    for (const eg_facet *f = scene->facets; f != scene->facets + scene->facet_count; f++)
        for (long i = 0; i < f->polygon.count; i++)
            hold(panel, view_spot(v, f->polygon.corners[i].at));
    const figure_point low = panel->low, high = panel->high;
    const double pixel =
        fmax((high.x - low.x) / (size.x - 2 * BORDER), (high.y - low.y) / (size.y - BORDER));
    const figure_point middle = {(low.x + high.x) / 2, (low.y + high.y - pixel * BORDER / 2) / 2};
    panel->low = (figure_point){middle.x - pixel * size.x / 2, middle.y - pixel * size.y / 2};
    panel->high = (figure_point){middle.x + pixel * size.x / 2, middle.y + pixel * size.y / 2};
    panel->settings = "unset border; unset grid; unset tics";
}

/* In pixels, this far to the outside of a ruler. Text is wide, so it goes further sideways. */
static eg_spot beside(const view *v, int axis, double share, double distance)
{
    const eg_spot outward =
        (eg_spot[]){{{-0.45, -0.9, 0}}, {{1.25, -0.45, 0}}, {{-1.3, 0, 0}}}[axis];
    return eg_spot_mix(1, sketch_pixels(&v->on, ruler(v, axis, share)), distance, outward);
}

static void draw_ruler(const view *v, int j)
{
    const eg_axis *axis = &v->scene->axes[j];
    const bool far = !(fabs(axis->origin) < FAR_OUT * axis->unit);
    const double low = (far ? 0 : axis->origin) + axis->low * axis->unit,
                 step = figure_tick_step(axis->unit / 4), first = ceil(low / step - 1e-9);
    figure_curve *curve = figure_add_curve(v->on.panel, FIGURE_THIN, FIGURE_RIVAL, "%s", "");
    sketch_line(curve, ruler(v, j, 0), ruler(v, j, 1));
    for (int i = 0; (first + i) * step <= low + axis->unit * (1 + 1e-9); i++) {
        const double value = (first + i) * step, share = (value - low) / axis->unit;
        sketch_line(curve, ruler(v, j, share), sketch_data(&v->on, beside(v, j, share, TICK)));
        char *text = eg_format("%g", value);
        const double distance = TICK_TEXT + (j > 0 ? 2.5 * ((double)strlen(text) - 3) : 0);
        sketch_write(&v->on, text, FIGURE_RIVAL, &(sketch_place){beside(v, j, share, distance), 0},
                     1);
    }
    char *name = figure_shortened(axis->name, 16);
    const sketch_place places[] = {{beside(v, j, 0.5, NAME_TEXT - 8), 0},
                                   {beside(v, j, 0.7, NAME_TEXT - 8), 0},
                                   {beside(v, j, 0.5, NAME_TEXT), 0},
                                   {beside(v, j, 1.1, 0), 0}};
    sketch_write(&v->on, eg_format("%s%s", name, far ? " − x*" : ""), FIGURE_PREDICTED, places,
                 EG_COUNT(places));
    flint_free(name);
}

/* An edge is hidden if both of its facets face away. Where the box cuts the set off there is none.
 */
static void draw_walls(const view *v)
{
    const eg_scene *scene = v->scene;
    for (int j = 0; j < 3 && v->whole; j++)
        draw_ruler(v, j);
    for (int front = 0; front <= 1; front++) {
        figure_curve *curve = figure_add_curve(v->on.panel, front ? FIGURE_LINE : FIGURE_THIN,
                                               front ? FIGURE_PREDICTED : FIGURE_RIVAL, "%s", "");
        for (const eg_facet *f = scene->facets; f != scene->facets + scene->facet_count; f++)
            for (long i = 0; i < f->polygon.count; i++)
                if (f->wall.row != EG_NO_ROW && f->polygon.corners[i].row != EG_NO_ROW &&
                    faces_the_eye(v, f->wall) == front)
                    sketch_line(curve, view_spot(v, f->polygon.corners[i].at),
                                view_spot(v, eg_polygon_next(&f->polygon, i)));
    }
}

static void name_facet(const view *v, const eg_facet *facet, int colour)
{
    enum {
        CORNERS = 6
    };
    eg_polygon seen = view_polygon(v, &facet->polygon);
    for (long i = 0; i < seen.count; i++)
        seen.corners[i].at = sketch_pixels(&v->on, seen.corners[i].at);
    char *name = eg_polygon_area(&seen) > LEAST_AREA ? view_row_name(v, facet->wall.row) : NULL;
    const eg_spot middle = eg_polygon_middle(&seen);
    sketch_place places[1 + 3 * CORNERS] = {{middle, 0}};
    int count = 1;
    for (int ring = 1; ring <= 3; ring++)
        for (long i = 0; i < FLINT_MIN(seen.count, CORNERS); i++)
            places[count++].at =
                eg_spot_mix(1 - ring / 6.0, middle, ring / 6.0, seen.corners[i].at);
    if (name != NULL)
        sketch_write(&v->on, name, colour, places, count);
    eg_polygon_clear(&seen);
}

/* Each on its facet: those in front first, and then in grey those behind. */
static void name_walls(const view *v)
{
    for (int front = 1; front >= 0; front--)
        for (long i = 0; i < v->scene->facet_count; i++)
            if (faces_the_eye(v, v->scene->facets[i].wall) == front)
                name_facet(v, &v->scene->facets[i], front ? FIGURE_PREDICTED : FIGURE_RIVAL);
}

const view_kind view_solid = {true, aim, draw_walls, name_walls};
