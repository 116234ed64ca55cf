/* The file of a saved run. docs/command.md describes it. */
#include "saved/saved.h"

#include "problem/theory.h"
#include "read/read.h"
#include "term/sorts.h"
#include "term/walk.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

static const char MAGIC[] = "sour saved run\n";
static const uint64_t FNV_BASIS = 0xcbf29ce484222325U;

enum {
    PLAIN_VERSION = 1,  /* written when it can hold the run, so that the first release opens it */
    LATEST_VERSION = 2, /* adds theories and sorts */
    TRAILER_SIZE = sizeof "checksum 0123456789abcdef\n" - 1,
    ORDER_PARTS = 5
};

/* FNV-1a. It is part of the format, so it is not the hash of util/, which may change. */
static uint64_t checksum(uint64_t sum, const char *bytes, size_t length) {
    for (size_t i = 0; i < length; i++)
        sum = (sum ^ (unsigned char)bytes[i]) * 0x100000001b3U;
    return sum;
}

static void make_trailer(char trailer[TRAILER_SIZE + 1], uint64_t sum) {
    (void)snprintf(trailer, TRAILER_SIZE + 1, "checksum %016" PRIx64 "\n", sum);
}

typedef struct {
    Text *out;
    uint64_t sum;
} ChecksumSink;

static int sum_and_pass(void *target, const char *bytes, size_t length) {
    ChecksumSink *sink = target;
    sink->sum = checksum(sink->sum, bytes, length);
    text_bytes(sink->out, bytes, length);
    return 0;
}

static void put_string(Text *out, const char *string) {
    text_printf(out, " %zu:%s", string ? strlen(string) : 0, string ? string : "");
}

static void put_terms(Text *out, const Bank *bank, TermMarks *places, const Pairs lists[2]) {
    Terms stack = {0};
    Terms terms = {0};
    marks_begin(out->pool, places, bank);
    for (int i = 0; i < 2; i++)
        vec_each(pair, lists[i]) {
            marks_collect(out->pool, places, bank, pair->lhs, &stack, &terms);
            marks_collect(out->pool, places, bank, pair->rhs, &stack, &terms);
        }
    text_printf(out, "\nterms %u", terms.len);
    vec_each(term, terms) {
        if (term_is_variable(bank, *term))
            text_printf(out, "\nv %u", term_number(bank, *term));
        else
            text_printf(out, "\nf %u", term_head(bank, *term));
        for (uint32_t i = 0; i < term_arity(bank, *term); i++)
            text_printf(out, " %u", marks_get(places, term_arg(bank, *term, i)));
    }
}

static void put_pairs(Text *out, const char *title, const TermMarks *places, const Pairs *pairs) {
    text_printf(out, "\n%s %u", title, pairs->len);
    vec_each(pair, *pairs)
        text_printf(out, "\n%u %u", marks_get(places, pair->lhs), marks_get(places, pair->rhs));
}

/* By sort: whether the input has an equation between two different variables of that sort. */
static bool *collapsed_sorts(Pool *pool, const Problem *problem) {
    bool *collapsed = pool_array(pool, bool, sort_bound(problem->signature));
    vec_each(equation, problem->equations)
        collapsed[equation->sort] |= pair_of_variables(problem->bank, equation->sides) &&
                                     equation->sides.lhs != equation->sides.rhs;
    return collapsed;
}

static void put_theories_and_sorts(Text *out, const Problem *problem) {
    const Signature *signature = problem->signature;
    const bool *collapsed = collapsed_sorts(out->pool, problem);
    text_put(out, "\ntheories");
    vec_each(symbol, signature->symbols)
        text_printf(out, " %d", symbol->theory == THEORY_AC ? 2 : symbol->theory == THEORY_C);
    text_printf(out, "\nsorts %u", signature->sort_names.len);
    for (uint32_t sort = 1; sort < sort_bound(signature); sort++) {
        text_printf(out, "\n%d", collapsed[sort]);
        put_string(out, sort_name(signature, (Sort)sort));
    }
    for (Symbol symbol = 0; signature_has_sorts(signature) && symbol < signature_size(signature);
         symbol++)
        for (uint32_t i = 0; i <= symbol_arity(signature, symbol); i++)
            text_printf(out, "%c%u", i ? ' ' : '\n', argument_sort(signature, symbol, i));
}

