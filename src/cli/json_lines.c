#include "json_lines.h"

#include "cgilao/support/failure.h"
#include "cgilao/support/limits.h"
#include "cgilao/support/size_limits.h"

#include <errno.h>
#include <stdio.h>

// Keeps at most one byte more than a line may have.
static bool read_bytes(struct input_line *line) {
    line->bytes.count = 0;
    RESERVE(line->pool, line->bytes, 1);
    for (int next; limits_poll(), (next = getchar_unlocked()) != '\n';) {
        if (next != EOF && line->bytes.count <= MAX_FILE_BYTES)
            PUSH(line->pool, line->bytes, (char)next);
        if (next != EOF)
            continue;
        if (!ferror(stdin))
            return line->bytes.count > 0;
        if (errno != EINTR)
            fail(STATUS_INPUT, "cannot read standard input: %s", strerror(errno));
        clearerr(stdin);
    }
    return true;
}

bool read_line(struct input_line *line) {
    static const char byte_order_mark[] = "\xef\xbb\xbf";
    if (!read_bytes(line))
        return false;
    size_t skipped = strlen(byte_order_mark), count = line->bytes.count;
    if (count < skipped || memcmp(line->bytes.items, byte_order_mark, skipped) != 0)
        skipped = 0;
    line->text = count > MAX_FILE_BYTES ? NULL : line->bytes.items + skipped;
    line->length = count - skipped;
    return true;
}

void send_line(struct report *answer) {
    report_end(answer);
    if (fflush(stdout) != 0)
        fail(STATUS_INTERNAL, "cannot write to standard output: %s", strerror(errno));
}

void send_refusal(struct report *answer, const char *error) {
    report_text(answer, "status", NULL, "error");
    report_text(answer, "error", NULL, error);
    send_line(answer);
}
