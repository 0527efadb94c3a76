#include "cgilao/ssp/atom_names.h"

#include "cgilao/support/rational.h"

#include <ctype.h>

static void end_text(struct pool *pool, text_vector *name) {
    PUSH(pool, *name, '\0');
    name->count--;
}

static void respell_value(struct pool *pool, text_vector *name) {
    const char *start = strstr(name->items, ") ");
    if (!gives_value(name->items) || !start)
        return;
    const char *end = start += strlen(") ");
    struct rational value = rational_read(&end);
    if (is_fault(value) || *end != ')' || end != &LAST(*name))
        return;
    char number[RATIONAL_BYTES];
    rational_spell(value, number);
    name->count = (size_t)(start - name->items);
    APPEND(pool, *name, number, strlen(number));
    PUSH(pool, *name, ')');
    end_text(pool, name);
}

void respell_atom(struct pool *pool, text_vector *name, const char *text, size_t length) {
    name->count = 0;
    bool has_gap = false;
    for (const char *end = text + length; text < end; text++) {
        bool is_space = isspace((unsigned char)*text);
        if (!is_space && (has_gap || *text == '(') && name->count && LAST(*name) != '(' &&
            *text != ')')
            PUSH(pool, *name, ' ');
        if (!is_space)
            PUSH(pool, *name, (char)tolower((unsigned char)*text));
        has_gap = is_space || *text == ')';
    }
    end_text(pool, name);
    respell_value(pool, name);
}
