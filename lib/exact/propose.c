#include "exact/propose.h"

#include <glpk.h>
#include <math.h>
#include <pthread.h>
#include <setjmp.h>
#include <stdlib.h>

static const double FAR = 1e12, DEAR = 1e7; /* in a magnified LP: no bound, and the highest price */

/* The tightest rows that bound one variable, from below and from above. */
typedef struct {
    slong rows[2];
    double values[2];
} box;

typedef struct {
    eg_proposal ask;
    slong *basis;
    int *columns; /* these two hold one row, from 1, as GLPK counts */
    double *values;
    double *cost;
    box *boxes;
    int *index; /* of each row in GLPK's problem, or 0 for a bound */
    glp_prob *lp;
    eg_guess guess;
} task;

/* x / 2^shift, held within a range that GLPK's scaling survives. */
static double rough(const fmpq_t x, slong shift)
{
    if (fmpq_is_zero(x) || eg_binary_exponent(x) - shift < -100)
        return 0;
    slong above = 0, below = 0;
    const double ratio =
        fmpz_get_d_2exp(&above, fmpq_numref(x)) / fmpz_get_d_2exp(&below, fmpq_denref(x));
    return ldexp(ratio, (int)FLINT_MIN(above - below - shift, 100));
}

/* Each row is divided by 2 to this power. */
static slong shift_of(const eg_constraint *row)
{
    slong shift = row->count > 0 ? WORD_MIN : 0;
    for (slong t = 0; t < row->count; t++)
        shift = FLINT_MAX(shift, eg_binary_exponent(row->terms[t].value));
    return shift;
}

static void magnify(eg_refinement *r, const eg_system *system, const slong *basis)
{
    slong primal = WORD_MIN, dual = WORD_MIN;
    for (slong i = 0; i < system->count; i++)
        if (fmpq_sgn(r->slacks + i) < 0 ||
            (system->rows[i].equality && !fmpq_is_zero(r->slacks + i)))
            primal =
                FLINT_MAX(primal, eg_binary_exponent(r->slacks + i) - shift_of(&system->rows[i]));
    for (slong place = 0; place < system->variables; place++) {
        const eg_constraint *row =
            basis[place] < system->count ? &system->rows[basis[place]] : NULL;
        if (row != NULL ? !row->equality && fmpq_sgn(r->duals + place) < 0
                        : !fmpq_is_zero(r->duals + place))
            dual = FLINT_MAX(dual, eg_binary_exponent(r->duals + place) +
                                       (row != NULL ? shift_of(row) : 0));
    }
    r->primal_bits = primal > WORD_MIN ? -primal : r->primal_bits;
    r->dual_bits = dual > WORD_MIN ? -dual : r->dual_bits;
}

static void narrow(box *b, slong index, bool equality, double coefficient, double rhs)
{
    const double value = rhs / coefficient;
    for (int side = 0; side < 2; side++)
        if ((equality || (coefficient < 0) == side) &&
            (b->rows[side] < 0 || (side ? value < b->values[1] : value > b->values[0]) ||
             (equality && value == b->values[side]))) {
            b->rows[side] = index;
            b->values[side] = value;
        }
}

static void load_row(const task *t, slong i)
{
    const eg_constraint *row = &t->ask.system->rows[i];
    const eg_refinement *from = t->ask.from;
    const slong shift = shift_of(row);
    const double rhs =
        from != NULL ? -rough(from->slacks + i, shift - from->primal_bits) : rough(row->rhs, shift);
    for (slong at = 0; at < row->count; at++) {
        t->columns[at + 1] = (int)row->terms[at].column + 1;
        t->values[at + 1] = rough(row->terms[at].value, shift);
    }
    const bool far = from != NULL && rhs < -FAR;
    if (row->count == 1 && !t->ask.plain) {
        if (!far)
            narrow(&t->boxes[row->terms[0].column], i, row->equality, t->values[1], rhs);
        return;
    }
    t->index[i] = glp_add_rows(t->lp, 1);
    glp_set_mat_row(t->lp, t->index[i], (int)row->count, t->columns, t->values);
    glp_set_row_bnds(t->lp, t->index[i], row->equality ? GLP_FX : far ? GLP_FR : GLP_LO, rhs, 0);
}

/* The cost is the sum of the basis's rows, at their prices. Those of equalities change nothing. */
static void load_basis(const task *t)
{
    const eg_system *system = t->ask.system;
    const eg_refinement *from = t->ask.from;
    for (int j = 1; j <= system->variables; j++)
        glp_set_col_stat(t->lp, j, GLP_BS);
    for (slong place = 0; place < system->variables; place++) {
        const slong i = t->basis[place];
        if (i >= system->count) {
            glp_set_col_stat(t->lp, (int)(i - system->count) + 1, GLP_NF);
            t->cost[i - system->count] += rough(from->duals + place, -from->dual_bits);
            continue;
        }
        const eg_constraint *row = &system->rows[i];
        if (t->index[i] > 0)
            glp_set_row_stat(t->lp, t->index[i], GLP_NL);
        else
            glp_set_col_stat(t->lp, (int)row->terms[0].column + 1,
                             fmpq_sgn(row->terms[0].value) > 0 ? GLP_NL : GLP_NU);
        const slong shift = shift_of(row);
        const double price = fmin(DEAR, rough(from->duals + place, -shift - from->dual_bits));
        for (slong at = 0; at < row->count && !row->equality; at++)
            t->cost[row->terms[at].column] += price * rough(row->terms[at].value, shift);
    }
}

