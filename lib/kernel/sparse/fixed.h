/* Fixed-point numbers in signed digits, so short that a long dot product needs no carry, no shift
 * and no branch. They round in silence, and prove nothing. */
#ifndef EG_KERNEL_SPARSE_FIXED_H
#define EG_KERNEL_SPARSE_FIXED_H

#include <endgame/flint.h>
#include <stdint.h>

/* A number is the sum of digit[a] 2^(exponent - bits (a + 1)), and its owner keeps the exponent. */
typedef int64_t eg_digit;

/* A sum of products has as many entries. Its exponent is the sum of the factors' two. */
__extension__ typedef __int128 eg_digit_sum;

typedef struct {
    slong digits;
    int bits;
} eg_fixed;

enum {
    EG_FIXED_HEADROOM = 2 /* a number must be this many bits under 2^exponent */
};

/* The shortest format with this precision in which so many products can be added. */
eg_fixed eg_fixed_format(slong prec, slong terms);

void eg_fixed_set(eg_digit *number, eg_fixed format, const arf_t x, slong exponent);

/* Raises the exponent of `count` numbers that lie side by side. */
void eg_fixed_shift(eg_digit *numbers, eg_fixed format, slong count, slong bits);

/* A list of pairs: number t stride of x, and number at[t] of y. */
typedef struct {
    const eg_digit *x, *y;
    const int *at;
    slong stride, count;
} eg_fixed_pairs;

void eg_fixed_add_products(eg_digit_sum *sum, eg_fixed format, const eg_fixed_pairs *pairs);

/* Sets x, and leaves the sum at 0. */
void eg_fixed_take(arf_t x, eg_fixed format, eg_digit_sum *sum, slong exponent);

#endif
