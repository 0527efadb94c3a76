// Messages that show a place in a source file.
#include "cgilao/support/source.h"

#include <stdarg.h>
#include <stdio.h>

// Generated problems are often one enormous line; this much of it is shown around the place.
enum { CONTEXT_BYTES = 80 };

static bool starts_character(char byte) {
    return ((unsigned char)byte & 0xc0) != 0x80;
}

size_t place_line(struct place place) {
    size_t line = 1;
    for (size_t at = 0; at < place.offset; at++)
        line += place.source->text[at] == '\n';
    return line;
}

static size_t place_column(struct place place) {
    size_t column = 1;
    for (size_t at = place.offset; at > 0 && place.source->text[at - 1] != '\n'; at--)
        column += starts_character(place.source->text[at - 1]);
    return column;
}

// Copies the part of the line around the place, and returns how many characters precede it.
static int excerpt(struct place place, char *shown) {
    const char *text = place.source->text;
    size_t from = place.offset, to = place.offset;
    while (from > 0 && text[from - 1] != '\n' &&
           (place.offset - from < CONTEXT_BYTES || !starts_character(text[from])))
        from--;
    while (to < place.source->length && text[to] != '\n' &&
           (to - place.offset < CONTEXT_BYTES || !starts_character(text[to])))
        to++;
    int before = 0;
    for (size_t at = from; at < to; at++) {
        *shown++ = (char)((unsigned char)text[at] < ' ' ? ' ' : text[at]);
        before += at < place.offset && starts_character(text[at]);
    }
    *shown = '\0';
    return before;
}

static void compose(struct failure *failure, struct place place, const char *severity,
                    const char *format, va_list arguments) {
    char cause[1024], shown[2 * CONTEXT_BYTES + 16];
    vsnprintf(cause, sizeof cause, format, arguments);
    int before = excerpt(place, shown);
    snprintf(failure->message, sizeof failure->message, "%.2000s:%zu:%zu: %s: %s\n  %s\n  %*s^",
             place.source->path, place_line(place), place_column(place), severity, cause, shown,
             before, "");
}

void fail_at(struct place place, int status, const char *format, ...) {
    struct failure failure = {.status = status};
    va_list arguments;
    va_start(arguments, format);
    compose(&failure, place, "error", format, arguments);
    va_end(arguments);
    fail_with(&failure);
}

void warn_at(struct place place, const char *format, ...) {
    struct failure warning;
    va_list arguments;
    va_start(arguments, format);
    compose(&warning, place, "warning", format, arguments);
    va_end(arguments);
    warn_with(warning.message);
}
