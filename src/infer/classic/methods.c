/* Methods A and B of Plaisted and Sattler-Klein: ground completion by rewriting shared terms.
 *
 * To process a rule is to replace every other occurrence of its left side at once. Method B takes a
 * processable rule with a least right side. Method A keeps a dominating set D, which has a side of
 * every rule, and first takes bridging rules (both sides in D), then linking rules (a side outside
 * D that another rule has too). Either needs at most quadratically many steps. */
#include "infer/classic/classic.h"

#include "term/walk.h"

typedef struct {
    Mention mention; /* its sides, and whether they have been oriented */
    LemmaId lemma;
} MethodRule;
typedef VEC(MethodRule) MethodRules;

/* What is known of one subterm of the rules. */
typedef struct {
    uint32_t below, sides; /* its occurrences as an argument, and as a side of a rule */
    bool dominating;
    Term image; /* after the step under way */
} SubtermInfo;

typedef enum {
    PRIORITY_NONE,
    PRIORITY_PROCESSABLE,
    PRIORITY_LINKING,
    PRIORITY_BRIDGING,
} RulePriority;

typedef struct {
    Pool *pool;
    Problem *problem;
    const Settings *settings;
    Outcome *outcome;
    bool method_a;
    Pool *bank_pool; /* of the bank and the comparator, which are renewed to drop dead terms */
    Bank *bank;
    Comparator *comparator;
    MethodRules rules, next;
    Map present; /* the sides of the rules in `next` */
    uint64_t last_number;
    Terms dominating, subterms, stack;
    TermMarks positions;
    VEC(SubtermInfo) infos; /* by position in `subterms` */
} MethodRun;

static SubtermInfo *info_of(const MethodRun *method, Term term) {
    return &method->infos.at[marks_get(&method->positions, term)];
}

static void observe(const MethodRun *method, Inference inference) {
    inference.bank = method->bank;
    if (inference.kind != INFERENCE_START && inference.kind != INFERENCE_END)
        observe_before(method->settings->observer, &inference);
    observe_after(method->settings->observer, &inference);
}

/* Lists the subterms of the rules and counts their occurrences. */
static void count_occurrences(MethodRun *method) {
    const Bank *bank = method->bank;
    marks_begin(method->pool, &method->positions, bank);
    method->subterms.len = method->infos.len = 0;
    vec_each(rule, method->rules) {
        Term sides[] = {rule->mention.sides.lhs, rule->mention.sides.rhs};
        for (size_t i = 0; i < 2; i++) {
            marks_collect(method->pool, &method->positions, bank, sides[i], &method->stack,
                          &method->subterms);
            vec_resize(method->pool, method->infos, method->subterms.len);
            info_of(method, sides[i])->sides++;
        }
    }
    vec_each(term, method->subterms)
        for (uint32_t i = 0; i < term_arity(bank, *term); i++)
            info_of(method, term_arg(bank, *term, i))->below++;
    vec_each(term, method->dominating)
        if (marks_has(&method->positions, *term))
            info_of(method, *term)->dominating = true;
    Stats *stats = &method->outcome->stats;
    stats->nodes = method->subterms.len > stats->nodes ? method->subterms.len : stats->nodes;
    stats->rules = method->rules.len;
}

static RulePriority priority(const MethodRun *method, const MethodRule *rule) {
    const SubtermInfo *left = info_of(method, rule->mention.sides.lhs);
    const SubtermInfo *right = info_of(method, rule->mention.sides.rhs);
    if (!rule->mention.oriented)
        return PRIORITY_NONE;
    if (method->method_a && left->dominating && right->dominating)
        return PRIORITY_BRIDGING;
    if (method->method_a && (left->dominating ? right : left)->sides > 1)
        return PRIORITY_LINKING;
    return left->below + left->sides > 1 ? PRIORITY_PROCESSABLE : PRIORITY_NONE;
}

static const MethodRule *choose(MethodRun *method) {
    const MethodRule *best = NULL;
    RulePriority highest = PRIORITY_NONE;
    vec_each(rule, method->rules) {
        RulePriority its = priority(method, rule);
        task_tick(method->pool->task);
        if (its > highest ||
            (best && its == highest &&
             order_greater(method->comparator, best->mention.sides.rhs, rule->mention.sides.rhs))) {
            best = rule;
            highest = its;
        }
    }
    return best;
}

