#include "experiments/lab/claim.h"

#include "base/limits.h"
#include "problem/tie_break.h"

enum {
    MAX_EFFORT = 4
};

static void close_lab(eg_lab *lab)
{
    if (lab != NULL)
        eg_lab_clear(lab);
    flint_free(lab);
}

void eg_trial_clear(eg_trial *trial)
{
    close_lab(trial->labs[0]);
    close_lab(trial->labs[1]);
    eg_instance_free(trial->optimum);
}

static eg_status open_lab(eg_lab **lab, eg_trial *trial, bool whole_face, slong effort,
                          eg_error *error)
{
    const eg_instance *instance = trial->instance;
    eg_status status = EG_OK;
    if (!whole_face && instance->certificate.face_dim > 0 && trial->optimum == NULL) {
        eg_progress(trial->settings.listener, "picking an optimal vertex");
        status = eg_instance_at_vertex(&trial->optimum, instance, instance->problem.c, error);
    }
    if (status != EG_OK)
        return status;
    *lab = flint_malloc(sizeof **lab);
    status = eg_lab_init(*lab, !whole_face && trial->optimum != NULL ? trial->optimum : instance,
                         trial->settings, effort, error);
    if (status != EG_OK) {
        close_lab(*lab);
        *lab = NULL;
    }
    return status;
}

static eg_status applies(const eg_claim *claim, const eg_instance *instance, eg_error *note)
{
    const eg_status status = eg_instance_assume(instance, claim->assumptions, note);
    if (status != EG_OK || instance->problem.space == NULL || !eg_needs_dense_algebra(claim))
        return status;
    return eg_fail(note, EG_NOT_APPLICABLE,
                   "it needs dense algebra, which --algebra dense gives up to n = %d in %d "
                   "variables; here n = %ld in %ld",
                   EG_MAX_N, EG_MAX_DENSE_VARIABLES, instance->problem.n, instance->file.count);
}

static void attempt(eg_findings *findings, eg_trial *trial, const eg_claim *claim, eg_lab **lab,
                    slong effort)
{
    eg_findings_init(findings, claim->checks, claim->check_count);
    eg_error *note = &findings->note;
    eg_status status = applies(claim, trial->instance, note);
    if (status != EG_OK && claim->on_a_face != NULL &&
        eg_instance_assume(trial->instance, EG_ON_A_FACE, NULL) == EG_OK)
        eg_fail(note, status, "%s, and %s checks the face itself", note->message, claim->on_a_face);
    if (status == EG_OK && *lab == NULL)
        status = open_lab(lab, trial, eg_is_face_claim(claim), effort, note);
    if (status == EG_OK)
        status = eg_instance_assume((*lab)->optimum.instance, claim->assumptions, note);
    if (status == EG_OK && claim->on_rays.measure != NULL)
        status = eg_along_rays(findings, *lab, claim->on_rays.reach, claim->on_rays.measure);
    if (status == EG_OK && claim->measure != NULL)
        status = claim->measure(findings, *lab);
    if (status == EG_OK && !eg_is_face_claim(claim) && trial->optimum != NULL)
        eg_fail(note, EG_OK, "checked at one of the optimal vertices, where k = %ld",
                trial->optimum->certificate.k);
    if (status == EG_OK && claim->norms == EG_NORMS_AS_CONSTANTS &&
        trial->instance->problem.space != NULL)
        eg_fail(note, EG_OK, "with generous estimates for the spectral norms, in sparse algebra");
    findings->status = status;
}

void eg_trial_run(eg_findings *findings, eg_trial *trial, const eg_claim *claim)
{
    attempt(findings, trial, claim, &trial->labs[eg_is_face_claim(claim)], 1);
    for (slong effort = 2; effort <= MAX_EFFORT && trial->settings.bits == 0 &&
                           eg_findings_verdict(findings) == EG_VERDICT_UNDECIDED;
         effort *= 2) {
        eg_lab *finer = NULL;
        eg_findings_clear(findings);
        attempt(findings, trial, claim, &finer, effort);
        close_lab(finer);
    }
}

/* Computes all that the claims at a vertex share, after which they only read the lab. */
static void share_lab(eg_trial *trial, const eg_claim *const *claims, int count)
{
    bool any = false, rays = false, far = false, affine = false;
    for (int i = 0; i < count; i++)
        if (!eg_is_face_claim(claims[i]) && applies(claims[i], trial->instance, NULL) == EG_OK) {
            any = true;
            rays |= claims[i]->on_rays.measure != NULL;
            far |= claims[i]->on_rays.reach == EG_EVERYWHERE;
            affine |= claims[i]->runs_affine;
        }
    if (!any ||
        (trial->labs[0] == NULL && open_lab(&trial->labs[0], trial, false, 1, NULL) != EG_OK))
        return;
    eg_lab *lab = trial->labs[0];
#pragma omp taskgroup
    {
        for (int i = EG_AFFINE_RUNS - 1; i >= 0 && affine; i--) {
#pragma omp task
            eg_prepare_affine_run(lab, i);
        }
        for (int ray = 0; ray < EG_RAY_COUNT && rays; ray++) {
#pragma omp task
            eg_prepare_ray(lab, (eg_ray)ray, far ? EG_EVERYWHERE : EG_NEAR);
        }
        if (rays)
            eg_lab_basis_norm(lab);
    }
    lab->shared = true;
}

/* The claims on a face move their lab's base, so they take turns. */
void eg_trial_run_all(eg_findings *findings, eg_trial *trial, const eg_claim *const *claims,
                      int count, int threads)
{
    (void)threads; /* without OpenMP */
#pragma omp parallel num_threads(threads)
#pragma omp single
    {
#pragma omp task
        for (int i = 0; i < count; i++)
            if (eg_is_face_claim(claims[i]))
                eg_trial_run(&findings[i], trial, claims[i]);
        share_lab(trial, claims, count);
        /* The claims with runs take longest, so they go first. */
        for (int runs = 1; runs >= 0; runs--)
            for (int i = 0; i < count; i++)
                if (!eg_is_face_claim(claims[i]) && (claims[i]->measure != NULL) == runs) {
#pragma omp task if (trial->labs[0] != NULL)
                    eg_trial_run(&findings[i], trial, claims[i]);
                }
    }
}

void eg_claim_draw(figure *f, const eg_claim *claim, const sample_table *table)
{
    if (claim->draw != NULL)
        claim->draw(f, table);
    else
        figure_of_checks(f, claim->checks, claim->check_count, table);
}
