#include "problem/solve.h"

#include "base/decimal.h"
#include "exact/repair.h"
#include "exact/simplex.h"
#include "exact/tight_rows.h"

enum {
    NAMES_SHOWN = 6
};

typedef struct {
    const eg_model *model;
    const eg_listener *listener;
    bool repair;
    eg_system *system;
    eg_system *repairs;
    fmpq *cost, *optimum; /* one for each variable */
    fmpq *y;              /* one for each row of the system */
} solving;

static void add_side(eg_system *system, const eg_constraint *form, const char *relation,
                     const eg_side *side)
{
    eg_constraint *row = eg_system_add_terms(system, form);
    fmpq_set(row->rhs, side->value);
    row->equality = relation[0] == '=';
    row->source = form->source;
    row->negated = relation[0] == '<';
    if (row->negated)
        eg_constraint_negate(row);
    char *value = eg_rational_decimal(side->value, 20);
    row->name = eg_format("%s %s %s", form->name, relation, value);
    flint_free(value);
}

static void add_sides(eg_system *system, const eg_constraint *form, const eg_side *lower,
                      const eg_side *upper)
{
    if (lower->finite && upper->finite && fmpq_equal(lower->value, upper->value)) {
        add_side(system, form, "=", lower);
        return;
    }
    if (lower->finite)
        add_side(system, form, ">=", lower);
    if (upper->finite)
        add_side(system, form, "<=", upper);
}

/* Adds up the terms that share a column. `place` is all -1, before and after. */
static void merge_terms(eg_constraint *form, slong *place)
{
    for (slong t = 0; t < form->count; t++) {
        eg_term *term = &form->terms[t];
        if (place[term->column] < 0) {
            place[term->column] = t;
        } else {
            fmpq *sum = form->terms[place[term->column]].value;
            fmpq_add(sum, sum, term->value);
            fmpq_zero(term->value);
        }
    }
    for (slong t = 0; t < form->count; t++)
        place[form->terms[t].column] = -1;
}

/* The rows' sides in the file's order, and then the bounds. */
static void list_constraints(eg_system *system, const eg_model *model)
{
    eg_system forms = {.variables = model->column_count};
    slong *place = flint_malloc(((size_t)model->column_count + 1) * sizeof *place);
    for (slong j = 0; j < model->column_count; j++)
        place[j] = -1;
    for (slong i = 0; i < model->row_count; i++)
        eg_system_add(&forms)->name = eg_format("row %s", model->rows[i].name);
    for (slong i = 0; i < model->entry_count; i++)
        eg_constraint_add(&forms.rows[model->entries[i].row], model->entries[i].column,
                          model->entries[i].value);
    for (slong i = 0; i < model->row_count; i++) {
        forms.rows[i].source = i;
        merge_terms(&forms.rows[i], place);
        add_sides(system, &forms.rows[i], &model->rows[i].lower, &model->rows[i].upper);
    }
    for (slong j = 0; j < model->column_count; j++) {
        eg_constraint *form = eg_system_add(&forms);
        form->name = eg_format("%s", model->columns[j].name);
        form->source = model->row_count + j;
        eg_constraint_add_si(form, j, 1);
        add_sides(system, form, &model->columns[j].lower, &model->columns[j].upper);
    }
    flint_free(place);
    eg_system_clear(&forms);
}

static eg_status explain(eg_status status, const solving *r, eg_error *error)
{
    const bool infeasible = status == EG_INFEASIBLE;
    eg_fail(error, status, "%s",
            infeasible ? "the LP is infeasible: these cannot all hold:"
                       : "the LP is unbounded: the objective improves without end along a ray in:");
    const slong count = infeasible ? r->system->count : r->system->variables;
    for (slong i = 0, shown = 0; error != NULL && i < count && shown <= NAMES_SHOWN; i++) {
        if (fmpq_is_zero((infeasible ? r->y : r->optimum) + i))
            continue;
        const char *name = infeasible ? r->system->rows[i].name : r->model->columns[i].name;
        eg_fail(error, status, "%s%s %.80s", error->message, shown > 0 ? ";" : "",
                shown < NAMES_SHOWN ? name : "and more");
        shown++;
    }
    return status;
}

static void apply_repair(solving *r, const fmpq *moves)
{
    for (slong i = 0; i < r->system->count; i++) {
        eg_constraint *row = &r->system->rows[i];
        if (fmpq_is_zero(moves + i))
            continue;
        fmpq_add(row->rhs, row->rhs, moves + i);
        eg_constraint *record = eg_system_add(r->repairs);
        record->name = eg_format("%s", row->name);
        fmpq_mul_si(record->rhs, moves + i, row->negated ? -1 : 1);
    }
}

