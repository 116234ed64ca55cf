#include "rewrite/flat_derivation.h"

#include "constraints/match.h"
#include "term/walk.h"

#include <assert.h>

/* A *link* is a bracket that has a summand as an argument, like all those of a + b + c + d. Only
 * its arguments are normalised, and the rules are tried on the whole sum above it. Else a long sum
 * would be flattened once for each of its brackets. */
typedef struct {
    Term term;
    bool is_link;
} Normalizand;

/* A term that is being normalised. Its steps so far lie on the stack from `first_step`. */
typedef struct {
    Normalizand origin;
    Term at;
    uint32_t argument; /* those before this one have their results */
    uint32_t first_step;
} FlatDerivationFrame;

typedef struct {
    Pool *pool;
    FlatRewriter *rewriter;
    Proof *proof;
    Bank *bank;
    LemmaId any;
    Map places;    /* by Normalizand: the place of its result, plus 1 */
    Steps results; /* each with a lemma, unless the term is its own result */
    Map flats;     /* by term in normal form */
    VEC(FlatDerivationFrame) frames;
    Steps stack;
    Matcher matcher;
    Terms terms; /* working space, like the next */
    FlatArgs args;
} FlatDeriver;

static Normalizand argument_of(const FlatDeriver *deriver, Term parent, uint32_t index) {
    const Bank *bank = deriver->bank;
    uint32_t head = term_head(bank, parent);
    Term arg = term_arg(bank, parent, index);
    bool is_link = term_head(bank, arg) == head &&
                   head_theory(deriver->rewriter->bank->signature, head) == THEORY_AC &&
                   (term_head(bank, term_arg(bank, arg, 0)) != head ||
                    term_head(bank, term_arg(bank, arg, 1)) != head);
    return (Normalizand){.term = arg, .is_link = is_link};
}

/* Zero if it is not known yet. */
static Step result_of(const FlatDeriver *deriver, Normalizand term) {
    uint32_t place = map_get(&deriver->places, map_key(term.is_link, term.term));
    assert(!place || deriver->results.at);
    return place ? deriver->results.at[place - 1] : (Step){0};
}

static void set_result(FlatDeriver *deriver, Normalizand term, Step result) {
    vec_push(deriver->pool, deriver->results, result);
    map_put(deriver->pool, &deriver->places, map_key(term.is_link, term.term),
            deriver->results.len);
}

static void take_step(FlatDeriver *deriver, FlatDerivationFrame *frame, Step step) {
    vec_push(deriver->pool, deriver->stack, step);
    frame->at = step.to;
    frame->argument = 0;
}

static void open_frame(FlatDeriver *deriver, Normalizand term) {
    FlatDerivationFrame frame = {.origin = term, .at = term.term, .first_step = deriver->stack.len};
    if (!result_of(deriver, term).to)
        vec_push(deriver->pool, deriver->frames, frame);
}

/* A single step needs no lemma of its own. */
static void close_frame(FlatDeriver *deriver) {
    FlatDerivationFrame frame = vec_pop(deriver->frames);
    uint32_t count = deriver->stack.len - frame.first_step;
    LemmaId lemma = count == 1 ? vec_last(deriver->stack).by : NO_LEMMA;
    if (count > 1)
        lemma = proof_chain(deriver->proof, frame.origin.term, deriver->stack.at + frame.first_step,
                            count);
    deriver->stack.len = frame.first_step;
    set_result(deriver, frame.origin, (Step){frame.at, lemma});
}

/* Puts their results for all arguments that have the same lemma as the first one that changes.
 * False if none changes. */
static bool rewrite_arguments(FlatDeriver *deriver, FlatDerivationFrame *frame) {
    Bank *bank = deriver->bank;
    uint32_t arity = term_arity(bank, frame->at);
    LemmaId lemma = NO_LEMMA;
    deriver->terms.len = 0;
    for (uint32_t i = 0; i < arity; i++) {
        Normalizand argument = argument_of(deriver, frame->at, i);
        Step result = result_of(deriver, argument);
        lemma = lemma ? lemma : result.by;
        vec_push(deriver->pool, deriver->terms, result.by == lemma ? result.to : argument.term);
    }
    if (lemma) {
        Term next = term_apply(bank, term_symbol(bank, frame->at), arity, deriver->terms.at);
        take_step(deriver, frame, (Step){next, lemma});
    }
    return lemma != NO_LEMMA;
}

