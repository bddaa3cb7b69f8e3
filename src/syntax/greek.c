#include "syntax/greek.h"

#include "hoarfrost/text.h"

#include <string.h>

typedef struct {
    const char *letter;
    const char *spelling;
} Greek;

/* λ is absent because it is never a name. */
static const Greek distinct[] = {
    {"α", "alpha"}, {"β", "beta"},  {"γ", "gamma"}, {"δ", "delta"},   {"ε", "epsilon"}, {"ζ", "zeta"}, {"η", "eta"},
    {"θ", "theta"}, {"ι", "iota"},  {"κ", "kappa"}, {"μ", "mu"},      {"ν", "nu"},      {"ξ", "xi"},   {"π", "pi"},
    {"ρ", "rho"},   {"σ", "sigma"}, {"τ", "tau"},   {"υ", "upsilon"}, {"φ", "phi"},     {"χ", "chi"},  {"ψ", "psi"},
    {"ω", "omega"}, {"Γ", "Gamma"}, {"Δ", "Delta"}, {"Θ", "Theta"},   {"Λ", "Lambda"},  {"Ξ", "Xi"},   {"Π", "Pi"},
    {"Σ", "Sigma"}, {"Φ", "Phi"},   {"Ψ", "Psi"},   {"Ω", "Omega"},
};

static const Greek confusable[] = {
    {"ο", "omicron"}, {"ς", "sigma"}, {"Α", "Alpha"},   {"Β", "Beta"}, {"Ε", "Epsilon"}, {"Ζ", "Zeta"},
    {"Η", "Eta"},     {"Ι", "Iota"},  {"Κ", "Kappa"},   {"Μ", "Mu"},   {"Ν", "Nu"},      {"Ο", "Omicron"},
    {"Ρ", "Rho"},     {"Τ", "Tau"},   {"Υ", "Upsilon"}, {"Χ", "Chi"},
};

/* NULL unless `name` is `stem`, then digits and primes. */
static const char *with_stem(const char *name, const char *stem, const char *replacement)
{
    if (name[0] != stem[0] || !string_starts_with(name, stem))
        return NULL;
    const char *rest = name + strlen(stem);
    return rest[strspn(rest, "0123456789'")] == '\0' ? string_format("%s%s", replacement, rest) : NULL;
}

const char *greek_spelled(const char *name)
{
    const char *spelled = NULL;
    for (size_t i = 0; i < LENGTH(distinct) && !spelled; i++)
        spelled = with_stem(name, distinct[i].letter, distinct[i].spelling);
    for (size_t i = 0; i < LENGTH(confusable) && !spelled; i++)
        spelled = with_stem(name, confusable[i].letter, confusable[i].spelling);
    return spelled ? spelled : name;
}

const char *greek_lettered(const char *name)
{
    const char *lettered = NULL;
    for (size_t i = 0; i < LENGTH(distinct) && !lettered; i++)
        lettered = with_stem(name, distinct[i].spelling, distinct[i].letter);
    return lettered ? lettered : name;
}
