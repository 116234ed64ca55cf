/* What every format says about a result before its rules. */
#include "write/result.h"

#include "term/sorts.h"
#include "write/order_words.h"
#include "write/systems.h"
#include "write/warnings.h"

#include <assert.h>
#include <string.h>

static const struct {
    const char *word, *phrase, *verdict;
} limits[] = {
    [FAULT_ALLOCATION] = {"memory", "memory ran out", "out of memory"},
    [FAULT_MEMORY] = {"memory", "the memory limit was reached", "out of memory"},
    [FAULT_TIME] = {"time", "the time limit was reached", "out of time"},
    [FAULT_STEPS] = {"steps", "the step limit was reached", "out of steps"},
    [FAULT_WORK] = {"work", "the work limit was reached", "out of time"},
    [FAULT_SIZE] = {"size", "a size limit was reached", "too large"},
    [FAULT_INTERRUPT] = {"interrupt", "interrupted", "interrupted"},
};

static bool at_known_limit(const Outcome *outcome) {
    return outcome->status == STATUS_LIMIT && fault_is_limit(outcome->limit);
}

const char *limit_name(Fault limit) {
    assert(fault_is_limit(limit));
    return limits[limit].word;
}

const char *limit_phrase(Fault limit) {
    assert(fault_is_limit(limit));
    return limits[limit].phrase;
}

const char *limit_verdict(Fault limit) {
    assert(fault_is_limit(limit));
    return limits[limit].verdict;
}

void json_result(Json *json, const Result *result) {
    const Outcome *outcome = result->outcome;
    json_string(json, "status", status_name(outcome->status));
    if (at_known_limit(outcome))
        json_string(json, "limit", limit_name(outcome->limit));
    if (outcome->engine)
        json_string(json, "engine", outcome->engine);
    json_order(json, result->order, result->by_termination ? "dependency-pairs" : "none");
    json_proved(json, "rules", &outcome->rules);
    json_proved(json, "equations", &outcome->equations);
    json_open_stats(json, "stats", &outcome->stats, result->seconds);
    json_close(json);
}

/* A TRS comment ends at a parenthesis that closes nothing, so such a line gets brackets. */
static void put_trs_comment(Text *out, const char *line, size_t length) {
    int64_t depth = 0;
    for (size_t i = 0; i < length && depth >= 0; i++)
        depth += (line[i] == '(') - (line[i] == ')');
    text_put(out, "(COMMENT ");
    for (size_t i = 0; i < length; i++) {
        if (depth && (line[i] == '(' || line[i] == ')'))
            text_char(out, line[i] == '(' ? '[' : ']');
        else
            text_char(out, line[i]);
    }
    text_char(out, ')');
}

void write_comment(Text *out, Format format, const char *lines) {
    while (format != FORMAT_JSON && lines && *lines) {
        size_t length = strcspn(lines, "\n");
        if (format == FORMAT_TRS) {
            put_trs_comment(out, lines, length);
        } else {
            text_put(out, format == FORMAT_ARI ? ";" : format == FORMAT_TPTP ? "%" : "#");
            text_put(out, length ? " " : "");
            text_bytes(out, lines, length);
        }
        text_char(out, '\n');
        lines += length + (lines[length] == '\n');
    }
}

static void put_summary(Text *out, const Outcome *outcome) {
    uint32_t rules = outcome->rules.len;
    uint32_t equations = outcome->equations.len;
    bool finished =
        status_is_convergent(outcome->status) || outcome->status == STATUS_GROUND_CONVERGENT;
    if (at_known_limit(outcome))
        text_printf(out, "incomplete (%s)", limit_phrase(outcome->limit));
    else if (finished)
        text_put(out, status_name(outcome->status));
    else
        text_printf(out, "%s, incomplete", status_name(outcome->status));
    text_printf(out, ": %u rule%s", rules, rules == 1 ? "" : "s");
    if (equations)
        text_printf(out, " and %u equation%s%s", equations, equations == 1 ? "" : "s",
                    outcome->status == STATUS_FAILED ? " that cannot be oriented" : "");
    text_put(out, at_known_limit(outcome) ? " so far\n" : "\n");
}

/* Our own format and KBMAG's state the order themselves. */
static void write_opening(const SystemWriter *writer, Format format, const Result *result) {
    Text lines = {.pool = writer->pool};
    put_summary(&lines, result->outcome);
    if (writer->order && format != FORMAT_TEXT && format != FORMAT_RWS)
        write_order_flags(&lines, writer->problem->signature, writer->order);
    write_comment(writer->out, format, text_string(&lines));
    write_comment(writer->out, format, result->notes);
    if (result->outcome->engine) {
        Text line = {.pool = writer->pool};
        text_printf(&line, "engine: %s", result->outcome->engine);
        write_comment(writer->out, format, text_string(&line));
    }
    write_warnings(writer->out, format, &writer->problem->warnings);
}

