#include "write/speller.h"

#include "read/notation.h"
#include "write/printer_state.h"
#include "write/result.h"

struct Speller {
    Pool *pool;
    const Problem *problem;
    Format format;
    Printer *printer;        /* names the variables */
    const char **names;      /* by symbol */
    const char **sort_names; /* that of sort s is at s - 1 */
    uint64_t admitted;
    VEC(PrintFrame) frames;
};

/* Whether a name can hold the character at `at`. */
static bool can_hold(Format format, const char *at) {
    switch (format) {
    case FORMAT_TRS:
        return !is_one_of(*at, " \t(),\"|") && !starts_with(at, "->") && !starts_with(at, "==");
    case FORMAT_ARI:
        return *at != '|';
    case FORMAT_TPTP:
        return is_ascii(*at) && *at != '\t';
    default:
        return is_alphanumeric(*at);
    }
}

static bool is_gap_name(const char *name) {
    const char *end = alphanumeric_end(name);
    if (*end == '.' && is_digit(end[1]))
        end = digits_end(end + 1);
    return (is_lower(*name) || is_upper(*name)) && !*end && strcmp(name, "IdWord") != 0;
}

static bool can_keep(Pool *pool, Format format, const char *name) {
    if (format == FORMAT_RWS)
        return is_gap_name(name);
    for (const char *at = name; *at; at++)
        if (!can_hold(format, at))
            return false;
    return format != FORMAT_TRS || survives_folding(pool, name);
}

/* Characters beyond ASCII become their numbers, and other misfits underscores. */
static void put_changed(Text *out, Format format, const char *name) {
    for (uint32_t length = 1; *name; name += length) {
        int32_t character = character_at(name, &length);
        if (length > 1)
            text_printf(out, "u%04x", (unsigned)character);
        else if (can_hold(format, name))
            text_char(out, *name);
        else
            text_char(out, '_');
    }
}

static const char *changed_name(const Speller *speller, Signature *taken, const char *name) {
    Text stem = {.pool = speller->pool};
    size_t length = strlen(name);
    bool gap = speller->format == FORMAT_RWS;
    if (gap && length == 1 + strlen(INVERSE_SIGN) && is_lower(*name) &&
        strcmp(name + 1, INVERSE_SIGN) == 0) {
        text_char(&stem, (char)(*name - 'a' + 'A'));
    } else {
        bool letter = is_lower(*name) || is_upper(*name) || !is_ascii(*name);
        text_put(&stem, gap && (!letter || strcmp(name, "IdWord") == 0) ? "g" : "");
        put_changed(&stem, speller->format, name);
    }
    return unique_name(taken, text_string(&stem));
}

static bool is_lower_word(const char *name) {
    return is_lower(*name) && !*alphanumeric_end(name);
}

static bool is_simple_ari_name(const char *name) {
    const char *end = name;
    while (is_alphanumeric(*end) || is_one_of(*end, "~!@$%^&*-+=<>.?/"))
        end++;
    return !is_digit(*name) && !*end &&
           !is_listed(name_of(name), "format fun rule sort theory define-fun ");
}

static const char *quoted_for(const Speller *speller, const char *name, uint32_t arity) {
    Text out = {.pool = speller->pool};
    if (speller->format == FORMAT_TPTP && !is_lower_word(name))
        text_quoted(&out, name, '\'');
    else if (speller->format == FORMAT_ARI && !is_simple_ari_name(name))
        text_printf(&out, "|%s|", name);
    else if (speller->format == FORMAT_TRS && !arity && looks_like_variable(name_of(name)))
        text_printf(&out, "%s()", name);
    return out.bytes.len ? text_string(&out) : name;
}

/* In TPTP, sorts and symbols share their names. */
static void name_sorts(Speller *speller, Signature *taken) {
    const Signature *signature = speller->problem->signature;
    bool tptp = speller->format == FORMAT_TPTP;
    if (!tptp)
        taken = signature_new(speller->pool);
    else if (!taken)
        taken = signature_copy(speller->pool, signature);
    speller->sort_names = pool_array(speller->pool, const char *, signature->sort_names.len);
    for (uint32_t i = 0; i < signature->sort_names.len; i++) {
        const char *name = signature->sort_names.at[i];
        bool individuals = tptp && strcmp(name, "$i") == 0;
        name = can_keep(speller->pool, speller->format, name) ? unique_name(taken, name)
                                                              : changed_name(speller, taken, name);
        speller->sort_names[i] = individuals ? "$i" : quoted_for(speller, name, 1);
    }
}

