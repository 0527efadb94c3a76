// It works backwards from the goal, so a cut costs what lies near it and not the whole task.
#include "cut_finder.h"

#include <math.h>

// An atom is before the goal zone if the state reaches it without passing through, else behind.
enum side { SIDE_UNKNOWN, SIDE_GOAL_ZONE, SIDE_BEFORE, SIDE_BEHIND };

struct cut_finder {
    const struct relaxed_costs *costs;
    struct lists given_by;          // by atom
    uint8_t *sides;                 // by atom
    uint32_t *marked, marked_count; // the atoms whose side is known
    uint32_t *leads_to;             // by atom, in a search backwards
    id_vector cut;
};

struct cut_finder *cut_finder_create(struct pool *pool, const struct relaxed_costs *costs) {
    const struct relaxation *r = &costs->relaxation;
    struct cut_finder *f =
        MAKE(pool, struct cut_finder, .costs = costs, .given_by = relaxation_givers(pool, r),
             .sides = NEW_ARRAY(pool, uint8_t, r->atom_count),
             .marked = NEW_ARRAY(pool, uint32_t, r->atom_count),
             .leads_to = NEW_ARRAY(pool, uint32_t, r->atom_count));
    RESERVE(pool, f->cut, r->gives.start[r->operator_count]);
    return f;
}

static inline void mark(struct cut_finder *f, uint32_t atom, enum side side) {
    f->sides[f->marked[f->marked_count++] = atom] = side;
}

static inline void unmark_from(struct cut_finder *f, uint32_t first) {
    while (f->marked_count > first)
        f->sides[f->marked[--f->marked_count]] = SIDE_UNKNOWN;
}

// The other operators that give an atom of the zone become candidates for the cut.
static void mark_goal_zone(struct cut_finder *f) {
    const uint32_t *supporters = f->costs->supporters;
    const double *operator_costs = f->costs->operator_costs;
    const uint8_t *sides = f->sides;
    uint32_t *candidate = f->cut.items;
    mark(f, f->costs->relaxation.goal, SIDE_GOAL_ZONE);
    for (uint32_t next = 0; next < f->marked_count; next++)
        EACH_LISTED (op, f->given_by, f->marked[next]) {
            uint32_t supporter = supporters[*op];
            if (supporter == NO_ID || sides[supporter] == SIDE_GOAL_ZONE)
                continue;
            if (operator_costs[*op] == 0)
                mark(f, supporter, SIDE_GOAL_ZONE);
            else
                *candidate++ = *op;
        }
    f->cut.count = (size_t)(candidate - f->cut.items);
}

// No atom of the zone is cheaper than the goal, so the cheapest way to one that is avoids it.
static inline bool is_known_before(const struct cut_finder *f, uint32_t atom) {
    const double *costs = f->costs->atom_costs;
    return costs[atom] < costs[f->costs->relaxation.goal] || f->sides[atom] == SIDE_BEFORE;
}

// Searches backwards for a way round the zone. If there is none, all that it met is behind too.
static bool find_way_round(struct cut_finder *f, uint32_t target) {
    uint32_t first = f->marked_count;
    mark(f, target, SIDE_BEHIND);
    f->leads_to[target] = NO_ID;
    for (uint32_t next = first; next < f->marked_count; next++) {
        uint32_t atom = f->marked[next];
        EACH_LISTED (op, f->given_by, atom) {
            uint32_t supporter = f->costs->supporters[*op];
            if (supporter == NO_ID)
                continue;
            if (is_known_before(f, supporter)) {
                unmark_from(f, first);
                for (; atom != NO_ID; atom = f->leads_to[atom])
                    mark(f, atom, SIDE_BEFORE);
                return true;
            }
            if (f->sides[supporter] == SIDE_UNKNOWN) {
                mark(f, supporter, SIDE_BEHIND);
                f->leads_to[supporter] = atom;
            }
        }
    }
    return false;
}

static inline bool is_before(struct cut_finder *f, uint32_t atom) {
    return is_known_before(f, atom) || (f->sides[atom] == SIDE_UNKNOWN && find_way_round(f, atom));
}

const id_vector *find_cut(struct cut_finder *f) {
    unmark_from(f, 0);
    mark_goal_zone(f);
    KEEP_IF(op, f->cut, is_before(f, f->costs->supporters[*op]));
    return &f->cut;
}

static void mark_unreachable_need(struct cut_finder *f, uint32_t op) {
    EACH_LISTED (need, f->costs->relaxation.needs, op)
        if (isinf(f->costs->atom_costs[*need])) {
            if (f->sides[*need] == SIDE_UNKNOWN)
                mark(f, *need, SIDE_BEHIND);
            return;
        }
}

void atoms_beyond_cut(struct pool *pool, struct cut_finder *f, id_vector *atoms) {
    atoms->count = 0;
    for (uint32_t i = 0; i < f->marked_count; i++) {
        uint32_t atom = f->marked[i];
        if (f->sides[atom] == SIDE_BEFORE)
            continue;
        PUSH(pool, *atoms, atom);
        if (is_helper(&f->costs->relaxation, atom))
            EACH_LISTED (op, f->given_by, atom)
                mark_unreachable_need(f, *op);
    }
    atoms->count = sort_unique(atoms->items, atoms->count);
}
