// States that differ only by a renaming of interchangeable objects are one state. Any symmetric
// state would do as the representative; sorting only makes it likelier that they meet.
#include "reduction.h"
#include "symmetry/swaps.h"

// For each fact, or each action: the swaps that move it, and where to.
struct moves {
    struct lists swaps;
    uint32_t *images; // beside those lists' items
};

struct symmetry {
    struct objects *objects;
    swap_vector swaps;
    struct moves of_facts, of_actions;
    bool *is_suspect; // by swap: it may have a gain in the state in hand, or else change it
    uint32_t *orbit; // by action, while narrowing: another of its orbit, or NO_ID if not applicable
};

// A move is a pair (what is moved, swap) and, at the same place, a pair (what is moved, image).
struct move_list {
    pair_vector swaps, images;
};

static void add_move(struct pool *pool, struct move_list *list, uint32_t swap, struct pair move) {
    if (move.key == NO_ID || move.item == NO_ID || move.key == move.item)
        return;
    PUSH(pool, list->swaps, (struct pair){move.key, swap});
    PUSH(pool, list->images, move);
}

static struct moves index_moves(struct pool *pool, struct move_list *list, size_t count) {
    return (struct moves){lists_from_pairs(pool, &list->swaps, count),
                          lists_from_pairs(pool, &list->images, count).items};
}

static void *create(struct pool *pool, struct ssp *task, const struct ssp *real) {
    struct symmetry *s = NEW(pool, struct symmetry);
    s->swaps = find_swaps(pool, s->objects = objects_create(pool, real));
    if (s->swaps.count == 0)
        return NULL;
    uint32_t *reduced = no_ids(pool, real->actions.count);
    s->orbit = no_ids(pool, task->actions.count);
    for (uint32_t action = 0; action < task->actions.count; action++)
        reduced[task->actions.items[action].origin] = action;
    struct move_list facts = {0}, actions = {0};
    for (uint32_t n = 0; n < s->swaps.count; n++) {
        EACH (pair, s->swaps.items[n].facts) {
            add_move(pool, &facts, n, *pair);
            add_move(pool, &facts, n, (struct pair){pair->item, pair->key});
        }
        EACH (pair, s->swaps.items[n].actions)
            add_move(pool, &actions, n, (struct pair){reduced[pair->key], reduced[pair->item]});
    }
    s->of_facts = index_moves(pool, &facts, task->fact_count);
    s->of_actions = index_moves(pool, &actions, task->actions.count);
    s->is_suspect = NEW_ARRAY(pool, bool, s->swaps.count);
    return s;
}

static uint32_t image_under(const struct moves *moves, const uint32_t *swap) {
    return moves->images[swap - moves->swaps.items];
}

// Above 0 if the swap would bring a true fact forward, and 0 if it changes nothing.
static int gain_of(const struct swap *swap, const word *state) {
    const struct pair *pair = swap->facts.items, *end = pair + swap->facts.count;
    int gain = 0;
    for (; pair < end && !gain; pair++)
        gain = has_fact(state, pair->item) - has_fact(state, pair->key);
    spend(STEP + (size_t)(pair - swap->facts.items));
    return gain;
}

static void note_change(const struct symmetry *s, uint32_t fact) {
    spend(STEP + list_length(s->of_facts.swaps, fact));
    EACH_LISTED (swap, s->of_facts.swaps, fact)
        s->is_suspect[*swap] = true;
}

// A parent is sorted, so only a swap that moves a changed fact can gain.
static void find_suspects(const struct symmetry *s, const struct newcomer *new) {
    memset(s->is_suspect, !new->parent, s->swaps.count);
    if (new->parent)
        EACH_BIT (fact, i, s->objects->ssp->fact_words, new->state[i] ^ new->parent[i])
            note_change(s, fact);
}

static bool gains(const struct symmetry *s, size_t swap, const word *state) {
    spend(1);
    return s->is_suspect[swap] && (s->is_suspect[swap] = gain_of(&s->swaps.items[swap], state) > 0);
}

static void apply_swap(const struct symmetry *s, const struct swap *swap,
                       const struct newcomer *new) {
    word *state = new->state;
    spend(2 * swap->facts.count);
    for (const struct pair *pair = swap->facts.items, *end = pair + swap->facts.count; pair < end;
         pair++) {
        if (has_fact(state, pair->item) == has_fact(state, pair->key))
            continue;
        state[pair->key / WORD_BITS] ^= (word)1 << pair->key % WORD_BITS;
        state[pair->item / WORD_BITS] ^= (word)1 << pair->item % WORD_BITS;
        note_change(s, pair->key);
        note_change(s, pair->item);
    }
    for (uint32_t object = 0; new->renaming &&object < s->objects->count; object++) {
        uint32_t *name = &new->renaming[object];
        *name = *name == swap->first ? swap->second : *name == swap->second ? swap->first : *name;
    }
}

// An insertion sort of each class, until none changes another's order any more.
static bool represent(void *self, const struct newcomer *new) {
    const struct symmetry *s = self;
    const struct swap *swaps = s->swaps.items;
    find_suspects(s, new);
    for (size_t at = 0, unchanged = 0; unchanged < s->swaps.count;
         at = at + 1 < s->swaps.count ? at + 1 : 0) {
        unchanged++;
        for (size_t back = at; gains(s, back, new->state); back--) {
            apply_swap(s, &swaps[back], new);
            unchanged = 0;
            if (back == 0)
                break;
        }
    }
    return true;
}

static void join_orbits(uint32_t *orbit, uint32_t a, uint32_t b) {
    a = root_of(orbit, a);
    b = root_of(orbit, b);
    orbit[a > b ? a : b] = a > b ? b : a;
}

// A swap that leaves the state as it is maps each action to one that is as good.
static void narrow(void *self, const word *state, id_vector *actions) {
    const struct symmetry *s = self;
    memset(s->is_suspect, false, s->swaps.count);
    EACH_TRUE_FACT (fact, state, words_for(s->objects->ssp->fact_count)) {
        spend(STEP * (1 + list_length(s->of_facts.swaps, fact)));
        EACH_LISTED (swap, s->of_facts.swaps, fact)
            s->is_suspect[*swap] |= !has_fact(state, image_under(&s->of_facts, swap));
    }
    if (!memchr(s->is_suspect, false, s->swaps.count))
        return;
    EACH (action, *actions)
        s->orbit[*action] = *action;
    EACH (action, *actions) {
        spend(STEP * (1 + list_length(s->of_actions.swaps, *action)));
        EACH_LISTED (swap, s->of_actions.swaps, *action)
            if (!s->is_suspect[*swap] && s->orbit[image_under(&s->of_actions, swap)] != NO_ID)
                join_orbits(s->orbit, *action, image_under(&s->of_actions, swap));
    }
    size_t kept = 0;
    EACH (action, *actions) {
        uint32_t id = *action;
        if (s->orbit[id] == id)
            actions->items[kept++] = id;
        s->orbit[id] = NO_ID;
    }
    actions->count = kept;
}

static struct objects *objects(void *self) {
    return ((struct symmetry *)self)->objects;
}

const struct reduction symmetry_reduction = {
    .label = {"symmetry", "merge states that differ by a renaming of objects"},
    .create = create,
    .represent = represent,
    .narrow = narrow,
    .objects = objects,
};