/* The file has no place for the sort of a pair, and a new run finds a collapse again. */
static Pairs pairs_to_keep(Pool *pool, const Problem *problem, Pairs found) {
    if (!signature_has_sorts(problem->signature))
        return found;
    Pairs kept = {0};
    vec_each(pair, found)
        if (!pair_of_variables(problem->bank, *pair))
            vec_push(pool, kept, *pair);
    return kept;
}

void saved_write(Text *out, const Problem *problem, const Saved *saved) {
    ChecksumSink sink = {.out = out, .sum = FNV_BASIS};
    Text body = {.pool = out->pool, .sink = sum_and_pass, .target = &sink};
    const OrderText *order = &saved->order;
    const char *const parts[ORDER_PARTS] = {order->kind, order->precedence, order->weights,
                                            order->status, order->interpretation};
    bool plain =
        !signature_has_theory(problem->signature) && !signature_has_sorts(problem->signature);
    text_printf(&body, "%sversion %d\norder %d %d", MAGIC, plain ? PLAIN_VERSION : LATEST_VERSION,
                saved->searched, saved->ordered);
    for (int i = 0; i < ORDER_PARTS; i++)
        put_string(&body, parts[i]);
    text_printf(&body, "\nsymbols %u", signature_size(problem->signature));
    vec_each(symbol, problem->signature->symbols) {
        text_printf(&body, "\n%u", symbol->arity);
        put_string(&body, symbol->name);
    }
    if (!plain)
        put_theories_and_sorts(&body, problem);
    Pairs lists[2] = {{0}, pairs_to_keep(out->pool, problem, saved->found)};
    Pairs pinned = {0};
    vec_each(equation, problem->equations) {
        vec_push(out->pool, lists[0], equation->sides);
        if (equation->pinned)
            vec_push(out->pool, pinned, equation->sides);
    }
    TermMarks places = {0};
    put_terms(&body, problem->bank, &places, lists);
    put_pairs(&body, "input", &places, &lists[0]);
    put_pairs(&body, "found", &places, &lists[1]);
    if (pinned.len)
        put_pairs(&body, "pinned", &places, &pinned);
    if (saved->sought) {
        text_put(&body, "\nsought");
        put_string(&body, saved->sought);
    }
    text_char(&body, '\n');
    text_flush(&body);
    char trailer[TRAILER_SIZE + 1];
    make_trailer(trailer, sink.sum);
    text_put(out, trailer);
}

typedef struct {
    Pool *pool;
    Problem *problem;
    const char *path, *at, *end;
    uint32_t version;
    Symbols symbols;
    Theory *theories; /* by symbol of the problem: those of the saved run */
    Terms terms;
} Loader;

static void require(const Loader *loader, bool condition) {
    if (!condition)
        task_fail(loader->pool->task, FAULT_INPUT, "%s: the saved run is damaged", loader->path);
}

static void require_same(const Loader *loader, const char *what, bool condition) {
    if (!condition)
        task_fail(loader->pool->task, FAULT_INPUT,
                  "%s: the run was saved for other %s than those of %s", loader->path, what,
                  loader->problem->file);
}

static bool skip(Loader *loader, const char *word) {
    while (loader->at < loader->end && (*loader->at == ' ' || *loader->at == '\n'))
        loader->at++;
    size_t length = strlen(word);
    if (length > (size_t)(loader->end - loader->at) || memcmp(loader->at, word, length) != 0)
        return false;
    loader->at += length;
    return true;
}

/* The number after `word`, which must be below `bound`. */
static uint32_t get_number(Loader *loader, const char *word, uint32_t bound) {
    task_tick(loader->pool->task);
    require(loader, skip(loader, word) && skip(loader, ""));
    const char *start = loader->at;
    uint64_t number = 0;
    while (loader->at < loader->end && *loader->at >= '0' && *loader->at <= '9' && number < bound)
        number = 10 * number + (uint64_t)(*loader->at++ - '0');
    require(loader, loader->at > start && number < bound);
    return (uint32_t)number;
}

static const char *get_string(Loader *loader) {
    uint32_t length = get_number(loader, "", UINT32_MAX);
    require(loader, skip(loader, ":") && length <= (size_t)(loader->end - loader->at));
    loader->at += length;
    return pool_string(loader->problem->pool, loader->at - length, length);
}

