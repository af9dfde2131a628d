#include "cli/last_turn.h"

#include "base/decimal.h"
#include "exact/fill.h"
#include "experiments/console/progress.h"
#include "geometry/path/turns.h"
#include <math.h>

static const double QUICK_FILL = 3e6; /* multiplications of a factor, for a path within seconds */

static json_t *power(double logarithm)
{
    return eg_json_take(eg_power_string(logarithm, EG_PATH_DIGITS));
}

static void compare(json_t *document, FILE *details, const eg_turns *turns, const arb_t gap)
{
    eg_pool pool = {0};
    const eg_calc in = {&pool, FLINT_BITS};
    arb_srcptr turn = eg_pow(in, 10, eg_real(in, turns->objective_gap)), size = eg_abs(in, gap);
    const bool before = arb_gt(size, turn) != 0;
    if (before || arb_le(size, turn))
        eg_json_set(document, "before_last_turn", json_boolean(before));
    json_t *last = json_pack("{s:o, s:o, s:o, s:o}", "row", eg_json_text(turns->named[0].name),
                             "gap", power(turns->named[0].gap), "relative_gap",
                             power(turns->named[0].gap - turns->unit), "objective_gap",
                             power(turns->objective_gap));
    eg_json_set(document, "last_turn", last);
    char *reached = eg_decimal_shown(size, 2);
    if (before)
        fprintf(details,
                "last turn:   the solver stopped before it, and so before the endgame in which an "
                "order shows. Its objective gap is %s, and the central path decides %s only at %s. "
                "Ask for a relative gap under %s; see endgame path.\n",
                reached, turns->named[0].name, eg_json_get_text(last, "objective_gap"),
                eg_json_get_text(last, "relative_gap"));
    flint_free(reached);
    eg_pool_clear(&pool);
}

void cli_add_last_turn(json_t *document, FILE *details, const eg_instance *instance,
                       const arb_t gap)
{
    eg_json_set(document, "before_last_turn", json_null());
    eg_json_set(document, "last_turn", json_null());
    if (instance->sparse != NULL && eg_estimate_fill(&instance->sparse->system) > QUICK_FILL) {
        fputs("last turn:   not looked for on an LP of this size; endgame path tells whether the "
              "solver stopped before it\n",
              details);
        return;
    }
    eg_turns turns;
    eg_error why;
    const eg_status status =
        eg_turns_find(&turns, instance, &(eg_turns_settings){.listener = &cli_listener}, &why);
    cli_progress_clear();
    if (status == EG_OK && turns.named_count > 0)
        compare(document, details, &turns, gap);
    else if (status == EG_OK)
        eg_json_set(document, "before_last_turn", json_false());
    else if (status != EG_NOT_APPLICABLE)
        fprintf(details, "last turn:   not found: %s\n", why.message);
    eg_turns_clear(&turns);
}
