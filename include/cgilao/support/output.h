// Output files that appear whole or not at all, and quoting for what goes into them.
#pragma once

#include <stdbool.h>
#include <stdio.h>

// Has `write` fill a temporary file, which then replaces `path`. If anything fails, an older file
// at `path` stays as it was. What is no regular file, or is open already, is written in place.
void output_write(const char *path, void (*write)(FILE *, void *), void *context);

// Fails now if `path` clearly cannot be written later.
void output_check(const char *path);

bool output_is_in_place(const char *path);

// A quoted JSON string. Bytes that are not UTF-8 become U+FFFD.
void json_write_string(FILE *file, const char *text);

// The number, or null if it is not finite.
void json_write_number(FILE *file, double number);
