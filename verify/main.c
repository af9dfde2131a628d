/* endgame-verify PROOF.json: exits with 0 if the proof holds, and with 1 if not. */
#include <stdio.h> /* before GMP, which then declares gmp_printf */

#include "verify/limits.h"
#include "verify/proof.h"
#include <errno.h>
#include <stdlib.h>
#include <string.h>

static json_t *load(proof *p, const char *path)
{
    const size_t limit = (size_t)PROOF_MAX_MIB << 20;
    FILE *file = strcmp(path, "-") == 0 ? stdin : fopen(path, "rb");
    char *bytes = malloc(limit + 1);
    const size_t size = file != NULL && bytes != NULL ? fread(bytes, 1, limit + 1, file) : 0;
    require(p, file != NULL && bytes != NULL && !ferror(file), "it cannot be read: %s",
            strerror(errno));
    json_t *document = NULL;
    if (require(p, size <= limit, "it is larger than the limit of %d MiB", PROOF_MAX_MIB)) {
        const size_t mark = size >= 3 && memcmp(bytes, "\xEF\xBB\xBF", 3) == 0 ? 3 : 0;
        json_error_t error;
        document = json_loadb(bytes + mark, size - mark, JSON_REJECT_DUPLICATES, &error);
        require(p, document != NULL, "it is not JSON in UTF-8, at line %d and column %d",
                error.line, error.column);
    }
    if (file != NULL)
        fclose(file);
    free(bytes);
    return document;
}

static void print_region(const char *method, const region *r)
{
    gmp_printf("  %s: delta0 = %Qd, C = %Qd, radius = %Qd\n", method, r->delta, r->constant,
               r->radius);
}

static void print_statement(const proof *p)
{
    printf("Verified. The LP of this file, minimise c'x subject to rows x >= b, with n = %zu and m "
           "= %zu,\n"
           "has its x as the only optimum, where k = %zu rows are active. Let delta be the sum of "
           "their slacks,\n"
           "with the weights w. From every point with those slacks positive and delta <= delta0, "
           "and so from\n"
           "every interior point within the radius, these methods stay interior or land on the "
           "optimum, and\n"
           "converge to it with delta+ <= C delta^2:\n\n",
           p->n, p->m, p->k);
    print_region("negative centering with the step of endgame run", &p->centering);
    print_region("Iri-Imai with the exact line search", &p->iri_imai);
    puts("\nTaken on trust: the lemma of theorems/proved-region.md, which make formal proves,\nand "
         "that this LP is the one you meant.");
}

int main(int argc, char **argv)
{
    if (argc != 2 || strcmp(argv[1], "--help") == 0) {
        fputs("Usage: endgame-verify PROOF.json\n\nChecks a proof of endgame certify in exact "
              "arithmetic. Exits with 0 if it holds, and else with 1.\n",
              argc == 2 ? stdout : stderr);
        return argc != 2;
    }
    proof p = {0};
    json_t *document = load(&p, argv[1]);
    const bool holds = document != NULL && proof_read(&p, document) && proof_check(&p);
    if (holds)
        print_statement(&p);
    else
        fprintf(stderr, "endgame-verify: %s is refused: %s\n", argv[1], p.flaw);
    json_decref(document);
    proof_clear(&p);
    return !holds;
}
