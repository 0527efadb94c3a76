#include "tableau.h"

#include "cgilao/ssp/state.h"
#include "cgilao/support/limits.h"
#include "kernels.h"

enum { MAX_ENTRIES = 1 << 27 }; // 1 GB, of which only the rows in use are touched

struct tableau {
    const struct lp_model *model;
    size_t width; // of a row, with its padding
    double *entries;
    // Each band of 64 rows has a word for each column, with a bit for each of its nonzeros.
    word *nonzeros;
    uint32_t bands;
    bool *is_loaded; // by row. One that no pivot has reached is read from the model when one does.
    double *weights; // by row; 0 where it has changed since it was last asked for
};

#define EACH_NONZERO(row, t, column)                                                   \
    for (uint32_t band = 0, row; band < (t)->bands; band++)                            \
        for (word rest = (t)->nonzeros[band * (t)->width + (column)];                  \
             rest && (row = band * WORD_BITS + (uint32_t)__builtin_ctzll(rest), true); \
             rest &= rest - 1)

static word *band_of(const struct tableau *t, uint32_t row) {
    return t->nonzeros + row / WORD_BITS * t->width;
}

static word bit_of(uint32_t row) {
    return (word)1 << row % WORD_BITS;
}

struct tableau *tableau_create(struct pool *pool, const struct lp_model *model) {
    size_t rows = model->row_count, width = padded_length(model->costs.count);
    if (rows * width > MAX_ENTRIES || rows * width * sizeof(double) > limits_spare_bytes() / 2)
        return NULL;
    struct tableau *t = NEW(pool, struct tableau);
    *t = (struct tableau){.model = model,
                          .width = width,
                          .entries = kernel_array(pool, rows * width),
                          .nonzeros = kernel_array(pool, words_for(rows) * width),
                          .bands = words_for(rows),
                          .is_loaded = NEW_ARRAY(pool, bool, rows),
                          .weights = NEW_ARRAY(pool, double, rows)};
    tableau_reset(t);
    return t;
}

void tableau_reset(struct tableau *t) {
    spend(t->bands * t->width + STEP * t->model->entries.count);
    memset(t->nonzeros, 0, t->bands * t->width * sizeof(word));
    for (uint32_t row = 0; row < t->model->row_count; row++) {
        t->is_loaded[row] = false;
        t->weights[row] = 0;
        EACH_ENTRY (entry, t->model->row_entries, t->model->row_start, row)
            band_of(t, row)[entry->index] |= bit_of(row);
    }
}

static void load_row(struct tableau *t, uint32_t row) {
    spend(t->width * 2);
    double *entries = memset(t->entries + row * t->width, 0, t->width * sizeof(double));
    EACH_ENTRY (entry, t->model->row_entries, t->model->row_start, row)
        entries[entry->index] = -entry->value;
    t->is_loaded[row] = true;
}

static inline double *row_at(struct tableau *t, uint32_t row) {
    if (!t->is_loaded[row])
        load_row(t, row);
    return t->entries + row * t->width;
}

const double *tableau_row(struct tableau *t, uint32_t row) {
    return row_at(t, row);
}

double tableau_row_weight(struct tableau *t, uint32_t row) {
    if (t->weights[row] == 0) {
        const double *entries = row_at(t, row);
        spend(t->width * sizeof(double) / BYTES_PER_TICK);
        t->weights[row] = 1 + kernel_dot(entries, entries, t->width);
    }
    return t->weights[row];
}

void tableau_add_column(struct tableau *t, double *to, uint32_t column, double factor) {
    EACH_NONZERO (row, t, column) {
        to[row] += factor * row_at(t, row)[column];
        spend(STEP);
    }
}

size_t tableau_pivot(struct tableau *t, uint32_t row, uint32_t column, double *values) {
    size_t changed = 0;
    double *pivot_row = row_at(t, row), reciprocal = 1 / pivot_row[column];
    kernel_scale(pivot_row, reciprocal, t->width);
    values[row] *= reciprocal;
    pivot_row[column] = 0; // so that eliminating leaves this column, and its bits, alone
    EACH_NONZERO (other, t, column) {
        t->weights[other] = 0;
        changed++;
        if (other == row)
            continue;
        double *entries = row_at(t, other), factor = entries[column];
        values[other] -= factor * values[row];
        kernel_eliminate(entries, pivot_row, factor, band_of(t, other), bit_of(other), t->width);
        entries[column] = -factor * reciprocal;
    }
    pivot_row[column] = reciprocal;
    return changed;
}
