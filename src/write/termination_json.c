/* A termination proof or a loop as JSON. Argument indexes count from 1, as in the text. */
#include "write/termination.h"

#include "read/order_text.h"
#include "write/order_words.h"

typedef struct {
    Pool *pool;
    Json *json;
    const Term *images; /* by term of the proof: the same in the problem's bank, without a mark */
    const Termination *proof;
} ArgumentJson;

static Term *import_unmarked(Pool *pool, Bank *bank, const Termination *proof) {
    Term *images = pool_array(pool, Term, bank_size(proof->bank));
    Terms args = {0};
    for (uint32_t id = 1; id < bank_size(proof->bank); id++) {
        const Cell *cell = term_cell(proof->bank, (Term)id);
        task_tick(pool->task);
        args.len = 0;
        for (uint32_t i = 0; i < cell->arity; i++)
            vec_push(pool, args, images[cell_args(proof->bank, cell)[i]]);
        if (cell->head >= HEAD_VARIABLE)
            images[id] = term_variable(bank, term_number(proof->bank, (Term)id));
        else if (cell->head != SYMBOL_TUPLE)
            images[id] =
                term_apply(bank, (Symbol)(cell->head % proof->unmarked), args.len, args.at);
    }
    return images;
}

static void write_pair(const ArgumentJson *writer, const char *key, Pair pair) {
    json_pair(writer->json, key, (Pair){writer->images[pair.lhs], writer->images[pair.rhs]});
}

static void write_pairs(const ArgumentJson *writer, const char *key, Pairs pairs) {
    json_array(writer->json, key);
    vec_each(pair, pairs)
        write_pair(writer, NULL, *pair);
    json_close(writer->json);
}

static void write_indexes(Json *json, const char *key, const uint32_t *indexes, uint32_t count) {
    json_array(json, key);
    for (uint32_t i = 0; i < count; i++)
        json_count(json, NULL, indexes[i] + 1);
    json_close(json);
}

static void write_parameters(const ArgumentJson *writer, const ReductionPair *pair, Symbol symbol) {
    Json *json = writer->json;
    const Signature *signature = writer->proof->signature;
    const Order *order = pair->order;
    ArgumentStatus status = order_status(order, symbol);
    if (order->kind == ORDER_POLY) {
        Text definition = {.pool = writer->pool};
        write_definition(&definition, signature, order->interpretation, symbol);
        json_string(json, "definition", text_string(&definition));
    }
    if (order->kind == ORDER_KBO)
        json_count(json, "weight", order->weight[symbol]);
    if (order->kind != ORDER_KBO && order->kind != ORDER_POLY && status.multiset)
        json_bool(json, "multiset", true);
    else if (order->kind == ORDER_RPO && status.permutation)
        write_indexes(json, "arguments", status.permutation, symbol_arity(signature, symbol));
    if (pair->filters && pair->filters[symbol].collapses)
        json_count(json, "collapse", pair->filters[symbol].kept[0] + 1);
    else if (pair->filters)
        write_indexes(json, "arguments", pair->filters[symbol].kept, pair->filters[symbol].count);
}

static void write_symbols(const ArgumentJson *writer, const Argument *argument) {
    Symbols symbols = argument_symbols(writer->pool, writer->proof, argument);
    json_array(writer->json, "symbols");
    vec_each(symbol, symbols) {
        Symbol plain = (Symbol)(*symbol % writer->proof->unmarked);
        json_object(writer->json, NULL);
        json_string(writer->json, "name", symbol_name(writer->proof->signature, plain));
        if (plain != *symbol)
            json_bool(writer->json, "marked", true);
        if (argument->projection)
            json_count(writer->json, "collapse", argument->projection[*symbol] + 1);
        else
            write_parameters(writer, &argument->order, *symbol);
        json_close(writer->json);
    }
    json_close(writer->json);
}

