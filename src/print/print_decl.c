/* Prints declarations and files. */
#include "print/writer.h"

static void write_head(Writer *writer, TokenKind keyword, Name name, BinderVec parameters)
{
    write_lead(writer, keyword);
    write_name(writer, name);
    if (parameters.count == 0)
        return;
    write_token(writer, TOKEN_OPEN_PAREN);
    write_binders(writer, parameters);
    write_token(writer, TOKEN_CLOSE_PAREN);
}

static void write_type_after(Writer *writer, TokenKind sign, const TypeExpr *type)
{
    if (!type)
        return;
    write_infix(writer, sign, GAP_SPACE);
    write_type(writer, type);
}

static void write_value(Writer *writer, TokenKind sign, const Expr *value)
{
    write_infix(writer, sign, GAP_GROUP);
    write_expr(writer, value);
}

static void write_resource_name(Writer *writer, Name resource, GapKind before)
{
    if (!resource.text)
        return;
    writer_gap(writer, before);
    write_lead(writer, TOKEN_AT);
    write_name(writer, resource);
}

static void write_logicals(Writer *writer, BinderVec logicals)
{
    write_infix(writer, TOKEN_COLON, GAP_NONE);
    if (logicals.count == 0)
        return;
    write_infix(writer, TOKEN_OPEN_BRACKET, GAP_NONE);
    write_binders(writer, logicals);
    write_token(writer, TOKEN_CLOSE_BRACKET);
    write_token(writer, TOKEN_DOT);
}

static void write_names(Writer *writer, NameVec names)
{
    writer_open_aligned(writer);
    for (size_t i = 0; i < names.count; i++) {
        if (i > 0) {
            write_token(writer, TOKEN_COMMA);
            writer_gap(writer, GAP_FILL);
        }
        write_name(writer, names.items[i]);
    }
    writer_close(writer);
}

static void write_name_after(Writer *writer, TokenKind sign, Name name)
{
    if (!name.text)
        return;
    write_infix(writer, sign, GAP_SPACE);
    write_name(writer, name);
}

static void write_clause(Writer *writer, Clause clause)
{
    writer_seek(writer, clause.span);
    writer_open(writer, PRINT_INDENT);
    if (clause.kind != CLAUSE_ASSIGN)
        write_lead(writer, clause.kind == CLAUSE_LET ? TOKEN_LET : TOKEN_REQUIRES);
    if (clause.kind != CLAUSE_REQUIRES) {
        write_name(writer, clause.name);
        write_infix(writer, clause.kind == CLAUSE_LET ? TOKEN_EQUAL : TOKEN_ASSIGN, GAP_GROUP);
    }
    write_expr(writer, clause.expr);
    write_token(writer, TOKEN_SEMICOLON);
    writer_close(writer);
}

static void write_specification(Writer *writer, const Decl *proof)
{
    write_head(writer, TOKEN_PROOF, proof->name, proof->parameters);
    if (proof->result.count > 0) {
        write_infix(writer, TOKEN_RETURNS, GAP_SPACE);
        write_token(writer, TOKEN_OPEN_PAREN);
        write_binders(writer, proof->result);
        write_token(writer, TOKEN_CLOSE_PAREN);
    }
    write_logicals(writer, proof->logicals);
    writer_gap(writer, GAP_GROUP);
    write_braced(writer, proof->pre);
    writer_gap(writer, GAP_GROUP);
    write_braced(writer, proof->post);
    write_resource_name(writer, proof->resource, GAP_GROUP);
}

static void write_transition(Writer *writer, const Member *transition)
{
    writer_open(writer, PRINT_INDENT);
    write_head(writer, TOKEN_TRANSITION, transition->name, transition->parameters);
    write_name_after(writer, TOKEN_WITH, transition->coupled);
    if (transition->coupled_names.count > 0) {
        write_token(writer, TOKEN_OPEN_PAREN);
        write_names(writer, transition->coupled_names);
        write_token(writer, TOKEN_CLOSE_PAREN);
    }
    for (size_t i = 0; i < transition->clauses.count; i++) {
        writer_separate(writer, GAP_LINE);
        write_clause(writer, transition->clauses.items[i]);
    }
    writer_close(writer);
    writer_end_block(writer, TOKEN_END, transition->span);
}

