/* Builds the graph of a formula, in which every connective is a conjunction between negations. */
#include "read/tptp.h"

enum {
    MOST_PAIRWISE = 256 /* terms of a $distinct that becomes an inequation for each two of them */
};

typedef struct {
    const char *sign;
    bool left, right, whole; /* which of these the conjunction negates */
    bool both_ways;          /* it is an equivalence, or with `whole` its negation */
} Connective;

/* A sign comes before those that it starts with. */
static const Connective connectives[] = {
    {.sign = "&"},
    {.sign = "|", .left = true, .right = true, .whole = true},
    {.sign = "=>", .right = true, .whole = true},
    {.sign = "<=>", .both_ways = true},
    {.sign = "<~>", .both_ways = true, .whole = true},
    {.sign = "<=", .left = true, .whole = true},
    {.sign = "~&", .whole = true},
    {.sign = "~|", .left = true, .right = true},
};

static const Connective *connective_at(const char *at) {
    for (size_t i = 0; i < sizeof connectives / sizeof *connectives; i++)
        if (starts_with(at, connectives[i].sign))
            return &connectives[i];
    return NULL;
}

uint32_t connective_length(const char *at) {
    const Connective *connective =
        *at == ')' || (*at == '=' && at[1] != '>') ? NULL : connective_at(at);
    return connective ? (uint32_t)strlen(connective->sign) : 0;
}

static Formula add(Tptp *tptp, FormulaNode node) {
    vec_push(tptp->builder->pool, tptp->nodes, node);
    return (Formula){.node = (tptp->nodes.len - 1) & INT32_MAX};
}

static const FormulaNode *node_of(const Tptp *tptp, Formula formula) {
    return &tptp->nodes.at[formula.node];
}

static Formula negated_if(bool negate, Formula formula) {
    return negate ? formula_not(formula) : formula;
}

Formula formula_true(Tptp *tptp) {
    tptp->origin.derived = true;
    return add(tptp, (FormulaNode){.kind = NODE_TRUE, .positive = {true, false}});
}

Formula formula_equation(Tptp *tptp, Pair sides) {
    return add(tptp,
               (FormulaNode){.kind = NODE_EQUATION, .sides = sides, .positive = {true, false}});
}

Formula formula_forall(Tptp *tptp, Term variable, Formula body) {
    if (variable == UNUSED_VARIABLE || node_of(tptp, body)->kind == NODE_TRUE)
        return body;
    return add(tptp, (FormulaNode){.kind = NODE_FORALL,
                                   .body = body,
                                   .variable = term_number(tptp->builder->problem->bank, variable),
                                   .positive = {formula_is_positive(tptp, body),
                                                formula_is_positive(tptp, formula_not(body))},
                                   .has_equivalence = node_of(tptp, body)->has_equivalence});
}

static Formula conjoin(Tptp *tptp, Formula left, const char *at, Formula right) {
    tptp->origin.derived = true;
    task_tick(tptp->builder->pool->task);
    if (node_of(tptp, left)->kind == NODE_TRUE)
        return left.negated ? left : right;
    if (node_of(tptp, right)->kind == NODE_TRUE)
        return right.negated ? right : left;
    bool positive = formula_is_positive(tptp, left) && formula_is_positive(tptp, right);
    bool has_equivalence =
        node_of(tptp, left)->has_equivalence || node_of(tptp, right)->has_equivalence;
    return add(tptp, (FormulaNode){.kind = NODE_AND,
                                   .conjuncts = {left, right},
                                   .positive = {positive, false},
                                   .has_equivalence = has_equivalence,
                                   .at = at});
}

/* Both halves share the two formulas. An equivalence within another is a real clause in any case,
 * and refusing it here keeps a walk over the graph linear. */
static Formula equivalence(Tptp *tptp, Formula left, const char *at, Formula right) {
    bool constant =
        node_of(tptp, left)->kind == NODE_TRUE || node_of(tptp, right)->kind == NODE_TRUE;
    if (!constant &&
        (node_of(tptp, left)->has_equivalence || node_of(tptp, right)->has_equivalence))
        tptp_refuse(tptp, at,
                    "an equivalence of equivalences is not supported: it makes non-unit clauses");
    Formula forth = formula_not(conjoin(tptp, left, at, formula_not(right)));
    Formula back = formula_not(conjoin(tptp, right, at, formula_not(left)));
    Formula both = conjoin(tptp, forth, at, back);
    tptp->nodes.at[both.node].has_equivalence |= !constant;
    return both;
}

Formula formula_connect(Tptp *tptp, Formula left, const char *at, Formula right) {
    const Connective *connective = connective_at(at);
    return negated_if(connective->whole, connective->both_ways
                                             ? equivalence(tptp, left, at, right)
                                             : conjoin(tptp, negated_if(connective->left, left), at,
                                                       negated_if(connective->right, right)));
}

Formula formula_pairwise_distinct(Tptp *tptp, Term terms, const char *at) {
    const Bank *bank = tptp->builder->problem->bank;
    uint32_t count = term_arity(bank, terms);
    if (count > MOST_PAIRWISE)
        tptp_refuse(tptp, at,
                    "past the limit of %d terms in a $distinct with variables or in a conjecture",
                    MOST_PAIRWISE);
    Formula all = formula_true(tptp);
    for (uint32_t i = 0; i < count; i++) {
        for (uint32_t j = i + 1; j < count; j++) {
            Pair sides = {term_arg(bank, terms, i), term_arg(bank, terms, j)};
            all = conjoin(tptp, all, at, formula_not(formula_equation(tptp, sides)));
        }
    }
    return all;
}

Formula formula_distinct(Tptp *tptp, Term terms, const char *at) {
    const Bank *bank = tptp->builder->problem->bank;
    if (term_arity(bank, terms) <= 2 || !term_is_ground(bank, terms))
        return formula_pairwise_distinct(tptp, terms, at);
    tptp->origin.derived = true;
    return add(tptp, (FormulaNode){.kind = NODE_DISTINCT, .terms = terms, .at = at});
}
