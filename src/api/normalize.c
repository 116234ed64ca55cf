/* Normal forms under a result's rules, one at a time or in bulk. */
#include "api/completion.h"
#include "read/read.h"
#include "rewrite/least.h"
#include "rewrite/system.h"
#include "term/walk.h"
#include "util/file.h"
#include "write/printer.h"
#include "write/result.h"

#include <stdlib.h>
#include <string.h>

enum {
    CHUNK = 1 << 13,
    SPARE_CELLS = 1 << 12, /* that terms may add to the bank before it is made anew, */
    SPARE_FACTOR = 32      /* and so many times those of the rules, to pay for indexing them */
};

/* Terms are read into a bank of their own, which is dropped from time to time. So any number of
 * terms takes bounded memory, and the bank stays in the cache. */
typedef struct Normalizer {
    Pool *pool;
    const Order *order; /* the run's, with a least constant if rewriting needs one */
    Problem problem;    /* the run's, with a signature that may grow and that bank */
    Pool *scratch;      /* of the bank and all below */
    TermReader *reader;
    Printer *printer;
    Pool *rules; /* of the system, which ordered rewriting needs anew for each new symbol */
    System *system;
    uint32_t symbols_ordered;
    size_t cell_limit;
    bool sound; /* no fault has left it half changed */
    /* Equations without a direction give unique normal forms only to ground terms. So the system
     * has a constant for each variable of the reader, and these follow the symbols in order. */
    uint32_t variables_ordered;
    Sorts variable_sorts; /* those constants' sorts, which are as the latest terms had them */
    Sorts found_sorts;    /* working space */
} Normalizer;

typedef struct {
    Run *run;
    const char *const *terms;
    size_t count;
    const char *path; /* of a file of terms, or NULL */
    Text *out;
    Terms forms; /* for JSON, in the run's bank */
} TermBatch;

static bool uses_equations(const Run *run) {
    return run->outcome.equations.len && run->settings.order && run->completed->found_order.ordered;
}

typedef struct {
    const char *name;
    Symbol symbol;
} NamedSymbol;

static int by_name(const void *a, const void *b) {
    return strcmp(((const NamedSymbol *)a)->name, ((const NamedSymbol *)b)->name);
}

/* New symbols rank by name, so that a normal form does not depend on the terms before it. Their
 * ranks are consecutive. */
static Order *extended_order(Pool *pool, const Order *order, const Signature *signature) {
    Order *extended = order_extend(pool, order, signature);
    uint32_t added = signature_size(signature) - order->symbol_count;
    uint32_t lowest = UINT32_MAX;
    NamedSymbol *names = pool_array(pool, NamedSymbol, added);
    for (uint32_t i = 0; i < added; i++) {
        Symbol symbol = (Symbol)(order->symbol_count + i);
        names[i] = (NamedSymbol){symbol_name(signature, symbol), symbol};
        lowest = extended->rank[symbol] < lowest ? extended->rank[symbol] : lowest;
    }
    qsort(names, added, sizeof *names, by_name);
    for (uint32_t i = 0; i < added; i++)
        extended->rank[names[i].symbol] = lowest + i;
    return extended;
}

