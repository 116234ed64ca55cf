/* Methods A and B of Plaisted and Sattler-Klein: ground completion by rewriting shared terms.
 *
 * To process a rule is to replace every other occurrence of its left side at once. Method B takes a
 * processable rule with a least right side. Method A keeps a dominating set D, which has a side of
 * every rule, and first takes bridging rules (both sides in D), then linking rules (a side outside
 * D that another rule has too). Either needs at most quadratically many steps. */
#include "infer/classic/classic.h"

#include "term/walk.h"

typedef struct {
    Mention is;
    LemmaId lemma;
} Rule;
typedef VEC(Rule) Rules;

/* What is known of one subterm of the rules. */
typedef struct {
    uint32_t below, sides; /* its occurrences as an argument, and as a side of a rule */
    bool dominating;
    Term image; /* after the step under way */
} Subterm;

typedef enum {
    PRIORITY_NONE,
    PRIORITY_PROCESSABLE,
    PRIORITY_LINKING,
    PRIORITY_BRIDGING,
} Priority;

typedef struct {
    Pool *pool;
    Problem *problem;
    const Settings *settings;
    Outcome *outcome;
    bool method_a;
    Pool *space; /* of the bank and the comparator, which are renewed to drop dead terms */
    Bank *bank;
    Comparator *comparator;
    Rules rules, next;
    Map present; /* the sides of the rules in `next` */
    uint64_t last_number;
    Terms dominating, subterms, stack;
    TermMarks places;
    VEC(Subterm) facts; /* by place in `subterms` */
} Method;

static Subterm *facts_of(const Method *method, Term term) {
    return &method->facts.at[marks_get(&method->places, term)];
}

static void tell(const Method *method, InferenceKind kind, Mention changed, Mention rule,
                 Mention conclusion) {
    Inference inference = {
        .kind = kind, .bank = method->bank, .premises = {changed, rule}, .conclusion = conclusion};
    if (kind != INFERENCE_START && kind != INFERENCE_END)
        observe_before(method->settings->observer, &inference);
    observe_after(method->settings->observer, &inference);
}

/* Lists the subterms of the rules and counts their occurrences. */
static void survey(Method *method) {
    const Bank *bank = method->bank;
    marks_begin(method->pool, &method->places, bank);
    method->subterms.len = method->facts.len = 0;
    vec_each(rule, method->rules) {
        Term sides[] = {rule->is.sides.lhs, rule->is.sides.rhs};
        for (size_t i = 0; i < 2; i++) {
            marks_collect(method->pool, &method->places, bank, sides[i], &method->stack,
                          &method->subterms);
            vec_resize(method->pool, method->facts, method->subterms.len);
            facts_of(method, sides[i])->sides++;
        }
    }
    vec_each(term, method->subterms)
        for (uint32_t i = 0; i < term_arity(bank, *term); i++)
            facts_of(method, term_arg(bank, *term, i))->below++;
    vec_each(term, method->dominating)
        if (marks_has(&method->places, *term))
            facts_of(method, *term)->dominating = true;
    Stats *stats = &method->outcome->stats;
    stats->nodes = method->subterms.len > stats->nodes ? method->subterms.len : stats->nodes;
    stats->rules = method->rules.len;
}

static Priority priority(const Method *method, const Rule *rule) {
    const Subterm *left = facts_of(method, rule->is.sides.lhs);
    const Subterm *right = facts_of(method, rule->is.sides.rhs);
    if (!rule->is.oriented)
        return PRIORITY_NONE;
    if (method->method_a && left->dominating && right->dominating)
        return PRIORITY_BRIDGING;
    if (method->method_a && (left->dominating ? right : left)->sides > 1)
        return PRIORITY_LINKING;
    return left->below + left->sides > 1 ? PRIORITY_PROCESSABLE : PRIORITY_NONE;
}

static const Rule *choose(Method *method) {
    const Rule *best = NULL;
    Priority highest = PRIORITY_NONE;
    vec_each(rule, method->rules) {
        Priority its = priority(method, rule);
        task_tick(method->pool->task);
        if (its > highest ||
            (best && its == highest &&
             order_greater(method->comparator, best->is.sides.rhs, rule->is.sides.rhs))) {
            best = rule;
            highest = its;
        }
    }
    return best;
}

/* Adds a rule to the next system, unless it is trivial or there already. */
static void keep(Method *method, Rule rule, bool changed) {
    Pair sides = rule.is.sides;
    uint64_t key =
        sides.lhs < sides.rhs ? map_key(sides.lhs, sides.rhs) : map_key(sides.rhs, sides.lhs);
    task_tick(method->pool->task);
    if (sides.lhs == sides.rhs || (*map_at(method->pool, &method->present, key))++) {
        tell(method, INFERENCE_DELETE, rule.is, (Mention){0}, (Mention){0});
        return;
    }
    if (changed) {
        Mention was = rule.is;
        Comparison comparison = order_compare(method->comparator, sides.lhs, sides.rhs);
        rule.is.oriented = comparison == COMPARE_GREATER || comparison == COMPARE_LESS;
        if (comparison == COMPARE_LESS)
            rule.is.sides = (Pair){sides.rhs, sides.lhs};
        tell(method, rule.is.oriented ? INFERENCE_ORIENT : INFERENCE_POSTPONE, was, (Mention){0},
             rule.is);
    }
    vec_push(method->pool, method->next, rule);
}

static void adopt_next(Method *method) {
    Rules old = method->rules;
    method->rules = method->next;
    method->next = old;
    method->next.len = 0;
    map_clear(&method->present);
    survey(method);
}

