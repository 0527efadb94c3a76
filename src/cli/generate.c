// Run by the build: writes the man page and the bash completion from the option table.
#include "help.h"

#include <stdbool.h>

static bool write_file(const char *path, void (*write)(FILE *)) {
    FILE *file = fopen(path, "w");
    if (!file)
        return false;
    write(file);
    return fclose(file) == 0;
}

int main(int argc, char **argv) {
    if (argc == 3 && write_file(argv[1], write_man_page) && write_file(argv[2], write_completion))
        return 0;
    perror("generate MAN_PAGE COMPLETION");
    return 1;
}
