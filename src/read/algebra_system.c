/* The statements are scanned first, since a generator may get its name after it is made. Then the
 * named words and the relators are read. */
#include "read/algebra_system.h"

#include "read/notation.h"

static const char *expect(const Script *script, const char *at, const char *sign) {
    at = skip_prompts(script->source, at);
    if (*at != sign[1])
        source_expected(script->source, at, sign);
    return skip_prompts(script->source, at + 1);
}

/* Here "[u, v]" is the relation u = v, and no commutator. */
static void read_pair(const Script *script, WordReader *words, const char **at) {
    const char *start = *at;
    *at = expect(script, *at, "'['");
    Equation equation = {.sides.lhs = read_word(words, at, WORD_IN_BRACKETS)};
    *at = expect(script, *at, "','");
    equation.sides.rhs = read_word(words, at, WORD_IN_BRACKETS);
    *at = expect(script, *at, "']'");
    builder_equation(script->builder, equation, start);
}

static const char *read_list(const Script *script, WordReader *words) {
    const char *closer = *script->relators == '[' ? "']'" : "')'";
    const char *at = skip_prompts(script->source, script->relators + 1);
    while (*at != closer[1]) {
        if (*at == '[')
            read_pair(script, words, &at);
        else
            read_relation(script->builder, words, &at, WORD_CONTINUED);
        at = skip_prompts(script->source, at);
        if (*at != ',')
            break;
        at = skip_prompts(script->source, at + 1);
    }
    if (*at != closer[1])
        builder_unclosed(script->builder, at, script->relators, closer);
    return at + 1;
}

static void read_relators(const Script *script, WordReader *words) {
    const char *open = script->relators;
    if (*open != '<') {
        expect_end_of_statement(script, read_list(script, words));
        return;
    }
    const char *bar = skip_blanks(word_end(skip_blanks(open + 1)));
    if (*bar != '|')
        source_expected(script->source, bar, "'|'");
    expect_end_of_statement(script, read_relations(script->builder, words, open, bar + 1));
}

static void read_lines(const Script *script, WordReader *words) {
    for (const char *at = script->lines;
         (at = skip_space(script->source, at, "#%")) < script->at;) {
        read_relation(script->builder, words, &at, WORD_CONTINUED);
        if (*at && !is_one_of(*at, "\n#%"))
            source_expected(script->source, at, "the end of the line");
    }
}

void read_algebra_system(Builder *builder, const char **at) {
    Script script = {.builder = builder, .source = builder->source, .at = *at};
    script_scan(&script);
    if (!script.made)
        source_expected(script.source, script.at, "a free group, monoid or semigroup");
    if (script.printed && !script.relators)
        source_fail(script.source, script.printed,
                    "this line shows the generators only; add the list of the relators below it, "
                    "as RelatorsOfFpGroup or .relators prints it");
    vec_each(name, script.generators)
        if (is_digit(*name->text))
            source_expected(script.source, name->at, "a generator, which starts with a letter");
    begin_presentation(builder, script.structure, &script.generators);
    WordReader *words = word_reader_new(builder);
    vec_each(assignment, script.assignments) {
        const char *value = assignment->value;
        if (*value == '[' || (script.relators && value >= script.relators))
            continue;
        word_reader_define(words, assignment->name, read_word(words, &value, WORD_CONTINUED));
        expect_end_of_statement(&script, value);
    }
    if (script.relators)
        read_relators(&script, words);
    else if (script.lines)
        read_lines(&script, words);
    *at = script.at;
    while (**at && (*at)[-1] != '\n' && (*at)[-1] != ';' && is_space((*at)[-1]))
        --*at;
    *at -= **at && ((*at)[-1] == '\n' || (*at)[-1] == ';'); /* to the end of the last statement */
}
