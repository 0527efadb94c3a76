// Reading the values of options. Each fails with STATUS_USAGE, naming the option.
#pragma once

#include "options.h"

double parse_number(const struct option_row *row, const char *text, double least, double most);
// Above 0 and at most 1.
double parse_share(const struct option_row *row, const char *text);
double parse_percentage(const struct option_row *row, const char *text);
double parse_seconds(const struct option_row *row, const char *text);
uint64_t parse_count(const struct option_row *row, const char *text, uint64_t least);
size_t parse_bytes(const struct option_row *row, const char *text);

// The number of the row's choice that has this name or alias.
size_t parse_choice(const struct option_row *row, const char *text, size_t length);
