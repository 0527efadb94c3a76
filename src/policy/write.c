// Streams a policy as JSON, one rule on each line. A rule's id is its place in the policy.
#include "cgilao/policy/policy.h"
#include "cgilao/ssp/allowance.h"
#include "cgilao/ssp/bounds.h"
#include "cgilao/support/limits.h"
#include "cgilao/support/output.h"
#include "format.h"

#include <inttypes.h>
#include <stdlib.h>

static void write_text_field(FILE *file, const char *key, const char *text) {
    fprintf(file, "  \"%s\": ", key);
    json_write_string(file, text);
    fputs(",\n", file);
}

static void write_number_field(FILE *file, const char *key, double number) {
    fprintf(file, isnan(number) ? "  \"%s\": null,\n" : "  \"%s\": %.17g,\n", key, number);
}

// It reads back as the same double, and a short decimal stays short.
static void write_amount(FILE *file, double amount) {
    char text[32];
    snprintf(text, sizeof text, "%.15g", amount);
    fprintf(file, "%.*g", strtod(text, NULL) == amount ? 15 : 17, amount);
}

// Most of a file is such numbers, and fprintf takes several times as long.
static void write_item(FILE *file, uint32_t number, bool is_first) {
    char digits[10], *end = digits;
    do
        *end++ = (char)('0' + number % 10);
    while (number /= 10);
    if (!is_first)
        putc_unlocked(',', file);
    while (end > digits)
        putc_unlocked(*--end, file);
}

static void write_renamings(FILE *file, const struct renamings *renamings) {
    const struct objects *objects = renamings->objects;
    fputs("  \"renamings\": [", file);
    for (uint32_t id = 0; id < interner_count(&renamings->stored); id++) {
        const uint32_t *renaming = renaming_at(renamings, id);
        const char *separator = "";
        fputs(id ? ",\n    {" : "\n    {", file);
        for (uint32_t object = 0; object < objects->count; object++) {
            if (renaming[object] == object)
                continue;
            fputs(separator, file);
            json_write_string(file, object_name(objects, object));
            fputs(": ", file);
            json_write_string(file, object_name(objects, renaming[object]));
            separator = ", ";
        }
        putc('}', file);
    }
    fputs("\n  ],\n", file);
}

// A run that is at the goal, or has overspent, is over.
static bool is_written(const struct policy *policy, uint32_t rule) {
    return rule != GOAL_RULE &&
           !has_overspent(policy->ssp, rule_state(policy, &policy->rules.items[rule]));
}

static void write_continuations(FILE *file, const struct policy *policy, const struct rule *rule) {
    const char *separator = "";
    putc('[', file);
    EACH_STEP (step, policy, rule)
        if (is_written(policy, step->rule)) {
            fprintf(file, "%s[%u,%u]", separator, step->rule, step_renaming(policy, step));
            separator = ",";
        }
    putc(']', file);
}

static void write_following(FILE *file, const struct policy *policy, const struct rule *rule,
                            struct pool *pool, id_vector *ids) {
    if (policy->renamings) {
        write_continuations(file, policy, rule);
        return;
    }
    ids->count = 0;
    EACH_STEP (step, policy, rule)
        if (is_written(policy, step->rule))
            PUSH(pool, *ids, step->rule);
    ids->count = sort_unique(ids->items, ids->count);
    putc('[', file);
    EACH (id, *ids)
        write_item(file, *id, id == ids->items);
    putc(']', file);
}

static void write_rule(FILE *file, const struct policy *policy, size_t id, struct pool *pool,
                       id_vector *ids) {
    const struct rule *rule = &policy->rules.items[id];
    bool is_first = true;
    fprintf(file, "    {\"id\": %zu, \"state\": [", id);
    EACH_TRUE_FACT (fact, rule_state(policy, rule), policy->ssp->fact_words) {
        write_item(file, fact, is_first);
        is_first = false;
    }
    putc(']', file);
    if (counts_left(policy->ssp)) {
        fputs(", \"left\": ", file);
        write_amount(file, amount_left(policy->ssp, rule_state(policy, rule)));
    }
    fputs(", \"action\": ", file);
    if (gives_up(policy, rule))
        fputs("null", file);
    else
        json_write_string(file,
                          action_name(policy->ssp, &policy->ssp->actions.items[rule->action]));
    fputs(", \"value\": ", file);
    json_write_number(file, rule_value(policy, id));
    fputs(", \"next\": ", file);
    write_following(file, policy, rule, pool, ids);
    putc('}', file);
}

