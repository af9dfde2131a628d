/* Two dimensions: the panel's own axes, each row's line, and the objective's level lines. */
#include "cli/polytope/view.h"

#include <math.h>

enum {
    LEVELS = 7,
    BESIDE = 10,  /* pixels from a line to its name, */
    SHORTEST = 12 /* and of an edge that the name goes beside, and not anywhere on the line */
};

static const double MARGIN = 0.13; /* of the box, on each side */
static const double FAR_OUT = 1e4; /* widths from 0, beyond which ticks would be too long to read */

static char *aim_axis(double *origin, double *low, double *high, const eg_axis *axis)
{
    const bool far = !(fabs(axis->origin) < FAR_OUT * axis->unit);
    *origin = far ? 0 : axis->origin;
    *low = *origin + (axis->low - MARGIN) * axis->unit;
    *high = *origin + (axis->low + 1 + MARGIN) * axis->unit;
    char *name = figure_shortened(axis->name, 30),
         *label = eg_format("%s%s", name, far ? ", from the optimum" : "");
    flint_free(name);
    return label;
}

static void aim(view *v, figure_panel *panel)
{
    const eg_axis *axes = v->scene->axes;
    v->right = (eg_spot){{axes[0].unit, 0, 0}};
    v->up = (eg_spot){{0, axes[1].unit, 0}};
    flint_free(panel->x_label);
    flint_free(panel->y_label);
    panel->x_label = aim_axis(&v->origin.x[0], &panel->low.x, &panel->high.x, &axes[0]);
    panel->y_label = aim_axis(&v->origin.x[1], &panel->low.y, &panel->high.y, &axes[1]);
    panel->verbatim = true;
    panel->settings = "unset border; unset grid";
}

/* The ends of the wall's line in the frame, in the panel's data. */
static bool line_of(eg_spot ends[2], const view *v, eg_wall wall)
{
    const figure_panel *panel = v->on.panel;
    eg_polygon frame = {0};
    for (int i = 0; i < 4; i++) {
        const double x = i % 3 == 0 ? panel->low.x : panel->high.x,
                     y = i < 2 ? panel->low.y : panel->high.y;
        eg_polygon_add(
            &frame,
            (eg_spot){{(x - v->origin.x[0]) / v->right.x[0], (y - v->origin.x[1]) / v->up.x[1], 0}},
            EG_NO_ROW);
    }
    const bool shows = eg_polygon_section(ends, &frame, wall);
    for (int i = 0; i < 2 && shows; i++)
        ends[i] = view_spot(v, ends[i]);
    eg_polygon_clear(&frame);
    return shows;
}

static void draw_levels(const view *v)
{
    const eg_scene *scene = v->scene;
    const figure_panel *panel = v->on.panel;
    const double step = (panel->high.x - panel->low.x) / v->right.x[0] / LEVELS;
    figure_curve *curve =
        figure_add_curve(v->on.panel, FIGURE_DOTTED, FIGURE_PALE, "equal objective");
    eg_spot ends[2];
    for (int i = 1; i <= 2 * LEVELS; i++)
        if (eg_polygon_section(ends, &scene->facets[0].polygon,
                               (eg_wall){scene->cost, -i * step, EG_NO_ROW}))
            sketch_line(curve, view_spot(v, ends[0]), view_spot(v, ends[1]));
}

static void draw_walls(const view *v)
{
    const eg_scene *scene = v->scene;
    const slong m = scene->instance->problem.m;
    draw_levels(v);
    figure_curve *lines = figure_add_curve(v->on.panel, FIGURE_THIN, FIGURE_PALE, "%s", "");
    eg_spot ends[2];
    for (slong row = 0; row < m; row++)
        if ((m <= VIEW_NAMED_ROWS || eg_is_active(scene->instance, row)) &&
            line_of(ends, v, scene->walls[row]))
            sketch_line(lines, ends[0], ends[1]);
    figure_curve *edges = figure_add_curve(v->on.panel, FIGURE_LINE, FIGURE_PREDICTED, "%s", "");
    eg_polygon seen = view_polygon(v, &scene->facets[0].polygon);
    for (long i = 0; i < seen.count; i++)
        if (seen.corners[i].row != EG_NO_ROW)
            sketch_line(edges, seen.corners[i].at, eg_polygon_next(&seen, i));
    eg_polygon_clear(&seen);
}

/* On the side that the row forbids, and as near to the middle as there is room. */
static void name_line(const view *v, char *name, eg_wall wall, const eg_spot ends[2], int colour)
{
    static const double shares[] = {0.5, 0.4, 0.6, 0.3, 0.7, 0.2, 0.8, 0.12, 0.88};
    const eg_spot from = sketch_pixels(&v->on, ends[0]), to = sketch_pixels(&v->on, ends[1]),
                  inward = eg_spot_unit((eg_spot){
                      {wall.normal.x[0] / v->on.size.x, wall.normal.x[1] / v->on.size.y, 0}});
    const double angle = inward.x[1] == 0 ? M_PI / 2 : atan(-inward.x[0] / inward.x[1]);
    sketch_place places[EG_COUNT(shares)];
    for (long i = 0; i < EG_COUNT(shares); i++)
        places[i] = (sketch_place){
            eg_spot_mix(1, eg_spot_mix(shares[i], from, 1 - shares[i], to), -BESIDE, inward),
            angle};
    sketch_write(&v->on, name, colour, places, EG_COUNT(shares));
}

static bool edge_of(eg_spot ends[2], const view *v, const eg_polygon *seen, long row)
{
    for (long i = 0; i < seen->count; i++)
        if (seen->corners[i].row == row) {
            ends[0] = seen->corners[i].at;
            ends[1] = eg_polygon_next(seen, i);
            return sketch_length(&v->on, ends[0], ends[1]) > SHORTEST;
        }
    return false;
}

/* The edges first, and then in grey the rows that make none here. */
static void name_walls(const view *v)
{
    const eg_scene *scene = v->scene;
    eg_polygon seen = view_polygon(v, &scene->facets[0].polygon);
    for (int edges = 1; edges >= 0; edges--)
        for (slong row = 0; row < scene->instance->problem.m; row++) {
            eg_spot ends[2];
            if (edge_of(ends, v, &seen, row) != edges ||
                (!edges && !line_of(ends, v, scene->walls[row])))
                continue;
            char *name = view_row_name(v, row);
            if (name != NULL)
                name_line(v, name, scene->walls[row], ends,
                          edges ? FIGURE_PREDICTED : FIGURE_RIVAL);
        }
    eg_polygon_clear(&seen);
}

const view_kind view_flat = {false, aim, draw_walls, name_walls};
