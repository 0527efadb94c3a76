// world SEED FILE [FILE]: plays a task's part in a control loop. It prints each state as a JSON
// list of atoms, and reads the action to take there. It ends at the goal, or with its input.
#include "cgilao/ssp/successors.h"
#include "cgilao/support/hash.h"
#include "cgilao/support/output.h"
#include "fixtures.h"

#include <stdlib.h>

static void print_state(const struct ssp *ssp, const word *state) {
    const char *separator = "";
    putchar('[');
    EACH_TRUE_FACT (fact, state, ssp->words) {
        fputs(separator, stdout);
        json_write_string(stdout, fact_name(ssp, fact));
        separator = ", ";
    }
    puts("]");
    fflush(stdout);
}

static const struct action *action_named(const struct ssp *ssp, const word *state,
                                         const char *name) {
    EACH (action, ssp->actions)
        if (condition_holds(ssp, &action->precondition, state) &&
            strcmp(action_name(ssp, action), name) == 0)
            return action;
    fail(STATUS_INVALID_POLICY, "%s is not applicable", name);
}

static void play(void *context) {
    char **words = context, line[4096];
    struct pool *pool = pool_create(NULL);
    struct random random = {strtoull(words[1], NULL, 10)};
    const struct ssp *ssp = ground_files(pool, words[2], words[3], (struct ground_settings){0});
    struct successors next = {.pool = pool};
    word *state = NEW_ARRAY(pool, word, ssp->words);
    size_t start =
        random_index(&random, ssp->initial_probabilities.items, ssp->initial_probabilities.count);
    copy_state(state, initial_state(ssp, start), ssp->words);
    while (!is_goal(ssp, state)) {
        print_state(ssp, state);
        if (!fgets(line, sizeof line, stdin))
            break;
        line[strcspn(line, "\n")] = '\0';
        apply_action(ssp, action_named(ssp, state, line), state, &next);
        size_t outcome = random_index(&random, next.probabilities.items, next.probabilities.count);
        copy_state(state, successor_state(ssp, &next, outcome), ssp->words);
    }
    pool_free(pool);
}

int main(int argc, char **argv) {
    struct failure failure;
    if (argc != 3 && argc != 4)
        return STATUS_USAGE;
    if (attempt(play, argv, &failure))
        return STATUS_OK;
    fprintf(stderr, "%s\n", failure.message);
    return failure.status;
}
