#include "certificate.h"

#include <math.h>

bool prices_are_feasible(const struct lp_model *model, const double *prices, double tolerance) {
    double largest = 0;
    for (uint32_t row = 0; row < model->row_count; row++)
        largest = prices[row] > largest ? prices[row] : largest;
    double allowed = tolerance * largest;
    for (uint32_t row = 0; row < model->row_count; row++)
        if (!(prices[row] >= -allowed) || isinf(prices[row]))
            return false;
    for (size_t column = 0; column < model->costs.count; column++) {
        double worth = 0;
        EACH_ENTRY (entry, model->entries.items, model->column_start.items, column)
            worth += entry->value * prices[entry->index];
        if (worth > model->costs.items[column] * (1 + tolerance) + allowed)
            return false;
    }
    return true;
}