/* Adds a rule to the next system, unless it is trivial or there already. */
static void keep(MethodRun *method, MethodRule rule, bool changed) {
    Pair sides = rule.mention.sides;
    uint64_t key =
        sides.lhs < sides.rhs ? map_key(sides.lhs, sides.rhs) : map_key(sides.rhs, sides.lhs);
    task_tick(method->pool->task);
    if (sides.lhs == sides.rhs || (*map_at(method->pool, &method->present, key))++) {
        observe(method, (Inference){.kind = INFERENCE_DELETE, .premises = {rule.mention}});
        return;
    }
    if (changed) {
        Mention was = rule.mention;
        Comparison comparison = order_compare(method->comparator, sides.lhs, sides.rhs);
        rule.mention.oriented = comparison == COMPARE_GREATER || comparison == COMPARE_LESS;
        if (comparison == COMPARE_LESS)
            rule.mention.sides = pair_reversed(sides);
        observe(method,
                (Inference){.kind = rule.mention.oriented ? INFERENCE_ORIENT : INFERENCE_POSTPONE,
                            .premises = {was},
                            .conclusion = rule.mention});
    }
    vec_push(method->pool, method->next, rule);
}

static void adopt_next(MethodRun *method) {
    MethodRules old = method->rules;
    method->rules = method->next;
    method->next = old;
    method->next.len = 0;
    map_clear(&method->present);
    count_occurrences(method);
}

static LemmaId derive(const MethodRun *method, const MethodRule *old, const MethodRule *used,
                      Pair sides) {
    if (!method->settings->proof || sides.lhs == sides.rhs)
        return NO_LEMMA;
    Term terms[] = {sides.lhs, old->mention.sides.lhs, old->mention.sides.rhs, sides.rhs};
    terms_import(method->problem->bank, method->bank, terms, 4);
    Step steps[3];
    uint32_t count = 0;
    for (uint32_t i = 1; i < 4; i++)
        if (terms[i] != terms[i - 1])
            steps[count++] = (Step){terms[i], i == 2 ? old->lemma : used->lemma};
    return proof_chain(method->settings->proof, terms[0], steps, count);
}

/* Sets the image of each subterm, and rewrites D. What is no longer a subterm leaves D. */
static void replace(MethodRun *method, Pair by) {
    Bank *bank = method->bank;
    method->dominating.len = 0;
    vec_each(term, method->subterms) {
        uint32_t arity = term_arity(bank, *term);
        bool changed = false;
        task_spend(method->pool->task, 1 + arity);
        vec_reserve(method->pool, method->stack, arity);
        for (uint32_t i = 0; i < arity; i++) {
            method->stack.at[i] = info_of(method, term_arg(bank, *term, i))->image;
            changed |= method->stack.at[i] != term_arg(bank, *term, i);
        }
        SubtermInfo *info = info_of(method, *term);
        info->image = *term == by.lhs ? by.rhs : *term;
        if (changed)
            info->image = term_apply(bank, term_symbol(bank, *term), arity, method->stack.at);
        if (info->dominating)
            vec_push(method->pool, method->dominating, info->image);
    }
}

static void process(MethodRun *method, const MethodRule *used) {
    const SubtermInfo *left = info_of(method, used->mention.sides.lhs);
    method->outcome->stats.rewrites += left->below + left->sides - 1;
    replace(method, used->mention.sides);
    vec_each(rule, method->rules) {
        Pair sides = {info_of(method, rule->mention.sides.lhs)->image,
                      info_of(method, rule->mention.sides.rhs)->image};
        if (rule == used || pair_equal(sides, rule->mention.sides)) {
            keep(method, *rule, false);
            continue;
        }
        MethodRule rewritten = {.mention = {.sides = sides, .number = ++method->last_number},
                                .lemma = derive(method, rule, used, sides)};
        observe(method, (Inference){.kind = INFERENCE_SIMPLIFY,
                                    .premises = {rule->mention, used->mention},
                                    .conclusion = rewritten.mention});
        keep(method, rewritten, true);
    }
    adopt_next(method);
}

