#include "cgilao/pace/pacer.h"

#include "cgilao/pace/log.h"
#include "cgilao/support/limits.h"

#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

// No account rests for good, since some techniques also keep a search from creeping for ever.
enum { MOST_RESTS = 4, MAX_ENTRIES = 64 };
// An account opens as if so much work had been done, which no user would notice. But it opens
// half asleep, since a short search needs none of them.
static const double HEAD_START = 1e6;

static struct {
    struct ledger_entry entries[MAX_ENTRIES];
    size_t count;
    struct ledger_entry *current; // pays for the work since `booked_until`
    uint64_t booked_until;
    double booked_until_seconds;
    double excused, deadline; // the second is of the innermost step, and leaves the first out
    double expansion_work;
} ledger = {{{"search", .is_on = true}}, 1, ledger.entries, .deadline = INFINITY};

static struct ledger_entry *entry_named(const char *name) {
    for (size_t n = 0; n < ledger.count; n++)
        if (strcmp(ledger.entries[n].name, name) == 0)
            return &ledger.entries[n];
    if (ledger.count == MAX_ENTRIES)
        fail(STATUS_INTERNAL, "the ledger has no room for '%s'", name);
    ledger.entries[ledger.count].name = name;
    return &ledger.entries[ledger.count++];
}

static inline void turn_to(struct ledger_entry *next) {
    ledger.current->work += work_since(ledger.booked_until);
    ledger.booked_until = work_done;
    if (is_verbose) {
        double now = wall_seconds();
        ledger.current->seconds += now - ledger.booked_until_seconds;
        ledger.booked_until_seconds = now;
    }
    ledger.current = next;
}

void open_ledger(void) {
    turn_to(ledger.current);
    ledger.current->work = ledger.current->seconds = 0;
}

struct account open_account(struct technique technique) {
    int most_rests =
        technique.least_share > 0 ? ilogb(technique.share / technique.least_share) : MOST_RESTS;
    return (struct account){entry_named(technique.name),
                            technique.share,
                            technique.advance + technique.share * HEAD_START,
                            .asking = technique.set_up,
                            .rests = (most_rests + 1) / 2,
                            .most_rests = most_rests,
                            .opened_at = work_done,
                            .paid_until = work_done,
                            .reviewed_at = work_done};
}

static double funds(struct account *a) {
    a->balance += a->share / (1 << a->rests) * work_since(a->paid_until);
    a->paid_until = work_done;
    if (a->rests &&
        work_since(a->reviewed_at) > 3 * (HEAD_START + (double)(a->reviewed_at - a->opened_at))) {
        a->rests--;
        a->reviewed_at = work_done;
    }
    return a->balance;
}

bool can_afford(struct account *a, double price) {
    return funds(a) >= price && a->balance >= a->asking;
}

double charged_work(void) {
    return (double)work_done - ledger.excused;
}

static inline void begin(struct account *a, double allowed) {
    a->began_at = charged_work();
    a->asking = 0;
    a->outer = ledger.current;
    a->outer_deadline = ledger.deadline;
    ledger.deadline = a->began_at + allowed;
    turn_to(a->entry);
}

bool begin_step(struct account *a, double price) {
    if (!can_afford(a, price))
        return false;
    begin(a, a->balance);
    return true;
}

void begin_due_step(struct account *a) {
    begin(a, INFINITY);
}

void begin_part(struct account *part, double work) {
    *part = (struct account){ledger.current};
    begin(part, fmin(work, funds_left()));
}

// Savings are estimates, so they buy no more than all the work so far.
void credit(struct account *a, double saved) {
    double room = HEAD_START + work_since(a->opened_at) - a->balance;
    a->balance += saved < room ? saved : room > 0 ? room : 0;
    a->lately_saved += saved;
}

static bool has_paid(const struct account *a) {
    return 2 * a->lately_saved >= a->lately_spent;
}

// Many accounts may share a name, which gets a line only if its verdict has changed, and its work
// has doubled.
static void log_review(const struct account *a) {
    struct ledger_entry *entry = a->entry;
    if (entry->logged_work > 0 &&
        (entry->was_logged_on == entry->is_on || entry->work < 2 * entry->logged_work))
        return;
    entry->logged_work = entry->work;
    entry->was_logged_on = entry->is_on;
    log_line(entry->name, "%s with %.1f%% of the work, having saved %.2g for %.2g",
             a->rests ? "rests" : "goes on", 100 * a->share / (1 << a->rests), a->lately_saved,
             a->lately_spent);
}

static void review(struct account *a) {
    funds(a);
    a->rests = has_paid(a) ? 0 : a->rests + (a->rests < a->most_rests);
    a->entry->is_on = a->rests == 0;
    log_review(a);
    a->reviewed_at = work_done;
    a->lately_spent = a->lately_saved = 0;
}

void end_step(struct account *a, double saved) {
    if (a->entry != a->outer && -funds_left() > a->entry->overdraft)
        a->entry->overdraft = -funds_left();
    a->last_step = step_cost(a);
    a->balance -= a->last_step;
    a->spent += a->last_step;
    a->lately_spent += a->last_step;
    credit(a, saved);
    ledger.deadline = a->outer_deadline;
    turn_to(a->outer);
    if (a->is_switched || a->share == 0)
        return;
    if (a->lately_spent >= a->share * HEAD_START && 2 * a->lately_spent >= a->spent)
        review(a);
    else if (a->spent == a->lately_spent)
        a->entry->is_on = has_paid(a);
}

void end_proven_step(struct account *a, bool has_proved_its_worth) {
    end_step(a, has_proved_its_worth ? step_cost(a) / 2 : 0);
}

void grant(struct account *a, double share) {
    a->balance += share / (1 << a->rests);
}

void ask_for_more(struct account *a) {
    a->asking = 2 * (step_cost(a) + funds_left());
}

void excuse(double since) {
    ledger.excused += charged_work() - since;
}

double funds_left(void) {
    return ledger.deadline - charged_work();
}

double step_cost(const struct account *a) {
    return charged_work() - a->began_at;
}

void switch_account(struct account *a, bool is_on, const char *reason, ...) {
    char text[256];
    va_list arguments;
    va_start(arguments, reason);
    vsnprintf(text, sizeof text, reason, arguments);
    va_end(arguments);
    log_line(a->entry->name, "%s: %s", is_on ? "on" : "off", text);
    a->entry->is_on = is_on;
    a->is_switched = true;
}

void write_off(const char *name, double earlier_work) {
    struct ledger_entry *search = ledger.entries, *entry = entry_named(name);
    turn_to(ledger.current);
    double share = search->work > earlier_work ? 1 - earlier_work / search->work : 0;
    entry->work += share * search->work;
    entry->seconds += share * search->seconds;
    search->work *= 1 - share;
    search->seconds *= 1 - share;
}

void count_expansion(double work) {
    update_mean(&ledger.expansion_work, work);
}

double expansion_work(void) {
    return ledger.expansion_work;
}

const struct ledger_entry *ledger_entry(size_t n) {
    turn_to(ledger.current);
    for (const struct ledger_entry *entry = ledger.entries; entry < ledger.entries + ledger.count;
         entry++)
        if ((entry == ledger.entries || entry->work > 0) && n-- == 0)
            return entry;
    return NULL;
}
