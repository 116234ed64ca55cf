/* Spells the signs of a printed page in ASCII. */
#include "read/latex.h"

#include <utf8proc.h>

enum {
    SPELLING_SIZE = 8
};

static const struct {
    const char *signs, *spelling;
} spellings[] = {
    {"≈≃", " = "},   {"→⟶", " -> "}, {"≠≉", " != "}, {"·⋅∙∗", "*"}, {"−–‐‑", "-"}, {"⟨〈〈", "<"},
    {"⟩〉〉≻", ">"}, {"∣", "|"},     {"′’‘", "'"},   {"″", "''"},   {"“”", "\""},  {"µ", "μ"},
};

static const char superscripts[] = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻";

/* Subscripts, ligatures, full-width forms and the italics of mathematics. */
static const struct {
    int32_t first, last;
} styled[] = {{0x2080, 0x2089}, {0x210e, 0x210e},   {0xfb00, 0xfb04},
              {0xff01, 0xff5e}, {0x1d434, 0x1d467}, {0x1d6e2, 0x1d71b}};

static bool is_among(const char *at, uint32_t length, const char *signs) {
    for (; *signs; signs++)
        if (strncmp(signs, at, length) == 0)
            return true;
    return false;
}

static bool is_styled(int32_t character) {
    for (size_t i = 0; i < sizeof styled / sizeof *styled; i++)
        if (character >= styled[i].first && character <= styled[i].last)
            return true;
    return false;
}

static void put_unstyled(Text *out, int32_t character) {
    int32_t plain[SPELLING_SIZE];
    utf8proc_ssize_t count = utf8proc_decompose_char(character, plain, SPELLING_SIZE,
                                                     UTF8PROC_COMPAT | UTF8PROC_DECOMPOSE, NULL);
    for (utf8proc_ssize_t i = 0; i < count; i++) {
        uint8_t bytes[4];
        int32_t letter = plain[i] == 0x2212 ? '-' : plain[i]; /* a raised minus */
        text_bytes(out, (const char *)bytes, (size_t)utf8proc_encode_char(letter, bytes));
    }
}

/* Writes the character that is not ASCII, and returns whether it was a superscript. */
static bool put_sign(Text *out, const char *at, bool after_superscript) {
    uint32_t length = 0;
    int32_t character = character_at(at, &length);
    bool superscript = is_among(at, length, superscripts);
    if (superscript && !after_superscript)
        text_char(out, '^');
    if (superscript || is_styled(character)) {
        put_unstyled(out, character);
        return superscript;
    }
    for (size_t i = 0; i < sizeof spellings / sizeof *spellings; i++) {
        if (is_among(at, length, spellings[i].signs)) {
            text_put(out, spellings[i].spelling);
            return false;
        }
    }
    text_bytes(out, at, length);
    return false;
}

const char *verbatim_end(const char *at, Dialect dialect) {
    if (is_one_of(*at, dialect.comments))
        return at + strcspn(at, "\n");
    const char *end = at + 1;
    if (!is_one_of(*at, dialect.quotes))
        return end;
    while (*end && *end != '\n' && *end != *at)
        end += *at != '|' && *end == '\\' && (end[1] == *at || end[1] == '\\') ? 2 : 1;
    return end + (*end == *at);
}

static bool all_ascii(const char *at) {
    size_t length = strlen(at);
    uint8_t bits = 0;
    for (size_t i = 0; i < length; i++)
        bits |= (uint8_t)at[i];
    return bits < 0x80;
}

void source_fold_signs(Source *source, Dialect dialect) {
    if (!source->latex && all_ascii(source->written))
        return;
    TextShifts shifts = {0};
    Text out = {.pool = source->pool};
    LatexFolder latex = {.source = source, .out = &out};
    uint32_t after_dot = 0;
    bool star = false;
    bool superscript = false;
    for (const char *at = source->written; *at;) {
        const char *after = source->latex ? latex_fold(&latex, at) : NULL;
        if (after) {
            if (!after_dot && starts_with(at, "\\cdot"))
                after_dot = out.bytes.len - 1;
            at = after;
        } else if (is_ascii(*at)) {
            const char *end = verbatim_end(at, dialect);
            text_bytes(&out, at, (size_t)(end - at));
            star = star || *at == '*';
            superscript = false;
            at = end;
            continue;
        } else {
            superscript = put_sign(&out, at, superscript);
            if (!after_dot && vec_last(out.bytes) == '*')
                after_dot = out.bytes.len;
            at = character_end(at);
        }
        vec_push(source->pool, shifts,
                 (TextShift){out.bytes.len, (uint32_t)(at - source->written)});
    }
    /* Until here the source was unfolded, so that latex_fold could fail at a place in it. */
    source->shifts = shifts;
    source->text = text_string(&out);
    source->stray_dot = star && after_dot ? source->text + after_dot - 1 : NULL;
}

void source_blank(Source *source, const char *from, const char *to) {
    if (source->written == source->text)
        source->written = pool_string(source->pool, source->text, strlen(source->text));
    /* The text is the source's own, and is constant only to those who read it. */
    for (char *at = (char *)from; at < to; at++)
        *at = *at == '\n' ? '\n' : ' ';
}