static void write_order(const ArgumentJson *writer, const Argument *argument) {
    const Order *order = argument->order.order;
    bool matrices = order->kind == ORDER_POLY && order->interpretation->dimension > 1;
    json_string(writer->json, "kind",
                matrices        ? "matrix"
                : order->theory ? order_kind_word(order)
                                : order_kind_names[order->kind]);
    if (order->kind == ORDER_POLY) {
        Text bound = {.pool = writer->pool};
        integer_write(&bound, order->interpretation->bound);
        json_string(writer->json, "from", text_string(&bound));
    }
    write_symbols(writer, argument);
}

static void write_argument(const ArgumentJson *writer, const Argument *argument) {
    static const char *const techniques[] = {[BY_RULE_REMOVAL] = "rule-removal",
                                             [BY_INNERMOST] = "innermost",
                                             [BY_DEPENDENCY_PAIRS] = "dependency-pairs",
                                             [BY_DEPENDENCY_GRAPH] = "dependency-graph",
                                             [BY_SUBTERM_CRITERION] = "subterm-criterion",
                                             [BY_REDUCTION_PAIR] = "reduction-pair",
                                             [BY_NARROWING] = "narrowing",
                                             [BY_REWRITING] = "rewriting",
                                             [BY_INSTANTIATION] = "instantiation",
                                             [BY_FORWARD_INSTANTIATION] = "forward-instantiation"};
    Json *json = writer->json;
    json_object(json, NULL);
    json_string(json, "technique", techniques[argument->technique]);
    write_pairs(writer, argument->technique > BY_DEPENDENCY_PAIRS ? "pairs" : "rules",
                argument->subject);
    if (argument->removed.len)
        write_pairs(writer, "removed", argument->removed);
    if (argument->technique == BY_DEPENDENCY_PAIRS || argument->technique >= BY_NARROWING)
        write_pairs(writer, "added", argument->added);
    if (argument->technique == BY_REDUCTION_PAIR)
        write_pairs(writer, "usable", argument->usable);
    if (argument->order.order)
        write_order(writer, argument);
    if (argument->projection)
        write_symbols(writer, argument);
    if (argument->technique == BY_DEPENDENCY_GRAPH) {
        json_array(json, "components");
        for (uint32_t i = argument->components.len; i-- > 0;)
            if (argument->components.at[i].cyclic)
                write_pairs(writer, NULL, argument->components.at[i].pairs);
        json_close(json);
    }
    json_close(json);
}

static void write_loop(const ArgumentJson *writer, const Loop *loop) {
    Json *json = writer->json;
    json_object(json, "loop");
    json_term(json, "start", writer->images[loop->start]);
    json_array(json, "steps");
    vec_each(step, loop->steps) {
        json_object(json, NULL);
        if (step->from)
            json_term(json, "from", writer->images[step->from]);
        json_term(json, "to", writer->images[step->result]);
        write_pair(writer, "rule", step->rule);
        write_indexes(json, "position", step->position.at, step->position.len);
        json_close(json);
    }
    json_close(json);
    if (loop->end)
        json_term(json, "end", writer->images[loop->end]);
    json_term(json, "instance", writer->images[loop->instance]);
    json_close(json);
}

void json_termination(Json *json, const char *key, const Problem *problem,
                      const Termination *termination) {
    Pool *pool = pool_child(problem->pool);
    ArgumentJson writer = {.pool = pool,
                           .json = json,
                           .images = import_unmarked(pool, problem->bank, termination),
                           .proof = termination};
    json_object(json, key);
    if (termination->verdict == VERDICT_YES) {
        json_array(json, "proof");
        vec_each(argument, termination->arguments)
            write_argument(&writer, argument);
        json_close(json);
    } else if (termination->verdict == VERDICT_NO) {
        write_loop(&writer, &termination->loop);
    } else {
        write_pairs(&writer, "open", termination->open);
    }
    json_close(json);
    pool_free(writer.pool);
}
