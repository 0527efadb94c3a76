// A search cannot be left just anywhere, and a step limit cannot wait for it. So an alarm gives the
// improver its turns from inside the search, answers at the limit, and goes on to take questions
// there. Once one needs a search, the alarm returns: the old search then goes on if it is for the
// same state, and else is left.
#include "book.h"

#include "cgilao/anytime/improver.h"
#include "cgilao/policy/plenty.h"
#include "cgilao/ssp/allowance.h"
#include "cgilao/support/failure.h"
#include "cgilao/support/limits.h"

// Of the step limit: what the search runs for at a time, and what is kept for giving the answer.
static const double SLICE = 0.1;

struct actor {
    struct pool *pool;
    const struct ssp *task;
    struct acting_settings settings;
    struct dialogue dialogue;
    struct book *book;
    struct book *fallback; // for a given policy that may not be mixed with others, or NULL
    // The latest policy that takes no notice of what is left, or NULL, and the units that it needs.
    struct book *carefree;
    struct pool *carefree_pool;
    double plenty;
    struct solver *solver;
    struct improver *improver; // NULL without a step limit
    word *asked, *searched;    // the open question, and where the search in hand started
    bool is_searching;         // from `searched`, and not about to leave
    bool is_aimed;             // the improver, at the open question
    struct account improving;  // for the open question
    double answer_at, ring_at; // in CPU seconds
    double opened_at;          // likewise
    uint64_t opening_work;
};

static void ring(void *context);

static bool has_free_actions(const struct ssp *task, double epsilon) {
    return action_costs(task).least <= epsilon;
}

static struct answer look_up(struct actor *a, const word *state) {
    struct answer answer = book_look_up(a->book, state);
    if (answer.is_optimal || !a->carefree || (double)units_left(a->task, state) < a->plenty)
        return answer;
    struct answer carefree = book_look_up(a->carefree, state);
    return carefree.is_optimal || isnan(answer.value) ? carefree : answer;
}

// What `plenty` says holds for one policy, so it is not mixed with others.
static struct book *new_carefree_book(struct actor *a, const struct ssp *facts, double plenty) {
    pool_free(a->carefree_pool);
    a->carefree_pool = pool_create(a->pool);
    a->plenty = plenty;
    return a->carefree = book_create(
               a->carefree_pool, facts ? facts : facts_of_task(a->carefree_pool, a->task),
               &a->settings.solver, has_free_actions(a->task, a->settings.solver.epsilon));
}

// Answers from the book, until a question needs a search. False at the end of the questions.
static bool await_search(struct actor *a) {
    for (const word *state; (state = a->dialogue.ask(a->dialogue.context));) {
        double asked_at = a->improver ? cpu_seconds() : 0;
        struct answer answer = look_up(a, state);
        if (answer.is_optimal) {
            a->dialogue.answer(a->dialogue.context, answer);
            continue;
        }
        copy_state(a->asked, state, a->task->words);
        a->is_aimed = false;
        a->improving = open_account(IMPROVING);
        a->ring_at = asked_at + SLICE * a->settings.step_limit;
        a->answer_at = asked_at + (1 - SLICE) * a->settings.step_limit;
        return true;
    }
    return false;
}

static void set_alarm(struct actor *a) {
    if (a->improver)
        limits_set_alarm(fmin(a->ring_at, a->answer_at), ring, a);
}

static bool searches_for_the_question(const struct actor *a) {
    return a->is_searching && same_state(a->asked, a->searched, a->task->words);
}

static struct answer best_effort(struct actor *a) {
    struct answer answer = look_up(a, a->asked);
    if (!answer.is_optimal && a->fallback) {
        struct answer given = book_look_up(a->fallback, a->asked);
        if (given.value < answer.value || isnan(answer.value))
            answer = given;
    }
    if (!answer.is_optimal && answer.action == GIVE_UP) {
        answer.action = improver_advice(a->improver);
        answer.value = answer.action == GIVE_UP ? a->task->penalty : NAN;
    }
    if (searches_for_the_question(a))
        answer.lower_bound = fmax(answer.lower_bound, solver_progress(a->solver).lower_bound);
    if (answer.lower_bound > answer.value)
        answer.lower_bound = answer.value;
    return answer;
}

// What may be done before the answer is due, at the pace of the run so far.
static double work_left(const struct actor *a) {
    double now = cpu_seconds();
    return now < a->answer_at && now > a->opened_at
               ? (a->answer_at - now) * work_since(a->opening_work) / (now - a->opened_at)
               : 0;
}

static const struct policy *take_turn(struct actor *a, double work) {
    struct account part;
    if (!a->is_aimed) {
        begin_part(&part, work_left(a) / 2);
        improver_aim(a->improver, a->asked);
        end_step(&part, 0);
        a->is_aimed = true;
        work = fmin(work, work_left(a));
    }
    begin_part(&part, work);
    const struct policy *policy = improver_turn(a->improver);
    end_step(&part, 0);
    return policy;
}

