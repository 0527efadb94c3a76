#include "undo.h"

struct difference {
    const word *parent, *child;
    uint32_t gained, lost; // how many facts
};

static bool undoes(const struct relaxation *r, uint32_t op, struct difference d) {
    spend(2 * STEP);
    if (r->payers.items[op] == FREE_PAYER)
        return false;
    EACH_LISTED (need, r->needs, op) {
        if (*need >= r->always || !has_fact(d.child, fact_of(*need)))
            return false;
        d.gained -= !has_fact(d.parent, fact_of(*need));
    }
    EACH_LISTED (gift, r->gives, op)
        d.lost -= has_fact(d.parent, fact_of(*gift)) && !has_fact(d.child, fact_of(*gift));
    return d.gained == 0 && d.lost == 0;
}

bool can_be_undone(const struct relaxation *r, const word *parent, const word *child) {
    struct difference difference = {parent, child, 0, 0};
    uint32_t rarest = NO_ID;
    for (uint32_t i = 0; i < r->ssp->words; i++) {
        for (word lost = parent[i] & ~child[i]; lost; lost &= lost - 1)
            difference.lost++;
        for (word gained = child[i] & ~parent[i]; gained; gained &= gained - 1) {
            uint32_t atom = make_literal(i * WORD_BITS + (uint32_t)__builtin_ctzll(gained), false);
            if (rarest == NO_ID ||
                list_length(r->needed_by, atom) < list_length(r->needed_by, rarest))
                rarest = atom;
            difference.gained++;
        }
    }
    if (rarest != NO_ID)
        EACH_LISTED (op, r->needed_by, rarest)
            if (undoes(r, *op, difference))
                return true;
    return false;
}