static void load(const task *t)
{
    const eg_system *system = t->ask.system;
    glp_add_cols(t->lp, (int)system->variables);
    for (slong j = 0; j < system->variables; j++) {
        t->boxes[j] = (box){{-1, -1}, {0, 0}};
        t->cost[j] = t->ask.from == NULL ? rough(t->ask.cost + j, 0) : 0;
    }
    for (slong i = 0; i < system->count; i++)
        load_row(t, i);
    if (glp_get_num_rows(t->lp) == 0)
        glp_add_rows(t->lp, 1);
    for (int j = 0; j < system->variables; j++) {
        const box *b = &t->boxes[j];
        const int both = b->values[0] < b->values[1] ? GLP_DB : GLP_FX;
        const int kinds[] = {GLP_FR, GLP_LO, GLP_UP, both};
        glp_set_col_bnds(t->lp, j + 1, kinds[(b->rows[0] >= 0) + 2 * (b->rows[1] >= 0)],
                         b->values[0], b->values[1]);
    }
    if (t->ask.from != NULL)
        load_basis(t);
    for (int j = 0; j < system->variables; j++)
        glp_set_obj_coef(t->lp, j + 1, t->cost[j]);
}

static bool read_basis(const task *t)
{
    const eg_system *system = t->ask.system;
    slong found = 0;
    for (slong i = 0; i < system->count && found < system->variables; i++)
        if (t->index[i] > 0 && glp_get_row_stat(t->lp, t->index[i]) != GLP_BS)
            t->basis[found++] = i;
    for (int j = 0; j < system->variables && found < system->variables; j++) {
        const int state = glp_get_col_stat(t->lp, j + 1);
        const slong *rows = t->boxes[j].rows;
        const bool upper = state == GLP_NU ||
                           (state == GLP_NS && !system->rows[rows[0]].equality &&
                            (system->rows[rows[1]].equality || glp_get_col_dual(t->lp, j + 1) < 0));
        if (state != GLP_BS)
            t->basis[found++] = state == GLP_NF ? system->count + j : rows[upper];
    }
    return found == system->variables;
}

static bool search(const task *t, glp_smcp settings, int method, int pivots)
{
    settings.meth = method;
    settings.it_lim = pivots;
    return glp_simplex(t->lp, &settings) == 0 && glp_get_status(t->lp) == GLP_OPT;
}

/* The dual method is mostly the quicker, but can stall where the primal one does not. The presolver
 * leaves a basis only at an optimum. */
static eg_guess solve(task *t)
{
    t->lp = glp_create_prob();
    load(t);
    glp_scale_prob(t->lp, GLP_SF_AUTO);
    const int rows = glp_get_num_rows(t->lp), columns = glp_get_num_cols(t->lp),
              many = 50 * (rows + columns);
    const bool afresh = t->ask.from == NULL;
    glp_smcp settings;
    glp_init_smcp(&settings);
    settings.out_frq = 200;
    bool optimal = false;
    if (!t->ask.plain) {
        settings.r_test = GLP_RT_FLIP;
        settings.tol_bnd = settings.tol_dj = 1e-9;
        settings.presolve = afresh;
        optimal = search(t, settings, GLP_DUALP, 8 * rows + columns / 2);
        settings.r_test = GLP_RT_HAR;
        optimal = optimal || (afresh && search(t, settings, GLP_PRIMAL, many));
        settings.presolve = GLP_OFF;
    }
    if (!optimal && afresh)
        glp_adv_basis(t->lp, 0);
    optimal = optimal || search(t, settings, GLP_PRIMAL, many);
    return !read_basis(t) ? EG_NO_GUESS : optimal ? EG_GUESS_OPTIMAL : EG_GUESS_NOT_OPTIMAL;
}

static void escape(void *to)
{
    longjmp(*(jmp_buf *)to, 1);
}

/* A line of its log has a mark, and then the count of iterations. */
static int relay(void *context, const char *text)
{
    const task *t = context;
    const long iteration = text[0] != '\0' ? strtol(text + 1, NULL, 10) : 0;
    if (iteration > 0)
        eg_progress(t->ask.listener, "looking for a basis in doubles: pivot %ld", iteration);
    return 1;
}

/* GLPK aborts when one of its assertions fails, unless a hook jumps out. */
static void *solve_guarded(void *context)
{
    task *t = context;
    jmp_buf failure;
    if (glp_init_env() != 0)
        return NULL;
    if (setjmp(failure) == 0) {
        glp_term_hook(relay, t);
        glp_error_hook(escape, &failure);
        t->guess = solve(t);
    }
    glp_free_env();
    return NULL;
}

/* GLPK has one environment for each thread. So in a thread of its own it can be hooked and torn
 * down, and the caller's own problems and hooks are not touched. */
eg_guess eg_propose_basis(slong *basis, const eg_proposal *proposal)
{
    const eg_system *system = proposal->system;
    if (system->count == 0 || system->variables == 0 || glp_config("TLS") == NULL)
        return EG_NO_GUESS;
    if (proposal->from != NULL)
        magnify(proposal->from, system, basis);
    const size_t length = (size_t)system->variables + 1;
    task t = {.ask = *proposal,
              .columns = flint_malloc(length * sizeof(int)),
              .values = flint_malloc(length * sizeof(double)),
              .cost = flint_malloc(length * sizeof(double)),
              .boxes = flint_malloc(length * sizeof(box)),
              .index = flint_calloc((size_t)system->count, sizeof(int))};
    t.basis = basis;
    pthread_t thread;
    if (pthread_create(&thread, NULL, solve_guarded, &t) == 0)
        pthread_join(thread, NULL);
    flint_free(t.columns);
    flint_free(t.values);
    flint_free(t.cost);
    flint_free(t.boxes);
    flint_free(t.index);
    return t.guess;
}
