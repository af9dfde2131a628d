#include "sequence/sequence.h"

#include "base/array.h"
#include "base/decimal.h"
#include <math.h>

enum {
    ROUNDING_LOSS = 4 /* digits that rounding costs a sound solver, but at most a quarter of all */
};

eg_observation *eg_sequence_add(eg_sequence *sequence, const arb_t error, double noise)
{
    if (eg_decimal_is_lost(error))
        noise = fmax(noise, ((double)MAG_EXP(arb_radref(error)) + 1) * log10(2));
    sequence->rows = eg_array_grow(sequence->rows, sequence->count, sizeof *sequence->rows);
    sequence->rows[sequence->count] = (eg_observation){eg_log10(error), noise, NAN, NAN};
    return &sequence->rows[sequence->count++];
}

void eg_sequence_clear(eg_sequence *sequence)
{
    flint_free(sequence->rows);
    flint_free(sequence->steps);
}

bool eg_is_clear(const eg_sequence *sequence, long row, double decades)
{
    /* A number of one digit, such as 1e-64, is only twice its noise. */
    const double most = sequence->printed > 0 ? sequence->printed - 1 + log10(2) / 2 : INFINITY,
                 clearance = sequence->rows[row].error - sequence->rows[row].noise;
    return clearance >= decades || clearance >= most;
}

double eg_blur(const eg_observation *row)
{
    return log10(1 + pow(10, row->noise - row->error));
}

double eg_rounding_share(const eg_sequence *sequence)
{
    return fmin(ROUNDING_LOSS, sequence->digits / ROUNDING_LOSS) - sequence->digits;
}

double eg_rounding_level(const eg_sequence *sequence)
{
    const double size =
        isfinite(sequence->size) || sequence->count == 0 ? sequence->size : sequence->rows[0].error;
    return size + eg_rounding_share(sequence);
}