// A policy is more urgent than a proof, so turns do not wait for funds while there is none. Later
// ones prepare for mishaps.
static void improve(struct actor *a) {
    for (bool is_urgent = !a->is_aimed;;) {
        double price = fmin(improver_price(a->improver), work_left(a));
        if (!is_urgent && !can_afford(&a->improving, price))
            return;
        begin_due_step(&a->improving);
        const struct policy *policy = take_turn(a, price);
        if (policy)
            book_add(a->book, policy, reductions_at_work(improver_reducer(a->improver)), false);
        end_proven_step(&a->improving, true);
        if (is_urgent)
            a->improving = open_account(IMPROVING);
        is_urgent = !policy && isnan(best_effort(a).value);
        if (cpu_seconds() >= a->answer_at || isinf(improver_price(a->improver)))
            return;
    }
}

static void ring(void *context) {
    struct actor *a = context;
    double started = charged_work();
    if (!a->is_aimed || cpu_seconds() < a->answer_at)
        improve(a);
    a->ring_at = cpu_seconds() + SLICE * a->settings.step_limit;
    if (cpu_seconds() >= a->answer_at) {
        a->dialogue.answer(a->dialogue.context, best_effort(a));
        if (!await_search(a))
            fail(STATUS_NO_MORE_INPUT, "the questions have ended");
    }
    excuse(started);
    set_alarm(a);
    if (!searches_for_the_question(a)) {
        a->is_searching = false;
        solver_leave(a->solver);
    }
}

// What a finished search has found is kept even if the question has changed meanwhile.
static struct answer search(struct actor *a) {
    for (;;) {
        copy_state(a->searched, a->asked, a->task->words);
        a->is_searching = true;
        set_alarm(a);
        const struct policy *policy = solver_run_from(a->solver, a->searched);
        limits_set_alarm(0, NULL, NULL);
        if (policy)
            book_add(policy->ssp->words == a->task->words
                         ? a->book
                         : new_carefree_book(a, NULL, solver_plenty(a->solver)),
                     policy, solver_progress(a->solver).reductions, true);
        struct answer answer = look_up(a, a->asked);
        if (answer.is_optimal)
            return answer;
        if (policy && searches_for_the_question(a))
            fail(STATUS_INTERNAL, "a state is missing from its own policy");
    }
}

static void converse(void *context) {
    struct actor *a = context;
    while (await_search(a))
        a->dialogue.answer(a->dialogue.context, search(a));
}

static struct book *book_for_given(struct actor *a, const struct policy *given) {
    if (given->ssp->words == a->task->words)
        return a->book;
    double all = (double)units_left(a->task, initial_state(a->task, 0));
    return new_carefree_book(a, given->ssp, plenty_for(a->pool, given, all, 0));
}

// A renamed successor need not meet the state that its policy went on to, and would get a policy of
// its own. Two such policies could hand a run back and forth for ever, if that were free.
static void open_books(struct pool *pool, struct actor *a) {
    struct solver_settings *settings = &a->settings.solver;
    const struct policy *given = a->settings.policy;
    bool is_free = has_free_actions(a->task, settings->epsilon);
    if (is_free && given && given->renamings && given->ssp->words == a->task->words)
        a->fallback = book_create(pool, a->task, settings, false);
    settings->reductions &= reductions_without(SKIPS_STATES | (is_free ? SWELLS_POLICY : 0));
    a->book = book_create(pool, a->task, settings, is_free);
    if (a->fallback)
        book_add(a->fallback, given, ALL_SHORTCUTS, false);
    else if (given && !(is_free && given->renamings))
        book_add(book_for_given(a, given), given,
                 given->renamings ? ALL_SHORTCUTS
                 : given->pruned  ? reductions_without(SKIPS_STATES | SWELLS_POLICY)
                                  : 0,
                 false);
}

void act(struct pool *pool, const struct ssp *task, struct acting_settings settings,
         struct dialogue dialogue) {
    struct actor a = {pool,
                      task,
                      settings,
                      dialogue,
                      .asked = NEW_ARRAY(pool, word, task->words),
                      .searched = NEW_ARRAY(pool, word, task->words)};
    open_books(pool, &a);
    a.solver = solver_create(pool, task, &a.settings.solver);
    a.opened_at = cpu_seconds();
    a.opening_work = work_done;
    if (settings.step_limit > 0)
        a.improver =
            improver_create(pool, task, a.settings.solver.reductions, settings.solver.seed);
    struct failure failure;
    bool has_ended = attempt(converse, &a, &failure) || failure.status == STATUS_NO_MORE_INPUT;
    limits_set_alarm(0, NULL, NULL);
    if (!has_ended)
        fail_with(&failure);
}