static void write_field(Writer *writer, const Member *field)
{
    write_head(writer, field->kind == MEMBER_CELL ? TOKEN_CELL : TOKEN_GHOST, field->name, (BinderVec){0});
    write_type_after(writer, TOKEN_COLON, field->type);
    if (field->expr)
        write_value(writer, TOKEN_EQUAL, field->expr);
    if (!field->guard)
        return;
    writer_gap(writer, GAP_GROUP);
    write_token(writer, TOKEN_GUARDED);
    write_name_after(writer, TOKEN_AT_KEY, field->key);
    write_infix(writer, TOKEN_BY, GAP_SPACE);
    write_expr(writer, field->guard);
}

static void write_spec(Writer *writer, const Decl *spec)
{
    write_specification(writer, spec);
    if (spec->names.count == 0)
        return;
    writer_gap(writer, GAP_GROUP);
    write_lead(writer, TOKEN_TAKES);
    write_names(writer, spec->names);
}

static void write_binding(Writer *writer, const Member *binding)
{
    write_name(writer, binding->name);
    write_infix(writer, TOKEN_EQUAL, GAP_GROUP);
    if (binding->action)
        write_action(writer, binding->action);
    else
        write_expr(writer, binding->expr);
}

static void write_member(Writer *writer, const Member *member)
{
    writer_seek(writer, member->span);
    if (member->kind == MEMBER_TRANSITION) {
        write_transition(writer, member);
        return;
    }
    writer_open(writer, PRINT_INDENT);
    switch (member->kind) {
    case MEMBER_SPACE:
    case MEMBER_INITIALLY:
        write_lead(writer, member->kind == MEMBER_SPACE ? TOKEN_SPACE : TOKEN_INITIALLY);
        write_expr(writer, member->expr);
        break;
    case MEMBER_PART:
        write_head(writer, TOKEN_PART, member->name, (BinderVec){0});
        write_name_after(writer, TOKEN_COLON, member->resource);
        break;
    case MEMBER_SPEC:
        write_spec(writer, member->spec);
        break;
    case MEMBER_BINDING:
        write_binding(writer, member);
        break;
    default:
        write_field(writer, member);
    }
    write_token(writer, TOKEN_SEMICOLON);
    writer_close(writer);
}

static void write_members(Writer *writer, const Decl *decl)
{
    for (size_t i = 0; i < decl->members.count; i++) {
        writer_separate(writer, GAP_LINE);
        write_member(writer, &decl->members.items[i]);
    }
}

static void write_implementation(Writer *writer, const Decl *decl)
{
    write_head(writer, TOKEN_IMPLEMENTATION, decl->name, (BinderVec){0});
    write_name_after(writer, TOKEN_OF, decl->interface);
    write_name_after(writer, TOKEN_EQUAL, decl->resource);
    write_infix(writer, TOKEN_VIA, GAP_SPACE);
    write_term(writer, decl->body);
    write_members(writer, decl);
}

static void write_variables(Writer *writer, const Decl *decl)
{
    write_lead(writer, TOKEN_VAR);
    write_binders(writer, (BinderVec){.items = &(Binder){.names = decl->names, .type = decl->type}, .count = 1});
}

static void write_enum(Writer *writer, const Decl *decl)
{
    write_head(writer, TOKEN_ENUM, decl->name, (BinderVec){0});
    write_infix(writer, TOKEN_OPEN_BRACE, GAP_SPACE);
    write_names(writer, decl->names);
    write_infix(writer, TOKEN_CLOSE_BRACE, GAP_NONE);
}

