// Tells the user why a policy gives up, where that may come as a surprise.
#pragma once

#include "command.h"

void warn_of_giving_up(struct run *run);
