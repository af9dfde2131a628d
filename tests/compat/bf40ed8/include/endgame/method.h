/* A method is a direction and a step rule: the next iterate is x + t d. */
#ifndef ENDGAME_METHOD_H
#define ENDGAME_METHOD_H

#include <endgame/point.h>

EG_BEGIN_DECLS

/* Both functions must depend only on their arguments: when a step's ball is too wide, they are
 * called again at the same point with more precision. Return EG_IMPRECISE to ask for that. The step
 * taken is the lower end of the ball t. `settings` is passed through untouched. */
typedef struct {
    const char *name;
    eg_status (*direction)(arb_ptr d, const eg_point *point, const void *settings);
    eg_status (*step)(arb_t t, const eg_point *point, arb_srcptr d, const void *settings);
    const void *settings;
} eg_method;

/* The paper's four: "centering", "affine" (with mu = 1/2), "iri-imai" and "yamashita". NULL for
 * any other name. Their functions may be combined with your own. */
EG_API const eg_method *eg_method_find(const char *name);

/* The t at which x + t d meets the boundary. EG_UNBOUNDED if it never does. */
EG_API eg_status eg_step_to_boundary(arb_t t, const eg_point *point, arb_srcptr d);

/* The t > 0 that minimises the multiplicative barrier F of (3.1) along d, to the working precision.
 * If the line passes through x*, the ball holds the t that arrives there. EG_IMPRECISE if F is not
 * shown to fall along d. */
EG_API eg_status eg_step_exact(arb_t t, const eg_point *point, arb_srcptr d);

EG_END_DECLS

#endif
