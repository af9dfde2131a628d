#include "formats/trace/log.h"

#include "base/suggest.h"
#include <endgame/flint.h>
#include <math.h>
#include <string.h>

enum {
    NAMES_SHOWN = 30,
    LEAST_ROWS = 3, /* fewer may be a summary */
    FULL_ROLES = 4  /* that a barrier method's table has, and one of the simplex method does not */
};

static const double MAX_COUNT = 1e15; /* a double holds it */

static const char *name_of(const eg_table *t, long column)
{
    return json_string_value(json_array_get(t->names, (size_t)column));
}

const char *eg_log_name(const eg_log *log, long column)
{
    return name_of(&log->table, column);
}

long eg_log_column(const eg_log *log, eg_role role)
{
    for (long i = 0; i < log->table.width; i++)
        if (log->roles[i] == role)
            return i;
    return -1;
}

const char *eg_log_cell(const eg_log *log, long row, long column)
{
    const uint32_t place = log->table.cells[row * log->table.width + column];
    return place > 0 ? log->text + (place & ~EG_NO_NUMBER) - 1 : NULL;
}

eg_numeral eg_log_number(const eg_log *log, long row, long column)
{
    const uint32_t place = log->table.cells[row * log->table.width + column];
    if (place == 0 || place >= EG_NO_NUMBER)
        return (eg_numeral){0};
    const char *cell = log->text + place - 1;
    return eg_numeral_at(cell, log->table.delimiter != ',' || (place > 1 && cell[-1] == '"'));
}

/* How much a table looks like one of iterations. */
static long rank_of(const eg_table *t)
{
    bool seen[EG_ROLE_MU + 1] = {false};
    long roles = 0;
    for (long i = 0; i < t->width; i++) {
        const eg_role role = eg_role_of(name_of(t, i));
        roles += role >= EG_ROLE_PRIMAL_OBJECTIVE && !seen[role];
        seen[role] = true;
    }
    const bool tabular =
        t->delimiter != EG_PAIRED || seen[EG_ROLE_COUNT] || name_of(t, 0)[0] == '\0';
    return t->count >= LEAST_ROWS || (tabular && roles > 2) ? 1 + FLINT_MIN(roles, FULL_ROLES) : 0;
}

static bool is_better(const eg_table *t, const eg_table *best)
{
    if (best == NULL || t->count == 0)
        return t->count > 0;
    const long lead = rank_of(t) - rank_of(best);
    return lead > 0 || (lead == 0 && t->count > best->count);
}

typedef enum {
    BY_SPELLING,
    BY_LETTERS,
    BY_ROLE
} likeness;

static long find_name(const eg_table *t, const char *wanted, likeness most)
{
    const eg_role role = eg_role_of(wanted);
    for (likeness by = BY_SPELLING; by <= most; by++)
        for (long i = 0; i < t->width; i++)
            if (by == BY_SPELLING ? strcmp(name_of(t, i), wanted) == 0
                : by == BY_LETTERS
                    ? eg_same_name(name_of(t, i), wanted)
                    : role >= EG_ROLE_PRIMAL_OBJECTIVE && eg_role_of(name_of(t, i)) == role)
                return i;
    return -1;
}

static eg_table *best_table(const eg_tables *tables, const char *wanted, likeness most)
{
    eg_table *best = NULL;
    for (long i = 0; i < tables->count; i++) {
        eg_table *t = &tables->at[i];
        if ((wanted == NULL || find_name(t, wanted, most) >= 0) && is_better(t, best))
            best = t;
    }
    return best;
}

/* The name itself may be only in a summary, or in the lines of a crossover. */
static eg_table *choose(const eg_tables *tables, const char *wanted)
{
    eg_table *named = best_table(tables, wanted, BY_LETTERS),
             *alike = best_table(tables, wanted, BY_ROLE);
    return named != NULL && (named->count == alike->count || rank_of(named) == rank_of(alike))
               ? named
               : alike;
}

static eg_status refuse(const eg_table *t, const eg_log_request *request, eg_error *error)
{
    if (t == NULL || request->name == NULL)
        return eg_fail(error, EG_BAD_INPUT, "%s: it holds no table and no iteration log",
                       request->file);
    eg_error found = {""};
    eg_suggestion nearest = {.word = request->name};
    for (long i = 0, shown = 0; i < t->width && shown < NAMES_SHOWN; i++)
        if (name_of(t, i)[0] != '\0') {
            eg_suggest(&nearest, name_of(t, i));
            eg_fail(&found, EG_OK, "%s%s%.24s", found.message, shown++ > 0 ? ", " : "",
                    name_of(t, i));
        }
    return eg_fail(error, EG_BAD_INPUT, "%s: there is no quantity '%.60s'%s; it has %s",
                   request->file, request->name, eg_suggestion_text(&nearest, ""), found.message);
}

/* The whole number in a cell; -1 if it has none, and NaN if it has another. */
static double count_in(const eg_log *log, long row, long column)
{
    const eg_numeral n = eg_log_number(log, row, column);
    const double value = (double)n.mantissa;
    if (n.length == 0 || n.whole)
        return n.length == 0 ? -1 : value >= 0 && value < MAX_COUNT ? value : NAN;
    const double real = value / pow(10, (double)-n.exponent), whole = round(real);
    return whole >= 0 && whole < MAX_COUNT && fabs(real - whole) <= whole / MAX_COUNT ? whole : NAN;
}

