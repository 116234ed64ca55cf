#include "rewrite/flat_rewriter.h"

#include "term/flat_convert.h"
#include "term/flat_walk.h"

#include <assert.h>

enum {
    LONG_SUM = 6 /* different summands */
};

/* The date is twice the number of rule ids that have been given out. A term whose normal form is
 * still being looked for has the odd date before it, and points at the next term on the way. */
static void advance_date(FlatRewriter *rewriter, FlatRule rule) {
    if (rewriter->rules.len >= UINT32_MAX / 2)
        task_fail(rewriter->pool->task, FAULT_SIZE, "too many rules");
    vec_push(rewriter->pool, rewriter->rules, rule);
    rewriter->now = 2 * rewriter->rules.len;
}

/* The newest rule that a term with this date has been tried against. */
static inline RuleId rule_of_date(uint32_t date) {
    return (RuleId)(date / 2 - 1);
}

FlatRewriter *flat_rewriter_new(Pool *pool, const Signature *signature, const Bank *source) {
    FlatRewriter *rewriter = pool_new(pool, FlatRewriter);
    FlatBank *bank = flat_bank_new(pool, signature);
    *rewriter = (FlatRewriter){.pool = pool,
                               .source = source,
                               .bank = bank,
                               .matcher = flat_matcher_new(bank),
                               .index.pool = pool,
                               .generation = 1};
    advance_date(rewriter, (FlatRule){0}); /* NO_RULE */
    return rewriter;
}

FlatPair flat_rule_import(FlatRewriter *rewriter, RuleId rule) {
    FlatRule *known = &rewriter->rules.at[rule];
    assert(known->sides.lhs);
    known->flat = flatten_pair(rewriter->bank, rewriter->source, known->sides);
    known->generation = rewriter->generation;
    return known->flat;
}

RuleId flat_rewriter_add(FlatRewriter *rewriter, Pair sides, LemmaId lemma) {
    RuleId rule = (RuleId)rewriter->rules.len;
    advance_date(rewriter, (FlatRule){.sides = sides, .lemma = lemma});
    Flat lhs = flat_rule_import(rewriter, rule).lhs;
    flat_index_add(&rewriter->index, flat_cell(rewriter->bank, lhs), rule);
    return rule;
}

RuleId flat_rewriter_add_idle(FlatRewriter *rewriter, Pair sides) {
    advance_date(rewriter, (FlatRule){.sides = sides, .idle = true});
    return (RuleId)(rewriter->rules.len - 1);
}

void flat_rewriter_remove(FlatRewriter *rewriter, RuleId rule) {
    if (rewriter->rules.at[rule].idle)
        return;
    Flat lhs = flat_rule_sides(rewriter, rule).lhs;
    advance_date(rewriter, (FlatRule){0});
    rewriter->valid_since = rewriter->now - 1;
    flat_index_remove(&rewriter->index, flat_cell(rewriter->bank, lhs), rule);
    rewriter->rules.at[rule] = (FlatRule){0};
}

void flat_rewriter_compose(FlatRewriter *rewriter, RuleId rule, Pair sides, LemmaId lemma) {
    rewriter->rules.at[rule] = (FlatRule){.sides = sides, .lemma = lemma};
}

void flat_rewriter_make_room(FlatRewriter *rewriter, uint32_t most_terms) {
    FlatBank *bank = rewriter->bank;
    if (flat_bank_size(bank) <= most_terms && bank->args.len / 8 <= most_terms)
        return;
    flat_matcher_reset(rewriter->matcher);
    flat_bank_truncate(bank, 1);
    rewriter->generation++;
}

RuleId flat_rewriter_find(FlatRewriter *rewriter, Flat term, RuleId since) {
    FlatIndexSearch search =
        flat_index_search(&rewriter->index, flat_cell(rewriter->bank, term), since);
    for (RuleId rule; (rule = (RuleId)flat_index_next(&search));) {
        Flat lhs = flat_rule_sides(rewriter, rule).lhs;
        if (flat_match_first(rewriter->matcher, lhs, term, (MatchScope){.extended = true}))
            return rule;
    }
    return NO_RULE;
}

/* The rule that applies at the root of a term whose arguments are normal. If there is none, the
 * term remembers that it is normal. */
static inline RuleId find_or_settle(FlatRewriter *rewriter, Flat term) {
    const FlatCell *cell = flat_cell(rewriter->bank, term);
    RuleId since = cell->normal == term ? rule_of_date(cell->date) : NO_RULE;
    RuleId rule = flat_rewriter_find(rewriter, term, since);
    if (!rule) {
        rewriter->bank->cells.at[term].normal = term;
        rewriter->bank->cells.at[term].date = rewriter->now;
    }
    return rule;
}

/* What the match that has just been found makes of the term. A long sum gives up all its redexes
 * of this rule at once, since building it anew for each would take quadratic time and space. */
