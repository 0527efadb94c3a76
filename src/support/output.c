#include "cgilao/support/output.h"

#include "cgilao/support/failure.h"
#include "cgilao/support/limits.h"
#include "destination.h"
#include "utf8.h"

#include <errno.h>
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
    struct destination target;
    char temporary[PATH_MAX + 16]; // empty where the target is written in place
};

static _Noreturn void cannot_write(const char *path) {
    fail(errno == ENOMEM ? STATUS_OUT_OF_MEMORY : STATUS_INTERNAL, "cannot write %s: %s", path,
         strerror(errno));
}

static FILE *stream_of(int descriptor) {
    FILE *file = descriptor < 0 ? NULL : fdopen(descriptor, "w");
    if (descriptor >= 0 && !file)
        close(descriptor);
    return file;
}

// A copy of a descriptor shares its position, so what is written before and after stays.
static FILE *open_in_place(const struct destination *target) {
    fflush(stdout);
    return target->descriptor >= 0 ? stream_of(dup(target->descriptor)) : fopen(target->path, "a");
}

static FILE *open_temporary(struct writing *writing) {
    snprintf(writing->temporary, sizeof writing->temporary, "%s.XXXXXX", writing->target.path);
    int descriptor = mkstemp(writing->temporary);
    if (descriptor < 0) {
        writing->temporary[0] = '\0';
        return NULL;
    }
    mode_t mask = umask(0);
    umask(mask);
    struct stat older;
    fchmod(descriptor,
           stat(writing->target.path, &older) == 0 ? older.st_mode & 0777 : 0666 & ~mask);
    return stream_of(descriptor);
}

static void write_and_replace(void *context) {
    struct writing *writing = context;
    bool in_place = writing->target.is_in_place;
    writing->file = in_place ? open_in_place(&writing->target) : open_temporary(writing);
    if (!writing->file)
        cannot_write(writing->path);
    limits_hold(in_place); // half an output could not be taken back
    writing->write(writing->file, writing->context);
    if (fflush(writing->file) != 0 || ferror(writing->file) ||
        (!in_place && fsync(fileno(writing->file)) != 0))
        cannot_write(writing->path);
    FILE *file = writing->file;
    writing->file = NULL;
    if (fclose(file) != 0 || (!in_place && rename(writing->temporary, writing->target.path) != 0))
        cannot_write(writing->path);
}

void output_write(const char *path, void (*write)(FILE *, void *), void *context) {
    struct writing writing = {.path = path, .write = write, .context = context};
    if (!find_destination(path, &writing.target))
        cannot_write(path);
    struct failure failure;
    bool is_written = attempt(write_and_replace, &writing, &failure);
    limits_hold(false);
    if (is_written)
        return;
    if (writing.file)
        fclose(writing.file);
    if (writing.temporary[0])
        unlink(writing.temporary);
    fail_with(&failure);
}

void output_check(const char *path) {
    struct destination target;
    if (!find_destination(path, &target) || !is_writable(&target))
        cannot_write(path);
}

bool output_is_in_place(const char *path) {
    struct destination target;
    return find_destination(path, &target) && target.is_in_place;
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
