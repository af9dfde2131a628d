/* Convex polygons in space, in doubles, for pictures. */
#ifndef EG_GEOMETRY_POLYGON_H
#define EG_GEOMETRY_POLYGON_H

#include <stdbool.h>

typedef struct {
    double x[3];
} eg_spot;

double eg_spot_dot(eg_spot u, eg_spot v);
eg_spot eg_spot_cross(eg_spot u, eg_spot v);
eg_spot eg_spot_mix(double a, eg_spot u, double b, eg_spot v); /* a u + b v */
eg_spot eg_spot_unit(eg_spot u);

enum {
    EG_NO_ROW = -1 /* a cut that only ends the picture */
};

/* normal'x + room >= 0, with a unit normal. */
typedef struct {
    eg_spot normal;
    double room;
    long row;
} eg_wall;

double eg_wall_slack(eg_wall wall, eg_spot spot);

typedef struct {
    eg_spot at;
    long row; /* of the wall that made the edge from here to the next corner */
} eg_corner;

/* Start from {0}. */
typedef struct {
    eg_corner *corners;
    long count;
} eg_polygon;

void eg_polygon_add(eg_polygon *polygon, eg_spot at, long row);
void eg_polygon_clear(eg_polygon *polygon);

/* A square in the wall's plane, which reaches this far from the point nearest to 0. */
eg_polygon eg_polygon_on(eg_wall wall, double reach);

void eg_polygon_cut(eg_polygon *polygon, eg_wall wall);

/* The ends of the line along which the wall would cut it; false if it would not. */
bool eg_polygon_section(eg_spot ends[2], const eg_polygon *polygon, eg_wall wall);

/* The mean of the corners, and the corner after this one. */
eg_spot eg_polygon_middle(const eg_polygon *polygon);
eg_spot eg_polygon_next(const eg_polygon *polygon, long corner);
double eg_polygon_area(const eg_polygon *polygon);

#endif
