/* Grades and their scores. */
#include "hoarfrost/grade.h"

const char *standing_name(Standing standing)
{
    static const char *const names[STANDING_COUNT] = {
        [STANDING_PROVED] = "proved",   [STANDING_REVIEW] = "needs review", [STANDING_INCOMPLETE] = "incomplete",
        [STANDING_WRONG] = "wrong",     [STANDING_INVALID] = "invalid",     [STANDING_CHANGED] = "changed",
        [STANDING_MISSING] = "missing",
    };
    return names[standing];
}

Points proof_score(const Assigned *proof, const ProofGrade *grade)
{
    return grade->standing == STANDING_PROVED ? proof->points : 0;
}

Points grade_score(const Exercise *exercise, const Grade *grade)
{
    Points score = 0;
    for (size_t i = 0; i < exercise->proofs.count; i++)
        score += proof_score(&exercise->proofs.items[i], &grade->proofs.items[i]);
    return score;
}

bool grade_needs_review(const Grade *grade)
{
    bool needs_review = false;
    for (size_t i = 0; i < grade->proofs.count; i++)
        needs_review |= grade->proofs.items[i].standing == STANDING_REVIEW;
    return needs_review;
}

static Status status_of_standing(Standing standing)
{
    switch (standing) {
    case STANDING_PROVED:
        return STATUS_PROVED;
    case STANDING_REVIEW:
    case STANDING_INCOMPLETE:
        return STATUS_UNKNOWN;
    case STANDING_WRONG:
        return STATUS_REFUTED;
    case STANDING_INVALID:
    case STANDING_CHANGED:
    case STANDING_MISSING:
        break;
    }
    return STATUS_INVALID;
}

Status grade_status(const Exercise *exercise, const Grade *grade)
{
    Status status = STATUS_PROVED;
    for (size_t i = 0; i < exercise->proofs.count; i++)
        if (exercise->proofs.items[i].points > 0 || exercise->points == 0)
            status = status_worse(status, status_of_standing(grade->proofs.items[i].standing));
    return status;
}

Points grade_ceiling(const Exercise *exercise, const Grade *grade)
{
    Points ceiling = grade_score(exercise, grade);
    for (size_t i = 0; i < exercise->proofs.count; i++)
        ceiling += grade->proofs.items[i].standing == STANDING_REVIEW ? exercise->proofs.items[i].points : 0;
    return ceiling;
}
