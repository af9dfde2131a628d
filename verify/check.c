/* The hypotheses of the lemma, in exact arithmetic. Numbers in brackets are those of its page. */
#include "verify/numbers.h"
#include <stdint.h>
#include <stdlib.h>

/* The combination of the active rows with these k factors. It lasts until the next one. */
static mpq_ptr combination(proof *p, number factors)
{
    mpq_ptr sum = p->sum;
    for (size_t j = 0; j < p->n; j++)
        mpq_set_ui(sum + j, 0, 1);
    for (size_t i = 0; i < p->k; i++)
        for (size_t j = 0; j < p->n && mpq_sgn(factors + i) != 0; j++)
            add_product(p, sum + j, factors + i, p->rows + p->active[i] * p->n + j);
    return sum;
}

static bool equal(number u, number v, size_t length)
{
    for (size_t j = 0; j < length; j++)
        if (!mpq_equal(u + j, v + j))
            return false;
    return true;
}

/* Whether the active rows have rank n modulo a prime under 2^32. Then they have it in the
 * rationals. */
static bool spans_modulo(const proof *p, uint64_t prime)
{
    const size_t n = p->n, k = p->k;
    uint64_t *a = calloc(k * n + 1, sizeof *a);
    mpz_ptr inverse = mpq_numref(p->term), modulus = mpq_denref(p->term);
    mpz_set_ui(modulus, prime);
    bool spans = a != NULL;
    for (size_t at = 0; at < k * n && spans; at++) {
        number entry = p->rows + p->active[at / n] * n + at % n;
        spans = mpz_invert(inverse, mpq_denref(entry), modulus) != 0;
        a[at] = mpz_fdiv_ui(mpq_numref(entry), prime) * mpz_fdiv_ui(inverse, prime) % prime;
    }
    for (size_t j = 0; j < n && spans; j++) { /* a pivot row clears its column, and then itself */
        size_t pivot = 0;
        while (pivot < k && a[pivot * n + j] == 0)
            pivot++;
        spans = pivot < k;
        for (size_t i = k; spans && i-- > pivot;)
            for (size_t l = n; a[i * n + j] != 0 && l-- > j;)
                a[i * n + l] = (a[i * n + l] * a[pivot * n + j] % prime +
                                (prime - a[i * n + j]) * a[pivot * n + l] % prime) %
                               prime;
    }
    free(a);
    return spans;
}

/* (1): x is the only optimum, with exactly these active rows. Leaves 1 / slack for the others. */
static bool check_optimum(proof *p, mpq_ptr inverse_slacks)
{
    for (size_t i = 0, next = 0; i < p->m; i++) {
        mpq_ptr slack = inverse_slacks + i;
        mpq_neg(slack, p->b + i);
        for (size_t j = 0; j < p->n; j++)
            add_product(p, slack, p->rows + i * p->n + j, p->x + j);
        const bool active = next < p->k && p->active[next] == i;
        if (require(p, mpq_sgn(slack) == !active, "the slack of row %zu at x is not %s", i,
                    active ? "0" : "positive") &&
            !active)
            mpq_inv(slack, slack);
        next += active;
    }
    for (size_t i = 0; i < p->k; i++)
        require(p, mpq_sgn(p->y + i) > 0, "entry %zu of y is not positive", i);
    return require(p, equal(combination(p, p->y), p->c, p->n),
                   "y does not combine the active rows to c") &&
           require(p, (double)(p->k * p->n * p->n) < PROOF_MAX_WORK / 4,
                   "its sizes are past the limit") &&
           require(p,
                   spans_modulo(p, 4294967291) || spans_modulo(p, 4294967279) ||
                       spans_modulo(p, 4294967231),
                   "the active rows are not shown to have rank n");
}

