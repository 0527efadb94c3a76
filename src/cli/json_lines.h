// For the commands that answer each line of standard input with a line of JSON.
#pragma once

#include "cgilao/support/vector.h"
#include "report.h"

// Zeroed but for its pool, it is ready for use.
struct input_line {
    struct pool *pool;
    const char *text; // without its byte-order mark; NULL if the line is too long
    size_t length;
    text_vector bytes;
};

// False at the end of the input.
bool read_line(struct input_line *line);

// Both end the answer and flush it.
void send_line(struct report *answer);
void send_refusal(struct report *answer, const char *error);
