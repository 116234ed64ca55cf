/* The statements of an algebra system: which they are, and where their words stand. */

#include "read/algebra_system.h"
#include "read/notation.h"

enum {
    MOST_GENERATORS = 10000 /* that a number can ask for */
};

const char *skip_prompts(const Source *source, const char *at) {
    static const char *const prompts[] = {"gap>", "sage:", "....:", ">>>", "...", "> ", ";"};
    for (bool again = true; again;) {
        at = skip_space(source, at, "#%");
        again = starts_with(at, "//");
        at += again ? strcspn(at, "\n") : 0;
        for (size_t i = 0; i < sizeof prompts / sizeof *prompts && !again; i++) {
            again = starts_with(at, prompts[i]);
            at += again ? strlen(prompts[i]) : 0;
        }
    }
    return at;
}

/* The structure that a function such as FreeMonoid makes, if any. */
static Structure free_structure(Name function) {
    if (starts_with(function.text, "Free"))
        return structure_named(word_at(function.text + strlen("Free")));
    return name_is(function, "free_group") ? STRUCTURE_GROUP : NO_STRUCTURE;
}

/* Past the names that a statement assigns to, and its sign; or NULL if it is no assignment. */
static const char *targets_end(const char *at) {
    const char *end = at;
    while (starts_name(end) || is_one_of(*end, " \t,.<>()"))
        end = starts_name(end) ? word_end(end) : end + 1;
    end += *end == ':';
    return end > at && *end == '=' && end[1] != '=' ? skip_blanks(end + 1) : NULL;
}

/* GAP and SymPy print "<fp group on the generators ...>", and Magma a heading of its own. */
static bool is_printed(const char *at) {
    static const char magma[] = "Finitely presented ";
    if (starts_with(at, magma))
        return at[strcspn(at, "<\n")] != '<';
    const char *word = starts_with(at, "<fp ") ? at + 4 : starts_with(at, "<free ") ? at + 6 : NULL;
    return word && structure_named(word_at(word)) && is_one_of(word_end(word)[1], "ow");
}

static bool is_import(const char *at) {
    return starts_with(at, "from sympy") || starts_with(at, "import sympy") ||
           starts_with(at, "from sage") || starts_with(at, "LoadPackage(\"");
}

bool starts_algebra_system(const Source *source, const char *at) {
    const char *start = at;
    at = skip_prompts(source, at);
    const char *value = targets_end(at);
    if (is_printed(at) || is_import(at) || (at > start && starts_with(start, "gap> ")))
        return true;
    if (!value || !free_structure(word_at(value)))
        return false;
    /* "F = FreeGroup(2)" alone is also an equation between two terms. */
    return *word_end(value) == '(' &&
           (at > start || *skip_blanks(word_end(at)) != '=' || strpbrk(value, "[\"'"));
}

/* Moves past the rest of the statement, which goes on over lines while a bracket is open. */
static void skip_statement(Script *script) {
    const char *at = script->at;
    for (uint32_t depth = 0; *at && (depth || !is_one_of(*at, ";\n"));) {
        task_tick(script->builder->pool->task);
        depth += is_one_of(*at, "([<");
        depth -= depth && is_one_of(*at, ")]>") && at[-1] != '\n';
        at = verbatim_end(at, NATIVE_DIALECT);
    }
    script->at = at;
}

/* The names up to `end`, whatever quotes, brackets and commas stand between them. */
static Names names_until(const Script *script, const char *at, const char *end) {
    Names names = {0};
    while (at < end) {
        Name name = word_at(at);
        if (name.length)
            vec_push(script->builder->pool, names, name);
        at += name.length ? name.length : 1;
    }
    return names;
}

static void number_generators(Script *script, Name count, Name stem, uint32_t first) {
    uint32_t wanted = 0;
    read_number(count.text, &wanted);
    if (wanted > MOST_GENERATORS)
        source_fail(script->source, count.at, "more than the limit of %d generators",
                    MOST_GENERATORS);
    script->generators.len = 0;
    for (uint32_t i = 0; i < wanted; i++) {
        const char *name = pool_format(script->builder->pool, "%.*s%u", SHOWN(stem), first + i);
        vec_push(script->builder->pool, script->generators, name_at(name, count.at));
    }
    script->unnamed = true;
}

static Names all_but_first(Names names) {
    return (Names){.at = names.at + 1, .len = names.len - 1};
}

/* The parenthesis that closes the arguments, which may only be a number and quoted names. */
static const char *arguments_end(const Script *script, const char *open) {
    bool quoted = false;
    const char *at = open + 1;
    for (; *at != ')'; at = starts_name(at) ? word_end(at) : at + 1) {
        quoted ^= is_one_of(*at, "\"'");
        if (starts_name(at) ? !quoted && !is_digit(*at) : !is_one_of(*at, "\"'[], \t\n"))
            source_expected(script->source, at,
                            "the number of generators, or their names in quotes");
    }
    return at;
}

