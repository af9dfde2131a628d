/* What the central path shows, from a given mu down to where it runs straight for good.
 *
 * Row kappa's rate is v = d log s / d log mu. It tends to 1 on an active row and to 0 on the
 * others, and the row is undecided while it is on the wrong side of 1/2. Logarithms are natural. */
#ifndef EG_GEOMETRY_PATH_SURVEY_H
#define EG_GEOMETRY_PATH_SURVEY_H

#include "geometry/path/follower.h"

enum {
    EG_SURVEY_MARKS = 3
};

typedef struct {
    double log_mu;
    double rate_sum; /* eta'B^-1 eta */
    double bend;     /* |v (1 - v)|^(1/2), whose integral over log mu is the curvature */
    slong undecided;
    float *rates; /* m */
} eg_path_sample;

typedef struct {
    double top;                    /* the log mu to start from */
    double from;                   /* up to which the curvature is taken */
    double marks[EG_SURVEY_MARKS]; /* at which the undecided rows are counted */
} eg_survey_plan;

typedef struct {
    eg_survey_plan plan;
    double *turns; /* m: the least log mu at which the rate is 1/2, or infinity */
    slong turned;  /* the rows that have one */
    slong last;    /* whose turn is the least; the first such row, or -1 */
    eg_pair near_last;
    double curvature;
    slong undecided[EG_SURVEY_MARKS];
    eg_path_sample *samples;
    long sample_count, arc_count;
} eg_survey;

/* The follower is left where the path is straight. Clear the survey whatever the status. */
eg_status eg_survey_init(eg_survey *survey, eg_follower *f, eg_survey_plan plan, eg_error *error);
void eg_survey_clear(eg_survey *survey);

/* The row whose turn is next after those of the `count` rows that are listed, or -1. */
slong eg_survey_next_turn(const eg_survey *survey, slong m, const slong *listed, slong count);

/* Finds the last turn again, in the kernel's balls. *agrees tells if it is where it was. */
eg_status eg_survey_confirm(bool *agrees, eg_survey *survey, eg_follower *f, eg_error *error);

#endif
