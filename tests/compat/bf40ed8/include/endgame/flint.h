/* FLINT's exact rationals and Arb's balls, from FLINT 3 or from FLINT 2 with Arb beside it. */
#ifndef ENDGAME_FLINT_H
#define ENDGAME_FLINT_H

/* FLINT 3 declares its stream and GMP functions only after these. */
#include <stdio.h>

#include <gmp.h>
#include <mpfr.h>

#include <flint/flint.h>
#include <flint/fmpq.h>
#include <flint/fmpq_mat.h>
#include <flint/fmpq_vec.h>
#include <flint/fmpz.h>
#include <flint/fmpz_mat.h>
#include <flint/fmpz_vec.h>
#include <flint/ulong_extras.h>

#if __FLINT_VERSION >= 3
#include <flint/arb.h>
#include <flint/arb_mat.h>
#else
#include <arb.h>
#include <arb_mat.h>
#endif

#endif
