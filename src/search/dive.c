#include "dive.h"

void traverse_and_expand(struct diver *diver, struct envelope *envelope) {
    envelope_collect(envelope, diver->search, NULL, NULL);
    EACH (state, envelope->fringe)
        diver->expand(diver->context, *state);
}
