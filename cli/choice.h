/* A method by its name: one of the paper's, or an algorithm. */
#ifndef CLI_CHOICE_H
#define CLI_CHOICE_H

#include "methods/methods.h"

typedef struct {
    eg_method method; /* for an algorithm, only its name */
    const eg_algorithm *algorithm;
} cli_choice;

eg_status cli_choose(cli_choice *choice, const char *name, eg_error *error);

#endif
