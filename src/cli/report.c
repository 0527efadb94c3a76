#include "report.h"

#include "cgilao/support/output.h"
#include "cgilao/support/warnings.h"

#include <inttypes.h>
#include <math.h>
#include <stdarg.h>

enum { LABEL_WIDTH = 18 };

// True if a JSON value should follow.
static bool begin_field(struct report *report, const char *key) {
    if (report->json)
        printf("%s\"%s\": ", report->fields++ ? ", " : "{", key);
    return report->json;
}

void report_line(struct report *report, const char *label, const char *format, ...) {
    if (report->json || !label)
        return;
    va_list arguments;
    va_start(arguments, format);
    printf("%-*s", LABEL_WIDTH, label);
    vprintf(format, arguments);
    putchar('\n');
    va_end(arguments);
}

void report_text(struct report *report, const char *key, const char *label, const char *text) {
    if (!begin_field(report, key)) {
        if (text)
            report_line(report, label, "%s", text);
    } else if (text) {
        json_write_string(stdout, text);
    } else {
        fputs("null", stdout);
    }
}

void report_number(struct report *report, const char *key, const char *label, double number) {
    if (begin_field(report, key))
        json_write_number(stdout, number);
    else if (isfinite(number))
        report_line(report, label, "%.11g", number);
}

void report_flag(struct report *report, const char *key, const char *label, bool known, bool flag) {
    if (begin_field(report, key))
        fputs(!known ? "null" : flag ? "true" : "false", stdout);
    else if (known)
        report_line(report, label, "%s", flag ? "yes" : "no");
}

void report_integer(struct report *report, const char *key, uint64_t integer) {
    if (begin_field(report, key))
        printf("%" PRIu64, integer);
}

void report_counts(struct report *report, const char *key, const uint64_t *counts, size_t length) {
    if (!begin_field(report, key))
        return;
    for (size_t i = 0; i < length; i++)
        printf("%s%" PRIu64, i ? ", " : "[", counts[i]);
    fputs(length ? "]" : "null", stdout);
}

void report_warnings(struct report *report, const char *key) {
    if (!begin_field(report, key))
        return;
    putchar('[');
    for (const char *warning = next_warning(NULL); warning;) {
        json_write_string(stdout, warning);
        if ((warning = next_warning(warning)))
            fputs(", ", stdout);
    }
    putchar(']');
}

void report_end(struct report *report) {
    if (report->json)
        puts("}");
}
