/* Reading a run's inputs, and laying the options over what they say. */
#include "api/destination.h"
#include "problem/theory.h"
#include "read/order_text.h"
#include "read/read.h"

#include <string.h>

static bool spells(const char *word, size_t length, const char *name) {
    return name && strlen(name) == length && !memcmp(word, name, length);
}

static void pin_one(Problem *problem, const char *word, size_t length) {
    uint64_t number = 0;
    if (strspn(word, "0123456789") >= length)
        for (size_t i = 0; i < length && number <= UINT32_MAX; i++)
            number = 10 * number + (uint64_t)(word[i] - '0');
    bool found = false;
    for (uint32_t i = 0; i < problem->equations.len; i++) {
        Equation *equation = &problem->equations.at[i];
        task_tick(problem->pool->task);
        if (number ? number == i + 1U
                   : spells(word, length, "all") || spells(word, length, equation->name))
            found = equation->pinned = true;
    }
    if (!found)
        task_fail(problem->pool->task, FAULT_INPUT,
                  "--pin: %s has no equation '%.*s'; they are numbered from 1 to %u", problem->file,
                  (int)length, word, problem->equations.len);
}

static void pin_equations(Problem *problem, const char *list) {
    for (list += strspn(list, ", "); *list; list += strspn(list, ", ")) {
        size_t length = strcspn(list, ", ");
        pin_one(problem, list, length);
        list += length;
    }
}

static void adopt_theory(Problem *problem) {
    if (problem_adopt_theory(problem) || signature_has_theory(problem->signature))
        return;
    Warning warning = {.kind = "warning",
                       .message = "--modulo ac changes nothing, since no equation says that a "
                                  "symbol is commutative, as x + y = y + x does",
                       .file = problem->file,
                       .line = 1,
                       .column = 1,
                       .excerpt = ""};
    warnings_append(problem->pool, &problem->warnings, &(Warnings){.at = &warning, .len = 1});
}

Problem *run_read(Run *run, Pool *pool, uint32_t input) {
    const Input *source = &run->owner->inputs.at[input];
    const char *name = run->input_names[input];
    Problem *problem =
        read_problem_as(pool, name, source->text, source->length, &run->options.reading);
    vec_each(path, problem->includes)
        run_protect(run, *path);
    order_text_override(&problem->order, &run->options.order);
    if (run->options.pin)
        pin_equations(problem, run->options.pin);
    if (run->options.modulo)
        adopt_theory(problem);
    run_warn(run, problem);
    return problem;
}
