#include "cgilao/policy/policy.h"

static uint64_t with_number(uint64_t hash, double number) {
    uint64_t bits;
    memcpy(&bits, &number, sizeof bits);
    return hash_step(hash, bits);
}

static uint64_t with_text(uint64_t hash, const char *text) {
    for (; *text; text++)
        hash = hash_step(hash, (uint8_t)*text);
    return hash;
}

static uint64_t with_literals(uint64_t hash, const struct ssp *ssp, struct span literals) {
    EACH_LITERAL (literal, ssp, literals)
        hash = hash_step(hash, *literal);
    return hash_step(hash, NO_ID);
}

static uint64_t with_terms(uint64_t hash, const struct term *terms, size_t count) {
    for (size_t i = 0; i < count; i++) {
        const struct term *term = &terms[i];
        hash = hash_step(hash, (uint64_t)term->kind << 32 | term->size);
        if (term->kind == TERM_DERIVED)
            hash = hash_step(hash, make_literal(term->derived->atom, term->derived->is_negated));
        else
            hash = term->kind == TERM_LITERAL ? hash_step(hash, term->literal)
                                              : with_number(hash, term->number);
    }
    return hash;
}

static uint64_t with_term(uint64_t hash, const struct ssp *ssp, uint32_t at) {
    return at == NO_ID ? hash : with_terms(hash, &ssp->terms.items[at], ssp->terms.items[at].size);
}

static uint64_t with_condition(uint64_t hash, const struct ssp *ssp, struct condition condition) {
    return with_term(with_literals(hash, ssp, condition.literals), ssp, condition.formula);
}

static uint64_t task_checksum(const struct ssp *ssp) {
    uint64_t hash = with_condition(with_number(0, ssp->step_cost), ssp, ssp->goal);
    if (ssp->allowance.kind) {
        hash = with_number(hash_step(hash, ssp->allowance.kind), ssp->allowance.scale);
        EACH (outcome, ssp->outcomes)
            hash = with_number(hash, outcome->toll);
    }
    if (is_discounted(ssp))
        hash = with_number(with_number(hash, ssp->discount), discount_forgoes_goal(ssp));
    for (uint32_t fact = 0; fact < ssp->fact_count; fact++)
        hash = with_text(hash, fact_name(ssp, fact));
    if (ssp->derivation)
        hash = with_terms(hash, ssp->derivation->terms.items, ssp->derivation->terms.count);
    EACH (action, ssp->actions) {
        hash = with_condition(with_number(hash, action->cost), ssp, action->precondition);
        hash = with_term(hash, ssp, action->effect);
        EACH_OUTCOME (outcome, ssp, action)
            hash = with_literals(with_number(hash, outcome->probability), ssp, outcome->literals);
    }
    return hash;
}

// The rules may come in any order.
uint64_t policy_checksum(const struct policy *policy) {
    const struct ssp *ssp = policy->ssp;
    uint64_t sum = with_number(task_checksum(ssp), policy->penalty);
    for (size_t id = START_RULE + 1; id < policy->rules.count; id++) {
        const struct rule *rule = &policy->rules.items[id];
        uint64_t hash = hash_words(rule_state(policy, rule), ssp->words);
        sum += gives_up(policy, rule)
                   ? hash
                   : with_text(hash, action_name(ssp, &ssp->actions.items[rule->action]));
    }
    return sum;
}