Speller *speller_new(Pool *pool, const Problem *problem, Format format) {
    const Signature *signature = problem->signature;
    Speller *speller = pool_new(pool, Speller);
    *speller = (Speller){.pool = pool,
                         .problem = problem,
                         .format = format,
                         .printer = printer_new(pool, problem, problem->bank),
                         .names = pool_array(pool, const char *, signature_size(signature))};
    Signature *taken = NULL;
    for (uint32_t symbol = 0; symbol < signature_size(signature); symbol++) {
        const char *name = symbol_name(signature, (Symbol)symbol);
        task_tick(pool->task);
        if (!can_keep(pool, format, name)) {
            taken = taken ? taken : signature_copy(pool, signature);
            name = changed_name(speller, taken, name);
        }
        speller->names[symbol] = quoted_for(speller, name, symbol_arity(signature, (Symbol)symbol));
    }
    for (uint32_t i = 0; format == FORMAT_TPTP && i < problem->tptp.spellings.len; i++)
        speller->names[problem->tptp.spellings.at[i].symbol] = problem->tptp.spellings.at[i].text;
    if (signature_has_sorts(signature))
        name_sorts(speller, taken);
    return speller;
}

void speller_admit(Speller *speller, Term term) {
    speller->admitted += term_size(speller->problem->bank, term);
    if (speller->admitted > MAX_WRITTEN_SYMBOLS)
        task_fail(speller->pool->task, FAULT_INPUT,
                  "this format cannot share subterms, and the result has more than the limit of %d "
                  "symbols as trees; use --format text or --format json",
                  MAX_WRITTEN_SYMBOLS);
}

const char *speller_symbol(const Speller *speller, Symbol symbol) {
    return speller->names[symbol];
}

const char *speller_sort(const Speller *speller, Sort sort) {
    return speller->sort_names[sort - 1];
}

void spell_variable(Speller *speller, Text *out, uint32_t number) {
    if (speller->format == FORMAT_TPTP)
        text_printf(out, "X%u", number);
    else
        text_put(out, printer_variable(speller->printer, number));
}

static void spell_word(const Speller *speller, Text *out, Term word) {
    const Bank *bank = speller->problem->bank;
    if (term_is_variable(bank, word))
        text_put(out, "IdWord");
    for (const char *product = ""; !term_is_variable(bank, word); product = "*") {
        Symbol letter = term_symbol(bank, word);
        uint32_t power = 0;
        for (; term_head(bank, word) == letter; power++)
            word = term_arg(bank, word, 0);
        text_put(out, product);
        text_put(out, speller->names[letter]);
        if (power > 1)
            text_printf(out, "^%u", power);
    }
}

static void enter(Speller *speller, Text *out, Term term) {
    const Bank *bank = speller->problem->bank;
    if (term_is_variable(bank, term)) {
        spell_variable(speller, out, term_number(bank, term));
        return;
    }
    if (term_arity(bank, term) && speller->format == FORMAT_ARI)
        text_char(out, '(');
    text_put(out, speller->names[term_symbol(bank, term)]);
    if (term_arity(bank, term))
        vec_push(speller->pool, speller->frames, (PrintFrame){.term = term});
}

static void spell_term(Speller *speller, Text *out, Term term) {
    const Bank *bank = speller->problem->bank;
    if (speller->format == FORMAT_RWS) {
        spell_word(speller, out, term);
        return;
    }
    speller->frames.len = 0;
    enter(speller, out, term);
    while (speller->frames.len) {
        PrintFrame *frame = &vec_last(speller->frames);
        if (frame->next == term_arity(bank, frame->term)) {
            text_char(out, ')');
            speller->frames.len--;
        } else {
            text_put(out, speller->format == FORMAT_ARI ? " " : frame->next ? "," : "(");
            enter(speller, out, term_arg(bank, frame->term, frame->next++));
        }
    }
}

void spell_pair(Speller *speller, Text *out, Pair pair, const char *between) {
    spell_term(speller, out, pair.lhs);
    text_put(out, between);
    spell_term(speller, out, pair.rhs);
}

void spell_tptp_name(Text *out, const char *name) {
    if (is_lower_word(name)) {
        text_put(out, name);
        return;
    }
    Text changed = {.pool = out->pool};
    put_changed(&changed, FORMAT_TPTP, *name ? name : "_");
    text_quoted(out, text_string(&changed), '\'');
    vec_free(out->pool, changed.bytes);
}
