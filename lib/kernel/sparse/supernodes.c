#include "kernel/sparse/supernodes.h"

enum {
    MAX_WIDTH = 48 /* the triangle above a block's diagonal is stored too, and is wasted */
};

/* The elimination tree, and for each column its count of entries and its supernode. */
typedef struct {
    int *parent, *seen, *heights, *owner;
} tree;

/* Row i of L has the paths of the tree from its neighbours up to i. Lists them, and i last. */
static int row_of(int *columns, const tree *t, const eg_supernodes *p, const eg_graph *graph, int i)
{
    int count = 0;
    t->seen[i] = i;
    for (int at = graph->start[p->order[i]]; at < graph->start[p->order[i] + 1]; at++)
        for (int j = p->place[graph->neighbours[at]]; j < i && t->seen[j] != i; j = t->parent[j]) {
            t->parent[j] = t->parent[j] == 0 ? i : t->parent[j];
            t->seen[j] = i;
            columns[count++] = j;
        }
    columns[count] = i;
    return count + 1;
}

/* Each block gets room for its rows, and only its first column's count of them. */
static void group_columns(eg_supernodes *p, const tree *t)
{
    for (int j = 0; j < p->size; j++) {
        if (j == 0 || t->parent[j - 1] != j || t->heights[j - 1] != t->heights[j] + 1 ||
            p->supernodes[p->count - 1].width == MAX_WIDTH)
            p->supernodes[p->count++] = (eg_supernode){
                .rows = flint_malloc((size_t)t->heights[j] * sizeof(int)), .first = p->entries};
        eg_supernode *block = &p->supernodes[p->count - 1];
        p->entries += t->heights[j] + block->width++;
        t->owner[j] = p->count - 1;
    }
}

static void list_segments(eg_supernodes *p)
{
    for (int i = 0; i < p->size; i++)
        p->start[i + 2] += p->start[i + 1];
    p->segments = flint_malloc((size_t)(p->start[p->size + 1] + 1) * sizeof *p->segments);
    for (int s = 0; s < p->count; s++)
        for (int row = 0; row < p->supernodes[s].height; row++)
            p->segments[p->start[p->supernodes[s].rows[row] + 1]++] = (eg_segment){s, row};
}

void eg_supernodes_init(eg_supernodes *pattern, const eg_graph *graph)
{
    const size_t size = (size_t)graph->nodes + 1;
    eg_supernodes *p = pattern;
    *p = (eg_supernodes){.size = graph->nodes,
                         .order = flint_malloc(size * sizeof(int)),
                         .place = flint_malloc(size * sizeof(int)),
                         .supernodes = flint_calloc(size, sizeof(eg_supernode)),
                         .start = flint_calloc(size + 1, sizeof(slong)),
                         .multiplications = graph->multiplications};
    for (int i = 0; i < p->size; i++) {
        p->order[i] = graph->order[i];
        p->place[graph->order[i]] = i;
    }
    int *columns = flint_calloc(5 * size, sizeof *columns);
    const tree t = {columns + size, columns + 2 * size, columns + 3 * size, columns + 4 * size};
    for (int i = 0; i < p->size; i++)
        for (int at = row_of(columns, &t, p, graph, i) - 1; at >= 0; at--)
            t.heights[columns[at]]++;
    group_columns(p, &t);
    for (int i = 0; i < p->size; i++)
        for (int at = row_of(columns, &t, p, graph, i) - 1; at >= 0; at--) {
            eg_supernode *block = &p->supernodes[t.owner[columns[at]]];
            if (block->height == 0 || block->rows[block->height - 1] != i) {
                block->rows[block->height++] = i;
                p->start[i + 2]++;
            }
        }
    list_segments(p);
    flint_free(columns);
}

void eg_supernodes_clear(eg_supernodes *pattern)
{
    for (int s = 0; s < pattern->count; s++)
        flint_free(pattern->supernodes[s].rows);
    flint_free(pattern->supernodes);
    flint_free(pattern->order);
    flint_free(pattern->place);
    flint_free(pattern->start);
    flint_free(pattern->segments);
}
