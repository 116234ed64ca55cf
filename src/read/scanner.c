#include "read/scanner.h"

Scanner scanner_start(Builder *builder, Source *source, Dialect dialect, bool block_comments) {
    Scanner scanner = {.builder = builder,
                       .source = source,
                       .comments = dialect.comments,
                       .block_comments = block_comments};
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

Name scanner_take(Scanner *scanner, const char *end, const char *what) {
    Name name = name_between(scanner->at, end);
    if (!name.length && what)
        source_expected(scanner->source, end, what);
    scanner_move_to(scanner, end);
    return name;
}

Name scanner_take_quoted(Scanner *scanner) {
    Name name = quoted_name(scanner->source, &scanner->at);
    scanner_move_to(scanner, scanner->at);
    return name;
}

void scanner_require(Scanner *scanner, const char *word, const char *what) {
    if (!scanner_accept(scanner, word))
        source_expected(scanner->source, scanner->at, what);
}

void scanner_close(Scanner *scanner, const char *opened) {
    if (!scanner_accept(scanner, ")"))
        builder_unclosed(scanner->builder, scanner->at, opened, "')'");
}

void scanner_refuse(const Scanner *scanner, Name name, const Unsupported *table) {
    for (; table->word; table++)
        if (name_is(name, table->word))
            source_fail(scanner->source, name.at, "%s are not supported", table->feature);
}
