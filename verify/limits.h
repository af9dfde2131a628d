/* What endgame-verify refuses to read, so that any file gets a quick answer. */
#ifndef VERIFY_LIMITS_H
#define VERIFY_LIMITS_H

enum {
    PROOF_MAX_MIB = 32,
    PROOF_SCALARS = 100,      /* more than a proof and its checking have, beside vectors */
    PROOF_MAX_DIGITS = 500000 /* of one number */
};

/* Each operation counts the 64-bit words of its three numbers, to the power 3/2. */
#define PROOF_MAX_WORK 4e9

#endif
