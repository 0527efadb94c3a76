// States that differ only by a renaming of interchangeable objects are one state. Any symmetric
// state would do as the representative; sorting only makes it likelier that they meet.
#include "reduction.h"
#include "symmetry/swaps.h"

// Past this many entries, the images of actions are not kept.
enum { MAX_IMAGES = 20000000 };

struct symmetry {
    struct objects *objects;
    swap_vector swaps;
    struct lists movers; // by fact: the swaps that move it
    bool *is_suspect;    // by swap: it may have a gain in the state in hand
    size_t action_count;
    uint32_t *images; // by swap, then by action; NULL if there are too many
    uint32_t *orbit; // by action, while narrowing: another of its orbit, or NO_ID if not applicable
};

static void tabulate_images(struct pool *pool, struct symmetry *s, const struct ssp *task,
                            const struct ssp *real) {
    uint32_t *reduced = memset(NEW_ARRAY(pool, uint32_t, real->actions.count), 0xff,
                               real->actions.count * sizeof *reduced);
    s->orbit = NEW_ARRAY(pool, uint32_t, s->action_count);
    for (uint32_t action = 0; action < s->action_count; action++) {
        reduced[task->actions.items[action].origin] = action;
        s->orbit[action] = NO_ID;
    }
    uint32_t *images = s->images = NEW_ARRAY(pool, uint32_t, s->swaps.count * s->action_count);
    EACH (swap, s->swaps) {
        for (uint32_t action = 0; action < s->action_count; action++)
            images[action] = action;
        EACH (pair, swap->actions)
            if (reduced[pair->key] != NO_ID && reduced[pair->item] != NO_ID)
                images[reduced[pair->key]] = reduced[pair->item];
        images += s->action_count;
    }
}

static void *create(struct pool *pool, struct ssp *task, const struct ssp *real) {
    struct symmetry *s = NEW(pool, struct symmetry);
    *s = (struct symmetry){objects_create(pool, real), .action_count = task->actions.count};
    s->swaps = find_swaps(pool, s->objects);
    if (s->swaps.count == 0)
        return NULL;
    pair_vector movers = {0};
    for (uint32_t n = 0; n < s->swaps.count; n++)
        EACH (pair, s->swaps.items[n].facts) {
            PUSH(pool, movers, (struct pair){pair->key, n});
            PUSH(pool, movers, (struct pair){pair->item, n});
        }
    s->movers = lists_from_pairs(pool, &movers, task->fact_count);
    s->is_suspect = NEW_ARRAY(pool, bool, s->swaps.count);
    if (s->swaps.count * s->action_count <= MAX_IMAGES)
        tabulate_images(pool, s, task, real);
    return s;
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
    spend(STEP + list_length(s->movers, fact));
    EACH_LISTED (swap, s->movers, fact)
        s->is_suspect[*swap] = true;
}

// A parent is sorted, so only a swap that moves a changed fact can gain.
static void find_suspects(const struct symmetry *s, const struct newcomer *new) {
    memset(s->is_suspect, !new->parent, s->swaps.count);
    for (uint32_t i = 0; new->parent &&i < words_for(s->objects->ssp->fact_count); i++)
        for (word changed = new->state[i] ^ new->parent[i]; changed; changed &= changed - 1)
            note_change(s, i * WORD_BITS + (uint32_t)__builtin_ctzll(changed));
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

static uint32_t first_of_orbit(uint32_t *orbit, uint32_t action) {
    while (orbit[action] != action)
        action = orbit[action] = orbit[orbit[action]];
    return action;
}

static void join_orbits(uint32_t *orbit, uint32_t a, uint32_t b) {
    a = first_of_orbit(orbit, a);
    b = first_of_orbit(orbit, b);
    orbit[a > b ? a : b] = a > b ? b : a;
}

// A swap that leaves the state as it is maps each action to one that is as good.
static void narrow(void *self, const word *state, id_vector *actions) {
    const struct symmetry *s = self;
    if (!s->images)
        return;
    EACH (action, *actions)
        s->orbit[*action] = *action;
    for (size_t n = 0; n < s->swaps.count; n++) {
        if (gain_of(&s->swaps.items[n], state) != 0)
            continue;
        const uint32_t *images = s->images + n * s->action_count;
        spend(2 * actions->count);
        EACH (action, *actions)
            if (images[*action] != *action && s->orbit[images[*action]] != NO_ID)
                join_orbits(s->orbit, *action, images[*action]);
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
