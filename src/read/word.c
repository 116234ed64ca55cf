/* Words, read into an array of letters and then made into a chain of unary symbols. */
#include "read/word.h"

#include "read/near.h"
#include "read/notation.h"
#include "read/read.h"

#define NO_COMMA UINT32_MAX

typedef struct {
    const char *at;
    uint32_t start, comma; /* in the letters */
} Bracket;

struct WordReader {
    Builder *builder;
    const Signature *signature;
    uint32_t longest; /* name of a generator */
    const char *at;
    const char *run_end; /* of the generators that are written together here */
    Symbols letters;
    uint32_t factor; /* where the last factor starts in the letters */
    VEC(Bracket) brackets;
};

WordReader *word_reader_new(Builder *builder) {
    WordReader *reader = pool_new(builder->pool, WordReader);
    *reader = (WordReader){.builder = builder, .signature = builder->problem->signature};
    vec_each(info, reader->signature->symbols)
        if (strlen(info->name) > reader->longest)
            reader->longest = (uint32_t)strlen(info->name);
    return reader;
}

static Symbol inverse_of(const WordReader *reader, Symbol letter, const char *at) {
    const Symbols *inverses = &reader->builder->problem->presentation.inverses;
    const char *name = symbol_name(reader->signature, letter);
    if (letter >= inverses->len || inverses->at[letter] == NO_SYMBOL)
        source_fail(reader->builder->source, at, "the generator '%.*s' has no inverse",
                    shown_length(name, strlen(name)), name);
    return inverses->at[letter];
}

/* Counts letters that are copied or moved, so that a short text cannot ask for much work. */
static void charge(WordReader *reader, uint64_t letters, const char *at) {
    reader->builder->letters += letters;
    if (reader->builder->letters > MAX_LETTERS)
        source_fail(reader->builder->source, at,
                    "the powers make more than the limit of %d letters", MAX_LETTERS);
}

static void push(WordReader *reader, Symbol letter) {
    task_tick(reader->builder->pool->task);
    vec_push(reader->builder->pool, reader->letters, letter);
}

static void invert(WordReader *reader, uint32_t from, uint32_t to, const char *at) {
    Symbol *letters = reader->letters.at;
    charge(reader, to - from > 1 ? to - from : 0, at);
    for (; from < to; from++) {
        Symbol first = inverse_of(reader, letters[from], at);
        letters[from] = inverse_of(reader, letters[--to], at);
        letters[to] = first;
    }
}

/* Appends copies of the letters from `from` on. */
static void repeat(WordReader *reader, uint32_t from, uint32_t copies, const char *at) {
    uint64_t count = (uint64_t)(reader->letters.len - from) * copies;
    charge(reader, count, at);
    for (uint32_t i = 0; i < count; i++)
        push(reader, reader->letters.at[from + i]);
}

static Symbol find(const WordReader *reader, const char *name, size_t length) {
    return signature_find(reader->signature, name, length);
}

/* In a group a capital stands for the inverse of its small letter. */
static Symbol capital_inverse(const WordReader *reader) {
    char small = (char)(*reader->at - 'A' + 'a');
    const Problem *problem = reader->builder->problem;
    if (!is_upper(*reader->at) || problem->presentation.presents != PRESENTS_GROUP)
        return NO_SYMBOL;
    Symbol letter = find(reader, &small, 1);
    return letter == NO_SYMBOL ? NO_SYMBOL : inverse_of(reader, letter, reader->at);
}

/* Reads the longest generator here. Returns NO_SYMBOL for a name of the empty word. */
static Symbol read_letter(WordReader *reader) {
    const Source *source = reader->builder->source;
    const char *at = reader->at;
    bool fresh = at >= reader->run_end;
    if (fresh)
        reader->run_end = generator_end(at);
    Name run = name_between(at, reader->run_end);
    if (!run.length)
        source_expected(source, at, "a word, or 1 for the empty word");
    bool empty =
        name_is(run, "IdWord") || name_is(run, "e") || name_is(run, "ε") || name_is(run, "λ");
    if (fresh && (name_is(run, "1") || (empty && find(reader, at, run.length) == NO_SYMBOL))) {
        reader->at = reader->run_end;
        return NO_SYMBOL;
    }
    for (uint32_t length = run.length < reader->longest ? run.length : reader->longest; length;
         length--) {
        Symbol letter = find(reader, at, length);
        task_spend(source->pool->task, length);
        if (letter != NO_SYMBOL) {
            reader->at += length;
            return letter;
        }
    }
    Symbol inverse = capital_inverse(reader);
    if (inverse == NO_SYMBOL)
        fail_unknown_symbol(source, reader->signature, run, "generator");
    reader->at++;
    return inverse;
}

static void conjugate(WordReader *reader, const char *sign) {
    Symbol letter = read_letter(reader);
    if (letter == NO_SYMBOL)
        return;
    uint32_t length = reader->letters.len - reader->factor;
    charge(reader, length, sign);
    push(reader, letter);
    Symbol *factor = reader->letters.at + reader->factor;
    memmove(factor + 1, factor, length * sizeof(Symbol));
    *factor = inverse_of(reader, letter, sign);
    push(reader, letter);
}