static void write_pcm(Writer *writer, const Decl *pcm)
{
    write_head(writer, TOKEN_PCM, pcm->name, (BinderVec){0});
    write_type_after(writer, TOKEN_EQUAL, pcm->type);
    if (pcm->relation) {
        write_infix(writer, TOKEN_SLASH, GAP_SPACE);
        write_construction(writer, pcm->relation);
    }
    if (!pcm->unit)
        return;
    write_infix(writer, TOKEN_WITH, GAP_GROUP);
    write_text(writer, TOKEN_UNIT, "unit");
    write_infix(writer, TOKEN_EQUAL, GAP_SPACE);
    write_expr(writer, pcm->unit);
    write_token(writer, TOKEN_COMMA);
    writer_gap(writer, GAP_GROUP);
    writer_open(writer, PRINT_INDENT);
    write_token(writer, TOKEN_JOIN);
    write_token(writer, TOKEN_OPEN_PAREN);
    write_name(writer, pcm->names.items[0]);
    write_lead(writer, TOKEN_COMMA);
    write_name(writer, pcm->names.items[1]);
    write_token(writer, TOKEN_CLOSE_PAREN);
    write_value(writer, TOKEN_EQUAL, pcm->body);
    writer_close(writer);
}

static void write_definition(Writer *writer, TokenKind keyword, const Decl *decl)
{
    write_head(writer, keyword, decl->name, decl->parameters);
    write_type_after(writer, TOKEN_COLON, decl->type);
    write_resource_name(writer, decl->resource, GAP_SPACE);
    if (decl->relation) {
        write_infix(writer, TOKEN_WITH, GAP_SPACE);
        write_term(writer, decl->relation);
    }
    if (decl->measure) {
        write_infix(writer, TOKEN_DECREASES, GAP_SPACE);
        write_token(writer, TOKEN_OPEN_PAREN);
        write_expr(writer, decl->measure);
        write_token(writer, TOKEN_CLOSE_PAREN);
    }
    if (!decl->body)
        return;
    write_infix(writer, TOKEN_EQUAL, GAP_GROUP);
    if (keyword != TOKEN_DEF && decl->parameters.count == 0)
        write_construction(writer, decl->body);
    else
        write_expr(writer, decl->body);
}

static void write_claim(Writer *writer, TokenKind keyword, const Decl *decl)
{
    write_head(writer, keyword, decl->name, (BinderVec){0});
    write_resource_name(writer, decl->resource, GAP_SPACE);
    write_logicals(writer, decl->logicals);
    writer_gap(writer, GAP_GROUP);
    write_braced(writer, decl->claim);
    if (decl->hints.count == 0)
        return;
    writer_gap(writer, GAP_GROUP);
    write_lead(writer, TOKEN_BY);
    writer_open_aligned(writer);
    for (size_t i = 0; i < decl->hints.count; i++) {
        if (i > 0) {
            write_token(writer, TOKEN_COMMA);
            writer_gap(writer, GAP_FILL);
        }
        write_hint(writer, decl->hints.items[i]);
    }
    writer_close(writer);
}

