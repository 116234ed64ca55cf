/* Labels after equations, as books print them: "i(x) * x = e   (2)".
 *
 * "e (2)" could also be a call, and "x (y z)" a product. So each candidate is judged by how the
 * rest of the text uses the name before it and the names in it. */
#include "read/census.h"
#include "read/layout.h"

enum {
    LONGEST_LABEL = 60,
    LONG_WORD = 4 /* a word of so many letters is more likely a label than a constant */
};

typedef struct {
    const char *start, *end; /* with the brackets, and a full stop or comma before them */
    Name text;               /* without those */
    Name before;             /* the name that ends the equation; empty if a sign does */
    bool square, wide;       /* in square brackets; after more than one blank */
} Candidate;

typedef enum {
    JUDGED_TERM,
    JUDGED_LIKELY_TERM,
    JUDGED_LIKELY_LABEL,
    JUDGED_LABEL
} Judged;

/* A label is words and numbers. Anything with an operator or a condition is not dropped. */
static bool is_label_text(Name text) {
    Name first = name_between(text.text, word_end(text.text));
    if (name_is(text, "*") || name_is(text, "**"))
        return true;
    if (!first.length || is_listed(first, CONDITION_WORDS "forall with "))
        return false;
    for (const char *at = text.text; at < text.text + text.length;) {
        const char *end = word_end(at);
        bool dash = *at == '-' && !is_space(at[-1]) && !is_space(at[1]);
        if (end == at && !dash && !is_one_of(*at, " .'"))
            return false;
        at = end > at ? end : at + 1;
    }
    return true;
}

/* Whether the text has the sign of an equation, and closes all its parentheses. */
static bool is_whole_equation(const char *at, const char *end) {
    int64_t open = 0;
    bool sign = false;
    for (; at < end; at = verbatim_end(at, NATIVE_DIALECT)) {
        open += (*at == '(') - (*at == ')');
        sign |= *at == '=' || starts_with(at, "->");
    }
    return sign && open == 0;
}

static bool find_candidate(const char *line, const char *end, Candidate *found) {
    while (end > line && is_one_of(end[-1], " \t.,;"))
        end--;
    if (end == line || !is_one_of(end[-1], ")]"))
        return false;
    Name first = name_between(skip_blanks(line), word_end(skip_blanks(line)));
    if (is_keyword(first) && !is_listed(first, "goal forall ") && first.text[first.length] != '(')
        return false;
    const char *open = end - 1;
    while (open > line && end - open < LONGEST_LABEL && !is_one_of(*open, "(["))
        open--;
    if (open == line || *open != (end[-1] == ')' ? '(' : '[') || !is_one_of(open[-1], " \t"))
        return false;
    const char *last = open;
    while (last > line && is_one_of(last[-1], " \t"))
        last--;
    *found = (Candidate){.end = end,
                         .text = name_between(open + 1, end - 1),
                         .square = *open == '[',
                         .wide = open - last > 1 || open[-1] == '\t'};
    last -= last > line && is_one_of(last[-1], ".,;");
    const char *name = last;
    while (name > line && (is_alphanumeric(name[-1]) || !is_ascii(name[-1])))
        name--;
    while (name < last && word_end(name) < last) /* past signs beyond ASCII */
        name++;
    found->start = last;
    found->before = name_between(name, last);
    bool operand =
        found->before.length ? !is_continuation(*name) : last > line && is_one_of(last[-1], ")]'");
    return operand && is_label_text(found->text) && is_whole_equation(line, last);
}

static bool is_used(NameCounts counts) {
    return counts.bare || counts.called || counts.spaced || counts.declared || counts.variable;
}

/* Whether the brackets hold only what the file, or any file, uses in terms. */
static bool holds_term(const Census *census, Name text) {
    for (const char *at = text.text; at < text.text + text.length; at++) {
        Name word = name_between(at, word_end(at));
        if (!word.length && *at == '*')
            return false;
        if (word.length && !is_used(census_of(census, word)) && !looks_like_variable(word) &&
            !name_is(word, "0") && strspn(at, "uvwxyz") < word.length)
            return false;
        at += word.length;
    }
    return true;
}

