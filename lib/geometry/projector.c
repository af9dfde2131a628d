#include "geometry/projector.h"

#include "base/limits.h"
#include "exact/lifting.h"

static eg_system unit_rows(slong variables)
{
    eg_system units = {.variables = variables};
    for (slong v = 0; v < variables; v++)
        eg_constraint_add_si(eg_system_add(&units), v, 1);
    return units;
}

/* Lists the moving variables, and returns the equalities on those alone. */
static eg_system restrict_to_moving(slong *moving, const eg_factor *f)
{
    const slong variables = f->view.variables;
    eg_system units = unit_rows(variables), kept = {0};
    bool *moves = flint_calloc((size_t)variables, sizeof *moves);
    slong *place = flint_calloc((size_t)variables, sizeof *place);
    eg_factor_find_varying(moves, f, &units);
    for (slong v = 0; v < variables; v++)
        if (moves[v]) {
            place[v] = kept.variables;
            moving[kept.variables++] = v;
        }
    for (slong i = 0; i < f->view.count; i++) {
        const eg_constraint *source = &f->view.rows[i];
        eg_constraint *row = eg_system_add(&kept);
        row->equality = true;
        for (const eg_term *term = source->terms; term != source->terms + source->count; term++)
            if (moves[term->column])
                eg_constraint_add(row, place[term->column], term->value);
    }
    flint_free(place);
    flint_free(moves);
    eg_system_clear(&units);
    return kept;
}

void eg_projector_init(eg_projector *p, const eg_factor *equalities)
{
    const slong variables = equalities->view.variables;
    *p = (eg_projector){.variables = variables, .dimension = variables - equalities->rank};
    if (p->dimension == 0)
        return;
    p->moving = flint_malloc((size_t)variables * sizeof(slong));
    eg_system system = restrict_to_moving(p->moving, equalities);
    eg_factor f;
    eg_factor_init_exactly(&f, eg_system_equalities(&system), false);
    p->space = eg_null_space_new(&f);
    p->units = unit_rows(system.variables);
    p->guard = 2L * FLINT_BITS + 3 * p->space->loss;
    eg_problem_init_implicit(&p->problem, p->space,
                             eg_system_view(&p->units, NULL, p->units.count));
    eg_rows_init(&p->rows, &p->problem);
    eg_solver_init(&p->solver, &p->rows);
    eg_factor_clear(&f);
    eg_system_clear(&system);
}

void eg_projector_clear(eg_projector *p)
{
    if (p->dimension == 0)
        return;
    eg_solver_clear(&p->solver);
    eg_rows_clear(&p->rows);
    eg_problem_clear(&p->problem);
    eg_system_clear(&p->units);
    eg_null_space_free(p->space);
    flint_free(p->moving);
}

/* On the moving variables. Returns whether the radii show that it has those bits. */
static bool attempt(arb_ptr image, eg_projector *p, arb_srcptr v, slong prec)
{
    const slong count = p->units.count, needed = prec + p->guard;
    eg_pool pool = {0};
    arb_ptr ones = eg_vector(&pool, count), d = eg_vector(&pool, p->dimension),
            allowed = eg_scalar(&pool);
    for (slong i = 0; i < count; i++)
        arb_one(ones + i);
    bool right =
        p->solver.prec >= needed || eg_solver_set(&p->solver, &p->rows, ones, needed + needed / 4);
    if (right) {
        eg_rows_combine(d, &p->rows, v, p->solver.prec);
        eg_solver_solve_and_learn(d, &p->solver, d);
        eg_rows_apply(image, &p->rows, d, p->solver.prec);
    }
    _arb_vec_get_mag(arb_radref(allowed), v, count);
    arb_mul_2exp_si(allowed, allowed, -prec);
    for (slong i = 0; i < count; i++)
        right = right && mag_cmp(arb_radref(image + i), arb_radref(allowed)) <= 0;
    eg_pool_clear(&pool);
    return right;
}

arb_ptr eg_project(eg_pool *pool, eg_projector *p, arb_srcptr v, slong prec)
{
    const slong count = p->units.count;
    eg_pool own = {0};
    arb_ptr whole = eg_vector(pool, p->variables), part = eg_vector(&own, count),
            image = eg_vector(&own, count);
    mag_ptr doubt = arb_radref(eg_scalar(&own)); /* a projection lengthens no error */
    for (slong i = 0; i < count; i++) {
        arb_get_mid_arb(part + i, v + p->moving[i]);
        mag_add(doubt, doubt, arb_radref(v + p->moving[i]));
    }
    if (!eg_all_finite(part, count))
        mag_inf(doubt);
    while (!_arb_vec_is_zero(part, count) && !mag_is_inf(doubt) && !attempt(image, p, part, prec))
        if ((p->guard *= 2) >= EG_MAX_BITS)
            mag_inf(doubt);
    for (slong i = 0; i < count; i++) {
        arb_set_round(whole + p->moving[i], image + i, prec + FLINT_BITS);
        arb_add_error_mag(whole + p->moving[i], doubt);
    }
    eg_pool_clear(&own);
    return whole;
}
