/* libFuzzer's entry. READER names the function below that gets the decoded text. */
#include "audit/log_audit.h"
#include "formats/lp/lp.h"
#include "formats/lp/mps.h"
#include "formats/lp/read.h"
#include "formats/text.h"
#include "formats/trace/iterates.h"
#include "formats/trace/prefix.h"

#include <stdint.h>

#ifndef READER
#define READER mps
#endif

void mps(const char *text)
{
    eg_model model;
    eg_model_init(&model);
    eg_model_parse(&model, text, "input", &(eg_load_options){.relax = true}, NULL);
    eg_model_clear(&model);
    eg_reader reader;
    eg_reader_init(&reader, "input", false);
    eg_read_mps(&reader, text, EG_MPS_FIXED);
    eg_reader_clear(&reader);
}

void lp(const char *text)
{
    eg_reader reader;
    eg_reader_init(&reader, "input", true);
    eg_read_lp(&reader, text);
    eg_reader_clear(&reader);
}

void trace(char *text)
{
    eg_drop_line_prefixes(text);
    char *names[] = {"x", "y", "z"};
    for (slong variables = 1; variables <= 3; variables += 2) {
        eg_iterates iterates;
        eg_iterates_parse(&iterates, text,
                          &(eg_iterates_request){"input", names, variables, NULL, {2}}, NULL);
        eg_iterates_clear(&iterates);
        eg_log log;
        eg_log_audit audit = {0};
        if (eg_log_parse(&log, text, &(eg_log_request){"input", variables > 1 ? "gap" : NULL, NULL},
                         NULL) == EG_OK)
            eg_log_audit_init(&audit, &log, NULL);
        eg_log_audit_clear(&audit);
        eg_log_clear(&log);
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    char *text = NULL;
    FILE *file = fmemopen((void *)bytes, size, "rb");
    if (file == NULL)
        return 0;
    if (eg_text_decode(&text, file, "input", NULL) == EG_OK)
        READER(text);
    fclose(file);
    flint_free(text);
    return 0;
}
