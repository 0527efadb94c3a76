// The restated task while it is written. It starts with all of the real one but its actions.
#pragma once

#include "stock.h"

struct draft {
    struct pool *pool;
    const struct ssp *real;
    struct ssp *task;
    uint32_t ended;            // a new literal: the run is over
    double discount;           // 1 for none
    double rent;               // what each action costs more
    const struct stock *stock; // or NULL
    bool pays_at_goal;         // so reaching it is not the end yet
    struct span clock;         // the facts that count what is left of a horizon, plus 1, in binary
};

// draft.c
// Adds facts up to this count, which are mutex with nothing.
void add_facts(struct draft *draft, uint32_t count);
uint32_t begin_term(struct draft *draft, enum term_kind kind, double number);
void end_term(struct draft *draft, uint32_t at);
void add_literal_term(struct draft *draft, uint32_t literal);
// Copies a term of the real task, unless this is NO_ID.
void add_real_term(struct draft *draft, uint32_t at);
// A cost where the literal holds.
void add_cost_where(struct draft *draft, uint32_t literal, double cost);
// Sorts the task's literals from `first` on, and returns them.
struct span end_literals(struct draft *draft, size_t first);
// Those of the real task, and one more.
struct span literals_with(struct draft *draft, struct span literals, uint32_t literal);
uint32_t add_name(struct draft *draft, const char *name);

// clock.c: the facts are the bits of the word in which the real task counts
void add_clock(struct draft *draft);
// In which each step that is left weighs this much.
struct stock *stock_of_steps(const struct draft *draft, double weight);
struct condition time_is_up(struct draft *draft);
// These append terms.
void add_time_is_left(struct draft *draft);
void add_tick(struct draft *draft);

// actions.c
void restate_action(struct draft *draft, const struct action *action);

// endings.c: the goal, the penalty, and the actions by which a run ends
void add_endings(struct draft *draft, double goal_cost, double giving_up_cost);