static void build_system(Run *run) {
    Normalizer *normalizer = run->normalizer;
    Problem *problem = &normalizer->problem;
    const Order *order = NULL;
    pool_free(normalizer->rules);
    normalizer->rules = NULL;
    normalizer->rules = pool_child(normalizer->scratch);
    Signature *signature = problem->signature;
    normalizer->symbols_ordered = signature_size(signature);
    if (uses_equations(run)) {
        const char *const *names =
            term_reader_variables(normalizer->reader, &normalizer->variables_ordered);
        signature = signature_copy(normalizer->rules, signature);
        vec_resize(normalizer->pool, normalizer->variable_sorts, normalizer->variables_ordered);
        for (uint32_t i = 0; i < normalizer->variables_ordered; i++)
            (void)signature_fresh_constant(signature, names[i], normalizer->variable_sorts.at[i]);
        order = extended_order(normalizer->rules, normalizer->order, signature);
    }
    normalizer->system = system_new(normalizer->rules, problem->bank, order);
    system_use_theory(normalizer->system, problem->signature);
    system_use_sorts(normalizer->system, signature);
    const Bank *from = run->problem->bank;
    ProvedEquations rules =
        proved_import(normalizer->rules, problem->bank, from, &run->outcome.rules);
    system_add_rules(normalizer->system, &rules);
    if (!order)
        return;
    ProvedEquations equations =
        proved_import(normalizer->rules, problem->bank, from, &run->outcome.equations);
    system_add_equations(normalizer->system, &equations);
    Symbol least = order_least(order, signature);
    if (signature_has_sorts(signature))
        system_set_least_by_sort(
            normalizer->system,
            least_ground_terms(normalizer->rules, order, signature, problem->bank, NO_SYMBOL));
    else if (least != NO_SYMBOL)
        system_set_least(normalizer->system, term_constant(problem->bank, least));
}

static void start_afresh(Run *run) {
    Normalizer *normalizer = run->normalizer;
    Problem *problem = &normalizer->problem;
    pool_free(normalizer->scratch);
    normalizer->scratch = normalizer->rules = NULL;
    Pool *pool = normalizer->scratch = pool_child(normalizer->pool);
    problem->bank = bank_new(pool);
    normalizer->reader = term_reader_new(pool, problem, UNKNOWN_IS_CONSTANT);
    normalizer->printer = printer_new(pool, problem, problem->bank);
    build_system(run);
    normalizer->cell_limit = SPARE_CELLS + (size_t)SPARE_FACTOR * bank_size(problem->bank);
}

static void open_text(Run *run, const char *origin, uint32_t line, const char *bytes,
                      size_t length) {
    Normalizer *normalizer = run->normalizer;
    if (bank_size(normalizer->problem.bank) > normalizer->cell_limit)
        start_afresh(run);
    term_reader_open(normalizer->reader, origin, line, bytes, length);
}

/* Gives a constant to each sort in which a later one could be the least term. Under a path order
 * that is a sort without ground terms. Under KBO a later constant is as light as any. */
static void add_least_constants(Normalizer *normalizer) {
    const Order *order = normalizer->order;
    Signature *signature = normalizer->problem.signature;
    Bank *bank = bank_new(normalizer->pool);
    Terms least = least_ground_terms(normalizer->pool, order, signature, bank, NO_SYMBOL);
    Symbol lightest = order_least(order, signature);
    for (Sort sort = 1; sort < least.len; sort++) {
        Term term = least.at[sort];
        if (!term || (order->kind == ORDER_KBO &&
                      (term_arity(bank, term) ||
                       order->weight[term_head(bank, term)] > order->weight[lightest])))
            (void)signature_fresh_constant(signature, "least", sort);
    }
}

/* Rewriting with f(x) = f(y) puts the least term for y. Were that one of the terms' own constants,
 * a later term could bring a smaller one. */
static void choose_order(Run *run) {
    Normalizer *normalizer = run->normalizer;
    Signature *signature = normalizer->problem.signature;
    normalizer->order = run->settings.order;
    if (!uses_equations(run))
        return;
    if (signature_has_sorts(signature))
        add_least_constants(normalizer);
    else if (order_least(normalizer->order, signature) == NO_SYMBOL)
        (void)signature_fresh(signature, "least", 0);
    else
        return;
    normalizer->order = order_extend(normalizer->pool, normalizer->order, signature);
}

