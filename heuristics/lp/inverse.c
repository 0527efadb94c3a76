#include "inverse.h"

#include "cgilao/ssp/state.h"
#include "cgilao/support/limits.h"
#include "kernels.h"

enum { MAX_ENTRIES = 1 << 27 }; // 1 GB

struct inverse {
    uint32_t rows, bands;
    struct pool *pool, *room; // the second for the next two, which have `stride` slots
    size_t stride;
    double *entries;
    word *nonzeros;  // by band of 64 rows, then by slot: a bit for each entry that may not be 0
    double *weights; // by row; 0 where it has changed since it was last asked for
    // A slack is either basic in a row, or has its column in a slot.
    uint32_t *row_of, *slot_of;  // by slack; the first is NO_ID if it has a slot
    uint32_t *basic, *stored;    // the slack of each row and of each slot, or NO_ID
    uint32_t slots, *free_slots; // so many have been used, and these are free again
    uint32_t free_count;
};

#define EACH_NONZERO(row, v, slot) \
    EACH_BIT (row, band, (v)->bands, (v)->nonzeros[band * (v)->stride + (slot)])

static word *band_of(const struct inverse *v, uint32_t row) {
    return v->nonzeros + row / WORD_BITS * v->stride;
}

static word bit_of(uint32_t row) {
    return (word)1 << row % WORD_BITS;
}

static double *row_at(const struct inverse *v, uint32_t row) {
    return v->entries + row * v->stride;
}

static void widen(struct inverse *v) {
    struct inverse old = *v;
    v->room = pool_create(v->pool);
    v->stride = old.stride ? 2 * old.stride : KERNEL_LANES;
    v->entries = kernel_array(v->room, v->rows * v->stride);
    v->nonzeros = kernel_array(v->room, v->bands * v->stride);
    spend(2 * v->stride * v->rows);
    for (uint32_t row = 0; old.stride && row < v->rows; row++) {
        memcpy(row_at(v, row), row_at(&old, row), old.stride * sizeof(double));
        if (row % WORD_BITS == 0)
            memcpy(band_of(v, row), band_of(&old, row), old.stride * sizeof(word));
    }
    pool_free(old.room);
}

// There are as many stored columns as the basis has of the model's.
struct inverse *inverse_create(struct pool *pool, const struct lp_model *model) {
    size_t rows = model->row_count, most = rows < model->costs.count ? rows : model->costs.count;
    if (rows * most > MAX_ENTRIES || rows * most * sizeof(double) > limits_spare_bytes() / 2)
        return NULL;
    struct inverse *v = MAKE(
        pool, struct inverse, model->row_count, words_for(rows), pool,
        .weights = NEW_ARRAY(pool, double, rows), .row_of = NEW_ARRAY(pool, uint32_t, rows),
        .slot_of = NEW_ARRAY(pool, uint32_t, rows), .basic = NEW_ARRAY(pool, uint32_t, rows),
        .stored = NEW_ARRAY(pool, uint32_t, most), .free_slots = NEW_ARRAY(pool, uint32_t, most));
    widen(v);
    inverse_reset(v);
    return v;
}

static void clear_slot(struct inverse *v, uint32_t slot) {
    EACH_NONZERO (row, v, slot)
        row_at(v, row)[slot] = 0;
    for (uint32_t band = 0; band < v->bands; band++)
        v->nonzeros[band * v->stride + slot] = 0;
    v->stored[slot] = NO_ID;
}

void inverse_reset(struct inverse *v) {
    spend(LOOKUP * v->slots + STEP * v->rows);
    for (uint32_t slot = 0; slot < v->slots; slot++)
        clear_slot(v, slot);
    v->slots = v->free_count = 0;
    for (uint32_t row = 0; row < v->rows; row++) {
        v->row_of[row] = v->basic[row] = row;
        v->weights[row] = 1;
    }
}

double inverse_row_weight(struct inverse *v, uint32_t row) {
    if (v->weights[row] == 0) {
        spend(STEP + v->slots * sizeof(double) / BYTES_PER_TICK);
        v->weights[row] = (v->basic[row] != NO_ID) +
                          kernel_dot(row_at(v, row), row_at(v, row), padded_length(v->slots));
    }
    return v->weights[row];
}

size_t inverse_row(const struct inverse *v, uint32_t row, struct lp_entry *entries) {
    const double *values = row_at(v, row);
    size_t count = v->basic[row] != NO_ID;
    entries[0] = (struct lp_entry){v->basic[row], 1};
    for (uint32_t slot = 0; slot < v->slots; slot++) {
        entries[count] = (struct lp_entry){v->stored[slot], values[slot]};
        count += values[slot] != 0;
    }
    spend(v->slots);
    return count;
}

void inverse_add_column(struct inverse *v, double *to, uint32_t slack, double factor) {
    if (v->row_of[slack] != NO_ID) {
        add_or_cancel(&to[v->row_of[slack]], factor);
        return;
    }
    uint32_t slot = v->slot_of[slack];
    EACH_NONZERO (row, v, slot) {
        double entry = row_at(v, row)[slot];
        add_or_cancel(&to[row], factor * entry);
        band_of(v, row)[slot] &= entry == 0 ? ~bit_of(row) : ~(word)0;
        spend(STEP);
    }
}

static void store_slack_of(struct inverse *v, uint32_t row) {
    if (!v->free_count && v->slots == v->stride)
        widen(v);
    uint32_t slack = v->basic[row],
             slot = v->free_count ? v->free_slots[--v->free_count] : v->slots++;
    v->row_of[slack] = NO_ID;
    v->slot_of[slack] = slot;
    v->stored[slot] = slack;
    row_at(v, row)[slot] = 1;
    band_of(v, row)[slot] |= bit_of(row);
}

// Bits are only set here. One whose entry has cancelled is cleared when its column is next read.
static void eliminate_in_band(struct inverse *v, uint32_t first, uint32_t pivot, double *entering,
                              double *values) {
    size_t width = padded_length(v->slots);
    const double *pivot_row = row_at(v, pivot);
    size_t rest = padded_length(v->rows) - first;
    word changed = kernel_nonzeros(entering + first, rest < WORD_BITS ? rest : WORD_BITS);
    if (changed)
        kernel_mark(band_of(v, first), pivot_row, changed, width);
    spend(WORD_BITS + (changed ? width : 0));
    for (; changed; changed &= changed - 1) {
        uint32_t row = first + (uint32_t)__builtin_ctzll(changed);
        spend(LOOKUP / 2 + width * sizeof(double) / BYTES_PER_TICK);
        values[row] -= entering[row] * values[pivot];
        kernel_eliminate(row_at(v, row), pivot_row, entering[row], width);
        entering[row] = v->weights[row] = 0;
    }
}

void inverse_pivot(struct inverse *v, uint32_t row, uint32_t slack, double *entering,
                   double *values) {
    if (slack != NO_ID) {
        clear_slot(v, v->slot_of[slack]);
        v->free_slots[v->free_count++] = v->slot_of[slack];
        v->row_of[slack] = row;
    }
    if (v->basic[row] != NO_ID)
        store_slack_of(v, row);
    v->basic[row] = slack;
    kernel_scale(row_at(v, row), 1 / entering[row], padded_length(v->slots));
    values[row] /= entering[row];
    entering[row] = v->weights[row] = 0;
    for (uint32_t first = 0; first < v->rows; first += WORD_BITS)
        eliminate_in_band(v, first, row, entering, values);
}
