/* Refuses what parses and has no meaning yet, so that nothing is checked with a part of it ignored. */
#include "sema/sema.h"

static bool refuse_if(Sema *sema, bool is_there, Span span, const char *what)
{
    if (is_there)
        sema_error(sema, span, "%s cannot be checked yet", what);
    return is_there;
}

static bool refuse_action(Sema *sema, const Action *action)
{
    return action && refuse_if(sema, name_is_dotted(action->name), action->span, "a step of a part");
}

static bool refuse_block(Sema *sema, Block block)
{
    for (size_t i = 0; i < block.count; i++) {
        const Stmt *stmt = block.items[i];
        if (refuse_action(sema, stmt->action) ||
            refuse_if(sema, stmt->targets.count > 0, stmt->span, "an assignment to several variables or an entry") ||
            refuse_if(sema, stmt->measure, stmt->span, "`decreases`"))
            return true;
        for (size_t j = 0; j < stmt->blocks.count; j++)
            if (refuse_block(sema, stmt->blocks.items[j]))
                return true;
    }
    return false;
}

static bool refuse_members(Sema *sema, const Decl *syntax)
{
    for (size_t i = 0; i < syntax->members.count; i++) {
        const Member *member = &syntax->members.items[i];
        if (refuse_if(sema, member->kind == MEMBER_PART, member->span, "a part") ||
            refuse_if(sema, member->guard, member->span, "a guarded cell") ||
            refuse_if(sema, member->coupled.text, member->span, "a coupled transition"))
            return true;
    }
    return false;
}

bool pending_refuse(Sema *sema, const Decl *syntax)
{
    Span name = syntax->name.span;
    return refuse_if(sema, syntax->is_closed, name, "a closed proof") ||
           refuse_if(sema, syntax->kind == DECL_RESOURCE && !syntax->type, name, "a resource with no `over`") ||
           refuse_if(sema, syntax->kind == DECL_PROOF && !syntax->resource.text, name, "a proof with no resource") ||
           refuse_if(sema, binders_names(syntax->result).count > 1, name, "a proof with several results") ||
           refuse_members(sema, syntax) || refuse_block(sema, syntax->statements);
}
