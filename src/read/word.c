/* Words, read into an array of letters and then made into a chain of unary symbols. */
#include "read/word.h"

#include "read/notation.h"
#include "read/read.h"
#include "read/suggest.h"

#define NO_COMMA UINT32_MAX

typedef struct {
    const char *at;
    uint32_t start, comma; /* in the letters */
    uint32_t base;         /* for the exponent in w^(u): where w starts; or else NO_COMMA */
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
    bool indexed;      /* the name of some generator ends in a digit */
    Signature *names;  /* that word_reader_define has given a meaning; or NULL */
    Terms definitions; /* by name */
};

WordReader *word_reader_new(Builder *builder) {
    WordReader *reader = pool_new(builder->pool, WordReader);
    *reader = (WordReader){.builder = builder, .signature = builder->problem->signature};
    vec_each(info, reader->signature->symbols) {
        uint32_t length = (uint32_t)strlen(info->name);
        reader->longest = length > reader->longest ? length : reader->longest;
        reader->indexed |= is_digit(info->name[length - 1]) && !strstr(info->name, INVERSE_SIGN);
    }
    return reader;
}

void word_reader_define(WordReader *reader, Name name, Term word) {
    Pool *pool = reader->builder->pool;
    reader->names = reader->names ? reader->names : signature_new(pool);
    Symbol entry = name_intern(reader->names, name);
    vec_resize(pool, reader->definitions, signature_size(reader->names));
    reader->definitions.at[entry] = word;
}

static Symbol inverse_of(const WordReader *reader, Symbol letter, const char *at) {
    const Symbols *inverses = &reader->builder->problem->presentation.inverses;
    const char *name = symbol_name(reader->signature, letter);
    if (letter >= inverses->len || inverses->at[letter] == NO_SYMBOL)
        builder_fail(reader->builder, at, "the generator '%.*s' has no inverse",
                     SHOWN(name_of(name)));
    return inverses->at[letter];
}

