#include "read/name_list.h"

bool ends_statement(const char *at) {
    return !*at || is_one_of(*at, "\n;#%") ||
           (*at == '.' && !is_space(at[-1]) && (!at[1] || at[1] == '\n'));
}

bool is_closed_quotation(const char *start) {
    if (*start != '"')
        return false;
    const char *at = start + 1;
    while (*at && *at != '"' && *at != '\n')
        at += 1 + (*at == '\\' && is_one_of(at[1], "\"\\"));
    return *at == '"' && at > start + 1;
}

const char *name_list_start(const char *after_word) {
    return skip_blanks(after_word + (*after_word == ':'));
}

Name name_list_next(const Source *source, const char **at) {
    task_tick(source->pool->task);
    const char *start = *at += strspn(*at, " \t,");
    if (ends_statement(start))
        return (Name){0};
    if (*start == '"')
        return is_closed_quotation(start) ? quoted_name(source, at) : (Name){0};
    const char *end = starts_name(start) ? word_end(start) : signs_end(start);
    if (starts_name(start))
        end += strspn(end, "'");
    Name name = name_between(start, end);
    if (is_reserved_sign(name) || !(is_one_of(*end, " \t,") || ends_statement(end)))
        return (Name){0};
    *at = end;
    return name;
}

const char *name_list_end(const Source *source, const char *after_word) {
    const char *at = name_list_start(after_word);
    if (at == after_word || *at == ',' || !name_list_next(source, &at).length)
        return NULL;
    while (name_list_next(source, &at).length)
        continue;
    const char *next = skip_space(source, at, "#%");
    return ends_statement(at) && *next != '=' && !starts_with(next, "->") ? at : NULL;
}
