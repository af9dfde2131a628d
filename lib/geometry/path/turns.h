/* Where an LP's endgame begins: the last turn of its central path, and the path's curvature. */
#ifndef EG_GEOMETRY_PATH_TURNS_H
#define EG_GEOMETRY_PATH_TURNS_H

#include "geometry/path/survey.h"

enum {
    EG_NAMED_TURNS = 6,
    EG_LAST_TURN_DIGITS = 5, /* that are right, of the last turn */
    EG_CURVATURE_DIGITS = 4,
    EG_PATH_DIGITS = 3 /* and of any other figure */
};

/* Start from {0}. */
typedef struct {
    const fmpq *from;      /* the gap up to which the curvature is taken; NULL for 1 + |optimum| */
    const fmpq *tolerance; /* a relative gap at which to count the undecided rows too, or NULL */
    bool kernel_only;      /* take no shortcut in wide numbers */
    const eg_listener *listener;
} eg_turns_settings;

/* A gap is m mu, and a relative one is over 1 + |optimum|. Gaps, slacks and duals are given by
 * their log10, since 1e-1000 is not a double. */
typedef struct {
    slong kappa; /* in the samples' rates */
    char *name;
    bool active;
    double gap;
    double limit; /* the dual of an active row, or the slack of another, at the end of the path */
} eg_turn;

typedef struct {
    slong m, k;        /* of the rows that have a path */
    slong left_out;    /* the rows that grow without bound on the optimal face, */
    slong lines;       /* and the dimensions that go with them, or that no row bounds */
    double unit;       /* 1 + |optimum| */
    double resolution; /* the gap that rounding the objective's terms to doubles hides */
    double from, top;  /* the curvature is taken up to the first, and turns up to the second */
    double curvature;
    eg_turn named[EG_NAMED_TURNS]; /* the last turn, and those before it */
    int named_count;               /* 0 if no row is ever undecided */
    double objective_gap;          /* c'x - c'x* at the last turn, which is a part of the gap */
    struct {
        double tolerance; /* relative: 1e-6, 1e-8, and that of the settings */
        slong undecided;
        slong yet_to_turn; /* those, and the rows that will be undecided further down */
    } marks[EG_SURVEY_MARKS];
    int mark_count;
    bool *active; /* m */
    eg_survey survey;
    long kernel_factorisations;
} eg_turns;

/* Any form of the instance will do. Clear the result afterwards whatever the status. */
eg_status eg_turns_find(eg_turns *turns, const eg_instance *instance,
                        const eg_turns_settings *settings, eg_error *error);
void eg_turns_clear(eg_turns *turns);

/* The log10 of the gap, for the survey's log mu. */
double eg_turns_gap(const eg_turns *turns, double log_mu);

/* Whether the last turn is a hundred times above the resolution, or there is none. */
bool eg_turns_within_doubles(const eg_turns *turns);

#endif