static void read_exponent(WordReader *reader) {
    const Source *source = reader->builder->source;
    const char *sign = reader->at;
    const char *open = skip_blanks(sign + 1);
    const char *at = skip_blanks(open + is_one_of(*open, "({"));
    bool negative = *at == '-';
    uint32_t power = 0;
    const char *digits = skip_blanks(at + negative);
    reader->at = read_number(digits, &power);
    if (reader->at == digits) {
        if (digits != open || word_end(digits) == digits)
            source_expected(source, digits, "an exponent");
        conjugate(reader, sign);
        return;
    }
    if (at != open) {
        reader->at = skip_blanks(reader->at);
        if (*reader->at != (*open == '(' ? ')' : '}'))
            source_expected(source, reader->at, "the end of the exponent");
        reader->at++;
    }
    if (negative)
        invert(reader, reader->factor, reader->letters.len, sign);
    if (power)
        repeat(reader, reader->factor, power - 1, sign);
    else
        reader->letters.len = reader->factor;
}

/* The letters u v become u^-1 v^-1 u v. */
static void commute(WordReader *reader, Bracket bracket) {
    uint32_t end = reader->letters.len;
    repeat(reader, bracket.start, 1, bracket.at);
    invert(reader, bracket.start, bracket.comma, bracket.at);
    invert(reader, bracket.comma, end, bracket.at);
}

/* Reads a comma or a closing bracket, and returns whether a factor must follow. [u, v, w] is
 * [[u, v], w]. */
static bool read_bracket_part(WordReader *reader) {
    Bracket *bracket = &vec_last(reader->brackets);
    bool square = *bracket->at == '[';
    bool comma = square && *reader->at == ',';
    if (!comma && *reader->at != (square ? ']' : ')'))
        builder_unclosed(reader->builder, reader->at, bracket->at, square ? "',' or ']'" : "')'");
    reader->at++;
    if (bracket->comma != NO_COMMA)
        commute(reader, *bracket);
    bracket->comma = reader->letters.len;
    reader->factor = bracket->start;
    reader->brackets.len -= !comma;
    return comma;
}

static void skip(WordReader *reader, bool lines) {
    reader->at =
        lines ? skip_space(reader->builder->source, reader->at, "#%") : skip_blanks(reader->at);
}

static void read_factor(WordReader *reader, bool lines) {
    for (skip(reader, lines); *reader->at == '(' || *reader->at == '['; skip(reader, lines))
        vec_push(reader->builder->pool, reader->brackets,
                 (Bracket){reader->at++, reader->letters.len, NO_COMMA});
    reader->factor = reader->letters.len;
    Symbol letter = NO_SYMBOL;
    if (*reader->at == '"') {
        Name name = quoted_name(reader->builder->source, &reader->at);
        letter = find(reader, name.text, name.length);
        if (letter == NO_SYMBOL)
            fail_unknown_symbol(reader->builder->source, reader->signature, name, "generator");
    } else {
        letter = read_letter(reader);
    }
    if (letter != NO_SYMBOL)
        push(reader, letter);
}

/* Reads what follows a factor, and returns whether another does. */
static bool read_suffixes(WordReader *reader, WordLines lines) {
    while (reader->at >= reader->run_end || *reader->at == '.') {
        skip(reader,
             lines == WORD_IN_BRACKETS || (lines == WORD_CONTINUED && reader->brackets.len));
        const char *at = reader->at;
        bool dot = *at == '.' && at < reader->run_end;
        if (*at == '^') {
            read_exponent(reader);
        } else if (*at == '\'') {
            invert(reader, reader->factor, reader->letters.len, reader->at++);
        } else if (*at == '*' || dot || starts_with(at, "×") || starts_with(at, "∘")) {
            reader->at = is_ascii(*at) ? at + 1 : signs_end(at);
            return true;
        } else if (is_one_of(*at, "([\"") || word_end(at) > at) {
            return true;
        } else if (!reader->brackets.len) {
            return false;
        } else if (read_bracket_part(reader)) {
            break;
        }
    }
    return true;
}

Term read_word(WordReader *reader, const char **at, WordLines lines) {
    reader->at = reader->run_end = *at;
    reader->letters.len = reader->brackets.len = 0;
    do
        read_factor(reader, lines != WORD_ON_ONE_LINE);
    while (read_suffixes(reader, lines));
    *at = reader->at;
    Bank *bank = reader->builder->problem->bank;
    Term word = term_variable(bank, 0);
    while (reader->letters.len) {
        task_tick(bank->pool->task);
        word = term_unary(bank, vec_pop(reader->letters), word);
    }
    return word;
}

Pair read_word_pair(WordReader *reader, const char **at, WordLines lines) {
    Pair sides = {.lhs = read_word(reader, at, lines)};
    if (**at != '=')
        source_expected(reader->builder->source, *at, "'='");
    ++*at;
    sides.rhs = read_word(reader, at, lines);
    return sides;
}
