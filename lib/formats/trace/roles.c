#include "formats/trace/roles.h"

#include "formats/lp/reader.h"
#include <string.h>

enum {
    MAX_NAME = 64
};

#define PRIMAL "p|pr|pri|prim|primal"
#define DUAL "d|du|dua|dual"

/* Names are in lower case, without punctuation. Those of the second list go before or after a word
 * for primal or dual, and those of a primal role then give the dual one too. */
static const struct {
    const char *name, *words, *alone, *sided;
} roles[] = {
    [EG_ROLE_UNKNOWN] = {"other", "", NULL, NULL},
    [EG_ROLE_OTHER] = {"other", "",
                       "infratio|prstatus|kt|kaptau|tau|kap|kappa|rho|sigma|beta|delta|scale|rate|"
                       "rank|ls|ir|bt|rg|cg|cgits|ttp|ttd|prox|d",
                       NULL},
    [EG_ROLE_COUNT] = {"iteration", "the count",
                       "iter|iters|iteration|iterations|it|ite|itn|its|itr|nit|k", NULL},
    [EG_ROLE_TIME] = {"time", "the time", "time|times|timesec|cputime|cpu|seconds|secs|elapsed",
                      NULL},
    [EG_ROLE_STEP] = {"step", "the step", "step|alpha|stepsize|steplength|ap|ad", "step|alpha"},
    [EG_ROLE_PRIMAL_OBJECTIVE] = {"primal-objective", "the objective",
                                  "obj|objective|objectivevalue|objval|cost|fun|fval|primal",
                                  "obj|objective|objval|cost"},
    [EG_ROLE_DUAL_OBJECTIVE] = {"dual-objective", "the dual objective", "dual|by", NULL},
    [EG_ROLE_PRIMAL_RESIDUAL] = {"primal-residual", "the primal residual", "rpi|feaserror|zfeas",
                                 "r|res|resid|residual|inf|infeas|infeasibility|feas|feasibility|"
                                 "theta"},
    [EG_ROLE_DUAL_RESIDUAL] = {"dual-residual", "the dual residual", "rdi|opterror|xfeas", NULL},
    [EG_ROLE_RESIDUAL] = {"residual", "the residual",
                          "res|resid|residual|err|error|kkt|upperinf|uinf|gfeas|prec", NULL},
    [EG_ROLE_GAP] = {"gap", "the gap", "gap|dualitygap|dualgap|pdgap|relativegap", NULL},
    [EG_ROLE_MU] = {"mu", "μ", "mu|comp|compl|complementarity|pathparameter|barrier", NULL},
};

typedef struct {
    char letters[MAX_NAME];
    size_t length;
    bool cut; /* it was too long */
} plain_name;

static void append(plain_name *name, const char *text, size_t length)
{
    for (size_t i = 0; i < length && !(name->cut = name->length + 2 > MAX_NAME); i++) {
        const char c = (char)(text[i] >= 'A' && text[i] <= 'Z' ? text[i] - 'A' + 'a' : text[i]);
        if (i + 1 < length && (strncmp(text + i, "μ", 2) == 0 || strncmp(text + i, "µ", 2) == 0)) {
            name->letters[name->length++] = 'm';
            name->letters[name->length++] = 'u';
            i++;
        } else if ((c >= 'a' && c <= 'z') || (c >= '0' && c <= '9') || (c & 0x80) != 0) {
            name->letters[name->length++] = c;
        }
    }
}

static bool is_in(const char *letters, size_t length, const char *list)
{
    return list != NULL && length > 0 && eg_word_is((eg_word){letters, length}, list);
}

static bool is_sided(eg_word word, const char *sides, const char *list)
{
    const char *text = word.at;
    for (size_t cut = 1; cut < word.length; cut++)
        if ((is_in(text, cut, sides) && is_in(text + cut, word.length - cut, list)) ||
            (is_in(text + cut, word.length - cut, sides) && is_in(text, cut, list)))
            return true;
    return false;
}

static eg_role find_role(eg_word word)
{
    for (int role = 0; role < EG_COUNT(roles); role++) {
        if (is_in(word.at, word.length, roles[role].alone))
            return (eg_role)role;
        if (roles[role].sided != NULL && is_sided(word, PRIMAL, roles[role].sided))
            return (eg_role)role;
        if (roles[role].sided != NULL && is_sided(word, DUAL, roles[role].sided))
            return (eg_role)(role + (role != EG_ROLE_STEP));
    }
    return EG_ROLE_UNKNOWN;
}

static eg_role role_of(const plain_name *name)
{
    eg_role role = find_role((eg_word){name->letters, name->length});
    for (size_t cut = 1; role == EG_ROLE_UNKNOWN && cut < name->length; cut++)
        if (is_in(name->letters, cut, "rel|abs|lg|log10"))
            role = find_role((eg_word){name->letters + cut, name->length - cut});
    return role;
}

eg_role eg_role_of(const char *name)
{
    plain_name plain = {0};
    append(&plain, name, strlen(name));
    const eg_role role = role_of(&plain);
    return strncmp(name, "||", 2) == 0 && role == EG_ROLE_STEP ? EG_ROLE_OTHER : role;
}

const char *eg_role_name(eg_role role)
{
    return roles[role].name;
}

const char *eg_role_words(eg_role role)
{
    return roles[role].words;
}

bool eg_is_logarithm(const char *name)
{
    return strncmp(name, "lg(", 3) == 0 || strncmp(name, "log10", 5) == 0;
}

bool eg_is_phrase(const char *first, int first_length, const char *second, int second_length)
{
    plain_name plain = {0};
    append(&plain, first, (size_t)first_length);
    const size_t cut = plain.length;
    append(&plain, second, (size_t)second_length);
    return cut > 0 && plain.length > cut &&
           !is_in(plain.letters + cut, plain.length - cut, PRIMAL "|" DUAL) &&
           role_of(&plain) != EG_ROLE_UNKNOWN;
}

bool eg_same_name(const char *a, const char *b)
{
    plain_name one = {0}, other = {0};
    append(&one, a, strlen(a));
    append(&other, b, strlen(b));
    return one.length > 0 && !one.cut && !other.cut && one.length == other.length &&
           memcmp(one.letters, other.letters, one.length) == 0;
}
