// Weak duality: prices that no column can undercut prove prices·b to be a lower bound, however
// they were found. Prices that some column does undercut are lowered until none does.
#pragma once

#include "lp.h"

struct certificate {
    double scale;    // from 0 to 1
    double total;    // of the prices, which bounds the rounding of prices·b
    double doubt;    // what the errors that were forgiven may add up to
    double harmless; // the share of the bound up to which that is ignored
    bool is_sound;   // no column is undercut by more than rounding
};

// A rough test, which proves nothing: no column is worth more than its cost, but for rounding.
bool prices_hold(const struct lp_model *model, const double *prices);

struct certifier *certifier_create(struct pool *pool, const struct lp_model *model);

// The prices are padded for the kernels. It may lower some by what is only noise.
struct certificate certify(struct certifier *certifier, double *prices);

// What prices·b may be too high by.
double certified_error(struct certificate certificate);

// The bound that the certificate proves, given prices·b.
double certified_bound(struct certificate certificate, double worth);
