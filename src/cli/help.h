// The option table as --help, as a man page and as bash completion.
#pragma once

#include <stdio.h>

void write_help(FILE *file);
void write_man_page(FILE *file);
void write_completion(FILE *file);
