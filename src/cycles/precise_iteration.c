// Policy iteration in GMP's long numbers, for gains that floating point cannot see in one step.
// No policy that leaves takes longer than a run through every state by its rarest outcome would, so
// that many digits, and some more, show every gain that matters. It eliminates as elimination.c.
#include "cgilao/support/limits.h"
#include "long_numbers.h"
#include "mdp.h"

#include <math.h>

enum { SPARE_BITS = 160, NOISY_BITS = 40, FIRST_BITS = 2048, GROWTH_OF_BITS = 8 };

// What is left of an equation once the earlier states are eliminated from it.
struct row {
    mpf_t constant, leaving;
    size_t first_entry, end_entry;
};

struct entry {
    uint32_t state;
    mpf_t weight;
};

struct precise {
    struct pool *pool;
    struct mdp *mdp;
    mp_bitcnt_t bits;
    mpf_t *values, *weights; // by state; the weights are those of the row in hand
    struct row *rows;
    VECTOR(struct entry) entries; // their numbers are reused, so `entry_count` says how many count
    size_t entry_count;
    mpf_t factor, product, sum, total, noise;
    bool has_tie; // some option is within noise of the policy's
};

static mp_bitcnt_t bits_needed(const struct mdp *mdp) {
    double bits = SPARE_BITS;
    for (uint32_t state = 0; state < mdp_state_count(mdp); state++) {
        double rarest = 1;
        EACH_OPTION (option, mdp, state) {
            rarest = option->leaving > 0 ? fmin(rarest, option->leaving / option->total) : rarest;
            EACH_LINK (link, mdp, option)
                rarest = fmin(rarest, link->probability / option->total);
        }
        bits -= log2(rarest);
    }
    return (mp_bitcnt_t)bits;
}

static void add_product(struct precise *p, mpf_t sum, const mpf_t a, const mpf_t b) {
    mpf_mul(p->product, a, b);
    mpf_add(sum, sum, p->product);
    spend(2 * LOOKUP + p->bits / 8);
}

static void set_constant(struct precise *p, mpf_t constant, const struct option *option) {
    long_number_set(constant, option->loss);
    long_number_set(p->factor, option->gain);
    mpf_sub(constant, constant, p->factor);
}

static void keep_entry(struct precise *p, uint32_t state) {
    if (p->entry_count == p->entries.count) {
        PUSH(p->pool, p->entries, (struct entry){0});
        long_number_init(LAST(p->entries).weight);
    }
    struct entry *entry = &p->entries.items[p->entry_count++];
    entry->state = state;
    mpf_set(entry->weight, p->weights[state]);
    mpf_add(p->total, p->total, entry->weight);
}

static void substitute(struct precise *p, struct row *row, uint32_t state) {
    const struct row *earlier = &p->rows[state];
    add_product(p, row->constant, p->weights[state], earlier->constant);
    add_product(p, row->leaving, p->weights[state], earlier->leaving);
    for (size_t i = earlier->first_entry; i < earlier->end_entry; i++)
        add_product(p, p->weights[p->entries.items[i].state], p->weights[state],
                    p->entries.items[i].weight);
}

// False if the state never leaves.
static bool reduce_row(struct precise *p, uint32_t state) {
    struct mdp *mdp = p->mdp;
    const struct option *option = &mdp->options.items[mdp->policy.items[state]];
    struct row *row = &p->rows[state];
    set_constant(p, row->constant, option);
    mpf_set_d(row->leaving, option->leaving);
    EACH_LINK (link, mdp, option) {
        mpf_set_d(p->factor, link->probability);
        mpf_add(p->weights[link->rule], p->weights[link->rule], p->factor);
    }
    row->first_entry = p->entry_count;
    mpf_set_ui(p->total, 0);
    for (uint32_t other = 0; other < mdp_state_count(mdp); other++) {
        if (mpf_sgn(p->weights[other]) == 0)
            continue;
        limits_poll();
        if (other < state)
            substitute(p, row, other);
        else if (other > state)
            keep_entry(p, other);
        mpf_set_ui(p->weights[other], 0);
    }
    spend(STEP * mdp_state_count(mdp));
    row->end_entry = p->entry_count;
    mpf_add(p->total, p->total, row->leaving);
    if (mpf_sgn(p->total) == 0)
        return false;
    mpf_div(row->constant, row->constant, p->total);
    mpf_div(row->leaving, row->leaving, p->total);
    for (size_t i = row->first_entry; i < row->end_entry; i++)
        mpf_div(p->entries.items[i].weight, p->entries.items[i].weight, p->total);
    return true;
}

