/* An LP as its file states it: named rows and columns, each with two sides, in exact rationals. */
#ifndef EG_PROBLEM_MODEL_H
#define EG_PROBLEM_MODEL_H

#include <endgame/flint.h>
#include <stdbool.h>

/* One side of a row or a variable. `value` means nothing unless `finite`. */
typedef struct {
    bool finite;
    fmpq_t value;
} eg_side;

typedef struct {
    char *name; /* UTF-8 */
    eg_side lower, upper;
} eg_model_row;

typedef struct {
    char *name; /* UTF-8, and unique among the columns */
    eg_side lower, upper;
    fmpq_t cost;
} eg_model_column;

/* Entries come in any order. Those with the same row and column add up. */
typedef struct {
    slong row, column;
    fmpq_t value;
} eg_model_entry;

typedef struct {
    char *name; /* NULL if the file gives none */
    bool maximise;
    fmpq_t constant; /* added to the objective */
    bool relaxed;    /* integrality was stated, and dropped on request */
    eg_model_row *rows;
    eg_model_column *columns;
    eg_model_entry *entries;
    slong row_count, column_count, entry_count;
} eg_model;

void eg_model_init(eg_model *model);
void eg_model_clear(eg_model *model);

/* Each copies its arguments. A new row has no finite side, and a new column is in [0, inf). */
slong eg_model_add_row(eg_model *model, const char *name);
slong eg_model_add_column(eg_model *model, const char *name);
void eg_model_add_entry(eg_model *model, slong row, slong column, const fmpq_t value);

/* Narrows the variable's bounds to [0, 1]. */
void eg_model_bound_to_unit(eg_model *model, slong column);

#endif
