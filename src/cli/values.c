#include "values.h"

#include "cgilao/support/failure.h"

#include <ctype.h>
#include <errno.h>
#include <stdlib.h>
#include <strings.h>

double parse_number(const struct option_row *row, const char *text, double least, double most) {
    char *rest;
    double number = strtod(text, &rest);
    if (rest == text || *rest || !(number >= least && number <= most))
        fail(STATUS_USAGE, "--%s needs a number from %g to %g, not '%s'", row->name, least, most,
             text);
    return number;
}

double parse_share(const struct option_row *row, const char *text) {
    char *rest;
    double number = strtod(text, &rest);
    if (rest == text || *rest || !(number > 0 && number <= 1))
        fail(STATUS_USAGE, "--%s needs a number above 0 and at most 1, not '%s'", row->name, text);
    return number;
}

double parse_percentage(const struct option_row *row, const char *text) {
    char *rest;
    double number = strtod(text, &rest);
    if (rest == text || strcmp(rest, "%") != 0 || !(number >= 0 && number <= 1e6))
        fail(STATUS_USAGE, "--%s needs a number, or a percentage such as 5%%, not '%s'", row->name,
             text);
    return number / 100;
}

double parse_seconds(const struct option_row *row, const char *text) {
    char *rest;
    double seconds = strtod(text, &rest);
    int unit = tolower((unsigned char)*rest);
    seconds *= unit == 'h' ? 3600 : unit == 'm' ? 60 : 1;
    if (rest == text || (unit && (!strchr("smh", unit) || rest[1])) ||
        !(seconds >= 1e-6 && seconds <= 1e12))
        fail(STATUS_USAGE,
             "--%s needs a number of seconds from 1e-06 to 1e+12, or a time such as 30m or 2h, not "
             "'%s'",
             row->name, text);
    return seconds;
}

uint64_t parse_count(const struct option_row *row, const char *text, uint64_t least) {
    char *rest;
    errno = 0;
    uint64_t count = strtoull(text, &rest, 10);
    if (!isdigit((unsigned char)*text) || *rest || errno || count < least || count > INT64_MAX)
        fail(STATUS_USAGE, "--%s needs a whole number of at least %d, not '%s'", row->name,
             (int)least, text);
    return count;
}

size_t parse_bytes(const struct option_row *row, const char *text) {
    static const char units[] = "KMGT";
    char *rest;
    double bytes = strtod(text, &rest);
    const char *unit = *rest ? strchr(units, toupper((unsigned char)*rest)) : NULL;
    if (unit)
        bytes *= (double)((uint64_t)1 << 10 * (unit - units + 1));
    if (!unit || (rest[1] && strcasecmp(rest + 1, "B") != 0 && strcasecmp(rest + 1, "iB") != 0) ||
        !(bytes >= 1 && bytes < 1e18))
        fail(STATUS_USAGE, "--%s needs a size with a unit, such as 8G or 512M, not '%s'", row->name,
             text);
    return (size_t)bytes;
}

static bool lists_word(const char *words, const char *text, size_t length) {
    while (words && *words) {
        size_t own = strcspn(words, " ");
        if (own == length && strncasecmp(words, text, length) == 0)
            return true;
        words += own + (words[own] == ' ');
    }
    return false;
}

size_t parse_choice(const struct option_row *row, const char *text, size_t length) {
    char known[512] = "";
    for (size_t n = 0, used = 0; row->choice(n).name && used < sizeof known; n++) {
        struct word_choice choice = row->choice(n);
        if (lists_word(choice.name, text, length) || lists_word(choice.aliases, text, length))
            return n;
        used +=
            (size_t)snprintf(known + used, sizeof known - used, "%s%s", n ? ", " : "", choice.name);
    }
    fail(STATUS_USAGE, "--%s does not know '%.*s'; it takes %s", row->name, (int)length, text,
         known);
}