/* All but what closes it, and a proof's statements. */
static void write_opening(Writer *writer, const Decl *decl)
{
    switch (decl->kind) {
    case DECL_IMPORT:
        write_lead(writer, TOKEN_IMPORT);
        write_text(writer, TOKEN_STRING, string_format("\"%s\"", decl->path));
        write_name_after(writer, TOKEN_AS, decl->alias);
        break;
    case DECL_ENUM:
        write_enum(writer, decl);
        break;
    case DECL_TYPE:
        write_head(writer, TOKEN_TYPE, decl->name, (BinderVec){0});
        write_type_after(writer, TOKEN_EQUAL, decl->type);
        break;
    case DECL_PCM:
        write_pcm(writer, decl);
        break;
    case DECL_CONST:
        write_definition(writer, TOKEN_CONST, decl);
        break;
    case DECL_DEF:
        write_definition(writer, TOKEN_DEF, decl);
        break;
    case DECL_SEPREL:
        write_definition(writer, TOKEN_SEPREL, decl);
        break;
    case DECL_MORPHISM:
        write_definition(writer, TOKEN_MORPHISM, decl);
        break;
    case DECL_VAR:
        write_variables(writer, decl);
        break;
    case DECL_RESOURCE:
    case DECL_INTERFACE:
        write_head(writer, decl->kind == DECL_RESOURCE ? TOKEN_RESOURCE : TOKEN_INTERFACE, decl->name, (BinderVec){0});
        write_type_after(writer, TOKEN_OVER, decl->type);
        write_members(writer, decl);
        break;
    case DECL_IMPLEMENTATION:
        write_implementation(writer, decl);
        break;
    case DECL_SUB_RESOURCE:
        write_head(writer, TOKEN_RESOURCE, decl->name, (BinderVec){0});
        write_name_after(writer, TOKEN_EQUAL, decl->resource);
        write_type_after(writer, TOKEN_OVER, decl->type);
        break;
    case DECL_INVARIANT:
        write_claim(writer, TOKEN_INVARIANT, decl);
        break;
    case DECL_STABLE:
        write_claim(writer, TOKEN_STABLE, decl);
        break;
    case DECL_LEMMA:
        write_claim(writer, TOKEN_LEMMA, decl);
        break;
    case DECL_PROOF:
        write_specification(writer, decl);
        break;
    case DECL_BROKEN:
        write_verbatim(writer, decl->span);
        break;
    }
}

static void write_declaration(Writer *writer, const Decl *decl)
{
    writer_seek(writer, decl->span);
    writer_open(writer, PRINT_INDENT);
    if (decl->is_abstract)
        write_lead(writer, TOKEN_ABSTRACT);
    if (decl->is_invertible)
        write_lead(writer, TOKEN_INVERTIBLE);
    if (decl->is_closed)
        write_lead(writer, TOKEN_CLOSED);
    if (decl->is_recursive)
        write_lead(writer, TOKEN_RECURSIVE);
    write_opening(writer, decl);
    bool has_members = decl->kind == DECL_RESOURCE || decl->kind == DECL_INTERFACE || decl->kind == DECL_IMPLEMENTATION;
    if (decl->kind != DECL_PROOF && !has_members && decl->kind != DECL_ENUM && decl->kind != DECL_BROKEN)
        write_token(writer, TOKEN_SEMICOLON);
    writer_close(writer);
    if (decl->kind == DECL_PROOF)
        write_block(writer, decl->statements, TOKEN_QED, decl->span);
    if (has_members)
        writer_end_block(writer, TOKEN_END, decl->span);
}

const char *print_decl(const Decl *decl, Spelling spelling)
{
    Writer *writer = writer_new(NULL, (PrintOptions){.spelling = spelling});
    write_declaration(writer, decl);
    return writer_finish(writer, PRINT_WIDTH);
}

/* A declaration is set apart if anything that is left out, such as a comment, stood between. */
static bool is_set_apart(const Writer *writer, const Decl *previous, const Decl *decl)
{
    const Source *source = writer->file ? writer->file->source : NULL;
    if (!source || decl->span.source != source || previous->span.source != source)
        return true;
    size_t start = decl->span.start;
    if (writer->keeps_comments && writer->next_comment < writer->file->comments.count &&
        writer->file->comments.items[writer->next_comment].start < start)
        start = writer->file->comments.items[writer->next_comment].start;
    return source_line_at(source, start) > source_line_at(source, previous->span.end) + 1;
}

const char *print_file(const SyntaxFile *file, PrintOptions options)
{
    Writer *writer = writer_new(file, options);
    for (size_t i = 0; i < file->declarations.count; i++) {
        const Decl *decl = file->declarations.items[i];
        writer_separate(writer, GAP_LINE);
        writer->gap.has_blank_line = i > 0 && is_set_apart(writer, file->declarations.items[i - 1], decl);
        write_declaration(writer, decl);
    }
    writer_separate(writer, GAP_LINE);
    const char *text = writer_finish(writer, PRINT_WIDTH);
    return text[0] ? string_format("%s\n", text) : text;
}
