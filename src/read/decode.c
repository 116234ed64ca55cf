/* From bytes as people save them to UTF-8 with one kind of space and one kind of line end. */
#include "read/read.h"
#include "read/source.h"

#include <utf8proc.h>

enum {
    REPLACEMENT = 0xfffd,
    NO_BREAK_SPACE = 0xa0,
    MIDDLE_DOT = 0xb7,
    NEXT_LINE = 0x85,
    DOS_END_OF_FILE = 0x1a,
    HIGH_SURROGATE = 0xd800,
    LOW_SURROGATE = 0xdc00,
    SURROGATES = 0x400,
    SNIFFED_BYTES = 64,
    CLUSTER = 32, /* characters that are composed together */
    CHUNK = 4096
};

typedef struct {
    const uint8_t *at, *end;
    uint32_t width; /* of a code unit, in bytes */
    bool big_endian;
} Units;

/* Even without a byte-order mark, the zero bytes of ASCII characters give UTF-16 and 32 away. */
static Units sniff(const uint8_t *bytes, size_t length) {
    Units units = {.at = bytes, .end = bytes + length, .width = 1};
    uint32_t zeros[4] = {0};
    uint32_t seen = length < SNIFFED_BYTES ? (uint32_t)length : SNIFFED_BYTES;
    for (uint32_t i = 0; i < seen; i++)
        zeros[i % 4] += bytes[i] == 0;
    uint32_t even = zeros[0] + zeros[2];
    uint32_t odd = zeros[1] + zeros[3];
    bool little_mark = length >= 2 && bytes[0] == 0xff && bytes[1] == 0xfe;
    bool big_mark = length >= 2 && bytes[0] == 0xfe && bytes[1] == 0xff;
    /* A comment in a script without zero bytes still opens with an ASCII sign and a space. */
    bool opens_wide =
        length >= 4 && !bytes[0] != !bytes[1] && !bytes[0] == !bytes[2] && !bytes[1] == !bytes[3];
    if (length >= 4 && (zeros[2] + zeros[3] == seen / 2 || zeros[0] + zeros[1] == seen / 2) &&
        length % 4 == 0) {
        units.width = 4;
        units.big_endian = zeros[0] > zeros[3];
    } else if (little_mark || big_mark ||
               (length % 2 == 0 && (opens_wide || 4 * (even + odd) > seen))) {
        units.width = 2;
        units.big_endian = big_mark || (!little_mark && even > odd);
    }
    return units;
}

static int32_t next_unit(Units *units) {
    if ((size_t)(units->end - units->at) < units->width) {
        units->at = units->end;
        return REPLACEMENT;
    }
    uint32_t unit = 0;
    for (uint32_t i = 0; i < units->width; i++)
        unit = unit << 8 | units->at[units->big_endian ? i : units->width - 1 - i];
    units->at += units->width;
    return unit > INT32_MAX ? REPLACEMENT : (int32_t)unit;
}

static int32_t next_wide(Units *units) {
    int32_t unit = next_unit(units);
    if (unit >= HIGH_SURROGATE && unit < LOW_SURROGATE) {
        Units rest = *units;
        int32_t low = next_unit(&rest) - LOW_SURROGATE;
        if (low >= 0 && low < SURROGATES) {
            *units = rest;
            return 0x10000 + (unit - HIGH_SURROGATE) * SURROGATES + low;
        }
    }
    return utf8proc_codepoint_valid(unit) ? unit : REPLACEMENT;
}

static int32_t next_character(Units *units) {
    if (units->width > 1)
        return next_wide(units);
    int32_t character = 0;
    utf8proc_ssize_t size = utf8proc_iterate(units->at, units->end - units->at, &character);
    if (size > 0) {
        units->at += size;
        return character;
    }
    /* Code pages differ on letters, but agree on these two. */
    uint8_t byte = *units->at++;
    return byte == NO_BREAK_SPACE || byte == MIDDLE_DOT ? byte : REPLACEMENT;
}

