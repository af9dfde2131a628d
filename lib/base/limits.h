/* The stated limits. Input past one is refused before any long work starts. */
#ifndef EG_BASE_LIMITS_H
#define EG_BASE_LIMITS_H

enum {
    EG_MAX_FILE_MIB = 256, /* of text, after decompression; and of the numbers in it */
    EG_MAX_LINE_MIB = 16,
    EG_MAX_NAME = 4096,            /* bytes */
    EG_MAX_LP_DIGITS = 10000,      /* the digits, and the exponent, of a number in an LP file */
    EG_MAX_DIGITS = 500000,        /* the same in a trace or on a command line */
    EG_MAX_VARIABLES = 50000,      /* in a file */
    EG_MAX_ROWS = 50000,           /* in a file */
    EG_MAX_NONZEROS = 4000000,     /* in a file */
    EG_MAX_N = 1000,               /* the dimension of a problem with dense algebra, */
    EG_MAX_DENSE_VARIABLES = 5000, /* and the variables of its file */
    EG_MAX_M = 20000,              /* the inequalities of a generated one */
    EG_MAX_DEPTH = 200000,         /* decimal digits that a run may be asked to reach */
    EG_MAX_BITS = 1 << 22          /* working precision */
};

/* The multiplications of one sparse factorisation: to solve an LP, and to take a step on it. */
#define EG_MAX_EXACT_FILL 1e10
#define EG_MAX_STEP_FILL 1e9

#endif
