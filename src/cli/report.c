#include "report.h"

#include "cgilao/pace/log.h"
#include "cgilao/pace/pacer.h"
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

void report_named_numbers(struct report *report, const char *key, const char *const *names,
                          const double *numbers, size_t length) {
    if (!begin_field(report, key))
        return;
    for (size_t i = 0; i < length; i++) {
        fputs(i ? ", " : "{", stdout);
        json_write_string(stdout, names[i]);
        fputs(": ", stdout);
        json_write_number(stdout, numbers[i]);
    }
    fputs(length ? "}" : "null", stdout);
}

static void write_account(const struct ledger_entry *entry, struct ledger_entry whole) {
    printf("{\"name\": \"%s\", \"work\": %.3g, \"on\": %s", entry->name, entry->work / whole.work,
           entry->is_on ? "true" : "false");
    if (is_verbose)
        printf(", \"time\": %.3g, \"overdraft\": %.3g", entry->seconds / whole.seconds,
               entry->overdraft / whole.work);
    putchar('}');
}

// A person is shown only those that have taken a hundredth.
void report_accounts(struct report *report, const char *key, const char *label) {
    struct ledger_entry whole = {0};
    for (size_t n = 0; ledger_entry(n); n++) {
        whole.work += ledger_entry(n)->work;
        whole.seconds += ledger_entry(n)->seconds;
    }
    if (begin_field(report, key)) {
        putchar('[');
        for (size_t n = 1; ledger_entry(n); n++) {
            fputs(n > 1 ? ", " : "", stdout);
            write_account(ledger_entry(n), whole);
        }
        putchar(']');
    } else if (whole.work > 0) {
        printf("%-*s", LABEL_WIDTH, label);
        for (size_t n = 0; ledger_entry(n); n++)
            if (n == 0 || ledger_entry(n)->work >= whole.work / 100)
                printf("%s%s %.0f%%", n ? ", " : "", ledger_entry(n)->name,
                       100 * ledger_entry(n)->work / whole.work);
        putchar('\n');
    }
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