/* Arguments have smaller ids, so one pass down the bank meets every subterm, in memory order. */
uint32_t survey_sides(const SystemWriter *writer, bool *used) {
    const Bank *bank = writer->problem->bank;
    bool *reached = pool_alloc(writer->pool, bank_size(bank), sizeof(bool));
    uint32_t bound = 0;
    vec_each(side, writer->sides)
        reached[*side] = true;
    for (Term term = (Term)(bank_size(bank) - 1); term; term--) {
        if (!reached[term])
            continue;
        task_tick(writer->pool->task);
        for (uint32_t i = 0; i < term_arity(bank, term); i++)
            reached[term_arg(bank, term, i)] = true;
        if (term_is_variable(bank, term) && term_number(bank, term) >= bound)
            bound = term_number(bank, term) + 1;
        if (used && !term_is_variable(bank, term))
            used[term_symbol(bank, term)] = true;
    }
    pool_release(writer->pool, reached);
    return bound;
}

static void add_sides(SystemWriter *writer, const ProvedEquations *equations) {
    vec_each(equation, *equations) {
        vec_push(writer->pool, writer->sides, equation->sides.lhs);
        vec_push(writer->pool, writer->sides, equation->sides.rhs);
    }
}

static void check_sorts_fit(const SystemWriter *writer, Format format) {
    const Problem *problem = writer->problem;
    Task *task = writer->pool->task;
    if (problem->signature->sort_names.len < 2)
        return;
    if (format == FORMAT_RWS)
        task_fail(task, FAULT_INPUT, "the rws format cannot hold sorts; use another format");
    for (uint32_t i = 0; (format == FORMAT_TRS || format == FORMAT_ARI) && i < writer->sides.len;
         i += 2)
        if (pair_of_variables(problem->bank, written_equation(writer, i / 2)->sides))
            task_fail(task, FAULT_INPUT,
                      "this format cannot hold the sort of an equation between two variables; use "
                      "--format text, tptp or json");
    for (uint32_t i = 0; format == FORMAT_TPTP && i < problem->tptp.spellings.len; i++)
        if (!strchr("'\"", *problem->tptp.spellings.at[i].text))
            task_fail(task, FAULT_INPUT,
                      "this format cannot hold the number %s beside sorts, since in tff it belongs "
                      "to arithmetic; use another format",
                      problem->tptp.spellings.at[i].text);
}

static void check_format(SystemWriter *writer, Format format) {
    const Problem *problem = writer->problem;
    check_sorts_fit(writer, format);
    if (format == FORMAT_RWS && signature_has_theory(problem->signature))
        task_fail(writer->pool->task, FAULT_INPUT,
                  "the rws format cannot hold a theory; use another format");
    if (format == FORMAT_RWS && !problem->presentation.presents && !problem_is_words(problem))
        task_fail(writer->pool->task, FAULT_INPUT,
                  "the rws format holds only words: a presentation, or equations between chains of "
                  "unary symbols");
    if (format == FORMAT_TEXT)
        return;
    writer->speller = speller_new(writer->pool, problem, format);
    vec_each(side, writer->sides)
        speller_admit(writer->speller, *side);
}

/* The rules and equations to write. When not all fit, the equations get a quarter of the room, and
 * whatever the rules leave. */
static Outcome part_to_write(const Result *result, Format format) {
    Outcome part = *result->outcome;
    uint64_t room = result->max_rules;
    if (!room || format != FORMAT_TEXT || part.status != STATUS_LIMIT ||
        (uint64_t)part.rules.len + part.equations.len <= room)
        return part;
    uint64_t kept = part.equations.len < room / 4 ? part.equations.len : room / 4;
    if (part.rules.len > room - kept)
        part.rules.len = (uint32_t)(room - kept);
    part.equations.len = (uint32_t)(room - part.rules.len);
    assert(part.equations.len <= result->outcome->equations.len);
    return part;
}

static void write_omission(Text *out, const Outcome *part, const Outcome *whole) {
    uint32_t omitted =
        (whole->rules.len - part->rules.len) + (whole->equations.len - part->equations.len);
    if (omitted)
        text_printf(out, "# ... and %u more. To get them all, add -o FILE or --max-rules 0.\n",
                    omitted);
}

void write_result(Text *out, Format format, const Result *result) {
    static void (*const writers[])(const SystemWriter *) = {[FORMAT_TEXT] = write_native,
                                                            [FORMAT_TRS] = write_trs,
                                                            [FORMAT_ARI] = write_ari,
                                                            [FORMAT_TPTP] = write_tptp,
                                                            [FORMAT_RWS] = write_rws};
    assert(format <= FORMAT_RWS);
    if (format == FORMAT_JSON) {
        Json *json = json_begin(out, result->problem);
        json_result(json, result);
        json_end(json);
        return;
    }
    Outcome part = part_to_write(result, format);
    SystemWriter writer = {.pool = pool_child(out->pool),
                           .out = out,
                           .problem = result->problem,
                           .outcome = &part,
                           .order = result->order};
    add_sides(&writer, &part.rules);
    add_sides(&writer, &part.equations);
    check_format(&writer, format);
    write_opening(&writer, format, result);
    writers[format](&writer);
    write_omission(out, &part, result->outcome);
    pool_free(writer.pool);
}
