#include "formats/trace/dual_columns.h"

#include "formats/lp/reader.h"
#include "formats/trace/roles.h"
#include <ctype.h>
#include <jansson.h>
#include <math.h>
#include <string.h>

/* The header's names that are no variable's, as the keys of an object. */
static json_t *other_names(const char *text, const eg_iterates *primal,
                           const eg_iterates_request *request)
{
    for (long line = 1; line < primal->header_line; line++)
        text = eg_next_line(text);
    eg_cells cells = {0};
    eg_cells_cut(&cells, text + eg_comment_mark(text), primal->delimiter);
    json_t *names = json_object();
    for (slong i = 0; i < cells.count; i++)
        json_object_set_new_nocheck(names, cells.cells[i], json_true());
    for (slong v = 0; v < request->variables; v++)
        json_object_del(names, request->names[v]);
    eg_cells_clear(&cells);
    return names;
}

static const char *const PRICE_FORMS[][2] = {
    {"dual_", ""}, {"dual ", ""}, {"dual[", "]"},  {"dual(", ")"}, {"y_", ""}, {"y[", "]"},
    {"y(", ")"},   {"pi_", ""},   {"lambda_", ""}, {"", "_dual"},  {"", ""},   {NULL, NULL}};
static const char *const COST_FORMS[][2] = {
    {"rc_", ""}, {"reduced_", ""}, {"reduced_cost_", ""}, {"dual_", ""}, {"z_", ""},  {"s_", ""},
    {"z[", "]"}, {"s[", "]"},      {"rc[", "]"},          {"", "_rc"},   {NULL, NULL}};

/* Takes it out of the names. Release it with flint_free. */
static char *column_of(json_t *names, const char *const forms[][2], const char *owner)
{
    for (long i = 0; forms[i][0] != NULL; i++) {
        char *name = eg_format("%s%s%s", forms[i][0], owner, forms[i][1]);
        if (json_object_del(names, name) == 0)
            return name;
        flint_free(name);
    }
    return NULL;
}

static void free_names(char **names, slong count)
{
    for (slong i = 0; i < count; i++)
        flint_free(names[i]);
    flint_free(names);
}

static void drop(eg_iterates *columns)
{
    eg_iterates_clear(columns);
    *columns = (eg_iterates){0};
}

/* Those of x0, x1, ... may also be s0, s1, ... or z0, z1, .... */
static void parse_reduced_costs(eg_iterates *costs, json_t *header, const char *text,
                                const eg_iterates_request *request)
{
    static const char *const letters[][2] = {{"s", ""}, {"z", ""}, {NULL, NULL}};
    json_t *left = json_copy(header);
    char **names = flint_calloc((size_t)request->variables + 1, sizeof *names);
    bool all = true;
    for (slong v = 0; v < request->variables && all; v++) {
        const char *name = request->names[v];
        names[v] = column_of(left, COST_FORMS, name);
        if (names[v] == NULL && name[0] == 'x' && name[1] != '\0')
            names[v] = column_of(left, letters, name + 1);
        all = names[v] != NULL;
    }
    const eg_iterates_request columns = {
        .file = request->file, .names = names, .variables = request->variables};
    if (all && eg_iterates_parse(costs, text, &columns, NULL) == EG_OK)
        for (slong v = 0; v < request->variables; v++)
            json_object_del(header, names[v]);
    else
        drop(costs);
    free_names(names, request->variables);
    json_decref(left);
}

static void warn_of_others(json_t *header, const eg_iterates *primal,
                           const eg_iterates_request *request)
{
    const char *name = NULL, *first = NULL;
    json_t *value = NULL;
    long count = 0;
    json_object_foreach (header, name, value) {
        size_t length = 0;
        while (isalpha((unsigned char)name[length]))
            length++;
        if (name[length] != '\0' && eg_role_of(name) == EG_ROLE_UNKNOWN &&
            eg_word_is((eg_word){name, length}, "y|z|dual|duals|pi|lam|lambda|rc|reduced") &&
            count++ == 0)
            first = name;
    }
    if (count > 0)
        eg_warn(request->listener,
                "%s:%ld: '%.40s' and %ld more columns look like duals, but are not measured; name "
                "one dual_ROW for each row of the LP, and any reduced costs rc_VARIABLE",
                request->file, primal->header_line, first, count - 1);
}

/* Whether each column has its row's slack, in an early iterate after the start. */
static bool are_slacks(const eg_iterates *columns, const slong *rows, const eg_iterates *primal,
                       const eg_sparse *lp)
{
    const slong step = FLINT_MIN(2, FLINT_MIN(columns->count, primal->count) - 1);
    fmpq_t slack;
    fmpq_init(slack);
    slong matched = 0;
    for (slong i = 0; i < lp->system.count && matched < columns->variables; i++) {
        const eg_constraint *side = &lp->system.rows[i];
        if (side->source != rows[matched])
            continue;
        eg_constraint_slack(slack, side, primal->rows[step].x);
        const double size = fabs(fmpq_get_d(columns->rows[step].x + matched));
        matched +=
            fabs(size - fabs(fmpq_get_d(slack))) <= 1e-3 * size || (side->equality && size < 1e-6);
    }
    fmpq_clear(slack);
    return matched == columns->variables;
}

void eg_duals_parse(eg_dual_columns *duals, const char *text, const eg_iterates *primal,
                    const eg_iterates_request *request, const eg_sparse *lp)
{
    slong *rows = flint_calloc((size_t)lp->row_count + 1, sizeof *rows);
    *duals = (eg_dual_columns){.rows = rows};
    if (primal->header_line == 0)
        return;
    json_t *header = other_names(text, primal, request);
    char **names = flint_calloc((size_t)lp->row_count + 1, sizeof *names);
    slong count = 0, missing = -1;
    for (slong i = 0; i < lp->system.count; i++) {
        const slong row = lp->system.rows[i].source;
        if (row >= lp->row_count || (i > 0 && lp->system.rows[i - 1].source == row))
            continue;
        if ((names[count] = column_of(header, PRICE_FORMS, lp->row_names[row])) != NULL)
            rows[count++] = row;
        else
            missing = row;
    }
    eg_error why = {""};
    const eg_iterates_request columns = {.file = request->file, .names = names, .variables = count};
    if (count > 0 && missing >= 0)
        eg_fail(&why, EG_OK, "%s:%ld: row '%.60s' has no column", request->file,
                primal->header_line, lp->row_names[missing]);
    else if (count > 0 && eg_iterates_parse(&duals->prices, text, &columns, &why) == EG_OK &&
             are_slacks(&duals->prices, rows, primal, lp))
        eg_fail(&why, EG_OK, "%s:%ld: the columns that are named after rows hold their slacks",
                request->file, primal->header_line);
    if (why.message[0] != '\0') {
        eg_warn(request->listener, "%s, so the duals are not measured", why.message);
        drop(&duals->prices);
    } else {
        if (count > 0)
            parse_reduced_costs(&duals->reduced_costs, header, text, request);
        warn_of_others(header, primal, request);
    }
    free_names(names, count);
    json_decref(header);
}

void eg_dual_columns_clear(eg_dual_columns *duals)
{
    eg_iterates_clear(&duals->prices);
    eg_iterates_clear(&duals->reduced_costs);
    flint_free(duals->rows);
}
