// Every optional technique gets its effort here. Its account earns a share of all the work that is
// done, and whatever it shows to have saved. A step waits until the account can pay for it, and one
// that would overdraw is cut short. Each time that a technique has doubled its work without paying
// for that, it rests: its share is halved. Once it pays, it has all of it again.
#pragma once

#include "cgilao/support/failure.h"
#include "cgilao/support/work.h"

#include <stddef.h>

struct technique {
    const char *name;
    double share;       // of all the work
    double advance;     // what it may spend before it has earned anything
    double least_share; // that its rests leave it; 0 for the usual
    double set_up;      // the work that its first step waits for
};

// What a run's accounts of one name come to.
struct ledger_entry {
    const char *name;
    double work;      // without that of the steps inside its own
    double seconds;   // likewise; only measured in a verbose run
    double overdraft; // the most by which a step has passed its funds
    bool is_on, was_logged_on;
    double logged_work; // when the log last had a review of it
};

struct account {
    struct ledger_entry *entry;
    double share, balance;
    int rests, most_rests;
    bool is_switched; // on or off, so it is not reviewed any more
    uint64_t opened_at, paid_until, reviewed_at;
    double asking; // the next step waits for this much, whatever its price
    double spent, last_step;
    double lately_spent, lately_saved; // since its last review

    // While a step is in hand.
    double began_at; // without the work that was excused
    struct ledger_entry *outer;
    double outer_deadline;
};

// The shares of the work leave out what was done before this.
void open_ledger(void);

struct account open_account(struct technique technique);

bool can_afford(struct account *account, double price);

// False, and nothing is begun, if it cannot afford the price. Steps may be nested.
bool begin_step(struct account *account, double price);

// For a step that has to be taken whatever it costs.
void begin_due_step(struct account *account);

// A step within the one in hand, which may take this much of its funds.
void begin_part(struct account *part, double work);

void end_step(struct account *account, double saved);

// For a step whose savings cannot be counted. One that has proved its worth gets half back.
void end_proven_step(struct account *account, bool has_proved_its_worth);

// Within a step that cannot go on where it stopped: the next waits for twice its funds.
void ask_for_more(struct account *account);

// The steps in hand do not pay for the work since charged_work() gave this, which was not for their
// sake.
double charged_work(void);
void excuse(double since);

// For a technique whose share is of some other work than the whole. A rest halves this too.
void grant(struct account *account, double share);

// For savings that show outside a step, or turn out not to be any.
void credit(struct account *account, double saved);

// Of the innermost step, which should stop once this is 0 or less. INFINITY outside any.
double funds_left(void);

// What the step in hand has taken so far.
double step_cost(const struct account *account);

// For a technique that is judged by other means than its savings. The reason goes to the log.
void switch_account(struct account *account, bool is_on, const char *reason, ...) PRINTF_LIKE(3);

// Books what the bare search has done since it stood at `earlier_work` to this name instead.
void write_off(const char *name, double earlier_work);

// A running mean of some 64 figures, which starts at the first.
static inline void update_mean(double *mean, double figure) {
    *mean += *mean == 0 ? figure : (figure - *mean) / 64;
}

// The search reports what each expansion took, estimates included. To spare it one saves about
// their running mean.
void count_expansion(double work);
double expansion_work(void);

// Those that have done any work, and the bare search as the first; NULL past the last.
const struct ledger_entry *ledger_entry(size_t n);