static bool counts(const eg_log *log, long column)
{
    long rises = 0;
    double before = -1;
    for (long row = 0; row < log->table.count; row++) {
        const double count = count_in(log, row, column);
        if (isnan(count))
            return false;
        rises += count > before;
        before = count < 0 ? before : count;
    }
    return 2 * rises > log->table.count;
}

static void give_roles(eg_log *log)
{
    const eg_table *t = &log->table;
    log->roles = flint_calloc((size_t)t->width, sizeof *log->roles);
    bool counted = false;
    for (long i = 0; i < t->width; i++) {
        const char *name = name_of(t, i), *last = eg_log_cell(log, t->count - 1, i);
        eg_role role = eg_role_of(name);
        const bool may_count =
            role == EG_ROLE_COUNT || (i == 0 && t->width > 1 && i != log->wanted &&
                                      (t->bare || role == EG_ROLE_STEP || name[0] == '\0'));
        if (may_count && !counted && (counted = counts(log, i)))
            role = EG_ROLE_COUNT;
        else if (role == EG_ROLE_COUNT)
            role = EG_ROLE_OTHER;
        else if (role == EG_ROLE_UNKNOWN && last != NULL &&
                 last[eg_log_number(log, t->count - 1, i).length] == 's')
            role = EG_ROLE_TIME;
        log->roles[i] = role;
    }
}

/* Rows of another problem, and one that repeats an earlier iterate, have a mark on their count. */
static char mark_of(const eg_log *log, long row, long column)
{
    const char *cell = column >= 0 ? eg_log_cell(log, row, column) : NULL;
    if (cell == NULL)
        return 0;
    const int length = eg_log_number(log, row, column).length;
    return (char)(cell[length] == (length > 0 ? 'r' : '*') ? cell[length] : 0);
}

/* A log may hold several solves. It starts again where its count does; or with no count, where its
 * header comes again after other words. */
static void keep_last_solve(eg_log *log)
{
    eg_table *t = &log->table;
    const long column = eg_log_column(log, EG_ROLE_COUNT);
    log->steps = flint_malloc((size_t)t->count * sizeof *log->steps);
    long kept = 0, restart = 0, marked = 0, restoring = 0, repeating = 0;
    for (long row = 0; row < t->count; row++) {
        const char mark = mark_of(log, row, column);
        const long line = t->rows[row].line, before = kept > 0 ? log->steps[kept - 1] : -1;
        const long count = column >= 0 ? (long)count_in(log, row, column) : -1;
        restoring = mark == 'r' && marked++ == 0 ? line : restoring;
        repeating = mark == '*' ? line : repeating;
        if (mark != 0 || (count >= 0 && count == before))
            continue;
        if (kept > 0 && (column >= 0 ? count >= 0 && count < before : t->rows[row].anew)) {
            kept = 0;
            restart = line;
        }
        log->steps[kept] = count >= 0 ? count : kept > 0 ? before + 1 : 0;
        t->rows[kept] = t->rows[row];
        memmove(t->cells + t->width * kept++, t->cells + t->width * row,
                (size_t)t->width * sizeof *t->cells);
    }
    t->count = kept;
    const eg_log_request *request = &log->request;
    if (restart > 0)
        eg_warn(request->listener,
                "%s:%ld: the iterations start again here; only this last solve is judged",
                request->file, restart);
    if (marked > 0)
        eg_warn(request->listener,
                "%s:%ld: %ld rows marked r are left out: they are of the restoration phase, which "
                "solves another problem to regain feasibility",
                request->file, restoring, marked);
    if (repeating > 0)
        eg_warn(request->listener, "%s:%ld: the row marked * repeats an iterate, and is left out",
                request->file, repeating);
}

eg_status eg_log_parse(eg_log *log, const char *text, const eg_log_request *request,
                       eg_error *error)
{
    *log = (eg_log){.text = text, .request = *request, .wanted = -1};
    eg_tables tables;
    eg_status status = eg_tables_find(&tables, text, request->file, error);
    eg_table *chosen = status == EG_OK ? choose(&tables, request->name) : NULL;
    if (chosen != NULL && request->name == NULL && chosen->delimiter == EG_PAIRED &&
        rank_of(chosen) == 0)
        chosen = NULL; /* any prose has a word before a number */
    if (chosen != NULL) {
        log->table = *chosen;
        *chosen = (eg_table){0};
        if (request->name != NULL)
            log->wanted = find_name(&log->table, request->name, BY_ROLE);
        if (request->name != NULL && find_name(&log->table, request->name, BY_LETTERS) < 0)
            eg_warn(request->listener, "%s: '%.60s' is taken to be the column '%.60s'",
                    request->file, request->name, eg_log_name(log, log->wanted));
        give_roles(log);
        keep_last_solve(log);
    } else if (status == EG_OK) {
        status = refuse(best_table(&tables, NULL, BY_ROLE), request, error);
    }
    eg_tables_clear(&tables);
    return status;
}

void eg_log_clear(eg_log *log)
{
    eg_table_clear(&log->table);
    flint_free(log->roles);
    flint_free(log->steps);
}
