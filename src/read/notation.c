#include "read/notation.h"

#include <utf8proc.h>

static const struct {
    const char *signs; /* each followed by a space */
    Operator meaning;
} infixes[] = {
    {"=> <=> ⇒ ⇔ ⊃ ", {FIXITY_INFIX_RIGHT, 1}},
    {"| || ∨ ∪ ⊔ ", {FIXITY_INFIX_LEFT, 2}},
    {"& && ∧ ∩ ⊓ ", {FIXITY_INFIX_LEFT, 3}},
    {"< > <= >= ≤ ≥ ∈ ⊆ ", {FIXITY_INFIX, 4}},
    {": :: ++ ", {FIXITY_INFIX_RIGHT, 5}},
    {"+ - ⊕ ⊖ ∸ ", {FIXITY_INFIX_LEFT, 6}},
    {"^ ", {FIXITY_INFIX_RIGHT, 9}},
    {"' ! " INVERSE_SIGN " † ° ", {FIXITY_POSTFIX, BINDING_POSTFIX}},
};

static const char prefixes[] = "- ~ ! ¬ √ ∼ ";

const char *const native_keywords[] = {
    "vars",    "var",    "variables",      "symbols", "constants", "infix",  "infixl",
    "infixr",  "prefix", "postfix",        "let",     "goal",      "order",  "precedence",
    "weights", "status", "interpretation", "group",   "monoid",    "forall", "exists",
    NULL};

const char *const fixity_keywords[] = {[FIXITY_CALL] = "",
                                       [FIXITY_PREFIX] = "prefix",
                                       [FIXITY_POSTFIX] = "postfix",
                                       [FIXITY_INFIX] = "infix",
                                       [FIXITY_INFIX_LEFT] = "infixl",
                                       [FIXITY_INFIX_RIGHT] = "infixr",
                                       NULL};

bool is_listed(Name name, const char *list) {
    if (!name.length)
        return false;
    for (; *list; list = strchr(list, ' ') + 1)
        if (*list == *name.text && strncmp(list, name.text, name.length) == 0 &&
            list[name.length] == ' ')
            return true;
    return false;
}

/* The length of the character beyond ASCII here, if it can be part of a name; or else 0. */
static uint32_t letter_length(const char *at) {
    uint32_t length = 0;
    utf8proc_category_t category = utf8proc_category(character_at(at, &length));
    bool letter = category >= UTF8PROC_CATEGORY_LU && category <= UTF8PROC_CATEGORY_NO;
    return letter || is_listed(name_between(at, at + length), "⊥ ⊤ ∅ ∞ ") ? length : 0;
}

const char *word_end(const char *at) {
    for (;;) {
        at = alphanumeric_end(at);
        uint32_t length = is_ascii(*at) ? 0 : letter_length(at);
        if (!length)
            return at;
        at += length;
    }
}

bool starts_name(const char *at) {
    return is_ascii(*at) ? is_alphanumeric(*at) : letter_length(at) != 0;
}

const char *generator_end(const char *at) {
    const char *end = word_end(at);
    while (end > at && *end == '.' && word_end(end + 1) > end + 1)
        end = word_end(end + 1);
    return end;
}

const char *trs_name_end(const char *at) {
    while (is_alphanumeric(*at) || (*at && !is_space(*at) && *at != '(' && *at != ')' &&
                                    *at != ',' && !(at[0] == '-' && at[1] == '>')))
        at++;
    return at;
}

const char *read_number(const char *at, uint32_t *value) {
    uint64_t number = 0;
    for (; is_digit(*at); at++) {
        number = 10 * number + (uint64_t)(*at - '0');
        number = number < UINT32_MAX ? number : UINT32_MAX;
    }
    *value = (uint32_t)number;
    return at;
}

