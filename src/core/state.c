#include "hoarfrost/state.h"

State state_new(const Type *pcm, const Term *self, const Term *other)
{
    return (State){self, other, term_known(pcm_join(pcm, self, other))};
}

State state_regrouped(const Type *pcm, const Term *self, const Term *other, State like)
{
    return (State){self, other, term_known(term_shortcut(pcm_join(pcm, self, other), like.total))};
}

/* (a1 • a2, o) = (a1, a2 • o) ⋆ (a2, a1 • o), and the second of these is split again. */
StateSplit state_split(const Type *pcm, State whole, size_t count)
{
    StateSplit result = {0};
    State rest = whole;
    for (size_t i = 1; i < count; i++) {
        Split split = pcm_split(pcm, rest.self);
        const Term *left_other = pcm_join(pcm, split.right, rest.other);
        const Term *right_other = pcm_join(pcm, split.left, rest.other);
        const Term *are_states =
            term_and(pcm_separate(pcm, split.left, left_other), pcm_separate(pcm, split.right, right_other));
        split.condition = term_and(split.condition, term_shortcut(are_states, term_bool(true)));
        VEC_PUSH(&result.splits, split);
        VEC_PUSH(&result.parts, state_regrouped(pcm, split.left, term_known(left_other), whole));
        rest = state_regrouped(pcm, split.right, term_known(right_other), whole);
    }
    VEC_PUSH(&result.parts, rest);
    return result;
}

const Term *state_split_exists(const StateSplit *split, const Term *body)
{
    for (size_t i = split->splits.count; i-- > 0;)
        body = split_exists(&split->splits.items[i], body);
    return body;
}
