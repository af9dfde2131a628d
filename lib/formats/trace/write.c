#include "formats/trace/write.h"

#include "base/decimal.h"
#include "base/formula.h"
#include "formats/json.h"
#include "formats/output.h"

void eg_trace_write_header(FILE *stream, char *const *names, slong count)
{
    fprintf(stream, "# endgame-trace version %d\nstep", EG_FORMAT_VERSION);
    for (slong v = 0; v < count; v++) {
        fputc(',', stream);
        eg_csv_text(stream, names[v]);
    }
    fputc('\n', stream);
}

void eg_trace_write_row(FILE *stream, slong step, arb_srcptr x, slong count, slong digits)
{
    fprintf(stream, "%ld", step);
    for (slong v = 0; v < count; v++) {
        char *text = eg_decimal_string(x + v, digits);
        fprintf(stream, ",%s", text);
        flint_free(text);
    }
    fputc('\n', stream);
}

slong eg_digits_held(slong bits)
{
    return bits * 30103 / 100000 + 2;
}

slong eg_trace_digits(const arb_t distance)
{
    return eg_digits_held(eg_depth_bits(distance)) + 30;
}
