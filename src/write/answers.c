#include "write/answers.h"

#include "write/goals.h"
#include "write/proof.h"

static void json_answers(Json *json, const Bank *bank, const Answers *answers) {
    const Goal *goal = &answers->goal;
    json_array(json, "variables");
    vec_each(variable, goal->variables)
        json_string(json, NULL, variable->name);
    json_close(json);
    json_array(json, "answers");
    vec_each(answer, answers->solution.answers) {
        json_object(json, NULL);
        for (uint32_t i = 0; i < goal->variables.len; i++)
            json_term(json, goal->variables.at[i].name, term_arg(bank, *answer, i));
        json_close(json);
    }
    json_close(json);
}

static void write_json(Text *out, const Problem *problem, const Answers *answers, double seconds) {
    const Solution *solution = &answers->solution;
    Json *json = json_begin(out, problem);
    json_string(json, "status", status_name(solution->status));
    if (solution->limit)
        json_string(json, "limit", limit_name(solution->limit));
    if (answers->engine)
        json_string(json, "engine", answers->engine);
    json_bool(json, "complete", solution->complete);
    json_answers(json, problem->bank, answers);
    if (answers->proof)
        json_proof(json, "proof", answers->proof);
    json_open_stats(json, "stats", &solution->stats, seconds);
    json_close(json);
    json_end(json);
}

/* An unknown that the answer leaves open is not listed. */
static void put_answer(Printer *printer, Text *out, const Bank *bank, Term answer) {
    bool any = false;
    for (uint32_t i = 0; i < term_arity(bank, answer); i++) {
        if (term_head(bank, term_arg(bank, answer, i)) == (HEAD_VARIABLE | i))
            continue;
        text_printf(out, "%s%s = ", any ? ", " : "", printer_variable(printer, i));
        print_term(printer, out, term_arg(bank, answer, i));
        any = true;
    }
    text_put(out, any ? "\n" : term_arity(bank, answer) ? "any values\n" : "true\n");
}

static void put_summary(Text *out, const Solution *solution) {
    uint32_t count = solution->answers.len;
    text_printf(out, "# %s", status_name(solution->status));
    if (count)
        text_printf(out, ": %u answer%s, and there %s", count, count == 1 ? "" : "s",
                    solution->complete ? "are no others" : "may be others");
    else if (!solution->complete)
        text_put(out, ": no answer so far");
    text_char(out, '\n');
}

void write_answers(Text *out, Format format, const Problem *problem, const Answers *answers,
                   double seconds) {
    if (format == FORMAT_JSON) {
        write_json(out, problem, answers, seconds);
        return;
    }
    Pool *work = pool_child(out->pool);
    Printer *printer = printer_new(work, problem, problem->bank);
    printer_name_goal(printer, &answers->goal);
    put_summary(out, &answers->solution);
    write_reading(out, format, problem);
    vec_each(answer, answers->solution.answers)
        put_answer(printer, out, problem->bank, *answer);
    pool_free(work);
    if (answers->proof) {
        ProofNames names = proof_names(out->pool, problem, format);
        text_char(out, '\n');
        write_proof_text(out, &names, answers->proof, NULL, NULL);
    }
}
