/* Drawing on a framed panel: areas that end at the frame, arrows, and text that finds room.
 * Spots are in the panel's data, with 0 for their third entry, and lengths are in pixels. */
#ifndef EG_REPORT_SKETCH_H
#define EG_REPORT_SKETCH_H

#include "geometry/polygon.h"
#include "report/figure.h"

typedef struct {
    figure_panel *panel;
    figure_point size;
} sketch;

/* From the frame's lower left corner, and back. */
eg_spot sketch_pixels(const sketch *s, eg_spot spot);
eg_spot sketch_data(const sketch *s, eg_spot pixels);
double sketch_length(const sketch *s, eg_spot from, eg_spot to);

/* Cuts off what is outside the frame. */
void sketch_crop(eg_polygon *polygon, const sketch *s);

figure_curve *sketch_area(const sketch *s, const eg_polygon *cropped, int colour,
                          const char *title);
void sketch_line(figure_curve *curve, eg_spot from, eg_spot to);

/* A place for a text's centre, in pixels, and the angle of its line. */
typedef struct {
    eg_spot at;
    double angle;
} sketch_place;

/* Writes at the first place with room, or else at the one with most. Takes over the text. */
void sketch_write(const sketch *s, char *text, int colour, const sketch_place *places, int count);

/* An arrow in a direction in pixels, with a word, where there is most room. */
void sketch_arrow(const sketch *s, eg_spot direction, const char *word);

#endif
