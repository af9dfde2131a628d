#include "kernel/sparse/ldl.h"

#include "base/array.h"
#include <stdlib.h>

static int ascending(const void *a, const void *b)
{
    return *(const int *)a - *(const int *)b;
}

/* Row i of L has the paths of the elimination tree from its neighbours up to i. */
static void find_pattern(eg_ldl *ldl, const eg_graph *graph)
{
    int *parent = flint_malloc(2 * (size_t)ldl->size * sizeof *parent), *seen = parent + ldl->size;
    slong count = 0;
    ldl->columns = eg_array_grow(NULL, 0, sizeof *ldl->columns);
    for (int i = 0; i < ldl->size; i++) {
        parent[i] = -1;
        seen[i] = i;
        for (int at = graph->start[graph->order[i]]; at < graph->start[graph->order[i] + 1]; at++)
            for (int j = ldl->place[graph->neighbours[at]]; j < i && seen[j] != i; j = parent[j]) {
                parent[j] = parent[j] < 0 ? i : parent[j];
                seen[j] = i;
                ldl->columns = eg_array_grow(ldl->columns, count, sizeof *ldl->columns);
                ldl->columns[count++] = j;
            }
        ldl->start[i + 1] = count;
        qsort(ldl->columns + ldl->start[i], (size_t)(count - ldl->start[i]), sizeof(int),
              ascending);
    }
    flint_free(parent);
}

void eg_ldl_init(eg_ldl *ldl, const eg_graph *graph)
{
    const size_t size = (size_t)graph->nodes;
    *ldl = (eg_ldl){.size = graph->nodes,
                    .place = flint_malloc(size * sizeof(int)),
                    .start = flint_calloc(size + 1, sizeof(slong)),
                    .left = flint_malloc(2 * size * sizeof(arb_struct))};
    ldl->right = ldl->left + size;
    for (int i = 0; i < ldl->size; i++)
        ldl->place[graph->order[i]] = i;
    find_pattern(ldl, graph);
    ldl->values = eg_vector(&ldl->pool, ldl->start[size] + 1);
    ldl->pivots = eg_vector(&ldl->pool, ldl->size);
    ldl->work = eg_vector(&ldl->pool, ldl->size);
}

void eg_ldl_clear(eg_ldl *ldl)
{
    flint_free(ldl->place);
    flint_free(ldl->start);
    flint_free(ldl->columns);
    flint_free(ldl->left);
    eg_pool_clear(&ldl->pool);
}

void eg_ldl_zero(const eg_ldl *ldl)
{
    _arb_vec_zero(ldl->values, ldl->start[ldl->size]);
    _arb_vec_zero(ldl->pivots, ldl->size);
}

arb_ptr eg_ldl_entry(const eg_ldl *ldl, slong node, slong other)
{
    const int i = FLINT_MAX(ldl->place[node], ldl->place[other]),
              j = FLINT_MIN(ldl->place[node], ldl->place[other]);
    if (i == j)
        return ldl->pivots + i;
    const int *found = bsearch(&j, ldl->columns + ldl->start[i],
                               (size_t)(ldl->start[i + 1] - ldl->start[i]), sizeof j, ascending);
    return ldl->values + (found - ldl->columns);
}

/* x -= row i of L, times the work vector. */
static void subtract_dot(arb_t x, const eg_ldl *ldl, int i)
{
    slong count = 0;
    for (slong at = ldl->start[i]; at < ldl->start[i + 1]; at++)
        if (!arf_is_zero(arb_midref(ldl->work + ldl->columns[at]))) {
            ldl->left[count] = ldl->values[at];
            ldl->right[count++] = ldl->work[ldl->columns[at]];
        }
    if (count > 0)
        arb_approx_dot(x, x, 1, ldl->left, 1, ldl->right, 1, count, ldl->prec);
}

void eg_ldl_factorise(eg_ldl *ldl, slong prec)
{
    ldl->prec = prec;
    for (int i = 0; i < ldl->size; i++) {
        for (slong at = ldl->start[i]; at < ldl->start[i + 1]; at++) {
            const int j = ldl->columns[at];
            arb_swap(ldl->work + j, ldl->values + at);
            subtract_dot(ldl->work + j, ldl, j);
            arf_mul(arb_midref(ldl->values + at), arb_midref(ldl->work + j),
                    arb_midref(ldl->pivots + j), prec, ARF_RND_DOWN);
        }
        subtract_dot(ldl->pivots + i, ldl, i);
        if (!arb_is_zero(ldl->pivots + i))
            arf_ui_div(arb_midref(ldl->pivots + i), 1, arb_midref(ldl->pivots + i), prec,
                       ARF_RND_DOWN);
        for (slong at = ldl->start[i]; at < ldl->start[i + 1]; at++)
            arb_zero(ldl->work + ldl->columns[at]);
    }
}

void eg_ldl_solve(arb_ptr x, const eg_ldl *ldl)
{
    for (int node = 0; node < ldl->size; node++)
        arb_swap(ldl->work + ldl->place[node], x + node);
    for (int i = 0; i < ldl->size; i++)
        subtract_dot(ldl->work + i, ldl, i);
    for (int i = 0; i < ldl->size; i++)
        arf_mul(arb_midref(ldl->work + i), arb_midref(ldl->work + i), arb_midref(ldl->pivots + i),
                ldl->prec, ARF_RND_DOWN);
    for (int i = ldl->size - 1; i >= 0; i--)
        for (slong at = ldl->start[i]; at < ldl->start[i + 1]; at++)
            arf_submul(arb_midref(ldl->work + ldl->columns[at]), arb_midref(ldl->values + at),
                       arb_midref(ldl->work + i), ldl->prec, ARF_RND_DOWN);
    for (int node = 0; node < ldl->size; node++)
        arb_swap(ldl->work + ldl->place[node], x + node);
}
