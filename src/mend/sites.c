/* Taking annotations apart. */
#include "mend/mend.h"

#include "hoarfrost/graph.h"

enum { MOST_ANNOTATIONS = 32 };

typedef struct {
    Sites sites;
    Table frames; /* the starts of the ∗-operands that are inferred frames, which must stay alike */
} Splitter;

static const char *place_key(Span span)
{
    return string_format("%zu", span.start);
}

Fact *site_add(Site *site, Fact fact)
{
    Fact *added = memory_copy(&fact, sizeof fact);
    VEC_PUSH(&site->facts, added);
    return added;
}

static bool splits_state(const Expr *expr)
{
    return expr->kind == EXPR_CHAIN && (expr_without_parens(expr->operands.items[0])->kind == EXPR_STATE_JOIN ||
                                        expr_without_parens(expr->operands.items[1])->kind == EXPR_STATE_JOIN);
}

static Site *site_new(Splitter *splitter, const Expr *expr, Site model);

static void add_inner(Splitter *splitter, Written *written, const Expr *expr, Site model)
{
    if (table_get_string(&splitter->frames, place_key(expr->span)) ||
        table_get_string(&splitter->frames, place_key(expr_without_parens(expr)->span))) {
        written->is_fixed = true;
        return;
    }
    if (expr->kind == EXPR_PAREN)
        model.needed = GRIP_LOOSE;
    Site *site = site_new(splitter, expr_without_parens(expr), model);
    VEC_PUSH(&written->inner, site);
}

static Written take_apart(Splitter *splitter, const Site *site, const Expr *conjunct)
{
    Written written = {.expr = conjunct, .is_fixed = splits_state(conjunct)};
    const Expr *core = formula_core(conjunct);
    Site model = {.outer = site, .needed = GRIP_AND, .takes_guesses = true, .is_disjunct = site->is_disjunct};
    ExprVec inner = {0};
    switch (core->kind) {
    case EXPR_AND:
        model = (Site){.outer = site, .needed = GRIP_LOOSE, .is_disjunct = site->is_disjunct};
        VEC_PUSH(&inner, core);
        break;
    case EXPR_OR:
    case EXPR_STAR:
        model.is_disjunct |= core->kind == EXPR_OR;
        model.needed = core->kind == EXPR_OR ? GRIP_AND : GRIP_NOT;
        inner = operands_of(core, core->kind);
        break;
    case EXPR_IF:
        model.needed = GRIP_OPEN;
        inner = (ExprVec){core->operands.items + 1, 2, 0};
        break;
    case EXPR_FORALL:
    case EXPR_EXISTS:
    case EXPR_LAMBDA:
        model.needed = GRIP_LOOSE;
        model.takes_guesses = core->kind != EXPR_FORALL;
        inner = core->operands;
        break;
    case EXPR_IMPLIES:
        VEC_PUSH(&inner, core->operands.items[1]);
        break;
    default:
        break;
    }
    for (size_t i = 0; i < inner.count; i++)
        add_inner(splitter, &written, inner.items[i], model);
    return written;
}

static void add_written_facts(Site *site, const Expr *conjunct)
{
    const Expr *bare = expr_without_parens(conjunct);
    size_t count = bare->links.count > 1 ? bare->links.count : 1;
    for (size_t i = 0; i < count; i++) {
        const Expr *formula = count > 1 ? chain_link(bare, i) : formula_at(bare->span);
        if (!formula)
            continue;
        site_add(site, (Fact){span_text(formula->span), expr_grip(formula), site->written.count, i,
                              COST_DROP + (unsigned)(formula->span.end - formula->span.start) / BYTES_PER_COST,
                              .is_written = true, .is_on = true});
    }
}

