#include "cgilao/support/output.h"

#include "cgilao/support/failure.h"
#include "utf8.h"

#include <errno.h>
#include <libgen.h>
#include <limits.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

struct writing {
    const char *path;
    void (*write)(FILE *, void *);
    void *context;
    FILE *file;
    char target[PATH_MAX];
    char temporary[PATH_MAX + 16]; // empty where the target is written directly
};

static _Noreturn void cannot_write(const char *path) {
    fail(errno == ENOMEM ? STATUS_OUT_OF_MEMORY : STATUS_INTERNAL, "cannot write %s: %s", path,
         strerror(errno));
}

static bool is_stream(const char *path) {
    struct stat status;
    return stat(path, &status) == 0 && !S_ISREG(status.st_mode);
}

static void open_temporary(struct writing *writing) {
    // Following a symbolic link first replaces the file that it names rather than the link.
    if (!realpath(writing->path, writing->target))
        snprintf(writing->target, sizeof writing->target, "%s", writing->path);
    snprintf(writing->temporary, sizeof writing->temporary, "%s.XXXXXX", writing->target);
    int descriptor = mkstemp(writing->temporary);
    if (descriptor < 0) {
        writing->temporary[0] = '\0';
        return;
    }
    mode_t mask = umask(0);
    umask(mask);
    fchmod(descriptor, 0666 & ~mask);
    writing->file = fdopen(descriptor, "w");
    if (!writing->file)
        close(descriptor);
}

static void write_and_replace(void *context) {
    struct writing *writing = context;
    bool direct = is_stream(writing->path);
    if (direct)
        writing->file = fopen(writing->path, "w");
    else
        open_temporary(writing);
    if (!writing->file)
        cannot_write(writing->path);
    writing->write(writing->file, writing->context);
    if (fflush(writing->file) != 0 || ferror(writing->file) ||
        (!direct && fsync(fileno(writing->file)) != 0))
        cannot_write(writing->path);
    FILE *file = writing->file;
    writing->file = NULL;
    if (fclose(file) != 0 || (!direct && rename(writing->temporary, writing->target) != 0))
        cannot_write(writing->path);
}

void output_write(const char *path, void (*write)(FILE *, void *), void *context) {
    struct writing writing = {.path = path, .write = write, .context = context};
    struct failure failure;
    if (attempt(write_and_replace, &writing, &failure))
        return;
    if (writing.file)
        fclose(writing.file);
    if (writing.temporary[0])
        unlink(writing.temporary);
    fail_with(&failure);
}

void output_check(const char *path) {
    struct stat status;
    if (stat(path, &status) == 0 && S_ISDIR(status.st_mode)) {
        errno = EISDIR;
        cannot_write(path);
    }
    char copy[PATH_MAX];
    snprintf(copy, sizeof copy, "%s", path);
    if (!is_stream(path) && access(dirname(copy), W_OK | X_OK) != 0)
        cannot_write(path);
}

void json_write_string(FILE *file, const char *text) {
    const uint8_t *at = (const uint8_t *)text, *end = at + strlen(text);
    putc('"', file);
    while (at < end) {
        uint32_t code;
        size_t length = utf8_decode(at, (size_t)(end - at), &code);
        if (length == 0)
            fputs("\\ufffd", file);
        else if (code == '"' || code == '\\')
            fprintf(file, "\\%c", (int)code);
        else if (code < ' ')
            fprintf(file, "\\u%04x", (unsigned)code);
        else
            fwrite(at, 1, length, file);
        at += length ? length : 1;
    }
    putc('"', file);
}

void json_write_number(FILE *file, double number) {
    if (isfinite(number))
        fprintf(file, "%.15g", number);
    else
        fputs("null", file);
}