/* The sides of all rules, two by two, and then D, in another bank. */
static Terms export_sides(MethodRun *method, Bank *to) {
    Terms terms = {0};
    vec_each(rule, method->rules) {
        vec_push(method->pool, terms, rule->mention.sides.lhs);
        vec_push(method->pool, terms, rule->mention.sides.rhs);
    }
    vec_each(term, method->dominating)
        vec_push(method->pool, terms, *term);
    terms_import(to, method->bank, terms.at, terms.len);
    return terms;
}

/* Moves the rules and D to a new bank. */
static void renew(MethodRun *method) {
    Pool *bank_pool = pool_child(method->pool);
    Bank *bank = bank_new(bank_pool);
    method->comparator = comparator_new(bank_pool, method->settings->order, bank);
    Terms terms = export_sides(method, bank);
    uint32_t at = 0;
    vec_each(rule, method->rules) {
        rule->mention.sides = (Pair){terms.at[at], terms.at[at + 1]};
        at += 2;
    }
    vec_each(term, method->dominating)
        *term = terms.at[at++];
    vec_free(method->pool, terms);
    pool_free(method->bank_pool);
    method->bank_pool = bank_pool;
    method->bank = bank;
}

static void load(MethodRun *method) {
    Proof *proof = method->settings->proof;
    method->bank = method->problem->bank;
    vec_each(equation, method->problem->equations) {
        MethodRule rule = {.mention = {.sides = equation->sides, .number = ++method->last_number},
                           .lemma = proof_axiom(proof, equation->sides)};
        vec_push(method->pool, method->rules, rule);
    }
    renew(method);
    observe(method, (Inference){.kind = INFERENCE_START});
    vec_each(rule, method->rules)
        keep(method, *rule, true);
    adopt_next(method);
    for (uint32_t i = 0; method->method_a && i < method->infos.len; i++)
        method->infos.at[i].dominating = true;
}

static void run(void *state) {
    MethodRun *method = state;
    load(method);
    for (const MethodRule *rule = choose(method); rule; rule = choose(method)) {
        engine_step(method->pool->task, method->settings, &method->outcome->stats);
        process(method, rule);
        if (bank_size(method->bank) / 4 > method->subterms.len) {
            renew(method);
            count_occurrences(method);
        }
    }
    method->outcome->status = STATUS_CONVERGENT;
    vec_each(rule, method->rules)
        if (!rule->mention.oriented)
            method->outcome->status = STATUS_FAILED;
}

static void gather(void *state) {
    MethodRun *method = state;
    Outcome *outcome = method->outcome;
    if (!method->bank_pool)
        return;
    Terms terms = export_sides(method, method->problem->bank);
    for (size_t i = 0; i < terms.len / 2 && i < method->rules.len; i++) {
        const MethodRule *rule = &method->rules.at[i];
        ProvedEquations *list = rule->mention.oriented ? &outcome->rules : &outcome->equations;
        vec_push(method->problem->pool, *list,
                 (ProvedEquation){.sides = {terms.at[2 * i], terms.at[2 * i + 1]},
                                  .lemma = rule->lemma});
    }
    observe(method, (Inference){.kind = INFERENCE_END});
}

static void complete(Problem *problem, const Settings *settings, Outcome *outcome, bool method_a) {
    if (!problem_is_ground(problem))
        task_fail(problem->pool->task, FAULT_INPUT,
                  "%s: method-%c is for equations without variables", problem->file,
                  method_a ? 'a' : 'b');
    MethodRun method = {.pool = pool_child(problem->pool),
                        .problem = problem,
                        .settings = settings,
                        .outcome = outcome,
                        .method_a = method_a};
    engine_guard(method.pool, run, gather, &method, outcome);
}

void complete_method_a(Problem *problem, const Settings *settings, Outcome *outcome) {
    complete(problem, settings, outcome, true);
}

void complete_method_b(Problem *problem, const Settings *settings, Outcome *outcome) {
    complete(problem, settings, outcome, false);
}