static Site *site_new(Splitter *splitter, const Expr *expr, Site model)
{
    Site *site = memory_copy(&model, sizeof model);
    site->expr = expr;
    VEC_PUSH(&splitter->sites, site);
    ExprVec conjuncts = operands_of(expr, EXPR_AND);
    /* A frame is inferred only from a bare ∗, and a guess beside one of these would do as well within it. */
    ExprKind kind = formula_core(expr)->kind;
    if (kind == EXPR_STAR || kind == EXPR_LAMBDA || kind == EXPR_EXISTS)
        site->takes_guesses = false;
    for (size_t i = 0; i < conjuncts.count; i++) {
        if (conjuncts.items[i]->kind == EXPR_TRUE || conjuncts.items[i]->kind == EXPR_HOLE)
            continue;
        Written written = take_apart(splitter, site, conjuncts.items[i]);
        if (written.inner.count == 0 && !written.is_fixed)
            add_written_facts(site, written.expr);
        VEC_PUSH(&site->written, written);
    }
    return site;
}

static void find_formulas(Block block, Table *formulas)
{
    for (size_t i = 0; i < block.count; i++) {
        const Stmt *stmt = block.items[i];
        if (stmt->kind == STMT_ANNOTATION)
            table_put_string(formulas, place_key(stmt->span), stmt->expr);
        for (size_t j = 0; j < stmt->blocks.count; j++)
            find_formulas(stmt->blocks.items[j], formulas);
    }
}

/* Marks the annotations that fail, or that a path which fails starts from. */
static bool *failing_annotations(const Report *report, const Proof *proof)
{
    Table failing = {0};
    for (size_t i = 0; i < report->findings.count; i++) {
        const Finding *finding = report->findings.items[i];
        const Obligation *obligation = finding->obligation;
        if (obligation->owner == proof->declaration && finding->is_counted &&
            finding_verdict(finding) != VERDICT_PROVED)
            table_put_string(&failing, place_key(obligation->origin ? obligation->origin->span : obligation->span),
                             finding);
    }
    bool *marks = NEW_ARRAY(bool, proof->annotations.count);
    for (size_t i = 0; i < proof->annotations.count; i++)
        marks[i] = table_get_string(&failing, place_key(proof->annotations.items[i]->span)) != NULL;
    return marks;
}

/* Spreads the marks to their neighbours, for as long as they are not too many. */
static const bool *annotations_to_edit(const Report *report, const Proof *proof)
{
    size_t count = proof->annotations.count;
    const bool *marks = failing_annotations(report, proof);
    for (size_t round = 0; round < MOST_ANNOTATIONS; round++) {
        bool *wider = NEW_ARRAY(bool, count);
        size_t marked = 0;
        for (size_t i = 0; i < count; i++) {
            wider[i] =
                count <= MOST_ANNOTATIONS || marks[i] || (i > 0 && marks[i - 1]) || (i + 1 < count && marks[i + 1]);
            marked += wider[i];
        }
        marks = marked <= MOST_ANNOTATIONS ? wider : marks;
    }
    return marks;
}

Annotations annotations_of(const MendRequest *request)
{
    const Proof *proof = request->proof;
    const bool *is_wanted = annotations_to_edit(request->report, proof);
    Splitter splitter = {0};
    NodeVec nodes = proof_nodes(proof);
    for (size_t i = 0; i < nodes.count; i++)
        for (size_t j = 0; j < nodes.items[i]->call.frame_spans.count; j++)
            table_put_string(&splitter.frames, place_key(nodes.items[i]->call.frame_spans.items[j]), proof);
    Table formulas = {0};
    find_formulas(proof->syntax->statements, &formulas);
    Annotations annotations = {0};
    for (size_t i = 0; i < proof->annotations.count; i++) {
        const Node *node = proof->annotations.items[i];
        const Expr *formula = table_get_string(&formulas, place_key(node->span));
        if (!formula || !is_wanted[i] || annotations.count == MOST_ANNOTATIONS)
            continue;
        splitter.sites = (Sites){0};
        site_new(&splitter, expr_without_parens(formula), (Site){.needed = GRIP_LOOSE, .takes_guesses = true});
        VEC_PUSH(&annotations, (Annotation){node, i, splitter.sites});
    }
    return annotations;
}