/* Counts letters that are copied or moved, so that a short text cannot ask for much work. */
static void charge(WordReader *reader, uint64_t letters, const char *at) {
    reader->builder->letters += letters;
    if (reader->builder->letters > MAX_LETTERS)
        builder_fail(reader->builder, at, "the powers make more than the limit of %d letters",
                     MAX_LETTERS);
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

/* The letters of an SRS file, and of bare words such as "0110", may be digits. */
static bool has_digit_letters(const WordReader *reader) {
    const Problem *problem = reader->builder->problem;
    return problem->syntax == SYNTAX_TRS || problem->presentation.digits;
}

/* Algebra systems name generators by their place, as in "F.2". */
static Symbol numbered_generator(const WordReader *reader, Name run) {
    const Problem *problem = reader->builder->problem;
    const char *dot = *run.text == '$' ? run.text + 1 : word_end(run.text);
    uint32_t number = 0;
    uint32_t stride = problem->presentation.presents == PRESENTS_GROUP ? 2 : 1;
    uint32_t count = signature_size(reader->signature);
    if (problem->syntax != SYNTAX_NATIVE || *dot != '.' ||
        read_number(dot + 1, &number) != run.text + run.length || !number ||
        number > count / stride)
        return NO_SYMBOL;
    return (Symbol)(count - 1 - (number - 1) * stride);
}

/* Past a name of the empty word such as "IdWord" or "Id(G)", if that is what the run is. */
static const char *empty_word_end(const WordReader *reader, Name run) {
    Problem *problem = reader->builder->problem;
    const char *end = run.text + run.length;
    if (name_is(run, "1") && !(has_digit_letters(reader) && find(reader, "1", 1) != NO_SYMBOL))
        return end;
    if (find(reader, run.text, run.length) != NO_SYMBOL)
        return NULL;
    if (is_listed(run, "Id One Identity ") && *end == '(' && *word_end(end + 1) == ')' &&
        find(reader, run.text, 1) == NO_SYMBOL)
        return word_end(end + 1) + 1;
    if (!is_listed(run, "IdWord e ε λ "))
        return NULL;
    if (problem->syntax == SYNTAX_RWS && !name_is(run, "IdWord"))
        builder_warn(reader->builder, run.at,
                     "'%.*s' is not a generator, and is read as the empty word; write IdWord for "
                     "that, or add it to generatorOrder",
                     SHOWN(run));
    return end;
}

static bool push_definition(WordReader *reader, Name run) {
    const Bank *bank = reader->builder->problem->bank;
    Symbol entry = reader->names ? name_find(reader->names, run) : NO_SYMBOL;
    if (entry == NO_SYMBOL)
        return false;
    Term word = reader->definitions.at[entry];
    charge(reader, term_size(bank, word), run.at);
    for (; term_arity(bank, word); word = term_arg(bank, word, 0))
        push(reader, term_symbol(bank, word));
    return true;
}

/* Reads the longest generator here, or a name that stands for a word. */
static void read_letter(WordReader *reader) {
    const Source *source = reader->builder->source;
    const char *at = reader->at;
    bool fresh = at >= reader->run_end;
    if (fresh)
        reader->run_end = starts_with(at, "$.") ? word_end(at + 2) : generator_end(at);
    Name run = name_between(at, reader->run_end);
    if (starts_with(at, "<identity") && at[strcspn(at, ">\n")] == '>') {
        reader->at = strchr(at, '>') + 1;
        return;
    }
    if (!run.length)
        source_expected(source, at, "a word, or 1 for the empty word");
    const char *end = !fresh                         ? NULL
                      : push_definition(reader, run) ? reader->run_end
                                                     : empty_word_end(reader, run);
    if (end) {
        reader->at = end;
        return;
    }
    Symbol letter = NO_SYMBOL;
    uint32_t length = run.length < reader->longest ? run.length : reader->longest;
    for (; length && (letter = find(reader, at, length)) == NO_SYMBOL; length--)
        task_spend(source->pool->task, length);
    if (letter == NO_SYMBOL && fresh && (letter = numbered_generator(reader, run)) != NO_SYMBOL)
        length = run.length;
    if (letter == NO_SYMBOL && (letter = capital_inverse(reader)) != NO_SYMBOL)
        length = 1;
    if (letter == NO_SYMBOL)
        fail_unknown_symbol(source, reader->signature, run, "generator");
    reader->at += length;
    push(reader, letter);
}

/* The letters w u, with u from `middle` on, become u^-1 w u. */
static void conjugate(WordReader *reader, uint32_t start, uint32_t middle, const char *sign) {
    uint32_t end = reader->letters.len;
    uint32_t length = end - middle;
    charge(reader, end - start, sign);
    repeat(reader, middle, 1, sign);
    if (!length)
        return;
    Symbol *letters = reader->letters.at;
    memmove(letters + start + length, letters + start, (middle - start) * sizeof(Symbol));
    memcpy(letters + start, letters + end, length * sizeof(Symbol));
    invert(reader, start, start + length, sign);
}

static void raise_factor(WordReader *reader, bool negative, uint32_t power, const char *sign) {
    if (negative)
        invert(reader, reader->factor, reader->letters.len, sign);
    if (power)
        repeat(reader, reader->factor, power - 1, sign);
    else
        reader->letters.len = reader->factor;
}

/* Returns whether a factor must follow, as after the parenthesis of "a^(b*c)". */
static bool read_exponent(WordReader *reader) {
    const Source *source = reader->builder->source;
    const char *sign = reader->at;
    const char *open = skip_blanks(sign + 1 + (*sign == '*'));
    const char *at = skip_blanks(open + is_one_of(*open, "({"));
    bool negative = *at == '-';
    uint32_t power = 0;
    const char *digits = skip_blanks(at + negative);
    reader->at = read_number(digits, &power);
    if (reader->at == digits && *open == '(' && !negative) {
        vec_push(reader->builder->pool, reader->brackets,
                 (Bracket){.at = open,
                           .start = reader->letters.len,
                           .comma = NO_COMMA,
                           .base = reader->factor});
        return true;
    }
    if (reader->at == digits) {
        if (digits != open || !starts_name(digits))
            source_expected(source, digits, "an exponent");
        uint32_t middle = reader->letters.len;
        read_letter(reader);
        conjugate(reader, reader->factor, middle, sign);
        return false;
    }
    if (at != open) {
        reader->at = skip_blanks(reader->at);
        if (*reader->at != (*open == '(' ? ')' : '}'))
            source_expected(source, reader->at, "the end of the exponent");
        reader->at++;
    }
    if (*sign == '*' && starts_with(skip_blanks(reader->at), "**"))
        source_fail(source, skip_blanks(reader->at), "add parentheses to a power of a power");
    raise_factor(reader, negative, power, sign);
    return false;
}

/* Text from a PDF has "a2" and "b-1" for powers. Returns whether one was read. Beside generators
 * such as x1, the digits after a letter are more likely a slip. */
static bool read_flat_power(WordReader *reader) {
    Builder *builder = reader->builder;
    const char *at = reader->at;
    bool negative = *at == '-';
    bool in_run = at < reader->run_end;
    if (has_digit_letters(reader) || !is_digit(at[negative]) || at[negative] == '0' ||
        builder->problem->syntax != SYNTAX_NATIVE ||
        (in_run ? reader->indexed : *at == '1' && generator_end(at) == at + 1))
        return false;
    uint32_t power = 0;
    reader->at = read_number(at + negative, &power);
    if (!builder->powers_noted)
        builder_note(builder, at,
                     "a number after a letter or a bracket is read as its power, here ^%.*s",
                     SHOWN(name_between(at, reader->at)));
    builder->powers_noted = true;
    raise_factor(reader, negative, power, at);
    return true;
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
    bool comma = *reader->at == ',' && bracket->base == NO_COMMA &&
                 (square || reader->builder->problem->syntax == SYNTAX_NATIVE);
    if (!comma && *reader->at != (square ? ']' : ')'))
        builder_unclosed(reader->builder, reader->at, bracket->at, square ? "',' or ']'" : "')'");
    reader->at++;
    if (bracket->comma != NO_COMMA)
        commute(reader, *bracket);
    bracket->comma = reader->letters.len;
    reader->factor = bracket->start;
    if (bracket->base != NO_COMMA) {
        conjugate(reader, bracket->base, bracket->start, bracket->at);
        reader->factor = bracket->base;
    }
    reader->brackets.len -= !comma;
    return comma;
}

static void skip(WordReader *reader, bool lines) {
    reader->at =
        lines ? skip_space(reader->builder->source, reader->at, "#%") : skip_blanks(reader->at);
}

/* Opens a bracket, also that of GAP's "Comm(a, b)", and returns whether there was one. */
static bool open_bracket(WordReader *reader) {
    const char *at = reader->at;
    if (at >= reader->run_end && starts_with(at, "Comm(") && find(reader, "o", 1) == NO_SYMBOL &&
        find(reader, at, strlen("Comm")) == NO_SYMBOL)
        at += strlen("Comm");
    if (*at != '(' && *at != '[')
        return false;
    vec_push(
        reader->builder->pool, reader->brackets,
        (Bracket){.at = at, .start = reader->letters.len, .comma = NO_COMMA, .base = NO_COMMA});
    reader->at = at + 1;
    return true;
}

static void read_factor(WordReader *reader, bool lines) {
    do
        skip(reader, lines);
    while (open_bracket(reader));
    reader->factor = reader->letters.len;
    if (*reader->at != '"') {
        read_letter(reader);
        return;
    }
    Name name = quoted_name(reader->builder->source, &reader->at);
    Symbol letter = name_find(reader->signature, name);
    if (letter == NO_SYMBOL)
        fail_unknown_symbol(reader->builder->source, reader->signature, name, "generator");
    push(reader, letter);
}

/* Reads what follows a factor, and returns whether another does. */
static bool read_suffixes(WordReader *reader, WordLines lines) {
    while (reader->at >= reader->run_end || *reader->at == '.' || is_digit(*reader->at)) {
        skip(reader,
             lines == WORD_IN_BRACKETS || (lines != WORD_ON_ONE_LINE && reader->brackets.len));
        const char *at = reader->at;
        bool dot = *at == '.' && at < reader->run_end;
        if (*at == '^' || starts_with(at, "**")) {
            if (read_exponent(reader))
                return true;
        } else if (*at == '\'') {
            invert(reader, reader->factor, reader->letters.len, reader->at++);
        } else if (*at == '*' || dot || starts_with(at, "×") || starts_with(at, "∘")) {
            reader->at = is_ascii(*at) ? at + 1 : signs_end(at);
            return true;
        } else if (read_flat_power(reader)) {
            continue;
        } else if (is_one_of(*at, "([\"") || starts_name(at)) {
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
    const char *start = skip_blanks(*at);
    bool more = lines != WORD_TO_END_OF_LINE || (*start && !is_one_of(*start, "\n,;#%}"));
    for (; more; more = read_suffixes(reader, lines))
        read_factor(reader, lines != WORD_ON_ONE_LINE);
    if (!reader->letters.len && reader->builder->problem->presentation.semigroup)
        builder_fail(reader->builder, start,
                     "a semigroup has no empty word; for one that has, write 'monoid'");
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
