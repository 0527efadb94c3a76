// The symmetries that are no swaps of two objects, such as turning a ring. A state takes the one
// that makes it least, judged by the facts that sorting the interchangeable objects leaves alone.
#include "cgilao/ssp/symmetries.h"
#include "reduction.h"
#include "symmetry/generators.h"
#include "symmetry/swaps.h"

#include <math.h>

extern const struct reduction symmetry_reduction, automorphisms_reduction;

enum { MAX_ELEMENTS = 48 }; // of a larger group, the products of the fewest generators

struct automorphisms {
    struct pool *pool;
    const struct ssp *real;
    struct objects *objects;   // NULL until they are needed
    struct interner renamings; // the identity first
    uint32_t *images;          // by renaming, then by fact
    word *judged, *image, *least;
};

static void *create(struct pool *pool, struct ssp *task, const struct ssp *real) {
    (void)task;
    return MAKE(pool, struct automorphisms, pool, real, .renamings = {.pool = pool});
}

static void add_generators(struct automorphisms *a, const bool *is_fixed) {
    uint32_t count = a->objects->count, *moved = NEW_ARRAY(a->pool, uint32_t, count);
    struct symmetry_test *test = symmetry_test_create(a->pool, a->objects);
    id_vector generators = find_generators(a->pool, a->objects, is_fixed, MAX_ELEMENTS - 1);
    for (size_t at = 0; at < generators.count; at += count) {
        const uint32_t *renaming = generators.items + at;
        uint32_t *end = moved;
        for (uint32_t object = 0; object < count; object++)
            if (renaming[object] != object)
                *end++ = object;
        if (is_symmetry(test, renaming, (struct id_range){moved, end}))
            interner_add(&a->renamings, renaming, count * sizeof *renaming);
    }
}

static void add_products(struct automorphisms *a) {
    uint32_t count = a->objects->count, generators = interner_count(&a->renamings),
             *product = NEW_ARRAY(a->pool, uint32_t, count);
    for (uint32_t known = 1; known < interner_count(&a->renamings); known++)
        for (uint32_t generator = 1;
             generator < generators && interner_count(&a->renamings) < MAX_ELEMENTS; generator++) {
            const uint32_t *first = interner_key(&a->renamings, known),
                           *second = interner_key(&a->renamings, generator);
            for (uint32_t object = 0; object < count; object++)
                product[object] = second[first[object]];
            interner_add(&a->renamings, product, count * sizeof *product);
        }
}

static void find_group(struct automorphisms *a) {
    uint32_t words = a->real->fact_words, facts = a->real->fact_count;
    a->objects = objects_create(a->pool, a->real);
    a->judged = memset(NEW_ARRAY(a->pool, word, words), 0xff, words * sizeof(word));
    a->image = NEW_ARRAY(a->pool, word, words);
    a->least = NEW_ARRAY(a->pool, word, words);
    bool *is_swapped = NEW_ARRAY(a->pool, bool, a->objects->count);
    // Every reducer of a task must find the same group, so this gets the price and no other funds.
    struct account search = open_account((struct technique){
        "automorphisms", .advance = automorphisms_reduction.trial_price * task_size(a->real)});
    begin_step(&search, 0);
    swap_vector swaps = find_swaps(a->pool, a->objects);
    EACH (swap, swaps) {
        is_swapped[swap->first] = is_swapped[swap->second] = true;
        EACH (pair, swap->facts) {
            remove_fact(a->judged, pair->key);
            remove_fact(a->judged, pair->item);
        }
    }
    interner_add(&a->renamings, identity_renaming(a->pool, a->objects),
                 a->objects->count * sizeof(uint32_t));
    add_generators(a, is_swapped);
    end_step(&search, 0);
    add_products(a);
    a->images = NEW_ARRAY(a->pool, uint32_t, (size_t)interner_count(&a->renamings) * facts);
    for (uint32_t n = 0; n < interner_count(&a->renamings); n++)
        for (uint32_t fact = 0; fact < facts; fact++)
            a->images[(size_t)n * facts + fact] =
                renamed_fact(a->objects, interner_key(&a->renamings, n), fact);
}

// Into `image`. `mask` may be NULL.
static void map_facts(const struct automorphisms *a, uint32_t n, const word *state,
                      const word *mask) {
    const uint32_t *images = a->images + (size_t)n * a->real->fact_count;
    memset(a->image, 0, a->real->fact_words * sizeof(word));
    EACH_BIT (fact, i, a->real->fact_words, mask ? state[i] & mask[i] : state[i]) {
        add_fact(a->image, images[fact]);
        spend(STEP);
    }
}

static bool represent(void *self, const struct newcomer *new) {
    struct automorphisms *a = self;
    if (!a->objects)
        find_group(a);
    uint32_t words = a->real->fact_words, best = 0;
    for (uint32_t n = 0; n < interner_count(&a->renamings); n++) {
        map_facts(a, n, new->state, a->judged);
        if (n > 0 && memcmp(a->image, a->least, words * sizeof(word)) >= 0)
            continue;
        best = n;
        copy_state(a->least, a->image, words);
    }
    if (best == 0)
        return true;
    map_facts(a, best, new->state, NULL);
    copy_state(new->state, a->image, words);
    const uint32_t *renaming = interner_key(&a->renamings, best);
    for (uint32_t object = 0; new->renaming &&object < a->objects->count; object++)
        new->renaming[object] = renaming[new->renaming[object]];
    return true;
}

static struct objects *objects(void *self) {
    return ((struct automorphisms *)self)->objects;
}

const struct reduction automorphisms_reduction = {
    .label = {"automorphisms", "use the symmetries that are no swaps too"},
    .trial_price = 1500,
    .part_of = &symmetry_reduction,
    .create = create,
    .represent = represent,
    .objects = objects,
};
