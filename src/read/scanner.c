#include "read/scanner.h"

#include "util/text.h"

Scanner scanner_start(Builder *builder, Source *source, Dialect dialect, bool block_comments) {
    Scanner scanner = {builder, source, dialect.comments, block_comments, NULL, NULL};
    scanner_move_to(&scanner, skip_space(source, builder_enter(builder, source, dialect), "#%;"));
    return scanner;
}

void scanner_move_to(Scanner *scanner, const char *at) {
    scanner->token_end = at;
    at = skip_space(scanner->source, at, scanner->comments);
    while (scanner->block_comments && starts_with(at, "/*")) {
        const char *end = strstr(at + 2, "*/");
        if (!end)
            source_fail(scanner->source, at, "this comment is never closed");
        at = skip_space(scanner->source, end + 2, scanner->comments);
    }
    scanner->at = at;
}

void scanner_expect(Scanner *scanner, const char *word) {
    if (scanner_accept(scanner, word))
        return;
    Text what = {.pool = scanner->source->pool};
    text_printf(&what, "'%s'", word);
    source_expected(scanner->source, scanner->at, text_string(&what));
}

Term scanner_term(Scanner *scanner, bool (*read_head)(Scanner *)) {
    Builder *builder = scanner->builder;
    for (;;) {
        if (read_head(scanner))
            continue;
        while (builder->calls.len && scanner_accept(scanner, ")"))
            builder_close(builder);
        if (!builder->calls.len)
            return vec_pop(builder->operands);
        if (!scanner_accept(scanner, ","))
            builder_unclosed(builder, scanner->at, vec_last(builder->calls).at, "',' or ')'");
    }
}

void scanner_refuse(const Scanner *scanner, Name name, const Unsupported *table) {
    for (; table->word; table++)
        if (name_is(name, table->word))
            source_fail(scanner->source, name.at, "%s are not supported", table->feature);
}
