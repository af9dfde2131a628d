/* One panel of a polytope's picture, and what differs between two dimensions and three. */
#ifndef CLI_POLYTOPE_VIEW_H
#define CLI_POLYTOPE_VIEW_H

#include "geometry/scene.h"
#include "report/sketch.h"

enum {
    VIEW_NAMED_ROWS = 16 /* of an LP with more, only the active ones are named */
};

/* A spot of the scene is seen at origin + (right'spot, up'spot), in the panel's data. */
typedef struct {
    const eg_scene *scene;
    eg_spot right, up, origin;
    sketch on;
    bool whole; /* and not the closer look; it has the key */
} view;

eg_spot view_spot(const view *v, eg_spot spot);

/* What shows of it in the frame. */
eg_polygon view_polygon(const view *v, const eg_polygon *polygon);

/* A row's name for the picture, or NULL if it gets none. Release it with flint_free. */
char *view_row_name(const view *v, long row);

typedef struct {
    bool bare;                                 /* it draws its own axes */
    void (*aim)(view *v, figure_panel *panel); /* sets the directions, and frames the whole */
    void (*draw_walls)(const view *v);
    void (*name_walls)(const view *v); /* after all else, so that the names find room */
} view_kind;

extern const view_kind view_flat, view_solid;

#endif
