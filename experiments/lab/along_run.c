/* Samples at each step of a quadratically convergent run. */
#include "experiments/lab/lab.h"

enum {
    START_DIGITS = 9,
    MAX_STEPS = 40, /* doubling the digits, 15 would reach the greatest depth */
    BITS = 192
};

eg_status eg_along_run(eg_findings *findings, eg_lab *lab, const eg_rows *rows,
                       const eg_method *method, eg_measure measure)
{
    const eg_optimum *optimum = &lab->optimum;
    eg_error *error = &findings->note;
    eg_pool pool = {0};

    arb_srcptr ray = lab->rays[EG_RAY_RANDOM];
    arb_srcptr start = eg_ray_point(&pool, optimum, ray, eg_lab_distance(&pool, lab, START_DIGITS),
                                    _arb_vec_bits(ray, optimum->n) + BITS);
    const eg_run_precision precision = {lab->arithmetic, BITS * lab->effort, 2 * lab->effort,
                                        lab->settings.depth};
    eg_run run;
    eg_local local;
    eg_run_init(&run, rows, optimum->instance->certificate.x_star, method, precision, start);
    eg_local_init(&local, optimum, lab->arithmetic);
    eg_status status = EG_OK;
    while (status == EG_OK && (run.step == 0 || !eg_run_arrived(&run))) {
        eg_progress(lab->settings.listener, "%s, step %ld", method->name, run.step);
        status = run.step < MAX_STEPS
                     ? eg_run_plan(&run, error)
                     : eg_fail(error, EG_IMPRECISE, "%d steps did not reach 1e-%ld", MAX_STEPS,
                               lab->settings.depth);
        if (status == EG_OK)
            status = eg_local_evaluate(&local, &run.point, run.goal, error);
        if (status != EG_OK)
            break;
        eg_findings_place(findings, (double)run.step, run.distance,
                          eg_lab_scale(&pool, lab, run.distance));
        eg_probe_visit(findings,
                       (eg_probe){.lab = lab, .point = &run.point, .local = &local, .run = &run},
                       measure);
        status = eg_run_advance(&run, error);
    }
    eg_local_clear(&local);
    eg_run_clear(&run);
    eg_pool_clear(&pool);
    /* At a fixed precision it may be the rounding that left the interior. */
    return status == EG_NOT_INTERIOR && lab->arithmetic.bits > 0 ? EG_IMPRECISE : status;
}

/* The remainder is of size eps scale^2. It is taken relative to the leading term, plus eps
 * scale^(3/2) for where that vanishes, and so it is at most scale^(1/2). */
void eg_record_leading_term(eg_findings *findings, int check, const eg_probe *at, arb_srcptr lead)
{
    const eg_calc in = at->in, rough = {in.pool, BITS};
    arb_srcptr epsilon = at->local->epsilon, square = eg_sqr(in, epsilon),
               lead_norm = eg_norm(in, lead, at->n);
    arb_srcptr power = eg_pow(rough, findings->scale, eg_fraction(rough, 3, 2));
    arb_srcptr size = eg_add(rough, eg_mul(rough, power, epsilon), lead_norm);
    eg_record_error(findings, check, eg_div(in, at->run->next_distance, square),
                    eg_div(in, lead_norm, square),
                    eg_div(in, eg_distance(in, at->run->next_e, lead, at->n), size));
}
