/* The sections of a TRS or SRS file: where they end, and which of them are comments. */
#include "read/notation.h"
#include "read/suggest.h"
#include "read/trs.h"

enum {
    BYTES_PER_TICK = 32
};

/* The quote that closes the one at `at`, or else `at`. A quotation ends on its line, unless it is
 * the whole of a section, which starts at `start`. A quote right after a word opens none. */
static const char *closing_quote(const Source *source, const char *at, const char *start) {
    if (at > start && is_alphanumeric(at[-1]))
        return at;
    const char *end = at + 1;
    for (; *end && *end != '"' && (*end != '\n' || at == start); end++) {
        end += end[0] == '\\' && (end[1] == '"' || end[1] == '\\');
        task_tick(source->pool->task);
    }
    if (*end != '"')
        return at;
    bool one_line = !memchr(at, '\n', (size_t)(end - at));
    return one_line || *skip_space(source, end + 1, "") == ')' ? end : at;
}

const char *trs_section_end(const Scanner *in, const char *at, bool quotes) {
    const char *start = at;
    for (uint32_t depth = 0; *at && (depth || *at != ')'); at++) {
        depth += *at == '(';
        depth -= *at == ')';
        if (quotes && *at == '"')
            at = closing_quote(in->source, at, start);
    }
    task_spend(in->source->pool->task, 1 + (size_t)(at - start) / BYTES_PER_TICK);
    return at;
}

bool trs_next_section(Scanner *in) {
    in->at = skip_space(in->source, in->at, "#%;");
    return *in->at != '\0';
}

Name trs_take_name(Scanner *in, const char *what) {
    return scanner_take(in, trs_name_end(in->at), what);
}

/* Whether no quotation has a parenthesis, in a text where each ends on its line. */
static bool quotes_are_harmless(const char *at) {
    while ((at = strchr(at, '"'))) {
        at += 1 + strcspn(at + 1, "\"()\\\n");
        if (*at++ != '"')
            return false;
    }
    return true;
}

bool trs_quotes_matter(const Scanner *in) {
    if (quotes_are_harmless(in->at))
        return false;
    bool has_rules = false;
    for (Scanner ahead = *in; trs_next_section(&ahead); ahead.at++) {
        if (!scanner_accept(&ahead, "("))
            return true;
        Name name = trs_take_name(&ahead, NULL);
        has_rules |= name_is(name, "RULES") || name_is(name, "EQUATIONS");
        ahead.at = trs_section_end(&ahead, ahead.at, false);
        if (!name.length || !*ahead.at)
            return true;
    }
    return !has_rules;
}

static void refuse_section(const Scanner *in, Name name) {
    static const char *const known[] = {"VAR", "RULES", "EQUATIONS", "THEORY", "STRATEGY", NULL};
    static const Unsupported refused[] = {{"THEORY", "theories for rules between words"},
                                          {"STRATEGY", "rewriting strategies"},
                                          {"CONDITIONTYPE", "conditional rules"},
                                          {"REPLACEMENT-MAP", "context-sensitive rules"},
                                          {"FUN", "higher-order rules"},
                                          {NULL, NULL}};
    scanner_refuse(in, name, refused);
    /* Other sections are comments, but a misspelt one would lose its content unnoticed. */
    const char *help = suggest_word(in->source->pool, known, name);
    if (*help || name_is(name, "var") || name_is(name, "rules") || name_is(name, "theory"))
        source_fail(in->source, name.at, "unknown section '%.*s'%s", SHOWN(name),
                    *help ? help : "; write it in capitals");
}

void trs_skip_section(Scanner *in, Name name, bool quotes) {
    if (!name_is(name, "STRATEGY") || !starts_with(in->at, "FULL"))
        refuse_section(in, name);
    scanner_move_to(in, trs_section_end(in, in->at, quotes));
}