static bool evaluate(struct precise *p) {
    p->entry_count = 0;
    for (uint32_t state = 0; state < mdp_state_count(p->mdp); state++)
        if (!reduce_row(p, state) || funds_left() <= 0)
            return false;
    for (uint32_t state = mdp_state_count(p->mdp); state-- > 0;) {
        limits_poll();
        const struct row *row = &p->rows[state];
        mpf_set(p->values[state], row->constant);
        for (size_t i = row->first_entry; i < row->end_entry; i++)
            add_product(p, p->values[state], p->entries.items[i].weight,
                        p->values[p->entries.items[i].state]);
    }
    return true;
}

// Leaves the option's value in `sum`, and what rounding may have done to that in `noise`.
static void weigh(struct precise *p, const struct option *option) {
    struct wide magnitude = option->loss;
    wide_add(&magnitude, option->gain);
    long_number_set(p->noise, magnitude);
    set_constant(p, p->sum, option);
    mpf_set_d(p->total, option->leaving);
    EACH_LINK (link, p->mdp, option) {
        mpf_set_d(p->factor, link->probability);
        mpf_add(p->total, p->total, p->factor);
        add_product(p, p->sum, p->factor, p->values[link->rule]);
        mpf_abs(p->product, p->product);
        mpf_add(p->noise, p->noise, p->product);
    }
    mpf_div(p->sum, p->sum, p->total);
    mpf_div_2exp(p->noise, p->noise, p->bits - NOISY_BITS);
}

// False if no state takes another option.
static bool improve(struct precise *p) {
    struct mdp *mdp = p->mdp;
    bool switched = p->has_tie = false;
    for (uint32_t state = 0; state < mdp_state_count(mdp); state++)
        EACH_OPTION (option, mdp, state) {
            limits_poll();
            uint32_t index = (uint32_t)(option - mdp->options.items);
            bool is_other = mdp->policy.items[state] != index;
            weigh(p, option);
            mpf_sub(p->factor, p->values[state], p->sum);
            bool is_better = mpf_sgn(p->factor) > 0;
            mpf_abs(p->factor, p->factor);
            if (mpf_cmp(p->factor, p->noise) <= 0) {
                p->has_tie |= is_other;
            } else if (is_better) {
                switched |= is_other;
                mdp->policy.items[state] = index;
                mpf_set(p->values[state], p->sum);
            }
        }
    return switched;
}

static struct precise with_bits(struct pool *parent, struct mdp *mdp, mp_bitcnt_t bits) {
    uint32_t count = mdp_state_count(mdp);
    struct pool *pool = long_numbers_open(parent, bits);
    struct precise p = {pool,
                        mdp,
                        bits,
                        NEW_ARRAY(pool, mpf_t, count),
                        NEW_ARRAY(pool, mpf_t, count),
                        NEW_ARRAY(pool, struct row, count)};
    mpf_ptr scratch[] = {p.factor, p.product, p.sum, p.total, p.noise};
    for (size_t i = 0; i < COUNT_OF(scratch); i++)
        long_number_init(scratch[i]);
    for (uint32_t i = 0; i < count; i++) {
        long_number_init(p.values[i]);
        long_number_init(p.weights[i]);
        long_number_init(p.rows[i].constant);
        long_number_init(p.rows[i].leaving);
    }
    return p;
}

static bool iterate(struct precise *p) {
    do
        if (!evaluate(p))
            return false;
    while (improve(p));
    for (uint32_t state = 0; state < mdp_state_count(p->mdp); state++)
        p->mdp->values.items[state] = mpf_get_d(p->values[state]);
    return true;
}

// Only a tie can hide a gain, so without one, fewer digits will do.
bool solve_mdp_precisely(struct pool *pool, struct mdp *mdp) {
    uint32_t count = mdp_state_count(mdp);
    if ((double)count * count * STEP > funds_left())
        return false;
    mp_bitcnt_t enough = bits_needed(mdp);
    for (mp_bitcnt_t bits = FIRST_BITS;; bits *= GROWTH_OF_BITS) {
        struct precise p = with_bits(pool, mdp, bits < enough ? bits : enough);
        bool is_solved = iterate(&p);
        pool_free(p.pool);
        if (!is_solved || !p.has_tie || bits >= enough)
            return is_solved;
    }
}
