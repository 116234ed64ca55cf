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
} LabelCandidate;
typedef VEC(LabelCandidate) LabelCandidates;

typedef enum {
    JUDGED_TERM,
    JUDGED_LIKELY_TERM,
    JUDGED_LIKELY_LABEL,
    JUDGED_LABEL
} LabelVerdict;

/* A label is words and numbers. Anything with an operator is left to the parser. */
static bool is_label_text(Name text) {
    Name first = word_at(text.text);
    if (name_is(text, "*") || name_is(text, "**"))
        return true;
    if (!first.length)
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

static bool find_candidate(const char *line, const char *end, LabelCandidate *found) {
    end = skip_back(line, end, " \t.,;");
    if (end == line || !is_one_of(end[-1], ")]"))
        return false;
    const char *open = end - 1;
    while (open > line && end - open < LONGEST_LABEL && !is_one_of(*open, "(["))
        open--;
    if (open == line || *open != (end[-1] == ')' ? '(' : '[') || !is_one_of(open[-1], " \t"))
        return false;
    Name first = word_at(skip_blanks(line));
    if (is_keyword(first) && !is_listed(first, "goal forall ") && first.text[first.length] != '(')
        return false;
    const char *last = skip_back(line, open, " \t");
    *found = (LabelCandidate){.end = end,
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
        Name word = word_at(at);
        if (!word.length && *at == '*')
            return false;
        if (word.length && !is_used(census_of(census, word)) && !looks_like_variable(word) &&
            !name_is(word, "0") && strspn(at, "uvwxyz") < word.length)
            return false;
        at += word.length;
    }
    return true;
}

static bool is_number(Name text) {
    return is_digit(*text.text) && *text.text != '0' && !memchr(text.text, ' ', text.length);
}

/* A number, or a capital and a number: what books count their equations with. */
static bool is_tag(Name text) {
    return is_number(text) || *text.text == '*' ||
           (is_upper(*text.text) && is_digit(text.text[text.length - 1]));
}

static bool is_one_word(Name text) {
    return word_end(text.text) == text.text + text.length;
}

/* Whether the text says when the equation holds: "otherwise", "mod 2", or "x nonzero". */
static bool is_side_condition(const Census *census, Name text) {
    for (const char *at = text.text; at < text.text + text.length; at++) {
        Name word = word_at(at);
        NameCounts counts = census_of(census, word);
        bool letter = word.length == 1 && !is_digit(*at) && counts.bare && !is_one_of(*at, "ae");
        if (is_listed(word, CONDITION_WORDS "otherwise else mod modulo only except nonzero ") ||
            (!is_one_word(text) && (looks_like_variable(word) || counts.variable || letter)))
            return true;
        at += word.length;
    }
    return false;
}

/* Where terms stand side by side, any bracket can be a factor. A label then needs a wide gap, or a
 * number that is no constant; and a word must have letters that the equations lack. */
static LabelVerdict judge_beside_factors(const Builder *builder, const Census *census,
                                         const LabelCandidate *candidate) {
    Name text = candidate->text;
    bool term = holds_term(census, text);
    uint32_t strange = letters_of(text) & ~census->letters;
    bool prose = text.length >= LONG_WORD && (strange & (strange - 1));
    bool capital = !term && is_upper(*text.text) && !builder->reading.words;
    if (*text.text == '*' ||
        (is_number(text) && (candidate->wide || (!term && !candidate->square))))
        return JUDGED_LIKELY_LABEL;
    return (candidate->wide || candidate->square) && (prose || capital) ? JUDGED_LIKELY_LABEL
                                                                        : JUDGED_TERM;
}

/* The name before the bracket occurs nowhere else, so it may be a function or a constant. A call is
 * what the first release read, and it stays unless the gap and the names speak clearly against it.
 */
static LabelVerdict judge_after_new_name(const Census *census, const LabelCandidate *candidate) {
    Name text = candidate->text;
    bool constant = name_is(candidate->before, "e") || is_usual_constant(candidate->before);
    bool function = is_listed(candidate->before, "f g h s S succ suc ");
    if (!is_tag(text) && holds_term(census, text))
        return JUDGED_TERM;
    if (memchr(text.text, ' ', text.length) || *text.text == '*') /* no term has these */
        return JUDGED_LABEL;
    if (candidate->wide && (constant || (is_tag(text) && !function)))
        return JUDGED_LIKELY_LABEL;
    return candidate->wide || is_tag(text) || text.length >= LONG_WORD ? JUDGED_LIKELY_TERM
                                                                       : JUDGED_TERM;
}

static LabelVerdict judge(const Builder *builder, const Census *census,
                          const LabelCandidate *candidate) {
    Name text = candidate->text;
    NameCounts before = census_of(census, candidate->before);
    bool punctuated = is_one_of(*candidate->start, ".,;");
    if (builder->reading.words || builder->reading.juxtapose)
        return judge_beside_factors(builder, census, candidate);
    if (candidate->square)
        return JUDGED_LABEL;
    if (*candidate->start == '.') /* a full stop, or the operator */
        return is_number(text) && !is_space(candidate->start[-1]) ? JUDGED_LIKELY_LABEL
                                                                  : JUDGED_TERM;
    bool function = before.called || before.spaced || before.declared;
    if (function && !punctuated &&
        !(before.declared && before.bare && !before.called && is_tag(text) && candidate->wide))
        return JUDGED_TERM;
    bool new_name = candidate->before.length && !is_digit(*candidate->before.text) &&
                    !before.variable && !before.bare && !function;
    if (new_name && !punctuated)
        return judge_after_new_name(census, candidate);
    /* No call is possible. But "x (y)" is more likely a product without its sign, which is refused.
     */
    bool label =
        is_tag(text) || !holds_term(census, text) || (candidate->wide && is_one_word(text));
    return label ? JUDGED_LABEL : JUDGED_TERM;
}

/* The census must not count the candidates themselves. */
static Census census_without(const Source *source, LabelCandidates candidates) {
    Source copy = *source;
    char *text = pool_string(source->pool, source->text, strlen(source->text));
    vec_each(candidate, candidates) {
        const char *from = candidate->before.at;
        memset(text + (from - source->text), ' ', (size_t)(candidate->end - from));
    }
    copy.text = text;
    return census_take(&copy);
}

Names layout_take_labels(Builder *builder, Source *source) {
    LabelCandidates candidates = {0};
    Names labels = {0};
    if (!strstr(source->text, " (") && !strpbrk(source->text, "[\t"))
        return labels;
    for (const char *line = source->text; *line;) {
        const char *end = line + strcspn(line, "\n#%\"");
        while (*end == '"') {
            end = verbatim_end(end, NATIVE_DIALECT);
            end += strcspn(end, "\n#%\"");
        }
        LabelCandidate candidate = {0};
        task_tick(source->pool->task);
        if (find_candidate(line, end, &candidate))
            vec_push(source->pool, candidates, candidate);
        line = end + strcspn(end, "\n");
        line += *line != '\0';
    }
    if (!candidates.len)
        return labels;
    Census census = census_without(source, candidates);
    bool tagged = false; /* some line has a tag that can only be a label, so others may too */
    vec_each(candidate, candidates)
        tagged |= is_tag(candidate->text) && judge(builder, &census, candidate) == JUDGED_LABEL;
    bool noted = false;
    vec_each(candidate, candidates) {
        LabelVerdict judged = judge(builder, &census, candidate);
        Name label = candidate->text;
        const char *bracket = label.at - 1;
        if (judged == JUDGED_LIKELY_TERM && tagged && is_tag(label))
            judged = JUDGED_LIKELY_LABEL;
        if (judged == JUDGED_LIKELY_TERM)
            builder_warn(builder, bracket,
                         "this is read as the argument of '%.*s'; if it is a label, write it as "
                         "[%.*s], and if not, leave out the blank",
                         SHOWN(candidate->before), SHOWN(label));
        if (judged <= JUDGED_LIKELY_TERM)
            continue;
        if (is_side_condition(&census, label))
            source_fail(source, bracket,
                        "this looks like a side condition, and conditional equations are not "
                        "supported; if it is only a remark, put '#' before it");
        if (!noted && (judged == JUDGED_LIKELY_LABEL || !is_tag(label))) {
            builder_note(builder, bracket,
                         "this is read as a label, which only names its equation");
            noted = true;
        }
        label.text = name_copy(builder->problem->pool, label);
        vec_push(source->pool, labels, label);
        source_blank(source, candidate->start, candidate->end);
    }
    return labels;
}
