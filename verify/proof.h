/* A proof of `endgame certify`, and its checker. This folder uses GMP and Jansson, and nothing else
 * of the project. theorems/proved-region.md has the lemma whose hypotheses it checks. */
#ifndef VERIFY_PROOF_H
#define VERIFY_PROOF_H

#include <gmp.h>
#include <jansson.h>
#include <stdbool.h>

typedef struct {
    mpq_ptr delta, constant, radius;
} region;

/* Minimise c'x subject to rows x >= b. Matrices are stored by rows. Start from {0}. */
typedef struct {
    size_t n, m, k;
    mpq_ptr rows, b, c, x, y, w, W, K;
    size_t *active;
    region centering, iri_imai;
    mpq_ptr term, sum;   /* 1 and n numbers that the checker uses again and again */
    mpq_ptr numbers;     /* all of the above, and the checker's other numbers, in one block */
    size_t count, taken; /* of that block */
    double work;
    char flaw[160]; /* the first that was found, or "" */
} proof;

/* Notes a flaw unless the condition holds. Returns whether there is none so far. */
bool require(proof *p, bool condition, const char *flaw, ...) __attribute__((format(printf, 3, 4)));

bool proof_read(proof *p, const json_t *document);
bool proof_check(proof *p);
void proof_clear(proof *p);

#endif
