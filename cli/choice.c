#include "cli/choice.h"

#include "base/suggest.h"

eg_status cli_choose(cli_choice *choice, const char *name, eg_error *error)
{
    const eg_method *method = eg_method_find(name);
    const eg_algorithm *algorithm = eg_algorithm_find(name);
    if (method != NULL || algorithm != NULL) {
        *choice = (cli_choice){method != NULL ? *method : (eg_method){.name = algorithm->name},
                               algorithm};
        return EG_OK;
    }
    eg_suggestion nearest = {.word = name};
    for (const eg_method *const *known = eg_methods_known; *known != NULL; known++)
        eg_suggest(&nearest, (*known)->name);
    for (const eg_algorithm *const *known = eg_algorithms_known; *known != NULL; known++)
        eg_suggest(&nearest, (*known)->name);
    return eg_fail(error, EG_BAD_INPUT, "give --method one of " EG_METHOD_NAMES "%s",
                   eg_suggestion_text(&nearest, ""));
}
