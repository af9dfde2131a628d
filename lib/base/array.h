/* Arrays that grow by one element at a time. */
#ifndef EG_BASE_ARRAY_H
#define EG_BASE_ARRAY_H

#include <endgame/flint.h>

/* Returns the array of `count` elements with room for one more. The capacity is the next power
 * of two, so it need not be stored. Start from NULL, and release with flint_free. */
static inline void *eg_array_grow(void *array, slong count, size_t element_size)
{
    if ((count & (count - 1)) != 0)
        return array;
    return flint_realloc(array, (count == 0 ? 1 : 2 * (size_t)count) * element_size);
}

#endif
