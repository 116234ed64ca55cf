#include "read/habits.h"

#include "read/layout.h"
#include "read/notation.h"

static const char *find_in(Name line, const char *piece) {
    for (const char *at = line.text; at < line.text + line.length; at++)
        if (starts_with(at, piece))
            return at;
    return NULL;
}

/* The first of the pieces that the line has. They end with NULL. */
static Name find_any(Name line, const char *const *pieces) {
    for (; *pieces; pieces++) {
        const char *at = find_in(line, *pieces);
        if (at)
            return name_between(at, at + strlen(*pieces));
    }
    return (Name){0};
}

/* Whether the line has "=" by itself, and not as part of a sign such as "<=>" or ":=". */
static bool has_equals_sign(Name line) {
    for (uint32_t i = 0; i < line.length; i++)
        if (line.text[i] == '=' && line.text[i + 1] != '>' &&
            (!i || !is_one_of(line.text[i - 1], "<>:")))
            return true;
    return false;
}

bool declares_type(const char *at) {
    Name line = name_between(at, content_end(at));
    Name first = word_at(at);
    const char *next = skip_blanks(at + first.length);
    if (is_listed(first, "data newtype type datatype import module "))
        return next > at + first.length && (is_upper(*next) || *next == '\'');
    if (*at == '(' && signs_end(at + 1) > at + 1 && *signs_end(at + 1) == ')') /* as in "(++) ::" */
        next = skip_blanks(signs_end(at + 1) + 1);
    else if (*at == '_') /* as in Agda's "_+_ :" */
        next = skip_blanks(at + strcspn(at, " \t\n"));
    else if (first.length < 2 || looks_like_variable(first))
        return false;
    bool colon =
        starts_with(next, "::") || (*next == ':' && is_space(next[-1]) && is_space(next[1]));
    if (!colon || has_equals_sign(line))
        return false;
    next = skip_blanks(next + strspn(next, ":"));
    return is_upper(*next) || starts_with(next, "ℕ") || starts_with(next, "ℤ") || *next == '(' ||
           (*next == '[' && next[1] != ']') ||
           (is_lower(*next) && *next < 'e' && !starts_name(next + 1));
}

void skip_type_declarations(Builder *builder, Source *source) {
    bool noted = false;
    for (const char *at = source->text; *(at = skip_space(source, at, "#%"));) {
        const char *end = at + strcspn(at, "\n");
        if (declares_type(at)) {
            if (!noted)
                builder_note(
                    builder, at,
                    "declarations of types and modules are skipped: the equations hold for "
                    "all terms");
            noted = true;
            source_blank(source, at, end);
        }
        at = end;
    }
}

/* The habits that the first word or sign of a line gives away. */
static const char *habit_of_opening(Name line) {
    const char *at = line.text;
    Name first = word_at(at);
    const char *next = skip_blanks(at + first.length);
    bool apart = next > at + first.length && *next != '=';
    if (declares_type(at))
        return "this is about types; declare them by lines such as 'sorts Nat' and "
               "'s : Nat -> Nat', or leave the line out, or give --juxtapose, which skips it";
    if (apart && announces_goal(first) && !name_is(first, "goal") && has_equals_sign(line))
        return "write 'goal' in the place of these words, before an equation that is to be proved";
    if (starts_with(at, "(define ") || starts_with(at, "(defun ") || starts_with(at, "(defn ") ||
        (apart && is_listed(first, "fun def val function Fixpoint Definition ")) ||
        (name_is(first, "let") && starts_with(next, "rec ")))
        return "this is a definition in a programming language; write one equation for each case, "
               "such as len(x : xs) = s(len(xs)), without keywords, types and '|'";
    if (apart && is_listed(first, "axiom Axiom theorem Theorem lemma Lemma Hypothesis example "))
        return "this is a declaration of a proof assistant; write the equation alone, with 'goal' "
               "before it if it is to be proved, and name its variables on a line 'vars ...'";
    if (apart && is_listed(first, "fmod mod eq op sort "))
        return "modules of Maude or OBJ are not read; write the equations alone, one on each line";
    if (is_listed(first, "formulas clauses assign set ") && *next == '(' && !has_equals_sign(line))
        return "the format of Prover9 is not read; write the equations alone, one on each line, "
               "with 'goal' before each goal";
    if (starts_with(at, "(declare-") || starts_with(at, "(set-") || starts_with(at, "(assert "))
        return "SMT-LIB is not read; write equations such as f(a) = b, with 'goal' before each "
               "goal, or use TPTP";
    if (starts_with(at, "⊢") || starts_with(at, "⊨") || starts_with(at, "∴") ||
        starts_with(at, "|-") || starts_with(at, "?-"))
        return "write 'goal' in the place of this sign, before an equation that is to be proved";
    if (*at == '|' && is_space(at[1]))
        return "cases that start with '|' are not read; write one whole equation for each case";
    return NULL;
}

/* A letter such as the raised c of a complement, after a parenthesis. */
static const char *find_raised_letter(Name line) {
    for (const char *at = line.text; at < line.text + line.length; at++) {
        uint32_t length = 0;
        int32_t next = *at == ')' ? character_at(at + 1, &length) : 0;
        if ((next >= 0x2b0 && next <= 0x2e4) || (next >= 0x1d2c && next <= 0x1dbf))
            return at + 1;
    }
    return NULL;
}

static const char *find_inner_arrow(Name line) {
    uint32_t depth = 0;
    for (const char *at = line.text; at < line.text + line.length; at++) {
        depth += *at == '(';
        depth -= depth && *at == ')';
        if (starts_with(at, "->") && (at == line.text || at[-1] != '<') &&
            (depth || has_equals_sign(line)))
            return at;
    }
    return NULL;
}

void refuse_habit(const Source *source, const char *at) {
    static const char *const equivalences[] = {"<=>", "<->", "≡", "↔", "⇔", "⟺", "≅", ":=", NULL};
    static const char *const exponents[] = {"^*", "^+", "^(*)", NULL};
    Name line = name_between(at, content_end(at));
    const char *habit = habit_of_opening(line);
    if (habit)
        source_fail(source, at, "%s", habit);
    bool equation = has_equals_sign(line) || find_in(line, "->");
    if (find_in(line, ":-") ||
        (!equation && line.length > 1 && starts_with(at + line.length - 2, ").")))
        source_fail(source, at,
                    "predicates and Horn clauses are not supported; write a function by equations, "
                    "such as app(nil, y) = y");
    if (find_in(line, " then "))
        source_fail(source, find_in(line, " then ") + 1,
                    "there is no 'if ... then ... else'; write a function, with if(true, x, y) = x "
                    "and if(false, x, y) = y");
    Name sign = find_any(line, equivalences);
    if (sign.length && !has_equals_sign(line))
        source_fail(source, sign.at, "write '=' in the place of '%.*s', between the two sides",
                    SHOWN(sign));
    const char *arrow = find_inner_arrow(line);
    if (arrow)
        source_fail(source, arrow,
                    "this arrow stands only between the sides of a rule; write '=>' for an "
                    "implication inside a term; conditional equations are not supported");
    sign = find_any(line, exponents);
    if (sign.length)
        source_fail(
            source, sign.at,
            "to use '^%c' after its operand, write it so and start with the line 'postfix ^%c'",
            sign.text[1 + (sign.length > 2)], sign.text[1 + (sign.length > 2)]);
    if (find_raised_letter(line))
        source_fail(source, find_raised_letter(line),
                    "a raised letter is part of a name, and no operator; write a function such as "
                    "c(x), or a prime as in x'");
}
