// Writes a report to standard output, as one JSON object or as lines for people. Nothing here
// allocates, so a run that is out of memory can still report.
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

struct report {
    bool json;
    size_t fields;
};

// `key` is the JSON field. Without a `label`, or without a value (NULL, NAN), people do not see it.
void report_text(struct report *report, const char *key, const char *label, const char *text);
void report_number(struct report *report, const char *key, const char *label, double number);
void report_flag(struct report *report, const char *key, const char *label, bool known, bool flag);
void report_integer(struct report *report, const char *key, uint64_t integer);
void report_counts(struct report *report, const char *key, const uint64_t *counts, size_t length);
void report_named_numbers(struct report *report, const char *key, const char *const *names,
                          const double *numbers, size_t length);
// The share of the work that each technique has taken.
void report_accounts(struct report *report, const char *key, const char *label);
void report_warnings(struct report *report, const char *key);

// A line that only people see.
void report_line(struct report *report, const char *label, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

void report_end(struct report *report);