static void write_allowance(FILE *file, const struct ssp *ssp) {
    fprintf(file, "  \"%s\": ", allowance_names[ssp->allowance.kind]);
    write_amount(file, ssp->allowance.amount);
    fputs(",\n", file);
    if (ssp->allowance.kind == BUDGET)
        write_text_field(file, "budget_cost_model", cost_model_names[ssp->allowance.cost_model]);
    fprintf(file, "  \"depends_on_left\": %s,\n", counts_left(ssp) ? "true" : "false");
}

static void write_bounds(FILE *file, const struct bounds *bounds) {
    if (bounds->has_chance) {
        fputs("  \"min_goal_probability\": ", file);
        write_amount(file, bounds->least_chance);
        fputs(",\n", file);
    }
    for (uint32_t n = 0; n < bounds->counter_count; n++) {
        fputs(n ? ", " : "  \"at_most\": {", file);
        json_write_string(file, bounds->counters[n].name);
        fputs(": ", file);
        write_amount(file, bounds->counters[n].most);
    }
    fputs(bounds->counter_count ? "},\n" : "", file);
}

static int version_of(const struct policy *policy) {
    return policy->tickets.count                                      ? LOTTERY_VERSION
           : policy->ssp->allowance.kind || policy->ssp->discount > 0 ? LIMITED_VERSION
           : policy->renamings                                        ? COMPACT_VERSION
                                                                      : PLAIN_VERSION;
}

static void write_heading(FILE *file, const struct policy *policy) {
    const struct ssp *ssp = policy->ssp;
    fprintf(file, "{\n  \"format\": \"%s\",\n  \"version\": %d,\n", POLICY_FORMAT,
            version_of(policy));
    write_text_field(file, "domain", ssp->domain_name);
    write_text_field(file, "problem", ssp->problem_name);
    write_text_field(file, "cost_model", cost_model_names[ssp->cost_model]);
    if (ssp->allowance.kind)
        write_allowance(file, ssp);
    write_number_field(file, "penalty", policy->penalty);
    if (ssp->discount > 0)
        write_number_field(file, "discount", ssp->discount);
    if (!isnan(ssp->goal_reward) && (ssp->has_gains || ssp->lacks_goal || ssp->discount > 0))
        write_text_field(file, "objective", "reward");
    write_number_field(file, "value", rule_value(policy, START_RULE));
    write_number_field(file, "goal_probability", policy_goal_probability(policy));
}

static void write_rules(struct pool *pool, FILE *file, const struct policy *policy) {
    const struct ssp *ssp = policy->ssp;
    id_vector ids = {0};
    if (policy->proof.is_known) {
        write_number_field(file, "optimal_within", policy->proof.slack);
        fprintf(file, "  \"checksum\": \"%016" PRIx64 "\",\n", policy_checksum(policy));
    }
    fprintf(file, "  \"pruned\": %s,\n  \"atoms\": [", policy->pruned ? "true" : "false");
    for (uint32_t fact = 0; fact < ssp->fact_count; fact++) {
        fputs(fact ? ",\n    " : "\n    ", file);
        json_write_string(file, fact_name(ssp, fact));
    }
    fputs("\n  ],\n", file);
    if (policy->renamings)
        write_renamings(file, policy->renamings);
    fputs("  \"start\": ", file);
    write_following(file, policy, &policy->rules.items[START_RULE], pool, &ids);
    fputs(",\n  \"rules\": [", file);
    const char *separator = "\n";
    for (uint32_t id = START_RULE + 1; id < policy->rules.count && !ferror(file); id++) {
        limits_poll();
        if (!is_written(policy, id))
            continue;
        fputs(separator, file);
        separator = ",\n";
        write_rule(file, policy, id, pool, &ids);
    }
    fputs("\n  ]\n}", file);
}

// A lottery holds the whole file of each of its policies.
void policy_write(struct pool *pool, FILE *file, const struct policy *policy) {
    write_heading(file, policy);
    if (policy->ssp->bounds)
        write_bounds(file, policy->ssp->bounds);
    if (!policy->tickets.count)
        write_rules(pool, file, policy);
    EACH (ticket, policy->tickets) {
        fputs(ticket == policy->tickets.items ? "  \"lottery\": [" : ", ", file);
        write_heading(file, ticket->policy);
        write_number_field(file, "probability", ticket->probability);
        write_rules(pool, file, ticket->policy);
    }
    fputs(policy->tickets.count ? "]}\n" : "\n", file);
}
