#include "cgilao/support/work.h"

uint64_t work_done;
