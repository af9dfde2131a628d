#include "geometry/path/pivots.h"

#include "base/array.h"
#include <suitesparse/amd.h>

enum {
    LONG_COLUMN = 60 /* from here on, to eliminate it early would fill the factor in */
};

typedef enum {
    FREE,     /* a variable with no bound, which waits for its rows */
    ORDINARY, /* goes where AMD puts it */
    EARLY     /* a bounded variable of an equality, which goes first */
} timing;

static timing *time_nodes(const eg_system *system, const eg_graph *graph)
{
    timing *when = flint_calloc((size_t)graph->nodes, sizeof *when);
    for (slong i = 0; i < system->count; i++) {
        when[system->variables + i] = ORDINARY;
        if (eg_is_bound(&system->rows[i]))
            when[system->rows[i].terms[0].column] = ORDINARY;
    }
    for (slong i = 0; i < system->count; i++)
        for (slong t = 0; t < system->rows[i].count && system->rows[i].equality; t++) {
            const slong j = system->rows[i].terms[t].column;
            if (when[j] == ORDINARY && graph->start[j + 1] - graph->start[j] < LONG_COLUMN)
                when[j] = EARLY;
        }
    return when;
}

/* Reorders the graph by AMD on what the early nodes leave, which is a clique for each. */
static void reorder(const eg_graph *graph, const timing *when)
{
    int *start = flint_calloc(2 * (size_t)graph->nodes + 1, sizeof *start),
        *seen = start + graph->nodes + 1, *joined = eg_array_grow(NULL, 0, sizeof *joined);
    for (int node = 0, count = 0; node < graph->nodes; start[++node] = count)
        for (int at = graph->start[node]; when[node] != EARLY && at < graph->start[node + 1];
             at++) {
            const int via = graph->neighbours[at],
                      first = when[via] == EARLY ? graph->start[via] : at,
                      end = when[via] == EARLY ? graph->start[via + 1] : at + 1;
            for (const int *other = graph->neighbours + first; other != graph->neighbours + end;
                 other++)
                if (seen[*other] <= node) {
                    seen[*other] = node + 1;
                    joined = eg_array_grow(joined, count, sizeof *joined);
                    joined[count++] = *other;
                }
        }
    if (amd_order(graph->nodes, start, joined, graph->order, NULL, NULL) < AMD_OK)
        for (int node = 0; node < graph->nodes; node++)
            graph->order[node] = node;
    flint_free(joined);
    flint_free(start);
}

int *eg_pivot_places(const eg_system *system)
{
    eg_graph graph;
    eg_graph_init(&graph, system);
    timing *when = time_nodes(system, &graph);
    reorder(&graph, when);
    int *place = flint_calloc((size_t)graph.nodes, sizeof *place), count = 0;
    int *awaited = flint_calloc((size_t)graph.nodes, sizeof *awaited); /* its rows, and its turn */
    for (int node = 0; node < graph.nodes; node++) {
        awaited[node] = 1 + graph.start[node + 1] - graph.start[node];
        if (when[node] == EARLY)
            place[node] = count++;
    }
    for (const int *node = graph.order; node != graph.order + graph.nodes; node++) {
        if (when[*node] == ORDINARY || (when[*node] == FREE && --awaited[*node] == 0))
            place[*node] = count++;
        for (int at = graph.start[*node]; at < graph.start[*node + 1]; at++)
            if (when[graph.neighbours[at]] == FREE && --awaited[graph.neighbours[at]] == 0)
                place[graph.neighbours[at]] = count++;
    }
    flint_free(awaited);
    flint_free(when);
    eg_graph_clear(&graph);
    return place;
}
