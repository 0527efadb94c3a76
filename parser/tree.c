// Building and comparing syntax trees.
#include "parse.h"

#include <stdio.h>

struct syntax *tree_new(struct pool *pool, enum syntax_kind kind, struct place place) {
    return MAKE(pool, struct syntax, .kind = kind, .text = "", .place = place);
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

struct syntax *tree_branch(struct pool *pool, struct syntax *probability, struct syntax *effect) {
    return tree_make(SYNTAX_BRANCH, tree_new(pool, SYNTAX_LIST, probability->place), probability,
                     effect);
}

struct syntax *tree_equal_chances(struct pool *pool, struct syntax *oneof, struct syntax *list) {
    if (!list->first)
        fail_at(oneof->place, STATUS_INPUT, "'oneof' needs at least one outcome");
    char fraction[32];
    snprintf(fraction, sizeof fraction, "1/%zu", syntax_child_count(list));
    const char *text = pool_copy_text(pool, fraction, strlen(fraction));
    for (struct syntax *effect = list->first, *next; effect; effect = next) {
        next = effect->next;
        effect->next = NULL;
        struct syntax *chance = tree_new(pool, SYNTAX_NUMBER, effect->place);
        chance->text = text;
        tree_make(SYNTAX_PROBABILISTIC, oneof, tree_branch(pool, chance, effect), NULL);
    }
    return oneof;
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