const char *signs_end(const char *at) {
    if (*at == '\'')
        return at + 1;
    if (!is_ascii(*at))
        return letter_length(at) || starts_with(at, BAD_CHARACTER) ? at : character_end(at);
    const char *end = at;
    while (end - at <= LONGEST_OPERATOR && !is_alphanumeric(*end) && *end != ' ' &&
           is_one_of(*end, "*+-/\\^.@&|~!?$:<>="))
        end++;
    return end;
}

bool is_one_sign(Name name) {
    return signs_end(name.text) == name.text + name.length &&
           (name.length == 1 || !is_ascii(*name.text));
}

bool is_reserved_sign(Name name) {
    return is_listed(name, "= == -> != ∀ ∃ ");
}

static const Operator *listed_infix(Name name) {
    for (size_t i = 0; i < sizeof infixes / sizeof *infixes; i++)
        if (is_listed(name, infixes[i].signs))
            return &infixes[i].meaning;
    return NULL;
}

bool is_known_operator(Name name) {
    return listed_infix(name) != NULL;
}

Operator usual_operator(Name name, bool after_operand) {
    if (!after_operand)
        return (Operator){is_listed(name, prefixes) ? FIXITY_PREFIX : FIXITY_CALL, BINDING_PREFIX};
    const Operator *listed = listed_infix(name);
    return listed ? *listed : (Operator){FIXITY_INFIX_LEFT, BINDING_PRODUCT};
}

bool is_plain_operator(Name name, Fixity fixity) {
    const char *end = name.text + name.length;
    if (word_end(name.text) == end)
        return !is_digit(*name.text);
    if (fixity == FIXITY_POSTFIX && *name.text == '^' &&
        (word_end(name.text + 1) == end || name_is(name, INVERSE_SIGN)))
        return true;
    if (is_reserved_sign(name) ||
        (fixity < FIXITY_INFIX && (is_one_of(end[-1], ".:") || name_is(name, "<"))))
        return false;
    return signs_end(name.text) == end && name.length <= LONGEST_OPERATOR;
}

uint32_t unary_sign_length(const Signature *signature, Symbol symbol) {
    const SymbolInfo *info = &signature->symbols.at[symbol];
    const char *mark = info->fixity == FIXITY_PREFIX ? strstr(info->name, UNARY_MARK) : NULL;
    if (!mark || mark[strlen(UNARY_MARK)] || !is_listed(name_between(info->name, mark), prefixes))
        return 0;
    Symbol binary = signature_find(signature, info->name, (size_t)(mark - info->name));
    return binary != NO_SYMBOL && symbol_arity(signature, binary) == 2
               ? (uint32_t)(mark - info->name)
               : 0;
}

bool starts_quantifier(const char *at) {
    return is_listed(word_at(at), "forall exists ") || starts_with(at, "∀") || starts_with(at, "∃");
}

bool is_keyword(Name name) {
    for (const char *const *word = native_keywords; *word; word++)
        if (**word == *name.text && name_is(name, *word))
            return true;
    return false;
}

bool is_usual_constant(Name name) {
    return is_listed(name, "nil null zero one two true false tt ff empty leaf tip top bot bottom "
                           "unit id none nothing error err undef undefined fail inf eps epsilon "
                           "emptyset void yes no zeros ones ⊥ ⊤ ∅ ∞ ");
}

bool looks_like_variable(Name name) {
    if (!name.length || *name.text < 'u' || *name.text > 'z')
        return false;
    uint32_t i = name.length > 1 && is_one_of(name.text[1], "s_") ? 2 : 1;
    while (i < name.length && is_digit(name.text[i]))
        i++;
    return i == name.length;
}

bool survives_folding(Pool *pool, const char *name) {
    const char *at = name;
    while (*at && is_ascii(*at))
        at++;
    if (!*at)
        return true;
    Source source = {.pool = pool_child(pool), .written = name, .text = name};
    source_fold_signs(&source, (Dialect){"", ""});
    bool same = strcmp(source.text, name) == 0;
    pool_free(source.pool);
    return same;
}