/* Adds the size of the conflict to the message, or mends it if it is small and that was asked. */
static eg_status weigh_conflict(solving *r, eg_error *error)
{
    const slong count = r->system->count;
    fmpq *moves = eg_rationals_init(count + 2), *largest = moves + count, *tolerance = largest + 1;
    eg_progress(r->listener, "measuring the conflict");
    eg_least_repair(moves, largest, r->system, r->listener);
    fmpq_set_si(tolerance, 1, n_pow(10, EG_REPAIR_DIGITS));
    const bool small = fmpq_cmp(largest, tolerance) <= 0;
    char *size = eg_rational_decimal(largest, 2);
    if (small && r->repair)
        apply_repair(r, moves);
    else if (small && error != NULL)
        eg_fail(error, EG_INFEASIBLE,
                "%s. The conflict is only %s of a row's size, which looks like rounded data; "
                "--repair moves right-hand sides and bounds by the least amount that ends it",
                error->message, size);
    else if (r->repair && error != NULL)
        eg_fail(error, EG_INFEASIBLE,
                "%s. The conflict is %s of a row's size, and --repair refuses any above 1e-%d",
                error->message, size, EG_REPAIR_DIGITS);
    flint_free(size);
    eg_rationals_clear(moves, count + 2);
    return small && r->repair ? EG_OK : EG_INFEASIBLE;
}

static eg_status find_optimum(solving *r, eg_error *error)
{
    eg_progress(r->listener, "solving the LP exactly");
    const eg_status status = eg_simplex(r->optimum, r->y, r->system, r->cost,
                                        &(eg_simplex_options){.listener = r->listener});
    return status == EG_OK ? EG_OK : explain(status, r, error);
}

/* Finds the optimal face, and marks the implied equalities as equalities. */
static eg_status find_faces(eg_sparse *lp, const eg_listener *listener, eg_error *error)
{
    eg_system *system = &lp->system;
    fmpq *y = eg_rationals_init(system->count);
    eg_rationals_set(lp->interior, lp->x_star, system->variables);
    eg_progress(listener, "finding implied equalities");
    eg_status status = eg_find_tight_rows(lp->interior, y, system, listener);
    eg_progress(listener, "finding the optimal face");
    if (status == EG_OK)
        status = eg_find_tight_rows(lp->x_star, lp->y, system, listener);
    for (slong i = 0; i < system->count; i++) {
        system->rows[i].implied = !system->rows[i].equality && !fmpq_is_zero(y + i);
        system->rows[i].equality |= system->rows[i].implied;
    }
    eg_rationals_clear(y, system->count);
    return status == EG_OK ? EG_OK : eg_fail(error, status, "a face of the LP was not found");
}

eg_sparse *eg_sparse_of(const eg_model *model)
{
    eg_system system = {.variables = model->column_count};
    list_constraints(&system, model);
    eg_sparse *lp = eg_sparse_new(system, model->row_count);
    for (slong i = 0; i < lp->row_count; i++)
        lp->row_names[i] = eg_format("%s", model->rows[i].name);
    for (slong v = 0; v < system.variables; v++)
        fmpq_mul_si(lp->cost + v, model->columns[v].cost, model->maximise ? -1 : 1);
    fmpq_set(lp->constant, model->constant);
    return lp;
}

eg_status eg_solve(eg_sparse *lp, eg_system *repairs, const eg_model *model,
                   const eg_listener *listener, eg_error *error)
{
    solving r = {model,   listener, repairs != NULL, &lp->system,
                 repairs, lp->cost, lp->x_star,      lp->y};
    eg_status status = find_optimum(&r, error);
    if (status == EG_INFEASIBLE && weigh_conflict(&r, error) == EG_OK)
        status = find_optimum(&r, error);
    return status == EG_OK ? find_faces(lp, listener, error) : status;
}

eg_status eg_solve_for_vertex(eg_sparse *lp, const eg_listener *listener, eg_error *error)
{
    eg_system face;
    eg_sparse_face(&face, lp);
    fmpq *cost = eg_rationals_init(face.variables + face.count);
    const eg_status status =
        eg_simplex(lp->x_star, cost + face.variables, &face, cost,
                   &(eg_simplex_options){.vertex = true, .listener = listener});
    eg_rationals_clear(cost, face.variables + face.count);
    eg_system_clear(&face);
    eg_sparse_single_out(lp);
    return status == EG_OK ? EG_OK : eg_fail(error, EG_INTERNAL, "the optimal face is empty");
}

/* It is just if the sum of its slacks is. */
bool eg_solve_is_bounded(const eg_sparse *lp)
{
    eg_system face;
    eg_sparse_face(&face, lp);
    const slong length = 2 * face.variables + face.count;
    fmpq *cost = eg_rationals_init(length), *x = cost + face.variables;
    for (slong i = 0; i < face.count; i++)
        if (!face.rows[i].equality)
            eg_constraint_spread(cost, &face.rows[i], &(const fmpq){-1, 1});
    const bool bounded =
        eg_simplex(x, x + face.variables, &face, cost, &(eg_simplex_options){0}) == EG_OK;
    eg_rationals_clear(cost, length);
    eg_system_clear(&face);
    return bounded;
}
