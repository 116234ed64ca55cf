/* A termination proof in words. Dependency pairs get numbers when they are first shown. */
#include "write/termination.h"

#include "termination/trs.h"
#include "util/sort.h"
#include "write/order_words.h"
#include "write/printer_state.h"

#include <string.h>

#define INDENT "     "

/* A rule that is n deep has up to n pairs, so in full they could be n^2 long. */
enum {
    WIDEST_RULE = 2000
};

typedef struct {
    Pool *pool;
    Text *out;
    const Termination *proof;
    Printer *printer;
    Map numbers;
} ArgumentWriter;

const char *verdict_name(Verdict verdict) {
    return verdict == VERDICT_YES ? "yes" : verdict == VERDICT_NO ? "no" : "unknown";
}

Symbols argument_symbols(Pool *pool, const Termination *termination, const Argument *argument) {
    uint32_t count = signature_size(termination->signature);
    bool *occurs = pool_array(pool, bool, count);
    Terms roots = {0};
    Terms subterms = {0};
    Symbols symbols = {0};
    const Pairs lists[] = {argument->subject, argument->usable};
    for (size_t i = 0; i < sizeof lists / sizeof *lists; i++)
        vec_each(pair, lists[i]) {
            vec_push(pool, roots, pair->lhs);
            vec_push(pool, roots, pair->rhs);
        }
    if (!argument->projection)
        term_subterms(pool, termination->bank, roots.at, roots.len, &subterms);
    vec_each(term, *(argument->projection ? &roots : &subterms))
        if (!term_is_variable(termination->bank, *term))
            occurs[term_symbol(termination->bank, *term)] = true;
    const Order *order = argument->order.order;
    const Symbol *ranked =
        order && order->kind != ORDER_POLY ? order_precedence(pool, order) : NULL;
    for (uint32_t i = 0; i < (order ? order->symbol_count : count); i++)
        if (occurs[ranked ? ranked[i] : i])
            vec_push(pool, symbols, ranked ? ranked[i] : (Symbol)i);
    return symbols;
}

static const char *name_of(const ArgumentWriter *writer, Symbol symbol) {
    return symbol_name(writer->proof->signature, symbol);
}

/* With `numbered`, they are dependency pairs, and those that are new get the next numbers. */
static void write_rules(ArgumentWriter *writer, Pairs rules, bool numbered) {
    vec_each(rule, rules) {
        text_put(writer->out, INDENT);
        if (numbered) {
            uint32_t *number = map_at(writer->pool, &writer->numbers, pair_key(*rule));
            *number = *number ? *number : writer->numbers.count;
            text_printf(writer->out, "(%u) ", *number);
        }
        print_pair_brief(writer->printer, writer->out, *rule, "->", WIDEST_RULE);
        text_char(writer->out, '\n');
    }
}

/* "{1, 3-6}" */
static void write_set(ArgumentWriter *writer, Pairs pairs) {
    Numbers numbers = {0};
    vec_each(pair, pairs)
        vec_push(writer->pool, numbers, map_get(&writer->numbers, pair_key(*pair)));
    sort_numbers(numbers.at, numbers.len);
    text_char(writer->out, '{');
    for (uint32_t i = 0; i < numbers.len; i++) {
        uint32_t last = i;
        while (last + 1 < numbers.len && numbers.at[last + 1] == numbers.at[last] + 1)
            last++;
        text_printf(writer->out, "%s%u", i ? ", " : "", numbers.at[i]);
        if (last > i + 1) {
            text_printf(writer->out, "-%u", numbers.at[last]);
            i = last;
        }
    }
    text_char(writer->out, '}');
    vec_free(writer->pool, numbers);
}

static const char *order_title(const Order *order) {
    static const char *const titles[] = {[ORDER_LPO] = "lexicographic path order",
                                         [ORDER_KBO] = "Knuth-Bendix order",
                                         [ORDER_RPO] = "recursive path order",
                                         [ORDER_POLY] = "polynomial interpretation"};
    if (order->theory && order->kind != ORDER_POLY)
        return order->kind == ORDER_KBO ? "Knuth-Bendix order modulo AC" : "path order modulo AC";
    bool matrices = order->kind == ORDER_POLY && order->interpretation->dimension > 1;
    return matrices ? "matrix interpretation" : titles[order->kind];
}

static void write_indexes(Text *out, const uint32_t *indexes, uint32_t count) {
    for (uint32_t i = 0; i < count; i++)
        text_printf(out, "%s%u", i ? ", " : "", indexes[i] + 1);
}

static void write_filter(ArgumentWriter *writer, Symbol symbol, Filter filter) {
    bool plain =
        !filter.collapses && filter.count == symbol_arity(writer->proof->signature, symbol);
    for (uint32_t i = 0; i < filter.count; i++)
        plain &= filter.kept[i] == i;
    if (plain)
        return;
    text_printf(writer->out, INDENT "%s %s", name_of(writer, symbol),
                filter.collapses    ? "is replaced by its argument "
                : filter.count == 0 ? "keeps no argument"
                : filter.count == 1 ? "keeps argument "
                                    : "keeps arguments ");
    write_indexes(writer->out, filter.kept, filter.count);
    text_char(writer->out, '\n');
}