static void get_frame(Loader *loader) {
    Task *task = loader->pool->task;
    const char *start = loader->at;
    if (!skip(loader, MAGIC))
        task_fail(task, FAULT_INPUT, "%s: this is not a saved run", loader->path);
    loader->version = get_number(loader, "version", UINT32_MAX);
    if (loader->version < PLAIN_VERSION || loader->version > LATEST_VERSION)
        task_fail(task, FAULT_INPUT,
                  "%s: the saved run has format version %u, and this sour reads versions %d and %d",
                  loader->path, loader->version, PLAIN_VERSION, LATEST_VERSION);
    require(loader, loader->end - loader->at >= TRAILER_SIZE);
    loader->end -= TRAILER_SIZE;
    char trailer[TRAILER_SIZE + 1];
    make_trailer(trailer, checksum(FNV_BASIS, start, (size_t)(loader->end - start)));
    require(loader, !memcmp(loader->end, trailer, TRAILER_SIZE));
}

static void get_order(Loader *loader, Saved *saved) {
    OrderText *order = &saved->order;
    const char **parts[ORDER_PARTS] = {&order->kind, &order->precedence, &order->weights,
                                       &order->status, &order->interpretation};
    saved->searched = get_number(loader, "order", 2);
    saved->ordered = get_number(loader, "", 2);
    for (int i = 0; i < ORDER_PARTS; i++) {
        const char *part = get_string(loader);
        *parts[i] = *part ? part : NULL;
    }
}

static void get_symbols(Loader *loader) {
    const Signature *signature = loader->problem->signature;
    for (uint32_t left = get_number(loader, "symbols", UINT32_MAX); left; left--) {
        uint32_t arity = get_number(loader, "", MAX_ARITY + 1);
        const char *name = get_string(loader);
        Symbol symbol = signature_find(signature, name, strlen(name));
        require_same(loader, "equations",
                     symbol != NO_SYMBOL && symbol_arity(signature, symbol) == arity);
        vec_push(loader->pool, loader->symbols, symbol);
    }
}

static void get_theories(Loader *loader) {
    static const Theory theories[] = {THEORY_NONE, THEORY_C, THEORY_AC};
    const Signature *signature = loader->problem->signature;
    loader->theories = pool_array(loader->pool, Theory, signature_size(signature));
    if (loader->version == PLAIN_VERSION)
        return;
    require(loader, skip(loader, "theories"));
    vec_each(symbol, loader->symbols)
        loader->theories[*symbol] =
            theories[get_number(loader, "", symbol_arity(signature, *symbol) == 2 ? 3 : 1)];
}

/* The sorts are matched by name, since the file of the equations may declare them in any order. */
static void match_sorts(Loader *loader) {
    const Signature *signature = loader->problem->signature;
    uint32_t count = loader->version == PLAIN_VERSION ? 0 : get_number(loader, "sorts", UINT32_MAX);
    require_same(loader, "sorts", count == signature->sort_names.len);
    if (!count)
        return;
    const bool *collapsed = collapsed_sorts(loader->pool, loader->problem);
    Signature *names = signature_new(loader->pool);
    vec_each(name, signature->sort_names)
        signature_add(names, *name, strlen(*name), 0);
    Sort *sorts = pool_array(loader->pool, Sort, count + 1);
    for (uint32_t saved = 1; saved <= count; saved++) {
        bool collapses = get_number(loader, "", 2);
        const char *name = get_string(loader);
        Symbol place = signature_find(names, name, strlen(name));
        require_same(loader, "sorts", place != NO_SYMBOL);
        sorts[saved] = (Sort)(place + 1);
        require_same(loader, "equations", collapses == collapsed[sorts[saved]]);
    }
    vec_each(symbol, loader->symbols)
        for (uint32_t i = 0; i <= symbol_arity(signature, *symbol); i++)
            require_same(loader, "sorts",
                         sorts[get_number(loader, "", count + 1)] ==
                             argument_sort(signature, *symbol, i));
}

/* The two runs may differ in which laws they build in, but only if the equations state those. The
 * problem takes on the theories of the saved run, whose rules are meant modulo them. */
