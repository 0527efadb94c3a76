// Reading a file and decoding it, however it was saved.
#include "cgilao/support/source.h"

#include "cgilao/support/limits.h"
#include "cgilao/support/vector.h"
#include "utf8.h"

#include <errno.h>
#include <fcntl.h>
#include <unistd.h>

enum { READ_BYTES = 65536, BYTE_ORDER_MARK = 0xfeff, REPLACEMENT = 0xfffd, DOS_END_OF_FILE = 0x1a };

enum encoding { BYTES, UTF16_LITTLE, UTF16_BIG };

// Without a byte-order mark, UTF-16 shows in the zero half of its first character, which is ASCII.
static enum encoding detect_encoding(const uint8_t *bytes, size_t length) {
    if (length < 2)
        return BYTES;
    if ((bytes[0] == 0xff && bytes[1] == 0xfe) || (bytes[0] && !bytes[1]))
        return UTF16_LITTLE;
    if ((bytes[0] == 0xfe && bytes[1] == 0xff) || (!bytes[0] && bytes[1]))
        return UTF16_BIG;
    return BYTES;
}

static uint32_t utf16_unit(const uint8_t *bytes, enum encoding encoding) {
    return encoding == UTF16_BIG ? bytes[0] << 8 | bytes[1] : bytes[1] << 8 | bytes[0];
}

static size_t decode_utf16(const uint8_t *bytes, size_t available, enum encoding encoding,
                           uint32_t *code) {
    *code = REPLACEMENT;
    if (available < 2)
        return available;
    uint32_t unit = utf16_unit(bytes, encoding);
    uint32_t following = available >= 4 ? utf16_unit(bytes + 2, encoding) : 0;
    if ((unit & 0xfc00) == 0xd800 && (following & 0xfc00) == 0xdc00) {
        *code = 0x10000 + ((unit & 0x3ff) << 10 | (following & 0x3ff));
        return 4;
    }
    if ((unit & 0xf800) != 0xd800)
        *code = unit;
    return 2;
}

// A byte that is not part of a UTF-8 character is Windows-1252, which is Latin-1 but for these.
static size_t decode_bytes(const uint8_t *bytes, size_t available, uint32_t *code) {
    static const uint16_t windows_1252[32] = {
        0x20ac, 0x81,   0x201a, 0x192,  0x201e, 0x2026, 0x2020, 0x2021, 0x2c6,  0x2030, 0x160,
        0x2039, 0x152,  0x8d,   0x17d,  0x8f,   0x90,   0x2018, 0x2019, 0x201c, 0x201d, 0x2022,
        0x2013, 0x2014, 0x2dc,  0x2122, 0x161,  0x203a, 0x153,  0x9d,   0x17e,  0x178};
    size_t length = utf8_decode(bytes, available, code);
    if (length)
        return length;
    *code = (bytes[0] & 0xe0) == 0x80 ? windows_1252[bytes[0] & 0x1f] : bytes[0];
    return 1;
}

static bool is_unusual_space(uint32_t code) {
    return code == 0xa0 || (code >= 0x2000 && code <= 0x200a) || code == 0x202f || code == 0x3000;
}

static bool is_invisible(uint32_t code) {
    return code == BYTE_ORDER_MARK || code == 0x200b || code == 0x2060;
}

struct source *source_decode(struct pool *pool, const char *path, const uint8_t *bytes,
                             size_t length) {
    enum encoding encoding = detect_encoding(bytes, length);
    text_vector text = {0};
    RESERVE(pool, text, length + 4);
    uint32_t code = 0;
    for (size_t at = 0; at < length;) {
        limits_poll();
        bool after_return = code == '\r';
        at += encoding == BYTES ? decode_bytes(bytes + at, length - at, &code)
                                : decode_utf16(bytes + at, length - at, encoding, &code);
        if ((code == '\n' && after_return) || is_invisible(code) ||
            (code == DOS_END_OF_FILE && at == length))
            continue;
        uint32_t plain = code == '\r' ? '\n' : is_unusual_space(code) ? ' ' : code;
        RESERVE(pool, text, 4);
        text.count += utf8_encode(plain, text.items + text.count);
    }
    APPEND(pool, text, "\0", 2);
    return MAKE(pool, struct source, path, text.items, text.count - 2);
}

struct reading {
    struct pool *pool;
    const char *path;
    size_t max_bytes;
    int file;
    VECTOR(uint8_t) bytes;
};

static void read_all(void *context) {
    struct reading *reading = context;
    for (;;) {
        limits_poll();
        if (reading->file < 0)
            fail(STATUS_INPUT, "cannot open %s: %s", reading->path, strerror(errno));
        RESERVE(reading->pool, reading->bytes, READ_BYTES);
        ssize_t got = read(reading->file, reading->bytes.items + reading->bytes.count, READ_BYTES);
        if (got == 0)
            return;
        if (got < 0 && errno != EINTR)
            fail(STATUS_INPUT, "cannot read %s: %s", reading->path, strerror(errno));
        reading->bytes.count += got > 0 ? (size_t)got : 0;
        if (reading->bytes.count > reading->max_bytes)
            fail(STATUS_UNSUPPORTED, "%s is past the file size limit of %zu MB", reading->path,
                 reading->max_bytes >> 20);
    }
}

struct source *source_read(struct pool *pool, const char *path, size_t max_bytes) {
    bool standard_input = strcmp(path, "-") == 0;
    struct reading reading = {pool,
                              standard_input ? "<stdin>" : path,
                              max_bytes,
                              standard_input ? STDIN_FILENO : open(path, O_RDONLY),
                              {0}};
    struct failure failure;
    bool complete = attempt(read_all, &reading, &failure);
    if (!standard_input && reading.file >= 0)
        close(reading.file);
    if (!complete)
        fail_with(&failure);
    struct source *source =
        source_decode(pool, reading.path, reading.bytes.items, reading.bytes.count);
    pool_release(reading.bytes.items);
    return source;
}