/* (2): W gives the inactive rows, and w is what W makes it. */
static bool check_weights(proof *p, number inverse_slacks)
{
    mpq_ptr sum = fresh(p, 1), size = fresh(p, 1);
    for (size_t i = 0, tau = 0; i < p->m; i++)
        if (mpq_sgn(inverse_slacks + i) != 0 &&
            !require(p, equal(combination(p, p->W + tau++ * p->k), p->rows + i * p->n, p->n),
                     "W does not give row %zu", i))
            return false;
    for (size_t kappa = 0; kappa < p->k; kappa++) {
        mpq_set_ui(sum, 0, 1);
        for (size_t i = 0, tau = 0; i < p->m; i++)
            if (mpq_sgn(inverse_slacks + i) != 0) {
                mpq_abs(size, p->W + tau++ * p->k + kappa);
                add_product(p, sum, size, inverse_slacks + i);
            }
        require(p, mpq_equal(sum, p->w + kappa) != 0,
                "entry %zu of w is not the sum of |W| over the slacks", kappa);
    }
    return p->flaw[0] == '\0';
}

/* nu = delta / (1 - delta)^2, or NULL if delta is out of range. */
static number nu_of(proof *p, const region *r, const char *name)
{
    if (!require(p,
                 less(whole(p, 0), r->delta) && less(times(p, whole(p, 2), r->delta), whole(p, 1)),
                 "the delta of %s is not between 0 and 1/2", name))
        return NULL;
    return over(p, r->delta, square(p, minus(p, whole(p, 1), r->delta)));
}

/* (9): factor <= C delta < 1, and radius |sum w a| <= delta. */
static bool check_region(proof *p, const region *r, number factor, const char *name)
{
    number c_delta = times(p, r->constant, r->delta), gradient = combination(p, p->w);
    number length_squared = dot(p, gradient, gradient, p->n);
    return require(p, at_most(factor, c_delta), "the constant of %s is too small for its delta",
                   name) &&
           require(p, less(c_delta, whole(p, 1)),
                   "the constant of %s times its delta is not under 1", name) &&
           require(p,
                   less(whole(p, 0), r->radius) &&
                       at_most(times(p, square(p, r->radius), length_squared), square(p, r->delta)),
                   "the radius of %s is not positive and within its region", name);
}

/* (4): the factor is 3 nu. */
static bool check_centering(proof *p)
{
    number nu = nu_of(p, &p->centering, "centering");
    return nu != NULL && check_region(p, &p->centering, times(p, whole(p, 3), nu), "centering");
}

/* (7): (m + 1)/(K + 1/floor(sqrt k)) - (k + ceil(sqrt k)/(K - 1))/K
 *                                               > H (m + 1 - k + delta (1 + H)/(1 - delta)) */
static bool rises(proof *p, number H)
{
    size_t root = 1;
    while ((root + 1) * (root + 1) <= p->k)
        root++;
    number floor_root = whole(p, root), ceil_root = whole(p, root + (root * root < p->k));
    number one = whole(p, 1), k = whole(p, p->k), K = p->K, delta = p->iri_imai.delta;
    number of_gap = over(p, whole(p, p->m + 1), plus(p, K, over(p, one, floor_root)));
    number of_active = over(p, plus(p, k, over(p, ceil_root, minus(p, K, one))), K);
    number of_inactive = over(p, times(p, delta, plus(p, one, H)), minus(p, one, delta));
    return less(times(p, H, plus(p, whole(p, p->m + 1 - p->k), of_inactive)),
                minus(p, of_gap, of_active));
}

static bool check_iri_imai(proof *p)
{
    number one = whole(p, 1), m_plus_1 = whole(p, p->m + 1),
           nu = nu_of(p, &p->iri_imai, "iri_imai");
    if (nu == NULL || !require(p, less(one, p->K), "K is not above 1"))
        return false;
    number L = plus(p, whole(p, p->k), square(p, nu));
    if (!require(p, less(L, m_plus_1), "k + nu^2 is not under m + 1"))
        return false;
    /* (5): H = nu max(1, L/(m + 1 - L)). (8): the factor is (K + 1) H. */
    number H = times(p, nu, larger(one, over(p, L, minus(p, m_plus_1, L))));
    return require(p, rises(p, H), "F is not shown to rise at K H, for this delta and K") &&
           check_region(p, &p->iri_imai, times(p, plus(p, p->K, one), H), "iri_imai");
}

bool proof_check(proof *p)
{
    mpq_ptr inverse_slacks = fresh(p, p->m);
    return check_optimum(p, inverse_slacks) && check_weights(p, inverse_slacks) &&
           check_centering(p) && check_iri_imai(p);
}
