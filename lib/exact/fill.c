#include "exact/fill.h"

#include <math.h>
#include <suitesparse/amd.h>

/* Counts the edges at each node, or with `neighbours` stores them and moves `next` along. */
static void visit_edges(int *next, int *neighbours, const eg_system *system)
{
    for (slong i = 0; i < system->count; i++)
        for (slong t = 0; t < system->rows[i].count && !eg_is_bound(&system->rows[i]); t++) {
            const int ends[] = {(int)(system->variables + i), (int)system->rows[i].terms[t].column};
            for (int end = 0; end < 2; end++) {
                if (neighbours != NULL)
                    neighbours[next[ends[end]]] = ends[1 - end];
                next[ends[end]]++;
            }
        }
}

void eg_graph_init(eg_graph *graph, const eg_system *system)
{
    const int nodes = (int)(system->variables + system->count);
    *graph = (eg_graph){
        .nodes = nodes,
        .start = flint_calloc((size_t)nodes + 2, sizeof(int)),
        .neighbours = flint_malloc((size_t)(2 * eg_system_nonzeros(system) + 1) * sizeof(int)),
        .order = flint_calloc((size_t)nodes + 1, sizeof(int))};
    visit_edges(graph->start + 2, NULL, system);
    for (int node = 0; node < nodes; node++)
        graph->start[node + 2] += graph->start[node + 1];
    visit_edges(graph->start + 1, graph->neighbours, system);
    double facts[AMD_INFO];
    const bool ordered =
        amd_order(nodes, graph->start, graph->neighbours, graph->order, NULL, facts) >= AMD_OK;
    for (int node = 0; node < nodes && !ordered; node++)
        graph->order[node] = node;
    graph->multiplications = ordered ? fmax(facts[AMD_NMULTSUBS_LDL], 0) : INFINITY;
    graph->entries = fmax(facts[AMD_LNZ], 0);
}

void eg_graph_clear(eg_graph *graph)
{
    flint_free(graph->start);
    flint_free(graph->neighbours);
    flint_free(graph->order);
}

double eg_estimate_fill(const eg_system *system)
{
    eg_graph graph;
    eg_graph_init(&graph, system);
    eg_graph_clear(&graph);
    return graph.multiplications;
}