static void begin(Run *run) {
    if (!run->completed && run->outcome.status == STATUS_LIMIT && run->outcome.limit)
        task_fail(&run->task, run->outcome.limit, "no term was normalised: %s", run->message);
    if (!run->completed)
        task_fail(&run->task, FAULT_INPUT, "only the result of a completion can normalise");
    if (run->options.format != FORMAT_TEXT && run->options.format != FORMAT_JSON)
        task_fail(&run->task, FAULT_INPUT, "normalize has no format '%s'; it has: text json",
                  format_name(run->options.format));
    Status status = run->outcome.status;
    if (!run->normalizer && !status_is_convergent(status) && status != STATUS_GROUND_CONVERGENT)
        run_note(run, "note: completion did not finish, so each result equals its term, but equal "
                      "terms may have different results");
    if (!run->normalizer)
        run->normalizer = pool_new(run->pool, Normalizer);
    Normalizer *normalizer = run->normalizer;
    if (!normalizer->sound) {
        Pool *old = normalizer->pool;
        *normalizer = (Normalizer){.problem = *run->problem};
        pool_free(old);
        normalizer->problem.pool = normalizer->pool = pool_child(run->pool);
        normalizer->problem.signature = signature_copy(normalizer->pool, run->problem->signature);
        memset(&normalizer->problem.warnings, 0, sizeof normalizer->problem.warnings);
        warnings_append(normalizer->pool, &normalizer->problem.warnings, &run->problem->warnings);
        choose_order(run);
        start_afresh(run);
    }
    normalizer->sound = false;
}

/* The sort that the problem declares for the variable of this name, or NO_SORT. */
static Sort declared_sort(const Problem *problem, const char *name) {
    for (uint32_t i = 0; i < problem->variable_sorts.len; i++)
        if (!strcmp(problem->variable_names.at[i], name))
            return problem->variable_sorts.at[i];
    return NO_SORT;
}

/* Notes the sorts that the variables have in this term, and returns whether any has changed. */
static bool note_variable_sorts(Normalizer *normalizer, Term term, const char *const *names) {
    Problem *problem = &normalizer->problem;
    Sorts *found = &normalizer->found_sorts;
    if (!signature_has_sorts(problem->signature))
        return false;
    Sort own = term_is_variable(problem->bank, term)
                   ? declared_sort(problem, names[term_number(problem->bank, term)])
                   : NO_SORT;
    (void)term_variable_sorts(normalizer->pool, problem->signature, problem->bank, term, own,
                              found);
    if (normalizer->variable_sorts.len < found->len)
        vec_resize(normalizer->pool, normalizer->variable_sorts, found->len);
    bool changed = false;
    for (uint32_t v = 0; v < found->len; v++) {
        bool occurs = found->at[v] || term == term_variable(problem->bank, v);
        if (occurs && normalizer->variable_sorts.at[v] != found->at[v]) {
            normalizer->variable_sorts.at[v] = found->at[v];
            changed = true;
        }
    }
    return changed;
}

static Term normal_form(Run *run, Term term) {
    Normalizer *normalizer = run->normalizer;
    Problem *problem = &normalizer->problem;
    run_warn(run, problem);
    uint32_t variables = 0;
    const char *const *names = term_reader_variables(normalizer->reader, &variables);
    system_name_variables(normalizer->system, names, variables);
    if (!uses_equations(run))
        return system_normalize(normalizer->system, term);
    if (note_variable_sorts(normalizer, term, names) ||
        normalizer->symbols_ordered != signature_size(problem->signature) ||
        normalizer->variables_ordered != variables)
        build_system(run);
    if (term_is_ground(problem->bank, term))
        return system_normalize(normalizer->system, term);
    Symbol first = (Symbol)normalizer->symbols_ordered; /* of the constants for the variables */
    term = system_normalize(normalizer->system, term_freeze(problem->bank, term, first));
    terms_thaw(problem->bank, &term, 1, first);
    return term;
}

static void answer(TermBatch *batch, Term term) {
    Text *out = batch->out;
    Run *run = batch->run;
    Normalizer *normalizer = run->normalizer;
    Term form = normal_form(run, term);
    if (run->options.format == FORMAT_JSON) {
        form = term_import(run->problem->bank, normalizer->problem.bank, form);
        vec_push(out->pool, batch->forms, form);
        return;
    }
    uint32_t count = 0;
    const char *const *names = term_reader_variables(normalizer->reader, &count);
    printer_name_variables(normalizer->printer, names, count);
    print_term(normalizer->printer, out, form);
    text_char(out, '\n');
}