static void write_status(ArgumentWriter *writer, Symbol symbol, ArgumentStatus status) {
    if (!status.multiset && !status.permutation)
        return;
    text_printf(writer->out, INDENT "%s compares its arguments %s", name_of(writer, symbol),
                status.multiset ? "as a multiset" : "in the order ");
    if (!status.multiset)
        write_indexes(writer->out, status.permutation,
                      symbol_arity(writer->proof->signature, symbol));
    text_char(writer->out, '\n');
}

static void write_interpreted(ArgumentWriter *writer, const Interpretation *interpretation,
                              Symbols symbols) {
    vec_each(symbol, symbols) {
        text_put(writer->out, INDENT);
        write_definition(writer->out, writer->proof->signature, interpretation, *symbol);
        text_char(writer->out, '\n');
    }
    if (integer_sign(interpretation->bound)) {
        text_put(writer->out, INDENT "on the integers from ");
        integer_write(writer->out, interpretation->bound);
        text_char(writer->out, '\n');
    }
}

static void write_order(ArgumentWriter *writer, const Argument *argument) {
    const Order *order = argument->order.order;
    const Filter *filters = argument->order.filters;
    Symbols symbols = argument_symbols(writer->pool, writer->proof, argument);
    if (order->kind == ORDER_POLY) {
        write_interpreted(writer, order->interpretation, symbols);
        return;
    }
    const char *before = INDENT "precedence ";
    vec_each(symbol, symbols)
        if (!filters || !filters[*symbol].collapses) {
            text_printf(writer->out, "%s%s", before, name_of(writer, *symbol));
            before = " > ";
        }
    before = "\n" INDENT "weights ";
    vec_each(symbol, symbols)
        if (order->kind == ORDER_KBO && order->weight[*symbol] != 1) {
            text_printf(writer->out, "%s%s=%u", before, name_of(writer, *symbol),
                        order->weight[*symbol]);
            before = ", ";
        }
    text_put(writer->out, order->kind != ORDER_KBO ? "\n"
                          : *before == ','         ? ", and 1 otherwise\n"
                                                   : "\n" INDENT "all weights 1\n");
    vec_each(symbol, symbols) {
        if (filters)
            write_filter(writer, *symbol, filters[*symbol]);
        if (order->kind == ORDER_RPO && !order_theory(order, *symbol))
            write_status(writer, *symbol, order->status[*symbol]);
    }
}

static void write_rule_removal(ArgumentWriter *writer, const Argument *argument) {
    const char *title = order_title(argument->order.order);
    bool all = argument->removed.len == argument->subject.len;
    const char *which = argument == writer->proof->arguments.at ? "rule" : "remaining rule";
    text_printf(writer->out, "%s %s %s in this %s:\n", all ? "Every" : "No", which,
                all ? "decreases" : "increases", title);
    write_order(writer, argument);
    if (!all) {
        text_put(writer->out, "   These decrease, and are removed:\n");
        write_rules(writer, argument->removed, false);
    }
}

static void write_graph(ArgumentWriter *writer, const Argument *argument) {
    uint32_t cyclic = 0;
    text_put(writer->out, "The dependency graph on ");
    write_set(writer, argument->subject);
    for (uint32_t i = argument->components.len; i-- > 0;)
        if (argument->components.at[i].cyclic) {
            text_put(writer->out, cyclic++ ? " and " : " has its cycles within ");
            write_set(writer, argument->components.at[i].pairs);
        }
    text_put(writer->out, cyclic ? ".\n" : " has no cycle.\n");
}

static void write_removal(ArgumentWriter *writer, const Argument *argument, const char *by) {
    text_printf(writer->out, "%s removes ", by);
    write_set(writer, argument->removed);
    if (argument->removed.len < argument->subject.len) {
        text_put(writer->out, " from ");
        write_set(writer, argument->subject);
    }
    text_put(writer->out, ":\n");
}

static void write_projection(ArgumentWriter *writer, const Argument *argument) {
    Symbols symbols = argument_symbols(writer->pool, writer->proof, argument);
    write_removal(writer, argument, "The subterm criterion");
    vec_each(symbol, symbols)
        text_printf(writer->out, INDENT "%s is projected to argument %u\n",
                    name_of(writer, *symbol), argument->projection[*symbol] + 1);
}

static void write_reduction_pair(ArgumentWriter *writer, const Argument *argument) {
    write_removal(writer, argument,
                  pool_format(writer->pool, "A %s", order_title(argument->order.order)));
    write_order(writer, argument);
    text_put(writer->out, argument->usable.len ? "   The usable rules do not increase:\n"
                                               : "   No rule is usable.\n");
    write_rules(writer, argument->usable, false);
}

