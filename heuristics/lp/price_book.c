#include "price_book.h"

#include "kernels.h"

enum { PAGES = 256 };

struct price_book {
    const struct lp_model *model;
    size_t count;
    struct priced pages[PAGES];
    uint64_t used_at[PAGES], clock;
    double *by_row;  // the same prices, a row's side by side
    bool *is_priced; // by row: whether any page has ever given it a price
    double *worths;  // by page. Their rounding adds up, so they only choose the page.
};

struct price_book *price_book_create(struct pool *pool, const struct lp_model *model) {
    size_t height = padded_length(model->row_count);
    spend(2 * (PAGES * height)); // for memory that is touched the first time
    double *prices = kernel_array(pool, PAGES * height);
    struct price_book *book =
        MAKE(pool, struct price_book, model, .by_row = kernel_array(pool, PAGES * height),
             NEW_ARRAY(pool, bool, height), kernel_array(pool, PAGES));
    for (size_t page = 0; page < PAGES; page++)
        book->pages[page].prices = prices + page * height;
    return book;
}

double price_book_work(const struct lp_model *model) {
    return STEP * PAGES + model->row_count;
}

void price_book_shift(struct price_book *book, uint32_t row, double change) {
    if (!book->is_priced[row])
        return;
    spend(book->count * sizeof(double) / BYTES_PER_TICK / 2);
    kernel_add(book->worths, book->by_row + (size_t)row * PAGES, change,
               padded_length(book->count));
}

const struct priced *best_prices(struct price_book *book) {
    if (book->count == 0)
        return NULL;
    size_t best = kernel_greatest(book->worths, padded_length(book->count));
    best = best < book->count ? best : 0;
    book->used_at[best] = ++book->clock;
    return &book->pages[best];
}

void price_book_add(struct price_book *book, const struct priced *priced) {
    const struct lp_model *model = book->model;
    spend(STEP * (PAGES + model->row_count));
    size_t page = book->count < PAGES ? book->count++ : 0;
    for (size_t other = 0; book->used_at[page] > 0 && other < PAGES; other++)
        page = book->used_at[other] < book->used_at[page] ? other : page;
    book->used_at[page] = ++book->clock;
    book->pages[page].certificate = priced->certificate;
    for (uint32_t row = 0; row < model->row_count; row++) {
        book->by_row[(size_t)row * PAGES + page] = book->pages[page].prices[row] =
            priced->prices[row];
        book->is_priced[row] |= priced->prices[row] != 0;
    }
    book->worths[page] = kernel_dot(priced->prices, model->bounds, padded_length(model->row_count));
}
