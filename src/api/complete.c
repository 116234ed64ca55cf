/* sour complete. */
#include "api/completion.h"
#include "write/order_words.h"
#include "write/proof.h"
#include "write/result.h"
#include "write/termination.h"
#include "write/unfolded.h"

#include <string.h>

/* The options that repeat the search's result; NULL if there was no search, or it found no order.
 */
static const char *found_flags(const Run *run, Pool *pool) {
    if (!run->completed->searched || !run->settings.order)
        return NULL;
    Text flags = {.pool = pool};
    write_order_flags(&flags, run->problem->signature, run->settings.order);
    text_put(&flags, run->completed->found_order.adopted_theory ? " --modulo ac" : "");
    text_put(&flags, run->completed->found_order.ordered ? " --ordered" : "");
    return text_string(&flags);
}

/* The lines for the comment that opens the result. */
static const char *notes(const Run *run, Pool *pool) {
    const Completed *completed = run->completed;
    Text text = {.pool = pool};
    if (completed->elements)
        text_printf(&text, "the %s has %s element%s\n",
                    presentation_noun(&run->problem->presentation), completed->elements,
                    strcmp(completed->elements, "1") ? "s" : "");
    const char *flags = found_flags(run, pool);
    if (flags)
        text_printf(&text, "to repeat: %s\n", flags);
    if (completed->found_order.termination)
        text_put(&text, "no order is given: the proof of termination follows the rules\n");
    return text.bytes.len ? text_string(&text) : NULL;
}

static void json_findings(const Run *run, Json *json, Pool *pool) {
    const Completed *completed = run->completed;
    const char *flags = found_flags(run, pool);
    if (flags)
        json_string(json, "flags", flags);
    if (completed->elements)
        json_string(json, "elements", completed->elements);
    if (completed->found_order.termination)
        json_termination(json, "termination", run->problem, completed->found_order.termination);
    if (completed->proof)
        json_proof(json, "proof", completed->proof);
    if (run->options.unfold)
        json_unfolded(json, "unfolded", run->problem->bank, &completed->unfolded);
}

static void write_completed(Run *run, Text *out) {
    const Completed *completed = run->completed;
    Format format = run->options.format;
    Result result = {.problem = run->problem,
                     .outcome = &run->outcome,
                     .order = run->settings.order,
                     .seconds = run->seconds};
    result.by_termination = completed && completed->found_order.termination;
    if (format == FORMAT_JSON) {
        Json *json = json_begin(out, run->problem);
        json_result(json, &result);
        if (completed)
            json_findings(run, json, out->pool);
        json_end(json);
        return;
    }
    result.notes = completed ? notes(run, out->pool) : NULL;
    result.max_rules = run->options.max_rules;
    write_result(out, format, &result);
    if (completed && completed->found_order.termination) {
        Text lines = {.pool = out->pool};
        write_termination(&lines, run->problem, completed->found_order.termination);
        text_char(out, '\n');
        write_comment(out, format, text_string(&lines));
    }
    if (completed && run->options.unfold)
        write_unfolded(out, format, run->problem, &completed->unfolded);
    if (completed && completed->proof)
        write_proof_appendix(out, format, run->problem, completed->proof);
}

SourError sour_complete(Sour *sour, SourResult **result) {
    static const Command command = {.name = "complete",
                                    .formats = FORMAT_BIT(FORMAT_TEXT) | FORMAT_BIT(FORMAT_JSON) |
                                               FORMAT_BIT(FORMAT_TRS) | FORMAT_BIT(FORMAT_ARI) |
                                               FORMAT_BIT(FORMAT_TPTP) | FORMAT_BIT(FORMAT_RWS),
                                    .run = run_complete,
                                    .write = write_completed};
    return run_command(sour, &command, NULL, result);
}
