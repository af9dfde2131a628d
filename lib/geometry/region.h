/* How far the proved neighbourhoods reach, in rationals. theorems/proved-region.md derives them. */
#ifndef EG_GEOMETRY_REGION_H
#define EG_GEOMETRY_REGION_H

#include "base/formula.h"
#include "exact/rationals.h"

/* Where the active slacks are positive and delta(x) <= delta, a step multiplies each of them by at
 * most constant delta(x), which is under 1. That holds for every interior x within the radius. */
typedef struct {
    fmpq_t delta, constant, radius;
    fmpq_t k_factor; /* the K of the page, for Iri-Imai */
} eg_region;

void eg_region_init(eg_region *region);
void eg_region_clear(eg_region *region);

/* nu = delta / (1 - delta)^2 */
arb_ptr eg_region_nu(eg_calc in, arb_srcptr delta);

/* All but the radius, to four digits. It needs m > k. */
void eg_region_of_centering(eg_region *region);
void eg_region_of_iri_imai(eg_region *region, slong m, slong k);

/* The radius, from the gradient of delta(x). */
void eg_region_set_radius(eg_region *region, const fmpq *gradient, slong n);

#endif
