/* Tells the format of a text from its first words. */
#include "read/formats.h"

/* Past the comments of every format. */
static const char *first_word(const Source *source) {
    const char *at = skip_space(source, source->text, "#%;");
    while (starts_with(at, "/*") && strstr(at + 2, "*/"))
        at = skip_space(source, strstr(at + 2, "*/") + 2, "#%;");
    return at;
}

/* What follows the word, if it is one of these, and any space; or else NULL. */
static const char *after_word(const Source *source, const char *at, const char *const *words) {
    for (; *words; words++)
        if (starts_with(at, *words) && !is_alphanumeric(at[strlen(*words)]))
            return skip_space(source, at + strlen(*words), "");
    return NULL;
}

static bool is_trs(const Source *source, const char *at) {
    static const char *const sections[] = {
        "VAR", "RULES", "COMMENT", "THEORY", "SIG", "EQUATIONS", "STRATEGY", "CONDITIONTYPE", NULL};
    if (*at != '(')
        return false;
    /* Any other section may come first, so look at each that starts a line or follows another. */
    for (const char *open = at; open; open = strchr(open + 1, '(')) {
        const char *before = skip_back(at, open, " \t");
        if ((before == at || before[-1] == '\n' || before[-1] == ')') &&
            after_word(source, skip_space(source, open + 1, ""), sections))
            return true;
    }
    return false;
}

static bool is_ari(const Source *source, const char *at) {
    static const char *const heads[] = {"format", "meta-info", "fun", "rule", "sort", NULL};
    if (*at != '(')
        return false;
    /* The line "(sort(x) * y) = y" is an equation. */
    const char *next = after_word(source, skip_space(source, at + 1, ""), heads);
    return next && is_space(next[-1]);
}

static bool is_tptp(const Source *source, const char *at) {
    static const char *const heads[] = {"cnf", "fof",     "tff",          "thf",           "tcf",
                                        "tpi", "include", "input_clause", "input_formula", NULL};
    at = after_word(source, at, heads);
    if (!at || *at != '(')
        return false;
    /* The line "cnf(x) = x" is an equation. */
    at = skip_space(source, at + 1, "%");
    const char *end = at + strcspn(at, ",()");
    return *at == '\'' || *end != ')';
}

/* GAP goes on over a backslash at the end of a line. */
static const char *skip_gap_space(const Source *source, const char *at) {
    while (starts_with(at = skip_space(source, at, "#"), "\\\n"))
        at += 2;
    return at;
}

static bool is_rws(const Source *source, const char *at) {
    static const char *const record[] = {"rec", NULL};
    while (is_alphanumeric(*at) || *at == '.')
        at++;
    at = skip_gap_space(source, at);
    return starts_with(at, ":=") && after_word(source, skip_gap_space(source, at + 2), record);
}

Syntax detect_syntax(const Source *source) {
    const char *at = first_word(source);
    if (is_ari(source, at))
        return SYNTAX_ARI;
    if (is_trs(source, at))
        return SYNTAX_TRS;
    if (is_tptp(source, at))
        return SYNTAX_TPTP;
    return is_rws(source, at) ? SYNTAX_RWS : SYNTAX_NATIVE;
}
