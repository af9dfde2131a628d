#include "report/sketch.h"

#include <endgame/flint.h>
#include <math.h>
#include <string.h>

enum {
    LETTER = 6, /* these are pixels: the width of one, */
    ROOMY = 8,  /* the distance from a text's middle line at which nothing touches it, */
    ARROW = 36,
    BARB = 8,
    GRID = 12 /* places along each side that an arrow may take */
};

eg_spot sketch_pixels(const sketch *s, eg_spot spot)
{
    const figure_point low = s->panel->low, high = s->panel->high;
    return (eg_spot){{(spot.x[0] - low.x) / (high.x - low.x) * s->size.x,
                      (spot.x[1] - low.y) / (high.y - low.y) * s->size.y, 0}};
}

eg_spot sketch_data(const sketch *s, eg_spot pixels)
{
    const figure_point low = s->panel->low, high = s->panel->high;
    return (eg_spot){{low.x + pixels.x[0] / s->size.x * (high.x - low.x),
                      low.y + pixels.x[1] / s->size.y * (high.y - low.y), 0}};
}

static double distance(eg_spot u, eg_spot v)
{
    return hypot(u.x[0] - v.x[0], u.x[1] - v.x[1]);
}

double sketch_length(const sketch *s, eg_spot from, eg_spot to)
{
    return distance(sketch_pixels(s, from), sketch_pixels(s, to));
}

void sketch_crop(eg_polygon *polygon, const sketch *s)
{
    const eg_wall frame[] = {{{{1, 0, 0}}, 0, EG_NO_ROW},
                             {{{0, 1, 0}}, 0, EG_NO_ROW},
                             {{{-1, 0, 0}}, s->size.x, EG_NO_ROW},
                             {{{0, -1, 0}}, s->size.y, EG_NO_ROW}};
    for (long i = 0; i < polygon->count; i++)
        polygon->corners[i].at = sketch_pixels(s, polygon->corners[i].at);
    for (long i = 0; i < EG_COUNT(frame); i++)
        eg_polygon_cut(polygon, frame[i]);
    for (long i = 0; i < polygon->count; i++)
        polygon->corners[i].at = sketch_data(s, polygon->corners[i].at);
}

figure_curve *sketch_area(const sketch *s, const eg_polygon *cropped, int colour, const char *title)
{
    figure_curve *curve = figure_add_curve(s->panel, FIGURE_AREA, colour, "%s", title);
    for (long i = 0; i < cropped->count; i++)
        figure_add_point(curve, cropped->corners[i].at.x[0], cropped->corners[i].at.x[1]);
    return curve;
}

void sketch_line(figure_curve *curve, eg_spot from, eg_spot to)
{
    figure_add_break(curve);
    figure_add_point(curve, from.x[0], from.x[1]);
    figure_add_point(curve, to.x[0], to.x[1]);
}

static double from_segment(eg_spot at, eg_spot from, eg_spot to)
{
    const eg_spot along = eg_spot_mix(1, to, -1, from);
    const double square = eg_spot_dot(along, along),
                 t = square > 0 ? eg_spot_dot(eg_spot_mix(1, at, -1, from), along) / square : 0;
    return distance(at, eg_spot_mix(1, from, fmin(fmax(t, 0), 1), along));
}

static eg_spot pixels_of(const sketch *s, figure_point point)
{
    return sketch_pixels(s, (eg_spot){{point.x, point.y, 0}});
}

/* From a text's centre to its end. */
static eg_spot half_of(const char *text, double angle)
{
    double letters = 0;
    for (const char *c = text; *c != '\0'; c++)
        letters += (*c & 0xc0) != 0x80;
    return (eg_spot){{letters * LETTER / 2 * cos(angle), letters * LETTER / 2 * sin(angle), 0}};
}

/* To the frame, a text or a line. A text has a height, and a faint line may come nearer. */
static double room_at(const sketch *s, eg_spot at)
{
    const figure_panel *panel = s->panel;
    double room = fmin(fmin(at.x[0], s->size.x - at.x[0]), fmin(at.x[1], s->size.y - at.x[1]));
    for (const figure_note *note = panel->notes; note != panel->notes + panel->note_count; note++) {
        const eg_spot centre = pixels_of(s, note->at),
                      half = half_of(note->text, note->angle * M_PI / 180);
        room = fmin(room, from_segment(at, eg_spot_mix(1, centre, -1, half),
                                       eg_spot_mix(1, centre, 1, half)) -
                              ROOMY);
    }
    for (const figure_curve *curve = panel->curves; curve != panel->curves + panel->count; curve++)
        for (long i = 0; i < curve->count && curve->style != FIGURE_AREA; i++)
            room = fmin(room, from_segment(at, pixels_of(s, curve->points[i]),
                                           pixels_of(s, curve->points[FLINT_MAX(i - 1, 0)])) +
                                  (curve->colour == FIGURE_PALE ? ROOMY / 2.0 : 0));
    return room;
}

static double room_along(const sketch *s, eg_spot centre, eg_spot half)
{
    double room = INFINITY;
    for (int i = -3; i <= 3; i++)
        room = fmin(room, room_at(s, eg_spot_mix(1, centre, i / 3.0, half)));
    return room;
}

void sketch_write(const sketch *s, char *text, int colour, const sketch_place *places, int count)
{
    const sketch_place *best = places;
    double most = -INFINITY;
    for (const sketch_place *p = places; p != places + count && most < ROOMY && count > 1; p++) {
        const double room = room_along(s, p->at, half_of(text, p->angle));
        best = room > most ? p : best;
        most = fmax(most, room);
    }
    const eg_spot at = sketch_data(s, best->at);
    figure_add_note(s->panel,
                    (figure_note){text, {at.x[0], at.x[1]}, best->angle * 180 / M_PI, colour});
}

void sketch_arrow(const sketch *s, eg_spot direction, const char *word)
{
    const eg_spot along = eg_spot_unit(direction), across = {{-along.x[1], along.x[0], 0}},
                  half = eg_spot_mix(ARROW / 2.0, along, 0, along),
                  below = {{0, -fabs(half.x[1]) - ROOMY - 2, 0}};
    eg_spot centre = {{0}};
    double most = -INFINITY;
    for (int row = 1; row < GRID; row++)
        for (int column = 1; column < GRID; column++) {
            const eg_spot at = {{s->size.x * column / GRID, s->size.y * row / GRID, 0}};
            const double room = fmin(room_along(s, at, half),
                                     room_along(s, eg_spot_mix(1, at, 1, below), half_of(word, 0)));
            centre = room > most ? at : centre;
            most = fmax(most, room);
        }
    const eg_spot tip = eg_spot_mix(1, centre, 1, half);
    figure_curve *curve = figure_add_curve(s->panel, FIGURE_BOLD, FIGURE_PREDICTED, "%s", "");
    sketch_line(curve, sketch_data(s, eg_spot_mix(1, centre, -1, half)), sketch_data(s, tip));
    for (int side = -1; side <= 1; side += 2)
        sketch_line(
            curve, sketch_data(s, tip),
            sketch_data(s, eg_spot_mix(1, tip, BARB, eg_spot_mix(-1, along, 0.4 * side, across))));
    sketch_write(s, eg_format("%s", word), FIGURE_PREDICTED,
                 &(sketch_place){eg_spot_mix(1, centre, 1, below), 0}, 1);
}