static LemmaId derive(const Method *method, const Rule *old, const Rule *used, Pair sides) {
    if (!method->settings->proof || sides.lhs == sides.rhs)
        return NO_LEMMA;
    Term terms[] = {sides.lhs, old->is.sides.lhs, old->is.sides.rhs, sides.rhs};
    terms_import(method->problem->bank, method->bank, terms, 4);
    Step steps[3];
    uint32_t count = 0;
    for (uint32_t i = 1; i < 4; i++)
        if (terms[i] != terms[i - 1])
            steps[count++] = (Step){terms[i], i == 2 ? old->lemma : used->lemma};
    return proof_chain(method->settings->proof, terms[0], steps, count);
}

/* Sets the image of each subterm, and rewrites D. What is no longer a subterm leaves D. */
static void replace(Method *method, Pair by) {
    Bank *bank = method->bank;
    method->dominating.len = 0;
    vec_each(term, method->subterms) {
        uint32_t arity = term_arity(bank, *term);
        bool changed = false;
        task_spend(method->pool->task, 1 + arity);
        vec_reserve(method->pool, method->stack, arity);
        for (uint32_t i = 0; i < arity; i++) {
            method->stack.at[i] = facts_of(method, term_arg(bank, *term, i))->image;
            changed |= method->stack.at[i] != term_arg(bank, *term, i);
        }
        Subterm *facts = facts_of(method, *term);
        facts->image = *term == by.lhs ? by.rhs : *term;
        if (changed)
            facts->image = term_apply(bank, term_symbol(bank, *term), arity, method->stack.at);
        if (facts->dominating)
            vec_push(method->pool, method->dominating, facts->image);
    }
}

static void process(Method *method, const Rule *used) {
    const Subterm *left = facts_of(method, used->is.sides.lhs);
    method->outcome->stats.rewrites += left->below + left->sides - 1;
    replace(method, used->is.sides);
    vec_each(rule, method->rules) {
        Pair sides = {facts_of(method, rule->is.sides.lhs)->image,
                      facts_of(method, rule->is.sides.rhs)->image};
        if (rule == used || (sides.lhs == rule->is.sides.lhs && sides.rhs == rule->is.sides.rhs)) {
            keep(method, *rule, false);
            continue;
        }
        Rule rewritten = {{sides, false, ++method->last_number}, derive(method, rule, used, sides)};
        tell(method, INFERENCE_SIMPLIFY, rule->is, used->is, rewritten.is);
        keep(method, rewritten, true);
    }
    adopt_next(method);
}

/* The sides of all rules, two by two, and then D, in another bank. */
static Terms export_sides(Method *method, Bank *to) {
    Terms terms = {0};
    vec_each(rule, method->rules) {
        vec_push(method->pool, terms, rule->is.sides.lhs);
        vec_push(method->pool, terms, rule->is.sides.rhs);
    }
    vec_each(term, method->dominating)
        vec_push(method->pool, terms, *term);
    terms_import(to, method->bank, terms.at, terms.len);
    return terms;
}

/* Moves the rules and D to a new bank. */
static void renew(Method *method) {
    Pool *space = pool_child(method->pool);
    Bank *bank = bank_new(space);
    method->comparator = comparator_new(space, method->settings->order, bank);
    Terms terms = export_sides(method, bank);
    uint32_t at = 0;
    vec_each(rule, method->rules) {
        rule->is.sides = (Pair){terms.at[at], terms.at[at + 1]};
        at += 2;
    }
    vec_each(term, method->dominating)
        *term = terms.at[at++];
    vec_free(method->pool, terms);
    pool_free(method->space);
    method->space = space;
    method->bank = bank;
}

static void load(Method *method) {
    Proof *proof = method->settings->proof;
    method->bank = method->problem->bank;
    vec_each(equation, method->problem->equations) {
        Rule rule = {{equation->sides, false, ++method->last_number},
                     proof ? proof_axiom(proof, equation->sides) : NO_LEMMA};
        vec_push(method->pool, method->rules, rule);
    }
    renew(method);
    tell(method, INFERENCE_START, (Mention){0}, (Mention){0}, (Mention){0});
    vec_each(rule, method->rules)
        keep(method, *rule, true);
    adopt_next(method);
    for (uint32_t i = 0; method->method_a && i < method->facts.len; i++)
        method->facts.at[i].dominating = true;
}

static void run(void *state) {
    Method *method = state;
    load(method);
    for (const Rule *rule = choose(method); rule; rule = choose(method)) {
        engine_step(method->pool->task, method->settings, &method->outcome->stats);
        process(method, rule);
        if (bank_size(method->bank) / 4 > method->subterms.len) {
            renew(method);
            survey(method);
        }
    }
    method->outcome->status = STATUS_CONVERGENT;
    vec_each(rule, method->rules)
        if (!rule->is.oriented)
            method->outcome->status = STATUS_FAILED;
}

static void gather(void *state) {
    Method *method = state;
    Outcome *outcome = method->outcome;
    if (!method->space)
        return;
    Terms terms = export_sides(method, method->problem->bank);
    for (size_t i = 0; i < terms.len / 2 && i < method->rules.len; i++) {
        const Rule *rule = &method->rules.at[i];
        ProvedEquations *facts = rule->is.oriented ? &outcome->rules : &outcome->equations;
        vec_push(method->problem->pool, *facts,
                 (ProvedEquation){{terms.at[2 * i], terms.at[2 * i + 1]}, rule->lemma});
    }
    tell(method, INFERENCE_END, (Mention){0}, (Mention){0}, (Mention){0});
}

static void complete(Problem *problem, const Settings *settings, Outcome *outcome, bool method_a) {
    if (!problem_is_ground(problem))
        task_fail(problem->pool->task, FAULT_INPUT,
                  "%s: method-%c is for equations without variables", problem->file,
                  method_a ? 'a' : 'b');
    Method method = {.pool = pool_child(problem->pool),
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
