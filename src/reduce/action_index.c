#include "action_index.h"

#include "cgilao/pace/pacer.h"

struct action_index index_actions(struct pool *pool, const struct ssp *task) {
    pair_vector testers = {0}, writers = {0};
    struct footprint footprint = {0};
    for (uint32_t action = 0; action < task->actions.count; action++) {
        action_footprint(pool, task, &task->actions.items[action], &footprint);
        EACH (literal, footprint.tested)
            PUSH(pool, testers, (struct pair){*literal, action});
        EACH (literal, footprint.written)
            PUSH(pool, writers, (struct pair){*literal, action});
    }
    size_t literals = 2 * (size_t)task->fact_count;
    return (struct action_index){lists_from_pairs(pool, &testers, literals),
                                 lists_from_pairs(pool, &writers, literals)};
}

bool all_wait(const struct ssp *task, struct lists actions, uint32_t literal, uint32_t token) {
    EACH_LISTED (id, actions, literal) {
        const struct condition *precondition = &task->actions.items[*id].precondition;
        if (!condition_implies(task, precondition, opposite(token)) &&
            !span_has(task, precondition->literals, token))
            return false;
    }
    return funds_left() > 0;
}
