#include "destination.h"

#include <errno.h>
#include <fcntl.h>
#include <fnmatch.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { MOST_LINKS = 40 };

static bool refuse(int error) {
    errno = error;
    return false;
}

static size_t folder_length(const char *path) {
    const char *slash = strrchr(path, '/');
    return slash ? (size_t)(slash + 1 - path) : 0;
}

static bool find_folder(const char *path, char folder[PATH_MAX]) {
    char written[PATH_MAX + 1];
    snprintf(written, sizeof written, "%.*s.", (int)folder_length(path), path);
    return realpath(written, folder) != NULL;
}

// Keeps the first so many bytes of the path.
static bool set_path(struct destination *destination, size_t kept, const char *rest) {
    size_t room = sizeof destination->path - kept;
    return (size_t)snprintf(destination->path + kept, room, "%s", rest) < room ||
           refuse(ENAMETOOLONG);
}

// As /dev/fd/3 does, or /proc/1/fd/1 for another process.
static bool names_descriptor(struct destination *destination) {
    const char *name = destination->path + folder_length(destination->path);
    char folder[PATH_MAX], own[PATH_MAX], *rest;
    long number = strtol(name, &rest, 10);
    if (rest == name || *rest || number > INT_MAX || !find_folder(destination->path, folder))
        return false;
    if (realpath("/dev/fd", own) && strcmp(folder, own) == 0)
        destination->descriptor = (int)number;
    return destination->descriptor >= 0 || fnmatch("/proc/*/fd", folder, 0) == 0;
}

// Replacing the file behind standard output or error would lose all that they write.
static void examine_file(struct destination *destination) {
    struct stat file, stream;
    if (stat(destination->path, &file) != 0)
        return;
    for (int n = STDERR_FILENO; n >= STDOUT_FILENO && S_ISREG(file.st_mode); n--)
        if (fstat(n, &stream) == 0 && stream.st_dev == file.st_dev && stream.st_ino == file.st_ino)
            destination->descriptor = n;
    destination->is_in_place = destination->descriptor >= 0 || !S_ISREG(file.st_mode);
}

bool find_destination(const char *path, struct destination *destination) {
    *destination = (struct destination){.descriptor = -1};
    if (!set_path(destination, 0, path))
        return false;
    for (int links = 0; links < MOST_LINKS; links++) {
        if ((destination->is_in_place = names_descriptor(destination)))
            return true;
        char link[PATH_MAX] = "";
        if (readlink(destination->path, link, sizeof link - 1) < 0) {
            examine_file(destination);
            return true;
        }
        if (!set_path(destination, link[0] == '/' ? 0 : folder_length(destination->path), link))
            return false;
    }
    return refuse(ELOOP);
}

bool is_writable(const struct destination *destination) {
    if (destination->descriptor >= 0) {
        int flags = fcntl(destination->descriptor, F_GETFL);
        return (flags >= 0 && (flags & O_ACCMODE) != O_RDONLY) || refuse(EBADF);
    }
    struct stat status;
    if (stat(destination->path, &status) == 0 && S_ISDIR(status.st_mode))
        return refuse(EISDIR);
    if (destination->is_in_place)
        return access(destination->path, W_OK) == 0;
    char folder[PATH_MAX];
    return find_folder(destination->path, folder) && access(folder, W_OK | X_OK) == 0;
}
