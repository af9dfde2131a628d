#include "cli/polytope/view.h"

#include <string.h>

enum {
    NAME_LENGTH = 22
};

eg_spot view_spot(const view *v, eg_spot spot)
{
    return (eg_spot){{v->origin.x[0] + eg_spot_dot(v->right, spot),
                      v->origin.x[1] + eg_spot_dot(v->up, spot), 0}};
}

eg_polygon view_polygon(const view *v, const eg_polygon *polygon)
{
    eg_polygon seen = {0};
    for (long i = 0; i < polygon->count; i++)
        eg_polygon_add(&seen, view_spot(v, polygon->corners[i].at), polygon->corners[i].row);
    sketch_crop(&seen, &v->on);
    return seen;
}

/* "row c1 <= 4" is "c1 ≤ 4". */
char *view_row_name(const view *v, long row)
{
    const eg_instance *instance = v->scene->instance;
    if (row == EG_NO_ROW || (instance->problem.m > VIEW_NAMED_ROWS && !eg_is_active(instance, row)))
        return NULL;
    const char *name = instance->file.row_names[row];
    name += strncmp(name, "row ", strlen("row ")) == 0 ? strlen("row ") : 0;
    const char *value = strrchr(name, ' ');
    const bool related = value != NULL && value - name > 2 && value[-1] == '=';
    char *text = related ? eg_format("%.*s%s%s", (int)(value - name) - 2, name,
                                     value[-2] == '<' ? "≤" : "≥", value)
                         : eg_format("%s", name),
         *cut = figure_shortened(text, NAME_LENGTH);
    flint_free(text);
    return cut;
}