static Flat contract(FlatRewriter *rewriter, Flat term, RuleId rule) {
    FlatBank *bank = rewriter->bank;
    FlatArgs *summands = &rewriter->args;
    const Flats *values = flat_match_values(rewriter->matcher);
    bool sum = flat_is_sum(bank, term);
    summands->len = 0;
    do {
        Flat rhs = rewriter->rules.at[rule].flat.rhs;
        Flat result = flat_substitute(bank, rhs, values->at, values->len);
        rewriter->steps++;
        if (!sum)
            return result;
        vec_push(rewriter->pool, *summands,
                 (FlatArg){result, flat_match_take_copies(rewriter->matcher)});
    } while (flat_arity(bank, term) >= LONG_SUM && flat_match_again(rewriter->matcher));
    flat_match_rest(rewriter->matcher, summands);
    if (summands->len == 1 && summands->at[0].count == 1)
        return summands->at[0].term;
    return flat_apply(bank, flat_head(bank, term), summands->at, summands->len);
}

/* The term with normal arguments; or NO_FLAT, and then those that are not yet known are pushed. */
static inline Flat with_normal_arguments(FlatRewriter *rewriter, Flat term) {
    FlatBank *bank = rewriter->bank;
    Flats *stack = &rewriter->stack;
    uint32_t arity = flat_arity(bank, term);
    uint32_t height = stack->len;
    vec_reserve(rewriter->pool, *stack, (size_t)height + arity);
    vec_reserve(rewriter->pool, rewriter->args, arity);
    const FlatArg *args = flat_args(bank, term);
    bool changed = false;
    for (uint32_t i = 0; i < arity; i++) {
        const FlatCell *arg = flat_cell(bank, args[i].term);
        if (arg->date != rewriter->now)
            stack->at[stack->len++] = args[i].term;
        rewriter->args.at[i] = (FlatArg){arg->normal, args[i].count};
        changed |= arg->normal != args[i].term;
    }
    if (stack->len > height)
        return NO_FLAT;
    return changed ? flat_apply(bank, flat_head(bank, term), rewriter->args.at, arity) : term;
}

Flat flat_normalize(FlatRewriter *rewriter, Flat term) {
    FlatBank *bank = rewriter->bank;
    Flats *stack = &rewriter->stack;
    const uint32_t now = rewriter->now;
    if (flat_cell(bank, term)->date == now)
        return flat_cell(bank, term)->normal;
    stack->len = 0;
    vec_push(rewriter->pool, *stack, term);
    while (stack->len) {
        Flat top = vec_last(*stack);
        const FlatCell *cell = flat_cell(bank, top);
        Flat next = cell->normal;
        if (cell->date == now) {
            stack->len--;
            continue;
        }
        task_tick(rewriter->pool->task);
        if (!next || next == top || cell->date < rewriter->valid_since) {
            next = with_normal_arguments(rewriter, top);
            if (next == top) {
                RuleId rule = find_or_settle(rewriter, top);
                next = rule ? contract(rewriter, top, rule) : NO_FLAT;
            }
            /* A rule that gives the term back loops, and must not make it look normal. */
            if (!next || next == top)
                continue;
        }
        const FlatCell *reduct = flat_cell(bank, next);
        bool known = reduct->date == now;
        bank->cells.at[top].normal = known ? reduct->normal : next;
        bank->cells.at[top].date = known ? now : now - 1;
        if (known)
            stack->len--;
        else
            vec_push(rewriter->pool, *stack, next);
    }
    return flat_cell(bank, term)->normal;
}

static inline bool is_known_normal(const FlatRewriter *rewriter, Flat term) {
    const FlatCell *cell = flat_cell(rewriter->bank, term);
    return cell->date == rewriter->now && cell->normal == term;
}

Flat flat_find_redex(FlatRewriter *rewriter, Flat term, RuleId *rule) {
    const FlatBank *bank = rewriter->bank;
    Flats *stack = &rewriter->stack;
    stack->len = 0;
    vec_push(rewriter->pool, *stack, term);
    while (stack->len) {
        term = vec_last(*stack);
        uint32_t height = stack->len;
        task_tick(rewriter->pool->task);
        if (!is_known_normal(rewriter, term)) {
            const FlatArg *args = flat_args(bank, term);
            for (uint32_t i = flat_arity(bank, term); i-- > 0;)
                if (!is_known_normal(rewriter, args[i].term))
                    vec_push(rewriter->pool, *stack, args[i].term);
            if (stack->len > height)
                continue;
            *rule = find_or_settle(rewriter, term);
            if (*rule)
                return term;
        }
        stack->len--;
    }
    return NO_FLAT;
}

bool flat_reducible(FlatRewriter *rewriter, Flat term) {
    const FlatCell *cell = flat_cell(rewriter->bank, term);
    RuleId rule = NO_RULE;
    if (cell->normal && cell->normal != term && cell->date >= rewriter->valid_since)
        return true;
    return !is_known_normal(rewriter, term) && flat_find_redex(rewriter, term, &rule);
}

bool flat_argument_reducible(FlatRewriter *rewriter, Flat term) {
    for (uint32_t i = 0; i < flat_arity(rewriter->bank, term); i++)
        if (flat_reducible(rewriter, flat_args(rewriter->bank, term)[i].term))
            return true;
    return false;
}
