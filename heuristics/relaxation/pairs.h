// The relaxation forgets that two facts have to hold at once: a parcel is in the van, and the van
// was at the destination before. So some pairs become atoms of their own (Haslum 2012; Keyder,
// Hoffmann and Haslum 2014), which an outcome gives only if it leaves both facts true.
#pragma once

#include "cgilao/ssp/relaxation.h"

// The relaxation, which has an operator for each outcome, with the pairs of a fact that an action
// uses up and one that it only needs. Itself if there are none, or they may take too many
// operators.
const struct relaxation *with_pairs(struct pool *pool, const struct relaxation *plain,
                                    double most_links);
