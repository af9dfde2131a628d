#include "cli/algebra.h"

#include <string.h>

eg_status cli_choose_algebra(cli_source *source, const char *kind, eg_error *error)
{
    if (kind == NULL)
        return EG_OK;
    const bool sparse = strcmp(kind, "sparse") == 0;
    if (!sparse && strcmp(kind, "dense") != 0)
        return eg_fail(error, EG_BAD_INPUT, "--algebra is dense or sparse, not '%s'", kind);
    if (sparse && (source->form == EG_FORM_DENSE || cli_source_has_recipe(source)))
        return eg_fail(error, EG_BAD_INPUT,
                       "doubles, --polytope and generated instances have dense algebra only");
    source->form = sparse ? EG_FORM_SPARSE : EG_FORM_DENSE;
    return EG_OK;
}