static Judged judge(const Builder *builder, const Census *census, const Candidate *candidate) {
    Name text = candidate->text;
    bool one_word = word_end(text.text) == text.text + text.length;
    bool number = is_digit(*text.text) && *text.text != '0' && !memchr(text.text, ' ', text.length);
    bool term = holds_term(census, text);
    if (candidate->square || *text.text == '*')
        return JUDGED_LABEL;
    if (builder->reading.words || builder->reading.juxtapose) {
        uint32_t strange = letters_of(text) & ~census->letters;
        bool prose = text.length >= LONG_WORD && (strange & (strange - 1));
        bool tag = !term && is_upper(*text.text) && !builder->reading.words;
        bool label = number ? candidate->wide || !term : candidate->wide && (prose || tag);
        return label ? JUDGED_LIKELY_LABEL : JUDGED_TERM;
    }
    NameCounts before = census_of(census, candidate->before);
    bool punctuated = is_one_of(*candidate->start, ".,;");
    bool callable = candidate->before.length && !punctuated && !before.variable &&
                    !is_digit(*candidate->before.text);
    if (before.declared && !before.bare && !punctuated)
        return JUDGED_TERM;
    if (*candidate->start == '.') /* an operator too */
        return number && !is_space(candidate->start[-1]) ? JUDGED_LIKELY_LABEL : JUDGED_TERM;
    if (!callable || (before.bare && !before.called && !before.spaced && !before.declared))
        return number || !term || (candidate->wide && one_word) ? JUDGED_LABEL : JUDGED_TERM;
    if (before.called || before.spaced || before.declared || (term && !number))
        return JUDGED_TERM;
    if (candidate->wide)
        return JUDGED_LIKELY_LABEL;
    return number || text.length >= LONG_WORD ? JUDGED_LIKELY_TERM : JUDGED_TERM;
}

/* The census must not count the candidates themselves. */
static Census census_without(const Source *source, const Candidate *candidates, uint32_t count) {
    Source copy = *source;
    char *text = pool_string(source->pool, source->text, strlen(source->text));
    for (const Candidate *candidate = candidates; candidate < candidates + count; candidate++) {
        const char *from = candidate->before.at;
        memset(text + (from - source->text), ' ', (size_t)(candidate->end - from));
    }
    copy.text = text;
    return census_take(&copy);
}

Names layout_take_labels(Builder *builder, Source *source) {
    VEC(Candidate) candidates = {0};
    Names labels = {0};
    for (const char *line = source->text; *line;) {
        const char *end = line + strcspn(line, "\n#%\"");
        while (*end == '"') {
            end = verbatim_end(end, NATIVE_DIALECT);
            end += strcspn(end, "\n#%\"");
        }
        Candidate candidate = {0};
        task_tick(source->pool->task);
        if (find_candidate(line, end, &candidate))
            vec_push(source->pool, candidates, candidate);
        line = end + strcspn(end, "\n");
        line += *line != '\0';
    }
    if (!candidates.len)
        return labels;
    Census census = census_without(source, candidates.at, candidates.len);
    bool labelled = false; /* some line has what can only be a label, so others may too */
    vec_each(candidate, candidates)
        labelled |= judge(builder, &census, candidate) == JUDGED_LABEL;
    bool said = labelled;
    vec_each(candidate, candidates) {
        Judged judged = judge(builder, &census, candidate);
        Place place = {source, candidate->text.at - 1};
        if (judged == JUDGED_LIKELY_TERM && !labelled)
            source_warn(builder->problem, place,
                        "this is read as the argument of '%.*s'; if it is a label, write it as "
                        "[%.*s], and if not, leave out the blank",
                        SHOWN(candidate->before), SHOWN(candidate->text));
        if (judged == JUDGED_TERM || (judged == JUDGED_LIKELY_TERM && !labelled))
            continue;
        if (!said)
            source_note(builder->problem, place,
                        "this is read as a label; if it is part of the term, leave out the blanks");
        said = true;
        Name label = candidate->text;
        label.text = pool_string(builder->problem->pool, label.text, label.length);
        vec_push(source->pool, labels, label);
        source_blank(source, candidate->start, candidate->end);
    }
    return labels;
}
