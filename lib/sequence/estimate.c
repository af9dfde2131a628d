#include "sequence/estimate.h"

#include "base/decimal.h"
#include <math.h>

enum {
    MAX_PLACES = 9 /* of a fraction that is written out */
};

char *eg_fraction_string(double fall)
{
    if (fall > -MAX_PLACES)
        return eg_format("%.*g", 3 + (int)-fall, 1 - pow(10, round(fall / EG_STILL) * EG_STILL));
    char *rest = eg_power_string(fall, 2), *text = eg_format("1 - %s", rest);
    flint_free(rest);
    return text;
}
