// Where the path of an output leads.
#pragma once

#include <limits.h>
#include <stdbool.h>

struct destination {
    char path[PATH_MAX]; // past symbolic links, so that a link is never what gets replaced
    bool is_in_place;    // it is no regular file, or it is open already
    int descriptor;      // the one of this process that it stands for, or -1
};

// False, with errno set, if the path leads nowhere.
bool find_destination(const char *path, struct destination *destination);

// Whether it can be written, as far as that shows beforehand. If not, errno says why.
bool is_writable(const struct destination *destination);