/* FreeGroup("a", "b"), FreeGroup('a,b'), FreeGroup(2), FreeGroup(2, "x") and F<a, b> :=
 * FreeGroup(2). GAP counts its generators f1, f2 from 1, and Sage its x0, x1 from 0. */
static void take_free(Script *script, const char *start, const char *open) {
    static const char *const stems[] = {
        [STRUCTURE_GROUP] = "f", [STRUCTURE_MONOID] = "m", [STRUCTURE_SEMIGROUP] = "s"};
    if (script->made)
        source_fail(script->source, start,
                    "a second free structure; a file holds one presentation");
    const char *close = arguments_end(script, open);
    Names given = names_until(script, open, close);
    bool counted = given.len && is_digit(*given.at[0].text);
    bool gap = memchr(start, ':', (size_t)(open - start));
    skip_statement(script);
    script->made = true;
    script->free = script->targets.at[0];
    if (counted && given.len <= 2)
        number_generators(
            script, given.at[0],
            given.len == 2 ? given.at[1] : name_of(gap ? stems[script->structure] : "x"), gap);
    else
        script->generators = counted ? all_but_first(given) : given;
    Names named = all_but_first(script->targets);
    if (named.len && script->generators.len && named.len != script->generators.len)
        source_fail(script->source, start, "%u names for %u generators", named.len,
                    script->generators.len);
    if (named.len) {
        script->generators = named;
        script->unnamed = false;
    }
}

/* Whether the value is "F.2", or Sage's "F.gens()" and SymPy's "F.generators" for all generators.
 */
static bool name_generators(Script *script, const char *value) {
    const char *dot = word_end(value);
    if (*dot != '.' || dot == value)
        return false;
    Name member = word_at(dot + 1);
    uint32_t number = 0;
    const char *end = skip_blanks(read_number(member.text, &number));
    if (is_listed(member, "gens generators ") && script->targets.len == script->generators.len) {
        script->generators = script->targets;
        script->unnamed = false;
        return true;
    }
    if (!script->unnamed || script->targets.len != 1 || !number ||
        number > script->generators.len || (*end && !is_one_of(*end, ";\n#")) ||
        !is_digit(*script->generators.at[number - 1].at))
        return false;
    script->generators.at[number - 1] = script->targets.at[0];
    return true;
}

void expect_end_of_statement(const Script *script, const char *at) {
    at = skip_blanks(at);
    if (*skip_space(script->source, at, "#") == ')')
        at = skip_blanks(skip_space(script->source, at, "#") + 1);
    if (*at && !is_one_of(*at, ";\n#") && !starts_with(at, "//"))
        source_expected(script->source, at, "the end of the statement");
}

/* A list, or the name of one. */
static void take_relators(Script *script, const char *start, const char *list) {
    if (script->relators)
        source_fail(script->source, start, "a second quotient; put all relations into the first");
    Name name = word_at(list);
    script->relators = name.length ? NULL : list;
    vec_each(assignment, script->assignments)
        if (names_equal(name, assignment->name))
            script->relators = assignment->value;
    if (!script->relators || !is_one_of(*script->relators, "[(<"))
        source_expected(script->source, list, "a list of relators such as [a^2, b^3], or its name");
    if (name.length)
        expect_end_of_statement(script, list + name.length);
}

/* Where the relators of "F / ...", "F.quotient(...)", "FpGroup(F, ...)" or "quo<F | ...>" start. */
static const char *quotient_in(const Script *script, const char *value) {
    Name first = word_at(value);
    const char *next = skip_blanks(value + first.length);
    if (*next == '/' && next[1] != '/' && names_equal(first, script->free))
        return skip_prompts(script->source, next + 1);
    if (starts_with(next, ".quotient("))
        return skip_prompts(script->source, strchr(next, '(') + 1);
    if (name_is(first, "FpGroup") && next[strcspn(next, ",\n")] == ',')
        return skip_prompts(script->source, strchr(next, ',') + 1);
    return name_is(first, "quo") && *next == '<' ? next : NULL;
}

/* A question such as "Size(g);" or "G.order()", or what the system answered. */
static bool changes_nothing(const Script *script, const char *at) {
    Name first = word_at(at);
    const char *next = skip_blanks(at + first.length);
    if (*next == '.')
        return is_listed(word_at(next + 1),
                         "order cardinality relators relations generators gens inject_variables ");
    if (*next == '(')
        return is_listed(first, "Size Order Print print Display IsFinite IsAbelian Elements "
                                "StructureDescription GeneratorsOfGroup AssignGeneratorVariables "
                                "RelatorsOfFpGroup RelationsOfFpMonoid RelationsOfFpSemigroup ");
    if (script->relators && (is_one_of(*at, "[(\"") || starts_with(at, "Finitely presented")))
        return true;
    return starts_with(at, "Free Group on") ||
           (first.length && (!*next || is_one_of(*next, ";\n")) &&
            (script->relators || *next == ';' || first.length == script->free.length));
}

