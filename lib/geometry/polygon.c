#include "geometry/polygon.h"

#include "base/array.h"
#include <math.h>

static const double ON_THE_WALL = 1e-13; /* rounding, in a picture of size 1 */

double eg_spot_dot(eg_spot u, eg_spot v)
{
    return u.x[0] * v.x[0] + u.x[1] * v.x[1] + u.x[2] * v.x[2];
}

eg_spot eg_spot_cross(eg_spot u, eg_spot v)
{
    return (eg_spot){{u.x[1] * v.x[2] - u.x[2] * v.x[1], u.x[2] * v.x[0] - u.x[0] * v.x[2],
                      u.x[0] * v.x[1] - u.x[1] * v.x[0]}};
}

eg_spot eg_spot_mix(double a, eg_spot u, double b, eg_spot v)
{
    return (eg_spot){{a * u.x[0] + b * v.x[0], a * u.x[1] + b * v.x[1], a * u.x[2] + b * v.x[2]}};
}

eg_spot eg_spot_unit(eg_spot u)
{
    return eg_spot_mix(1 / hypot(hypot(u.x[0], u.x[1]), u.x[2]), u, 0, u);
}

double eg_wall_slack(eg_wall wall, eg_spot spot)
{
    const double slack = eg_spot_dot(wall.normal, spot) + wall.room;
    return fabs(slack) < ON_THE_WALL ? 0 : slack;
}

void eg_polygon_add(eg_polygon *polygon, eg_spot at, long row)
{
    polygon->corners = eg_array_grow(polygon->corners, polygon->count, sizeof *polygon->corners);
    polygon->corners[polygon->count++] = (eg_corner){at, row};
}

void eg_polygon_clear(eg_polygon *polygon)
{
    flint_free(polygon->corners);
    *polygon = (eg_polygon){0};
}

eg_polygon eg_polygon_on(eg_wall wall, double reach)
{
    const eg_spot aside =
                      fabs(wall.normal.x[0]) < 0.5 ? (eg_spot){{1, 0, 0}} : (eg_spot){{0, 1, 0}},
                  u = eg_spot_unit(eg_spot_cross(wall.normal, aside)),
                  v = eg_spot_cross(wall.normal, u);
    eg_polygon square = {0};
    for (int i = 0; i < 4; i++)
        eg_polygon_add(&square,
                       eg_spot_mix(-wall.room, wall.normal, reach,
                                   eg_spot_mix(i % 3 == 0 ? 1 : -1, u, i < 2 ? 1 : -1, v)),
                       EG_NO_ROW);
    return square;
}

eg_spot eg_polygon_next(const eg_polygon *polygon, long corner)
{
    return polygon->corners[(corner + 1) % polygon->count].at;
}

/* Where the slack is 0 between two spots at which it differs. */
static eg_spot crossing(eg_wall wall, eg_spot from, eg_spot to)
{
    const double here = eg_wall_slack(wall, from), there = eg_wall_slack(wall, to);
    return eg_spot_mix(there / (there - here), from, here / (here - there), to);
}

void eg_polygon_cut(eg_polygon *polygon, eg_wall wall)
{
    eg_polygon left = {0};
    for (long i = 0; i < polygon->count; i++) {
        const eg_corner from = polygon->corners[i];
        const eg_spot to = eg_polygon_next(polygon, i);
        const double here = eg_wall_slack(wall, from.at), there = eg_wall_slack(wall, to);
        if (here >= 0)
            eg_polygon_add(&left, from.at, here == 0 && there < 0 ? wall.row : from.row);
        if (here * there < 0)
            eg_polygon_add(&left, crossing(wall, from.at, to), here > 0 ? wall.row : from.row);
    }
    eg_polygon_clear(polygon);
    *polygon = left;
}

bool eg_polygon_section(eg_spot ends[2], const eg_polygon *polygon, eg_wall wall)
{
    int count = 0;
    for (long i = 0; i < polygon->count && count < 2; i++) {
        const eg_spot from = polygon->corners[i].at, to = eg_polygon_next(polygon, i);
        if ((eg_wall_slack(wall, from) < 0) != (eg_wall_slack(wall, to) < 0))
            ends[count++] = crossing(wall, from, to);
    }
    return count == 2;
}

eg_spot eg_polygon_middle(const eg_polygon *polygon)
{
    eg_spot middle = {{0}};
    for (long i = 0; i < polygon->count; i++)
        middle = eg_spot_mix(1, middle, 1 / (double)polygon->count, polygon->corners[i].at);
    return middle;
}

double eg_polygon_area(const eg_polygon *polygon)
{
    eg_spot twice = {{0}};
    for (long i = 1; i + 1 < polygon->count; i++)
        twice = eg_spot_mix(
            1, twice, 1,
            eg_spot_cross(eg_spot_mix(1, polygon->corners[i].at, -1, polygon->corners[0].at),
                          eg_spot_mix(1, polygon->corners[i + 1].at, -1, polygon->corners[0].at)));
    return sqrt(eg_spot_dot(twice, twice)) / 2;
}