/* What a reader sees in place of the character, or -1 for nothing. */
static int32_t simplify(int32_t character) {
    if (character == '\r' || character == '\n' || character == NEXT_LINE)
        return '\n';
    if (character == '\t' || (character >= ' ' && character <= '~'))
        return character;
    if (character == '\f' || character == '\v' || character == DOS_END_OF_FILE)
        return ' ';
    switch (utf8proc_category(character)) {
    case UTF8PROC_CATEGORY_ZS:
        return ' ';
    case UTF8PROC_CATEGORY_ZL:
    case UTF8PROC_CATEGORY_ZP:
        return '\n';
    case UTF8PROC_CATEGORY_CF: /* the byte-order mark, and others of no width */
        return -1;
    case UTF8PROC_CATEGORY_CC:
        return REPLACEMENT;
    default:
        return character;
    }
}

/* Joins letters with their accents, so that a name has one spelling. */
static void put_cluster(Text *out, int32_t *cluster, uint32_t count) {
    utf8proc_ssize_t composed =
        count > 1 ? utf8proc_normalize_utf32(cluster, count, UTF8PROC_COMPOSE | UTF8PROC_STABLE)
                  : (utf8proc_ssize_t)count;
    for (utf8proc_ssize_t i = 0; i < composed; i++) {
        uint8_t bytes[4];
        text_bytes(out, (const char *)bytes, (size_t)utf8proc_encode_char(cluster[i], bytes));
    }
}

/* Stops at a zero, and then returns false. */
static bool transcode(Text *out, Units units) {
    int32_t cluster[CLUSTER];
    uint32_t count = 0;
    int32_t character = ' ';
    while (units.at < units.end && character) {
        bool after_return = character == '\r';
        character = next_character(&units);
        int32_t simple = simplify(character);
        task_tick(out->pool->task);
        if (simple < 0 || !character || (after_return && character == '\n'))
            continue;
        if (count == CLUSTER || simple < 0x80) {
            put_cluster(out, cluster, count);
            count = 0;
        }
        cluster[count++] = simple;
    }
    put_cluster(out, cluster, count);
    return character != 0;
}

/* How many bytes at the start need no work. */
static size_t clean_prefix(Task *task, const uint8_t *bytes, size_t length) {
    size_t clean = 0;
    while (clean < length) {
        size_t size = length - clean < CHUNK ? length - clean : CHUNK;
        uint8_t odd = 0;
        for (size_t i = clean; i < clean + size; i++)
            odd |= (uint8_t)(((uint8_t)(bytes[i] - ' ') > '~' - ' ') & (bytes[i] != '\n') &
                             (bytes[i] != '\t'));
        if (odd)
            return clean ? clean - 1 : 0; /* an accent may follow the last letter */
        clean += size;
        task_spend(task, size / CLUSTER);
    }
    return clean;
}

Source *source_decode(Pool *pool, const char *name, uint32_t first_line, const char *bytes,
                      size_t length) {
    if (length > MAX_INPUT_BYTES)
        task_fail(pool->task, FAULT_INPUT, "%s: error: larger than the limit of %d MiB", name,
                  MAX_INPUT_BYTES >> 20);
    const uint8_t *data = (const uint8_t *)(length ? bytes : "");
    Text out = {.pool = pool};
    vec_reserve(pool, out.bytes, length + 1);
    Units units = sniff(data, length);
    size_t clean = units.width == 1 ? clean_prefix(pool->task, data, length) : 0;
    text_bytes(&out, bytes, clean);
    units.at += clean;
    bool whole = transcode(&out, units);
    Source *source = pool_new(pool, Source);
    *source = (Source){.pool = pool, .name = name, .first_line = first_line};
    source->text = source->written = text_string(&out);
    if (!whole)
        source_fail(source, source->text + out.bytes.len,
                    "a zero byte: this is not text, but perhaps a compressed file or a document");
    return source;
}