static void match_theories(Loader *loader) {
    Signature *signature = loader->problem->signature;
    bool same = true;
    for (Symbol symbol = 0; symbol < signature_size(signature); symbol++)
        same = same && loader->theories[symbol] == head_theory(signature, symbol);
    if (same)
        return;
    Problem then = *loader->problem;
    then.signature = signature_copy(loader->pool, signature);
    for (Symbol symbol = 0; symbol < signature_size(signature); symbol++)
        if (symbol_arity(signature, symbol) == 2)
            signature_set_theory(then.signature, symbol, loader->theories[symbol]);
    const Theory *stated_then = theory_in_equations(loader->pool, &then);
    const Theory *stated_now = theory_in_equations(loader->pool, loader->problem);
    for (Symbol symbol = 0; symbol < signature_size(signature); symbol++)
        require_same(loader, "theories",
                     (stated_then ? stated_then[symbol] : loader->theories[symbol]) ==
                         (stated_now ? stated_now[symbol] : head_theory(signature, symbol)));
    for (Symbol symbol = 0; symbol < signature_size(signature); symbol++)
        if (loader->theories[symbol] > head_theory(signature, symbol))
            signature_set_theory(signature, symbol, loader->theories[symbol]);
}

static Term get_term(Loader *loader) {
    return loader->terms.at[get_number(loader, "", loader->terms.len)];
}

static void get_terms(Loader *loader) {
    Bank *bank = loader->problem->bank;
    Terms args = {0};
    for (uint32_t left = get_number(loader, "terms", UINT32_MAX); left; left--) {
        Term term = NO_TERM;
        if (skip(loader, "v")) {
            term = term_variable(bank, get_number(loader, "", 1 << 24));
        } else {
            Symbol symbol = loader->symbols.at[get_number(loader, "f", loader->symbols.len)];
            vec_resize(loader->pool, args, symbol_arity(loader->problem->signature, symbol));
            vec_each(arg, args)
                *arg = get_term(loader);
            term = term_apply(bank, symbol, args.len, args.at);
        }
        vec_push(loader->pool, loader->terms, term);
    }
}

static Pairs get_pairs(Loader *loader, const char *title) {
    Pairs pairs = {0};
    for (uint32_t left = get_number(loader, title, UINT32_MAX); left; left--) {
        Term lhs = get_term(loader);
        vec_push(loader->problem->pool, pairs, (Pair){lhs, get_term(loader)});
    }
    return pairs;
}

/* The same set of equations, in any order. */
static void match_input(Loader *loader) {
    enum {
        IN_PROBLEM = 1,
        IN_BOTH
    };
    Map where = {0};
    vec_each(equation, loader->problem->equations)
        map_put(loader->pool, &where, pair_key(equation->sides), IN_PROBLEM);
    uint32_t unmatched = where.count;
    Pairs input = get_pairs(loader, "input");
    vec_each(pair, input) {
        uint32_t *found = map_at(loader->pool, &where, pair_key(*pair));
        require_same(loader, "equations", *found);
        unmatched -= *found == IN_PROBLEM;
        *found = IN_BOTH;
    }
    require_same(loader, "equations", !unmatched);
    vec_free(loader->problem->pool, input);
}

Saved saved_read(Problem *problem, const char *path) {
    Loader loader = {.pool = pool_child(problem->pool), .problem = problem, .path = path};
    size_t length = 0;
    loader.at = read_bytes(loader.pool, path, &length);
    loader.end = loader.at + length;
    Saved saved = {0};
    get_frame(&loader);
    get_order(&loader, &saved);
    get_symbols(&loader);
    get_theories(&loader);
    match_sorts(&loader);
    get_terms(&loader);
    match_input(&loader);
    match_theories(&loader);
    saved.found = get_pairs(&loader, "found");
    if (skip(&loader, "pinned"))
        saved.pinned = get_pairs(&loader, "");
    if (skip(&loader, "sought"))
        saved.sought = get_string(&loader);
    require(&loader, skip(&loader, "") && loader.at == loader.end);
    pool_free(loader.pool);
    return saved;
}

void saved_restore_pins(Problem *problem, const Saved *saved) {
    Map pinned = {0};
    vec_each(pair, saved->pinned)
        map_put(problem->pool, &pinned, pair_key(*pair), 1);
    vec_each(equation, problem->equations)
        if (map_get(&pinned, pair_key(equation->sides)))
            equation->pinned = true;
    map_free(problem->pool, &pinned);
}