/* How much of the bytes is whole lines. UTF-16 cannot be cut at a newline byte, and waits. */
static size_t whole_lines(const char *bytes, size_t length, size_t fresh) {
    if (length < 2 || (unsigned char)bytes[0] >= 0xfe || !bytes[0] || !bytes[1])
        return length == 1 && bytes[0] == '\n';
    for (size_t end = length; end > length - fresh; end--)
        if (bytes[end - 1] == '\n')
            return end;
    return 0;
}

/* Each line is answered once it has come, so a person or a program can ask and wait. */
static void answer_file(TermBatch *batch) {
    Text *out = batch->out;
    Stream *stream = stream_open(out->pool, batch->path);
    VEC(char) held = {0};
    uint32_t line = 1;
    for (size_t fresh = 1; fresh;) {
        if (held.len > MAX_INPUT_BYTES)
            task_fail(out->pool->task, FAULT_INPUT, "%s:%u:1: error: the line is too long",
                      batch->path, line);
        vec_reserve(out->pool, held, (size_t)held.len + CHUNK);
        fresh = stream_read(stream, held.at + held.len, CHUNK);
        held.len += (uint32_t)fresh;
        size_t ready = fresh ? whole_lines(held.at, held.len, fresh) : held.len;
        if (!ready)
            continue;
        open_text(batch->run, batch->path, line, held.at, ready);
        for (Term term; (term = term_reader_next(batch->run->normalizer->reader));)
            answer(batch, term);
        text_flush(out);
        for (size_t i = 0; i < ready; i++)
            line += held.at[i] == '\n';
        held.len -= (uint32_t)ready;
        memmove(held.at, held.at + ready, held.len);
    }
}

static void write_json(TermBatch *batch, Text *out) {
    Run *run = batch->run;
    Problem problem = run->normalizer->problem;
    problem.bank = run->problem->bank;
    const Order *order = run->normalizer->order;
    if (order)
        order = extended_order(out->pool, order, problem.signature);
    Json *json = json_begin(out, &problem);
    json_result(json, &(Result){.problem = &problem,
                                .outcome = &run->outcome,
                                .order = order,
                                .seconds = run->seconds});
    json_array(json, "normal_forms");
    vec_each(form, batch->forms)
        json_term(json, NULL, *form);
    json_close(json);
    json_end(json);
}

static void answer_all(void *argument) {
    TermBatch *batch = argument;
    if (batch->path)
        answer_file(batch);
    for (size_t i = 0; i < batch->count; i++) {
        const char *text = batch->terms[i];
        open_text(batch->run, "<term>", (uint32_t)i + 1, text, strlen(text));
        answer(batch, term_reader_only(batch->run->normalizer->reader));
    }
}

/* The answers before a bad term are not lost with it. */
static void write_forms(void *state, Text *out) {
    TermBatch *batch = state;
    Run *run = batch->run;
    batch->out = out;
    begin(run);
    Fault fault = task_try(&run->task, answer_all, batch);
    if (fault == FAULT_INPUT)
        text_flush(out);
    if (fault)
        task_rethrow(&run->task);
    if (run->options.format == FORMAT_JSON)
        write_json(batch, out);
    run->normalizer->sound = true;
}

SourError sour_normalize(SourResult *result, const char *const *terms, size_t count,
                         SourWriter writer, void *target) {
    TermBatch batch = {.run = result, .terms = terms, .count = count};
    return run_output(result, write_forms, &batch, writer, target);
}

SourError sour_normalize_file(SourResult *result, const char *path, SourWriter writer,
                              void *target) {
    TermBatch batch = {.run = result, .path = path};
    return run_output(result, write_forms, &batch, writer, target);
}
