#include "cgilao/reduce/stand_ins.h"

#include "cgilao/ssp/successors.h"
#include "cgilao/ssp/symmetries.h"
#include "working.h"

struct stand_ins {
    struct reducer *reducer;
    struct objects *objects; // NULL if nothing is renamed
    uint32_t words, object_count;
    // One for the real state, one for where it advances to, and one for each further step.
    word *states;
    uint32_t *renamings, *inverse;

    unsigned wanted;
    bool (*accept)(void *context, const struct stand_in *stand_in);
    void *context;
};

struct stand_ins *stand_ins_create(struct pool *pool, struct reducer *r) {
    struct stand_ins *s = MAKE(pool, struct stand_ins, r, .words = r->task.words);
    EACH (w, r->working)
        if (w->steps.objects && !s->objects)
            s->objects = objects_create(pool, r->real);
    s->object_count = s->objects ? s->objects->count : 0;
    size_t levels = 2 + 2 * r->working.count;
    s->states = NEW_ARRAY(pool, word, levels * s->words);
    s->renamings = NEW_ARRAY(pool, uint32_t, levels * s->object_count);
    s->inverse = NEW_ARRAY(pool, uint32_t, s->object_count);
    for (uint32_t object = 0; object < s->object_count; object++)
        s->renamings[s->object_count + object] = object;
    return s;
}

// The steps are every reduction's `tidy`, then every `represent`. False if it has nothing to do.
static bool take_step(const struct stand_ins *s, size_t step, struct newcomer newcomer) {
    size_t count = s->reducer->working.count;
    const struct working *w = &s->reducer->working.items[step < count ? step : step - count];
    if (!(s->wanted & w->bit) ||
        !(step < count ? w->steps.tidy != NULL : w->steps.represent != NULL))
        return false;
    if (step < count)
        w->steps.tidy(w->self, newcomer.state);
    else
        w->steps.represent(w->self, &newcomer);
    return true;
}

static bool offer_from(struct stand_ins *s, struct stand_in stand_in, size_t level, size_t step) {
    word *state = s->states + level * s->words, *next = state + s->words;
    uint32_t *renaming = s->renamings + level * s->object_count,
             *next_renaming = renaming + s->object_count;
    stand_in.state = state;
    stand_in.renaming = s->objects && level > 1 ? renaming : NULL;
    if (s->accept(s->context, &stand_in))
        return true;
    for (; step < 2 * s->reducer->working.count; step++) {
        copy_state(next, state, s->words);
        memcpy(next_renaming, renaming, s->object_count * sizeof *renaming);
        if (take_step(s, step, (struct newcomer){next, NULL, s->objects ? next_renaming : NULL}) &&
            !same_state(next, state, s->words) && offer_from(s, stand_in, level + 1, step + 1))
            return true;
    }
    return false;
}

bool find_stand_in(struct stand_ins *s, const word *state, unsigned wanted,
                   bool (*accept)(void *context, const struct stand_in *stand_in), void *context) {
    s->wanted = wanted;
    s->accept = accept;
    s->context = context;
    word *first = s->states + s->words;
    copy_state(s->states, state, s->words);
    copy_state(first, state, s->words);
    if (offer_from(s, (struct stand_in){.first_action = NO_ID}, 1, 0))
        return true;
    struct stand_in moved = advance_by(s->reducer, first, wanted);
    return moved.movers && !is_goal(&s->reducer->task, first) && offer_from(s, moved, 1, 0);
}

const word *fully_reduced(struct stand_ins *s, const word *state) {
    s->wanted = ~0U;
    copy_state(s->states, state, s->words);
    for (size_t step = 0; step < 2 * s->reducer->working.count; step++)
        take_step(s, step, (struct newcomer){s->states});
    return s->states;
}

uint32_t action_for_real_state(struct stand_ins *s, const struct stand_in *stand_in,
                               uint32_t action) {
    if (stand_in->first_action != NO_ID)
        return stand_in->first_action;
    if (action == GIVE_UP || !stand_in->renaming)
        return action;
    invert_renaming(s->objects, stand_in->renaming, s->inverse);
    return renamed_action(s->objects, s->inverse, action, s->states);
}
