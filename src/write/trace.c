#include "write/trace.h"

#include "write/printer.h"

#include <inttypes.h>

enum {
    TERM_WIDTH = 200
};

/* How an inference reads: the word before each of its parts. A part that is missing is left out
 * with its word. */
typedef struct {
    const char *name, *second, *conclusion;
} Wording;

static const Wording wordings[] = {
    [INFERENCE_START] = {.name = "Start", .second = "and", .conclusion = "gives"},
    [INFERENCE_SUR] = {.name = "SUR", .second = "with", .conclusion = "gives"},
    [INFERENCE_RUR] = {.name = "RUR", .second = "with", .conclusion = "gives"},
    [INFERENCE_DEDUCE] = {.name = "Deduce", .second = "with", .conclusion = "gives"},
    [INFERENCE_ORIENT] = {.name = "Orient", .second = "by", .conclusion = "as"},
    [INFERENCE_POSTPONE] = {.name = "Postpone", .second = "by", .conclusion = "as"},
    [INFERENCE_DELETE] = {.name = "Delete", .second = "by", .conclusion = "as"},
    [INFERENCE_SIMPLIFY] = {.name = "Simplify", .second = "by", .conclusion = "to"},
    [INFERENCE_COMPOSE] = {.name = "Compose", .second = "by", .conclusion = "to"},
    [INFERENCE_COLLAPSE] = {.name = "Collapse", .second = "by", .conclusion = "to"},
    [INFERENCE_MERGE] = {.name = "Merge", .second = "and", .conclusion = "into"},
    [INFERENCE_END] = {.name = "End", .second = "and", .conclusion = "gives"},
};

const char *inference_name(InferenceKind kind) {
    return wordings[kind].name;
}

typedef struct {
    Printer *printer;
    Text *out;
    bool begun; /* a part has been written */
} TraceLine;

static void begin_part(TraceLine *line, const char *word) {
    if (line->begun)
        text_printf(line->out, "  %s  ", word);
    else
        text_char(line->out, ' ');
    line->begun = true;
}

static void put_mention(TraceLine *line, const char *word, const Mention *mention) {
    bool spelt = mention->sides.lhs && mention->sides.rhs;
    if (!spelt && !mention->number)
        return;
    begin_part(line, word);
    if (mention->number)
        text_printf(line->out, "(%" PRIu64 ")%s", mention->number, spelt ? " " : "");
    if (spelt)
        print_pair_brief(line->printer, line->out, mention->sides, mention->oriented ? "->" : "=",
                         TERM_WIDTH);
}

static void write_inference(Printer *printer, Text *out, const Inference *inference) {
    const Wording *wording = &wordings[inference->kind];
    TraceLine line = {.printer = printer, .out = out};
    text_put(out, wording->name);
    put_mention(&line, "", &inference->premises[0]);
    put_mention(&line, wording->second, &inference->premises[1]);
    if (inference->peak) {
        text_put(out, line.begun ? "" : " at");
        begin_part(&line, "at");
        print_term_brief(printer, out, inference->peak, TERM_WIDTH);
    }
    put_mention(&line, wording->conclusion, &inference->conclusion);
    if (inference->constraint) {
        text_put(out, "  [[");
        print_constraint(printer, out, inference->constraint, TERM_WIDTH);
        text_put(out, "]]");
    }
}

typedef struct {
    Observer observer;
    Pool *pool;
    const Problem *problem;
    Text *out;
    uint64_t count;
} Trace;

/* An inference's bank lasts only for the call, and so does its printer. */
static void trace_after(Observer *self, const Inference *inference) {
    Trace *trace = (Trace *)self;
    if (inference->kind == INFERENCE_START || inference->kind == INFERENCE_END)
        return;
    Pool *work = pool_child(trace->pool);
    Text line = {.pool = work};
    text_printf(&line, "%" PRIu64 ". ", ++trace->count);
    write_inference(printer_new(work, trace->problem, inference->bank), &line, inference);
    text_char(&line, '\n');
    text_bytes(trace->out, line.bytes.at, line.bytes.len);
    text_flush(trace->out);
    pool_free(work);
}

Observer *trace_new(Pool *pool, const Problem *problem, Text *out) {
    Trace *trace = pool_new(pool, Trace);
    *trace = (Trace){.observer.after = trace_after, .pool = pool, .problem = problem, .out = out};
    return &trace->observer;
}
