// Building and comparing syntax trees.
#include "parse.h"

struct syntax *tree_new(struct pool *pool, enum syntax_kind kind, struct place place) {
    struct syntax *node = NEW(pool, struct syntax);
    *node = (struct syntax){.kind = kind, .text = "", .place = place};
    return node;
}

struct syntax *tree_append(struct syntax *parent, struct syntax *child) {
    if (!child)
        return parent;
    *(parent->last ? &parent->last->next : &parent->first) = child;
    parent->last = child;
    return parent;
}

struct syntax *tree_make(enum syntax_kind kind, struct syntax *node, struct syntax *a,
                         struct syntax *b) {
    node->kind = kind;
    return tree_append(tree_append(node, a), b);
}

struct syntax *tree_adopt(enum syntax_kind kind, struct syntax *node, struct syntax *list) {
    tree_make(kind, node, list->first, NULL);
    if (list->last)
        node->last = list->last;
    return node;
}

struct syntax *tree_typed(struct syntax *declarations, struct syntax *types) {
    EACH_CHILD (declaration, declarations)
        tree_make(SYNTAX_DECLARATION, declaration, types, NULL);
    return declarations;
}

bool tree_equal(const struct syntax *a, const struct syntax *b) {
    if (a->kind != b->kind || strcmp(a->text, b->text) != 0)
        return false;
    for (a = a->first, b = b->first; a && b; a = a->next, b = b->next)
        if (!tree_equal(a, b))
            return false;
    return !a && !b;
}

struct syntax *tree_only(struct syntax *parent, enum syntax_kind kind, const char *what) {
    struct syntax *found = NULL;
    EACH_CHILD (child, parent) {
        if (child->kind != kind)
            continue;
        if (found)
            fail_at(child->place, STATUS_INPUT, "'%s' has a second %s; the first is on line %zu",
                    parent->text, what, place_line(found->place));
        found = child;
    }
    return found;
}
