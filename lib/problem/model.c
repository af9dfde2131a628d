#include "problem/model.h"

#include "base/array.h"
#include "base/status.h"

void eg_model_init(eg_model *model)
{
    *model = (eg_model){0};
    fmpq_init(model->constant);
}

void eg_model_clear(eg_model *model)
{
    for (slong i = 0; i < model->row_count; i++) {
        flint_free(model->rows[i].name);
        fmpq_clear(model->rows[i].lower.value);
        fmpq_clear(model->rows[i].upper.value);
    }
    for (slong j = 0; j < model->column_count; j++) {
        flint_free(model->columns[j].name);
        fmpq_clear(model->columns[j].lower.value);
        fmpq_clear(model->columns[j].upper.value);
        fmpq_clear(model->columns[j].cost);
    }
    for (slong i = 0; i < model->entry_count; i++)
        fmpq_clear(model->entries[i].value);
    flint_free(model->rows);
    flint_free(model->columns);
    flint_free(model->entries);
    flint_free(model->name);
    fmpq_clear(model->constant);
}

slong eg_model_add_row(eg_model *model, const char *name)
{
    model->rows = eg_array_grow(model->rows, model->row_count, sizeof *model->rows);
    eg_model_row *row = &model->rows[model->row_count];
    *row = (eg_model_row){.name = eg_format("%s", name)};
    fmpq_init(row->lower.value);
    fmpq_init(row->upper.value);
    return model->row_count++;
}

slong eg_model_add_column(eg_model *model, const char *name)
{
    model->columns = eg_array_grow(model->columns, model->column_count, sizeof *model->columns);
    eg_model_column *column = &model->columns[model->column_count];
    *column = (eg_model_column){.name = eg_format("%s", name), .lower.finite = true};
    fmpq_init(column->lower.value);
    fmpq_init(column->upper.value);
    fmpq_init(column->cost);
    return model->column_count++;
}

void eg_model_add_entry(eg_model *model, slong row, slong column, const fmpq_t value)
{
    model->entries = eg_array_grow(model->entries, model->entry_count, sizeof *model->entries);
    eg_model_entry *entry = &model->entries[model->entry_count++];
    entry->row = row;
    entry->column = column;
    fmpq_init(entry->value);
    fmpq_set(entry->value, value);
}

void eg_model_bound_to_unit(eg_model *model, slong column)
{
    eg_model_column *sides = &model->columns[column];
    if (!sides->lower.finite || fmpq_sgn(sides->lower.value) < 0)
        fmpq_zero(sides->lower.value);
    if (!sides->upper.finite || fmpq_cmp_ui(sides->upper.value, 1) > 0)
        fmpq_one(sides->upper.value);
    sides->lower.finite = sides->upper.finite = true;
}
