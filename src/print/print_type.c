/* Prints types and binders. */
#include "print/writer.h"

static void write_enclosed(Writer *writer, const TypeExpr *type)
{
    write_token(writer, TOKEN_OPEN_PAREN);
    write_type(writer, type);
    write_token(writer, TOKEN_CLOSE_PAREN);
}

static void write_application(Writer *writer, const TypeExpr *type)
{
    write_name(writer, type->name);
    write_token(writer, TOKEN_OPEN_PAREN);
    for (size_t i = 0; i < type->parts.count; i++) {
        if (i > 0)
            write_lead(writer, TOKEN_COMMA);
        write_type(writer, type->parts.items[i]);
    }
    write_token(writer, TOKEN_CLOSE_PAREN);
}

static void write_parts(Writer *writer, const TypeExpr *type)
{
    bool is_map = type->kind == TYPE_EXPR_MAP;
    for (size_t i = 0; i < type->parts.count; i++) {
        const TypeExpr *part = type->parts.items[i];
        if (i > 0)
            write_infix(writer, is_map ? TOKEN_HARPOON : TOKEN_CROSS, GAP_SPACE);
        if (part->kind == TYPE_EXPR_MAP ? !is_map || i == 0 : part->kind == TYPE_EXPR_PRODUCT && !is_map)
            write_enclosed(writer, part);
        else
            write_type(writer, part);
    }
}

void write_type(Writer *writer, const TypeExpr *type)
{
    writer_seek(writer, type->span);
    switch (type->kind) {
    case TYPE_EXPR_NAME:
        write_name(writer, type->name);
        break;
    case TYPE_EXPR_APPLY:
        write_application(writer, type);
        break;
    case TYPE_EXPR_MAP:
    case TYPE_EXPR_PRODUCT:
        write_parts(writer, type);
        break;
    case TYPE_EXPR_PAREN:
        write_enclosed(writer, type->parts.items[0]);
        break;
    }
}

static void write_binder(Writer *writer, Binder binder)
{
    for (size_t i = 0; i < binder.names.count; i++) {
        if (i > 0)
            writer_gap(writer, GAP_SPACE);
        write_name(writer, binder.names.items[i]);
    }
    if (binder.type) {
        write_infix(writer, TOKEN_COLON, GAP_SPACE);
        write_type(writer, binder.type);
    } else if (binder.range) {
        write_infix(writer, TOKEN_IN, GAP_SPACE);
        write_expr(writer, binder.range);
    }
}

void write_binders(Writer *writer, BinderVec binders)
{
    writer_open_aligned(writer);
    for (size_t i = 0; i < binders.count; i++) {
        if (i > 0) {
            write_token(writer, TOKEN_COMMA);
            writer_gap(writer, GAP_FILL);
        }
        write_binder(writer, binders.items[i]);
    }
    writer_close(writer);
}