/* The arguments are their own results. At most one argument of a link is a link again. */
static Flat flat_of(FlatDeriver *deriver, Term term) {
    const Bank *bank = deriver->bank;
    if (term_is_variable(bank, term))
        return flat_variable(deriver->rewriter->bank, term_number(bank, term));
    deriver->args.len = deriver->terms.len = 0;
    for (vec_push(deriver->pool, deriver->terms, term); deriver->terms.len;) {
        Term parent = vec_pop(deriver->terms);
        task_tick(deriver->pool->task);
        for (uint32_t i = 0; i < term_arity(bank, parent); i++) {
            Term arg = term_arg(bank, parent, i);
            Flat flat = (Flat)map_get(&deriver->flats, arg);
            assert(flat || argument_of(deriver, parent, i).is_link);
            if (flat)
                vec_push(deriver->pool, deriver->args, (FlatArg){flat, 1});
            else
                vec_push(deriver->pool, deriver->terms, arg);
        }
    }
    return flat_apply(deriver->rewriter->bank, term_head(bank, term), deriver->args.at,
                      deriver->args.len);
}

/* The step by a rule that applies at the root: to the term as it is, or with its two arguments
 * swapped, or else regrouped for the match that the rewriter has found. */
static Pair contract(FlatDeriver *deriver, Term term, Flat flat, RuleId id) {
    Bank *bank = deriver->bank;
    Matcher *matcher = &deriver->matcher;
    Pair rule = deriver->rewriter->rules.at[id].sides;
    bool matches = term_matches(matcher, bank, rule.lhs, term);
    if (!matches && flat_cell(deriver->rewriter->bank, flat)->theory) {
        Pair args = term_sides(bank, term);
        term = term_binary(bank, term_symbol(bank, term), args.rhs, args.lhs);
        matches = term_matches(matcher, bank, rule.lhs, term);
    }
    if (!matches)
        return flat_contraction(deriver->rewriter, bank, flat, id);
    return (Pair){term, term_substitute(bank, rule.rhs, matcher->values.at, matcher->values.len)};
}

/* False if the term is in normal form. */
static bool rewrite_root(FlatDeriver *deriver, FlatDerivationFrame *frame) {
    Flat flat = flat_of(deriver, frame->at);
    RuleId rule = term_is_variable(deriver->bank, frame->at)
                      ? NO_RULE
                      : flat_rewriter_find(deriver->rewriter, flat, NO_RULE);
    if (!rule) {
        map_put(deriver->pool, &deriver->flats, frame->at, flat);
        return false;
    }
    Pair step = contract(deriver, frame->at, flat, rule);
    if (step.lhs != frame->at)
        take_step(deriver, frame, (Step){step.lhs, deriver->any});
    take_step(deriver, frame, (Step){step.rhs, deriver->rewriter->rules.at[rule].lemma});
    return true;
}

static void advance(FlatDeriver *deriver) {
    FlatDerivationFrame *frame = &vec_last(deriver->frames);
    Normalizand present = {.term = frame->at, .is_link = frame->origin.is_link};
    Step known = result_of(deriver, present);
    if (known.to) {
        if (known.by)
            take_step(deriver, frame, known);
        close_frame(deriver);
    } else if (frame->argument < term_arity(deriver->bank, frame->at)) {
        open_frame(deriver, argument_of(deriver, frame->at, frame->argument++));
    } else if (!rewrite_arguments(deriver, frame) &&
               (present.is_link || !rewrite_root(deriver, frame))) {
        set_result(deriver, present, (Step){.to = frame->at});
    }
}

static Step normalize(FlatDeriver *deriver, Term term) {
    open_frame(deriver, (Normalizand){.term = term});
    while (deriver->frames.len) {
        task_tick(deriver->pool->task);
        advance(deriver);
    }
    return result_of(deriver, (Normalizand){.term = term});
}

LemmaId flat_derive_join(FlatRewriter *rewriter, Proof *proof, Pair sides, LemmaId any) {
    assert(proof->bank == rewriter->source && any);
    Pool *pool = pool_child(rewriter->pool);
    FlatDeriver deriver = {.pool = pool,
                           .rewriter = rewriter,
                           .proof = proof,
                           .bank = proof->bank,
                           .any = any,
                           .matcher.pool = pool};
    Step left = normalize(&deriver, sides.lhs);
    Step right = normalize(&deriver, sides.rhs);
    bool joins = map_get(&deriver.flats, left.to) == map_get(&deriver.flats, right.to);
    pool_free(pool);
    Step steps[] = {{left.to, left.by ? left.by : any},
                    {right.to, any},
                    {sides.rhs, right.by ? right.by : any}};
    return joins ? proof_chain(proof, sides.lhs, steps, 3) : NO_LEMMA;
}