static void write_transformation(ArgumentWriter *writer, const Argument *argument) {
    static const char *const names[] = {[BY_NARROWING] = "Narrowing",
                                        [BY_REWRITING] = "Rewriting",
                                        [BY_INSTANTIATION] = "Instantiation",
                                        [BY_FORWARD_INSTANTIATION] = "Forward instantiation"};
    text_printf(writer->out, "%s replaces (%u) in ", names[argument->technique],
                map_get(&writer->numbers, pair_key(argument->removed.at[0])));
    write_set(writer, argument->subject);
    text_put(writer->out, argument->added.len ? " by:\n" : " by nothing.\n");
    write_rules(writer, argument->added, true);
}

static void write_dependency_pairs(ArgumentWriter *writer, const Argument *argument) {
    text_put(writer->out, argument->added.len ? "The dependency pairs are:\n"
                                              : "There are no dependency pairs.\n");
    write_rules(writer, argument->added, true);
    if (argument->added.len && signature_has_theory(writer->proof->signature))
        text_put(writer->out, "   The laws count as rules, and no order below lets their own pairs "
                              "increase.\n");
}

static void write_argument(ArgumentWriter *writer, const Argument *argument) {
    switch (argument->technique) {
    case BY_RULE_REMOVAL:
        write_rule_removal(writer, argument);
        break;
    case BY_INNERMOST:
        text_put(writer->out,
                 "The rules overlap at most at the root, and their critical pairs join.\n"
                 "   So innermost termination is enough.\n");
        break;
    case BY_DEPENDENCY_PAIRS:
        write_dependency_pairs(writer, argument);
        break;
    case BY_DEPENDENCY_GRAPH:
        write_graph(writer, argument);
        break;
    case BY_SUBTERM_CRITERION:
        write_projection(writer, argument);
        break;
    case BY_REDUCTION_PAIR:
        write_reduction_pair(writer, argument);
        break;
    default:
        write_transformation(writer, argument);
    }
}

static void write_proof(ArgumentWriter *writer) {
    const Termination *proof = writer->proof;
    if (!proof->rules.len)
        text_put(writer->out, "There are no rules.\n");
    for (uint32_t i = 0; i < proof->arguments.len; i++) {
        text_printf(writer->out, "%u. ", i + 1);
        write_argument(writer, &proof->arguments.at[i]);
    }
    if (proof->arguments.len && vec_last(proof->arguments).technique > BY_DEPENDENCY_PAIRS)
        text_put(writer->out, "No cycle is left.\n");
}

/* Shows `other` if it is another arrangement of the term, and returns the one that now stands. */
static Term write_rearranged(ArgumentWriter *writer, Term term, Term other) {
    if (!other || other == term)
        return term;
    text_put(writer->out, "   = ");
    print_term(writer->printer, writer->out, other);
    text_put(writer->out, "   by the laws\n");
    return other;
}

static void write_loop(ArgumentWriter *writer, const Loop *loop) {
    Text *out = writer->out;
    Term last = loop->start;
    text_put(out, "There is a loop:\n" INDENT);
    print_term(writer->printer, out, loop->start);
    text_char(out, '\n');
    vec_each(step, loop->steps) {
        write_rearranged(writer, last, step->from);
        last = step->result;
        text_put(out, "  -> ");
        print_term(writer->printer, out, last);
        print_line(writer->printer, out, "   by ", step->rule, "->");
    }
    last = write_rearranged(writer, last, loop->end);
    text_put(out, "The last term ");
    text_put(out, loop->instance == last ? "is " : "contains ");
    if (loop->instance != last && loop->instance != loop->start) {
        print_term(writer->printer, out, loop->instance);
        text_put(out, ", ");
    }
    text_put(out, loop->instance == loop->start ? "the first.\n" : "an instance of the first.\n");
}

/* A mark would be a comment in a file, but a proof is not read back, so it takes no quotes. */
static void spell_marked_symbols(ArgumentWriter *writer) {
    uint32_t unmarked = writer->proof->unmarked;
    for (uint32_t symbol = unmarked; symbol < signature_size(writer->proof->signature); symbol++) {
        const char *name = name_of(writer, (Symbol)symbol);
        bool sign = printer_spell(writer->printer, (Symbol)(symbol - unmarked))->sign;
        writer->printer->spellings.at[symbol] =
            (Spelling){.text = name, .length = (uint32_t)strlen(name), .sign = sign};
    }
}

void write_termination(Text *out, const Problem *problem, const Termination *termination) {
    ArgumentWriter writer = {.pool = pool_child(out->pool), .out = out, .proof = termination};
    Problem marked = *problem;
    marked.signature = termination->signature;
    marked.bank = termination->bank;
    if (signature_size(marked.signature) > termination->unmarked)
        marked.presentation = (Presentation){0};
    writer.printer = printer_new(writer.pool, &marked, termination->bank);
    spell_marked_symbols(&writer);
    if (termination->verdict == VERDICT_YES) {
        write_proof(&writer);
    } else if (termination->verdict == VERDICT_NO) {
        write_loop(&writer, &termination->loop);
    } else if (!termination->arguments.len) {
        text_put(out, "No well-sorted loop was found, but these are no rewrite rules:\n");
        write_rules(&writer, termination->open, false);
    } else {
        text_put(out, "No loop was found, and no method removes any of these dependency pairs:\n");
        write_rules(&writer, termination->open, false);
    }
    pool_free(writer.pool);
}
