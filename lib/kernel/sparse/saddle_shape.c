#include "kernel/sparse/saddle_shape.h"

/* Numbers the variables that can move, and gives the others -1. Each step of the null space's
 * factor that is a whole equality, with no other variable that moves, pins its own. */
static slong number_variables(slong *node, const eg_null_space *space)
{
    const eg_factor *f = &space->factor;
    for (const eg_pivot *p = f->pivots; p != f->pivots + f->rank; p++) {
        const eg_constraint *row = &f->view.rows[p->row];
        bool pins = p->row >= space->n;
        for (slong t = 0; t < row->count && pins; t++)
            pins = row->terms[t].column == p->column || node[row->terms[t].column] < 0;
        node[p->column] = pins ? -1 : 0;
    }
    slong count = 0;
    for (slong v = 0; v < space->variables; v++)
        node[v] = node[v] < 0 ? -1 : count++;
    return count;
}

/* The count of a row's terms that move, and the last of them. */
static slong moving_terms(const eg_term **last, const eg_constraint *row, const slong *node)
{
    slong count = 0;
    for (const eg_term *term = row->terms; term != row->terms + row->count; term++)
        if (node[term->column] >= 0) {
            *last = term;
            count++;
        }
    return count;
}

static void add_moving_terms(eg_system *rows, const eg_constraint *source, const slong *node)
{
    eg_constraint *row = eg_system_add(rows);
    row->equality = true; /* so that the graph takes none for a bound */
    for (const eg_term *term = source->terms; term != source->terms + source->count; term++)
        if (node[term->column] >= 0)
            eg_constraint_add(row, node[term->column], term->value);
}

static eg_system list_rows(eg_saddle_shape *shape, const eg_problem *problem, const slong *node)
{
    eg_system rows = {.variables = shape->variables};
    const eg_term *term = NULL;
    for (slong kappa = 0; kappa < problem->m; kappa++) {
        const slong count = moving_terms(&term, &problem->sides.rows[kappa], node);
        shape->sides[kappa] = count == 0   ? -1
                              : count == 1 ? node[term->column]
                                           : rows.variables + rows.count;
        if (count == 1)
            fmpq_mul(shape->shares + kappa, term->value, term->value);
        if (count > 1)
            add_moving_terms(&rows, &problem->sides.rows[kappa], node);
    }
    shape->first_equality = rows.variables + rows.count;
    const eg_system equalities = eg_null_space_equalities(problem->space);
    for (slong i = 0; i < equalities.count; i++)
        if (moving_terms(&term, &equalities.rows[i], node) > 0)
            add_moving_terms(&rows, &equalities.rows[i], node);
    shape->size = rows.variables + rows.count;
    return rows;
}

static void set_couplings(eg_saddle_shape *shape, const eg_integer_row *integers, slong entries)
{
    eg_ball_matrix below, above, *all = &shape->couplings;
    eg_ball_matrix_init(&below, shape->size - shape->variables, entries);
    for (const eg_integer_row *row = integers; below.rows + shape->variables < shape->size; row++) {
        for (slong t = 0; t < row->count; t++)
            arb_set_fmpz(eg_ball_matrix_add(&below, row->terms[t].column), row->values + t);
        eg_ball_matrix_end_row(&below);
    }
    eg_ball_matrix_init_transpose(&above, &below, shape->variables);
    eg_ball_matrix_init(all, shape->size, 2 * entries);
    for (const eg_ball_matrix *part = &above; part != NULL; part = part == &above ? &below : NULL)
        for (slong i = 0, first = part == &above ? shape->variables : 0; i < part->rows; i++) {
            for (slong at = part->start[i]; at < part->start[i + 1]; at++)
                arb_set(eg_ball_matrix_add(all, first + part->columns[at]), part->values + at);
            eg_ball_matrix_end_row(all);
        }
    eg_ball_matrix_clear(&above);
    eg_ball_matrix_clear(&below);
}

static void set_scales(eg_saddle_shape *shape, const eg_integer_row *integers, slong m)
{
    shape->scales = flint_calloc((size_t)shape->size + 1, sizeof(slong));
    for (slong node = shape->first_equality; node < shape->size; node++)
        shape->scales[node] = (slong)fmpz_bits(integers[node - shape->variables].scale);
    for (slong kappa = 0; kappa < m; kappa++)
        if (shape->sides[kappa] >= shape->variables) {
            fmpq_one(shape->shares + kappa);
            fmpz_pow_ui(fmpq_denref(shape->shares + kappa),
                        integers[shape->sides[kappa] - shape->variables].scale, 2);
        }
}

eg_saddle_shape *eg_saddle_shape_new(const eg_problem *problem)
{
    const eg_null_space *space = problem->space;
    slong *node = flint_calloc((size_t)space->variables + 1, sizeof *node);
    eg_saddle_shape *shape = flint_malloc(sizeof *shape);
    *shape = (eg_saddle_shape){.variables = number_variables(node, space),
                               .kept = flint_calloc((size_t)problem->n + 1, sizeof(slong)),
                               .sides = flint_calloc((size_t)problem->m + 1, sizeof(slong)),
                               .shares = eg_rationals_init(problem->m)};
    for (slong j = 0; j < problem->n; j++)
        shape->kept[j] = node[space->kept[j]];
    eg_system rows = list_rows(shape, problem, node);
    eg_integer_row *integers = eg_integer_rows(&rows);
    set_couplings(shape, integers, eg_system_nonzeros(&rows));
    set_scales(shape, integers, problem->m);
    eg_graph graph;
    eg_graph_init(&graph, &rows);
    eg_supernodes_init(&shape->pattern, &graph);
    eg_graph_clear(&graph);
    eg_integer_rows_free(integers, rows.count);
    eg_system_clear(&rows);
    flint_free(node);
    return shape;
}

void eg_saddle_shape_free(eg_saddle_shape *shape, const eg_problem *problem)
{
    if (shape == NULL)
        return;
    flint_free(shape->kept);
    flint_free(shape->sides);
    flint_free(shape->scales);
    eg_rationals_clear(shape->shares, problem->m);
    eg_ball_matrix_clear(&shape->couplings);
    eg_supernodes_clear(&shape->pattern);
    flint_free(shape);
}