static void take_assignment(Script *script, const char *value) {
    const char *start = script->at;
    Name function = word_at(value);
    script->targets = names_until(script, start, value);
    script->at = value;
    if (!script->targets.len)
        source_expected(script->source, start, "a name");
    Structure structure = free_structure(function);
    if (structure && value[function.length] == '(') {
        script->structure = structure;
        take_free(script, start, value + function.length);
        return;
    }
    if (!script->made)
        source_expected(script->source, value, "a free group, monoid or semigroup");
    const char *list = quotient_in(script, value);
    skip_statement(script);
    if (list) {
        take_relators(script, start, list);
        if (script->unnamed && script->targets.len == script->generators.len + 1)
            script->generators = all_but_first(script->targets);
    } else if (script->relators) {
        /* Anything that is made from the quotient is another structure than the one that is read.
         */
        Name rest = name_between(value, script->at);
        if (!name_generators(script, value) &&
            !(starts_name(value) && changes_nothing(script, value)) &&
            strcspn(value, "/(<") < rest.length)
            source_fail(script->source, start,
                        "a second quotient, or another structure made from the first; put all "
                        "relations into one quotient of the free one");
    } else if (!name_generators(script, value)) {
        if (script->targets.len > 1)
            source_expected(script->source, value, "the generators, one for each name");
        vec_push(script->builder->pool, script->assignments,
                 (Assignment){script->targets.at[0], value});
    }
}

static bool starts_own_line(const char *at) {
    Name word = word_at(at);
    return is_listed(word, "goal order precedence weights status interpretation ") &&
           !starts_with(skip_blanks(at + word.length), ":=") && at[word.length] != '(';
}

/* Magma lists the relations one to a line, and names the generators only in them. Those that it
 * does not mention keep a number. */
static void take_magma_printout(Script *script) {
    const char *start = script->at;
    const char *end = start + strcspn(start, "\n");
    Names heading = names_until(script, start, end);
    const char *word = skip_space(script->source, end, "");
    const char *lines = starts_with(word, "Relations") ? word + strlen("Relations") : end;
    for (script->at = lines;
         *script->at && !starts_own_line(script->at + 1) && !starts_with(script->at, "\n>");)
        script->at += 1 + strcspn(script->at + 1, "\n");
    if (script->relators)
        return;
    uint32_t count = 3;
    while (count < heading.len && !is_digit(*heading.at[count].text))
        count++;
    if (count >= heading.len || !structure_named(heading.at[2]) || script->lines)
        source_expected(script->source, start,
                        "one heading such as 'Finitely presented group G on 2 generators'");
    script->structure = structure_named(heading.at[2]);
    number_generators(script, heading.at[count], name_of("f"), 1);
    script->made = true;
    script->lines = lines;
    Signature *seen = signature_new(script->builder->pool);
    Names names = names_until(script, lines, script->at);
    vec_each(name, names) {
        if (is_digit(*name->text) || is_one_of(name->text[name->length], ".(") ||
            starts_with(name->text - strlen("Id("), "Id(") || has_name(seen, *name))
            continue;
        if (signature_size(seen) == script->generators.len)
            source_fail(script->source, name->at, "the heading counts only %u generators",
                        script->generators.len);
        script->generators.at[signature_add(seen, name->text, name->length, 0)] = *name;
    }
}

/* "<fp group on the generators [ a, b ]>". After the statement that made it, it says nothing new.
 */
static void take_printout(Script *script) {
    const char *start = script->at;
    if (*start != '<') {
        take_magma_printout(script);
        return;
    }
    skip_statement(script);
    script->printed = starts_with(start, "<fp") ? start : script->printed;
    if (script->made)
        return;
    const char *list = start + strcspn(start, "[(>");
    if (!is_one_of(*list, "[(") || list > script->at)
        source_expected(script->source, list, "the list of the generators");
    script->structure = structure_named(word_at(skip_blanks(word_end(start + 1))));
    script->generators = names_until(script, list, list + strcspn(list, "])"));
    script->made = true;
}

void script_scan(Script *script) {
    while (*(script->at = skip_prompts(script->source, script->at)) &&
           !starts_own_line(script->at)) {
        const char *start = script->at;
        const char *value = targets_end(start);
        if (is_printed(start)) {
            take_printout(script);
        } else if (value) {
            take_assignment(script, value);
        } else if (is_import(start) || changes_nothing(script, start)) {
            skip_statement(script);
        } else if (script->printed && is_one_of(*start, "[(")) {
            take_relators(script, start, start);
            skip_statement(script);
        } else {
            source_fail(script->source, start,
                        "this statement is not understood; give only the free group, monoid or "
                        "semigroup, names for words, and one quotient by a list of relations");
        }
    }
}
