/* How a call ends. The library never prints or exits: it returns a status and a message. */
#ifndef ENDGAME_STATUS_H
#define ENDGAME_STATUS_H

/* Marks what the shared library exports. */
#if defined(__GNUC__)
#define EG_API __attribute__((visibility("default")))
#else
#define EG_API
#endif

#ifdef __cplusplus
#define EG_BEGIN_DECLS extern "C" {
#define EG_END_DECLS }
#else
#define EG_BEGIN_DECLS
#define EG_END_DECLS
#endif

typedef enum {
    EG_OK = 0,
    EG_BAD_INPUT,      /* malformed, unsupported or past a stated limit */
    EG_IO_ERROR,       /* a file or a program could not be read, written or started */
    EG_INFEASIBLE,     /* the LP has no feasible point */
    EG_UNBOUNDED,      /* the LP has no finite optimum */
    EG_NOT_APPLICABLE, /* an assumption of the paper does not hold */
    EG_NOT_INTERIOR,   /* a point is on or outside the boundary */
    EG_IMPRECISE,      /* the budget of precision ran out */
    EG_INTERNAL        /* an exact verification failed: a fault in endgame */
} eg_status;

/* Names the cause and the place, after any status but EG_OK. Callers may pass NULL for it. */
typedef struct {
    char message[1024];
} eg_error;

#endif
