#include "exact/null_space.h"

#include "exact/lifting.h"

static slong measure_loss(const eg_null_space *space)
{
    eg_pool pool = {0};
    eg_ball_factor lu;
    eg_ball_factor_init(&lu, &space->factor, FLINT_BITS);
    arb_ptr d = eg_vector(&pool, space->n);
    for (slong j = 0; j < space->n; j++)
        mag_one(arb_radref(d + j));
    arb_srcptr image = eg_null_space_lift(&pool, space, &lu, d, FLINT_BITS);
    slong loss = 0;
    for (slong v = 0; v < space->variables; v++)
        loss = FLINT_MAX(loss, (slong)mag_get_d_log2_approx(arb_radref(image + v)));
    eg_ball_factor_clear(&lu);
    eg_pool_clear(&pool);
    return loss;
}

eg_null_space *eg_null_space_keeping(const slong *kept, const eg_system *independent)
{
    const slong variables = independent->variables;
    eg_null_space *space = flint_malloc(sizeof *space);
    *space = (eg_null_space){.n = variables - independent->count,
                             .variables = variables,
                             .kept = flint_calloc((size_t)variables + 1, sizeof(slong)),
                             .square = {.variables = variables}};
    for (slong j = 0; j < space->n; j++) {
        space->kept[j] = kept[j];
        eg_constraint *pin = eg_system_add(&space->square);
        eg_constraint_add_si(pin, kept[j], 1);
        pin->equality = true;
    }
    for (slong i = 0; i < independent->count; i++)
        eg_system_add_copy(&space->square, &independent->rows[i])->equality = true;
    eg_factor_init_exactly(&space->factor, eg_system_equalities(&space->square), true);
    space->loss = measure_loss(space);
    return space;
}

/* Keeps the variables that are free in `chooser`, and those that `face` keeps unless it is NULL. */
static eg_null_space *null_space_of(const eg_factor *equalities, const eg_factor *chooser,
                                    const eg_null_space *face)
{
    const slong variables = equalities->view.variables;
    slong *kept = flint_calloc((size_t)variables + 1, sizeof *kept),
          *rows = kept + variables - equalities->rank;
    for (slong v = 0, count = 0, along = 0; v < variables; v++) {
        const bool is_along = face != NULL && along < face->n && face->kept[along] == v;
        along += is_along;
        if (is_along || chooser->column_step[v] < 0)
            kept[count++] = v;
    }
    for (slong step = 0; step < equalities->rank; step++)
        rows[step] = equalities->pivots[step].row;
    const eg_system independent = eg_system_view(&equalities->view, rows, equalities->rank);
    eg_null_space *space = eg_null_space_keeping(kept, &independent);
    flint_free(independent.rows);
    flint_free(kept);
    return space;
}

eg_null_space *eg_null_space_new(const eg_factor *equalities)
{
    return null_space_of(equalities, equalities, NULL);
}

eg_null_space *eg_null_space_around(const eg_factor *equalities, const eg_null_space *face)
{
    eg_factor across;
    eg_factor_init_exactly(&across, eg_null_space_across(&equalities->view, face), false);
    eg_null_space *space = null_space_of(equalities, &across, face);
    eg_factor_clear(&across);
    return space;
}

eg_system eg_null_space_equalities(const eg_null_space *space)
{
    return (eg_system){space->variables, space->square.rows + space->n,
                       space->variables - space->n};
}

eg_system eg_null_space_across(const eg_system *equalities, const eg_null_space *face)
{
    const slong count = face->n + equalities->count;
    eg_system view = {face->variables, flint_malloc((size_t)(count + 1) * sizeof *view.rows),
                      count};
    for (slong i = 0; i < count; i++)
        view.rows[i] = i < face->n ? face->square.rows[i] : equalities->rows[i - face->n];
    return view;
}

void eg_null_space_free(eg_null_space *space)
{
    if (space == NULL)
        return;
    eg_factor_clear(&space->factor);
    eg_system_clear(&space->square);
    flint_free(space->kept);
    flint_free(space);
}

void eg_null_space_point(fmpq *point, const eg_null_space *space, const fmpq *x)
{
    fmpq *rhs = eg_rationals_init(space->variables);
    for (slong i = 0; i < space->variables; i++)
        fmpq_set(rhs + i, i < space->n ? x + i : space->square.rows[i].rhs);
    eg_factor_solve(point, &space->factor, rhs, false);
    eg_rationals_clear(rhs, space->variables);
}

void eg_null_space_reduce(fmpq *reduced, const eg_null_space *space, const fmpq *g)
{
    fmpq *y = eg_rationals_init(space->variables);
    eg_factor_solve(y, &space->factor, g, true);
    eg_rationals_set(reduced, y, space->n);
    eg_rationals_clear(y, space->variables);
}

arb_ptr eg_null_space_lift(eg_pool *pool, const eg_null_space *space, const eg_ball_factor *lu,
                           arb_srcptr d, slong prec)
{
    arb_ptr rhs = eg_vector(pool, space->variables), image = eg_vector(pool, space->variables);
    _arb_vec_set(rhs, d, space->n);
    eg_ball_factor_solve(image, lu, rhs, prec);
    return image;
}

arb_ptr eg_null_space_lower(eg_pool *pool, const eg_ball_factor *lu, arb_ptr g, slong prec)
{
    arb_ptr y = eg_vector(pool, lu->f->rank);
    eg_ball_factor_solve_transposed(y, lu, g, prec);
    return y;
}
