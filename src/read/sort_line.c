#include "read/sort_line.h"

#include "read/name_list.h"

enum {
    MOST_TITLES = 16 /* lines that start with "sorts" and are none, before the search gives up */
};

const char *sorts_line_end(const Source *source, const char *at) {
    if (!starts_with(at, "sort") || !is_listed(word_at(at), "sorts sort "))
        return NULL;
    const char *end = name_list_end(source, word_end(at));
    const char *next = name_list_start(word_end(at));
    for (Name item; end && (item = name_list_next(source, &next)).length;)
        if (!starts_name(item.at) && *item.at != '"')
            return NULL;
    return end;
}

/* A symbol as the line "symbols" takes it, but without the colon in "s: Nat". */
static Name scan_name(const Source *source, const char **at) {
    const char *start = *at;
    if (*start == '"')
        return is_closed_quotation(start) ? quoted_name(source, at) : (Name){0};
    const char *end = starts_name(start) ? generator_end(start) : start;
    if (end > start)
        end += strspn(end, "'");
    else if (starts_with(start, "[]"))
        end += 2;
    else if (starts_with(start, INVERSE_SIGN))
        end += strlen(INVERSE_SIGN);
    else if (*start == '^' && starts_name(start + 1))
        end = word_end(start + 1);
    else if ((end = signs_end(start)) > start + 1 && end[-1] == ':' && *start != ':' &&
             *skip_blanks(end) != ':')
        end--;
    Name name = name_between(start, end);
    *at = end;
    return is_reserved_sign(name) ? (Name){0} : name;
}

static bool scan_names(const Source *source, const char **at, Names *names) {
    do {
        task_tick(source->pool->task);
        Name name = scan_name(source, at);
        if (!name.length)
            return false;
        vec_push(source->pool, *names, name);
        const char *next = skip_blanks(*at);
        if (*next == ':' && *skip_blanks(next + strspn(next, ":")) != ':') {
            *at = skip_blanks(next + 1 + (next[1] == ':'));
            return true;
        }
        *at = skip_blanks(next + (*next == ','));
    } while (is_one_of((*at)[-1], " \t,"));
    return false;
}

bool scan_typing(const Source *source, const char *at, Typing *typing) {
    typing->names.len = typing->sorts.len = 0;
    typing->arrow = false;
    if (!scan_names(source, &at, &typing->names))
        return false;
    for (bool after_arrow = false;;) {
        task_tick(source->pool->task);
        Name sort = word_at(at);
        if (is_closed_quotation(at))
            sort = quoted_name(source, &at);
        else
            at += sort.length;
        if (!sort.length)
            return false;
        vec_push(source->pool, typing->sorts, sort);
        at = skip_blanks(at);
        if (ends_statement(at)) {
            const char *next = skip_space(source, at, "#%");
            typing->end = at;
            return after_arrow == typing->arrow && *next != '=' && !starts_with(next, "->");
        }
        after_arrow = starts_with(at, "->");
        typing->arrow |= after_arrow;
        if (after_arrow || starts_with(at, "×"))
            at += 2;
        else
            at += is_one_of(*at, "*,");
        at = skip_blanks(at);
    }
}

/* The start of the next statement, or the end of the text. */
static const char *next_statement(const Source *source, const char *at) {
    while (*at && *at != '\n' && *at != ';')
        at = verbatim_end(at, NATIVE_DIALECT);
    task_tick(source->pool->task);
    return skip_space(source, at + (*at != '\0'), "#%");
}

/* The word that would be the sort in a statement such as "forall x y: Nat: x = y"; or else empty.
 */
static Name sort_of_quantifier(const char *at) {
    Name none = name_of("");
    at = name_is(word_at(at), "goal") ? skip_blanks(word_end(at)) : at;
    if (!starts_quantifier(at))
        return none;
    at += strcspn(at, ":;\n");
    Name word = word_at(skip_blanks(at + (*at == ':')));
    return *at == ':' && is_one_of(*skip_blanks(word.text + word.length), ":.,") ? word : none;
}

bool is_sorts_line_among_titles(const Source *source, const char *at) {
    if (!sorts_line_end(source, at))
        return false;
    Signature *sorts = signature_new(source->pool);
    const char *next = name_list_start(word_end(at));
    for (Name item; (item = name_list_next(source, &next)).length;) {
        if (*item.at == '"')
            return true;
        name_intern(sorts, item);
    }
    Typing typing = {0};
    while (*(at = next_statement(source, at))) {
        if (has_name(sorts, sort_of_quantifier(at)))
            return true;
        if (!scan_typing(source, at, &typing))
            continue;
        vec_each(sort, typing.sorts)
            if (has_name(sorts, *sort))
                return true;
    }
    return false;
}

bool has_sorts_line(const Source *source) {
    uint32_t titles = 0;
    for (const char *at = skip_space(source, source->text, "#%"); *at && titles < MOST_TITLES;
         at = next_statement(source, at)) {
        if (is_sorts_line_among_titles(source, at))
            return true;
        titles += sorts_line_end(source, at) != NULL;
    }
    return false;
}

const char *declaration_end(const Source *source, const char *at, DeclarationScan *scan) {
    if (scan->sorted && scan_typing(source, at, &scan->typing))
        return scan->typing.end;
    scan->typing.names.len = 0;
    if (is_listed(word_at(at), THEORY_KEYWORDS))
        return name_list_end(source, word_end(at));
    const char *end = sorts_line_end(source, at);
    scan->sorted = scan->sorted || end;
    return end;
}
