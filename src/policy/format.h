// The policy file's identity. A change that older readers would misread needs a new version, and a
// sample of it in tests/data/policies.
#pragma once

#define POLICY_FORMAT "cgilao-policy"
// The third is for a budget, a horizon or a discount, and is compact if it has renamings.
enum {
    PLAIN_VERSION = 1,
    COMPACT_VERSION = 2,
    LIMITED_VERSION = 3,
    LOTTERY_VERSION = 4,
    LATEST_VERSION = LOTTERY_VERSION
};
