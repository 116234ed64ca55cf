/* Types in tff and tcf formulas, and the check that terms are well-sorted. With a single sort, a
 * typed problem means the same as the untyped one, and so it is read as that. */
#include "read/sort_names.h"
#include "read/tptp.h"

#define INDIVIDUALS "$i"

typedef struct TptpSorts {
    Signature *declared;
    VEC(Location) places; /* of those declarations */
    Signature *used;      /* the name of sort s is at s - 1 */
    Sort individuals;     /* or NO_SORT until it is used */
    bool checking;        /* another sort than that is used */
    VEC(Sort *) types;    /* by symbol, as in SymbolInfo; NULL, or past the end, without a type */
    Sorts bound, read;    /* by the key of a variable; those of the type that is being read */
    Location fault_place; /* of the first ill-sorted term, */
    const char *fault;    /* and what is wrong with it; or NULL */
} TptpSorts;

TptpSorts *tptp_sorts_new(Pool *pool) {
    TptpSorts *sorts = pool_new(pool, TptpSorts);
    sorts->declared = signature_new(pool);
    sorts->used = signature_new(pool);
    return sorts;
}

Sort tptp_individuals(Tptp *tptp) {
    TptpSorts *sorts = tptp->sorts;
    if (!sorts->individuals)
        sorts->individuals = (Sort)(name_intern(sorts->used, name_of(INDIVIDUALS)) + 1);
    return sorts->individuals;
}

Sort *tptp_bound_sort(Tptp *tptp, Symbol key) {
    if (key >= tptp->sorts->bound.len)
        vec_resize(tptp->builder->pool, tptp->sorts->bound, key + 1);
    return &tptp->sorts->bound.at[key];
}

static const Sort *type_of(const Tptp *tptp, Symbol symbol) {
    return symbol < tptp->sorts->types.len ? tptp->sorts->types.at[symbol] : NULL;
}

static void set_type(Tptp *tptp, Symbol symbol, const Sorts *type) {
    Pool *pool = tptp->builder->pool;
    if (symbol >= tptp->sorts->types.len)
        vec_resize(pool, tptp->sorts->types, symbol + 1);
    tptp->sorts->types.at[symbol] = pool_array(pool, Sort, type->len);
    memcpy(tptp->sorts->types.at[symbol], type->at, type->len * sizeof(Sort));
}

/* The sort of an argument, or past the last that of the result. It is NO_SORT for a symbol without
 * a type while nothing else has the sort $i. */
static Sort sort_at(const Tptp *tptp, Symbol symbol, uint32_t index) {
    const Sort *type = type_of(tptp, symbol);
    return type ? type[index] : tptp->sorts->individuals;
}

Sort tptp_term_sort(Tptp *tptp, Term term) {
    const Bank *bank = tptp->builder->problem->bank;
    if (term_is_variable(bank, term))
        return tptp->variables.at[term_number(bank, term)].sort;
    return sort_at(tptp, term_symbol(bank, term), term_arity(bank, term));
}

static Name shown_sort(const Tptp *tptp, Sort sort) {
    return sort ? symbol_as_name(tptp->sorts->used, (Symbol)(sort - 1)) : name_of(INDIVIDUALS);
}

static const char *default_hint(const Tptp *tptp, Sort a, Sort b) {
    Sort individuals = tptp->sorts->individuals;
    return a == individuals || b == individuals
               ? "; what is not declared before its use has the sort $i"
               : "";
}

static void note_fault(Tptp *tptp, const char *at, const char *message) {
    if (tptp->sorts->fault)
        return;
    tptp->sorts->fault_place = (Location){tptp->in.source, at};
    tptp->sorts->fault = message;
}

void tptp_check_arguments(Tptp *tptp, Term term, const char *at) {
    const Problem *problem = tptp->builder->problem;
    Symbol symbol = term_symbol(problem->bank, term);
    if (!tptp->sorts->checking)
        return;
    for (uint32_t i = 0; i < term_arity(problem->bank, term) && !tptp->sorts->fault; i++) {
        Sort wanted = sort_at(tptp, symbol, i);
        Sort given = tptp_term_sort(tptp, term_arg(problem->bank, term, i));
        Name name = tptp_is_provisional(tptp, symbol) ? name_between(at, signs_end(at))
                                                      : symbol_as_name(problem->signature, symbol);
        if (wanted != given)
            note_fault(tptp, at,
                       pool_format(tptp->builder->pool,
                                   "argument %u of '%.*s' must have the sort %.*s, but has the "
                                   "sort %.*s%s",
                                   i + 1, SHOWN(name), SHOWN(shown_sort(tptp, wanted)),
                                   SHOWN(shown_sort(tptp, given)),
                                   default_hint(tptp, wanted, given)));
    }
}

void tptp_check_sides(Tptp *tptp, Pair sides, const char *at) {
    if (!tptp->sorts->checking || tptp->sorts->fault)
        return;
    Sort left = tptp_term_sort(tptp, sides.lhs);
    Sort right = tptp_term_sort(tptp, sides.rhs);
    if (left != right)
        note_fault(tptp, at,
                   pool_format(tptp->builder->pool,
                               "a term of the sort %.*s is compared with one of the sort %.*s%s",
                               SHOWN(shown_sort(tptp, left)), SHOWN(shown_sort(tptp, right)),
                               default_hint(tptp, left, right)));
}

void tptp_sort_skolem_term(Tptp *tptp, Term term, Sort sort) {
    const Bank *bank = tptp->builder->problem->bank;
    Sorts *type = &tptp->sorts->read;
    type->len = 0;
    for (uint32_t i = 0; i < term_arity(bank, term); i++)
        vec_push(tptp->builder->pool, *type, tptp_term_sort(tptp, term_arg(bank, term, i)));
    vec_push(tptp->builder->pool, *type, sort);
    set_type(tptp, term_symbol(bank, term), type);
}

static bool at_defined(const Scanner *in, const char *word) {
    return starts_with(in->at, word) && word_end(in->at + 1) == in->at + strlen(word);
}

Sort tptp_read_sort(Tptp *tptp) {
    Scanner *in = &tptp->in;
    if (at_defined(in, INDIVIDUALS) || at_defined(in, "$iType")) {
        scanner_move_to(in, word_end(in->at + 1));
        return tptp_individuals(tptp);
    }
    if (at_defined(in, "$o") || at_defined(in, "$oType"))
        tptp_refuse(tptp, in->at,
                    "predicates and truth values ($o) are not supported, only unit equations");
    if (at_defined(in, "$tType") || starts_with(in->at, "!>") || is_upper(*in->at))
        tptp_refuse(tptp, in->at, "polymorphic types are not supported");
    if (*in->at == '[')
        tptp_refuse(tptp, in->at, "tuples are not supported");
    if (*in->at == '$')
        tptp_refuse_defined(tptp);
    Name sort = tptp_name(in, "a sort such as $i");
    if (!has_name(tptp->sorts->declared, sort))
        tptp_fail(tptp, TPTP_INPUT_ERROR, sort.at,
                  "the sort '%.*s' is not declared; first write tff(name, type, %.*s: $tType).",
                  SHOWN(sort), SHOWN(sort));
    if (name_is(sort, INDIVIDUALS))
        return tptp_individuals(tptp);
    tptp->sorts->checking = true;
    return (Sort)(name_intern(tptp->sorts->used, sort) + 1);
}

/* Each returns how many parentheses are open afterwards. */
static uint32_t open_parentheses(Scanner *in, uint32_t open) {
    while (scanner_accept(in, "("))
        open++;
    return open;
}

static uint32_t close_parentheses(Scanner *in, uint32_t open) {
    while (open && scanner_accept(in, ")"))
        open--;
    return open;
}

static void read_next_sort(Tptp *tptp, uint32_t *open) {
    *open = open_parentheses(&tptp->in, *open);
    Sort sort = tptp_read_sort(tptp);
    vec_push(tptp->builder->pool, tptp->sorts->read, sort);
    *open = close_parentheses(&tptp->in, *open);
}

/* Reads "s", "s > s" or "(s * s) > s" into `read`, and returns the arity. */
static uint32_t read_function_type(Tptp *tptp, uint32_t *open) {
    Scanner *in = &tptp->in;
    tptp->sorts->read.len = 0;
    do
        read_next_sort(tptp, open);
    while (scanner_accept(in, "*"));
    uint32_t sorts = tptp->sorts->read.len;
    if (sorts == 1 && *in->at != '>')
        return 0;
    scanner_expect(in, ">");
    read_next_sort(tptp, open);
    if (is_one_of(*in->at, ">*"))
        tptp_refuse(tptp, in->at,
                    "higher-order types are not supported; write (s * s) > s for two arguments");
    return sorts;
}

/* A symbol that was used or declared before must have had these sorts already. */
static void declare_type(Tptp *tptp, Name name, uint32_t arity) {
    const Sorts *type = &tptp->sorts->read;
    bool known = builder_find(tptp->builder, name) != NO_SYMBOL;
    tptp->fault = TPTP_INPUT_ERROR;
    Symbol symbol = builder_declare(tptp->builder, name, arity);
    tptp->fault = TPTP_SYNTAX_ERROR;
    for (uint32_t i = 0; known && i <= arity && !tptp->sorts->fault; i++)
        if (sort_at(tptp, symbol, i) != type->at[i])
            note_fault(tptp, name.at,
                       pool_format(tptp->builder->pool, "'%.*s' %s", SHOWN(name),
                                   type_of(tptp, symbol) ? "has another type already"
                                                         : "is declared after it is used"));
    set_type(tptp, symbol, type);
    tptp_note_postfix(tptp, name, symbol);
}

void tptp_read_declaration(Tptp *tptp) {
    Scanner *in = &tptp->in;
    TptpSorts *sorts = tptp->sorts;
    uint32_t open = open_parentheses(in, 0);
    if (*in->at == '$')
        tptp_refuse_defined(tptp);
    if (is_upper(*in->at))
        source_expected(in->source, in->at, "the name of a symbol, which has no capital in front");
    Name name = tptp_name(in, "the name of a symbol or a sort");
    if (starts_with(in->at, "<<"))
        tptp_refuse(tptp, in->at, "subtypes are not supported");
    scanner_expect(in, ":");
    open = open_parentheses(in, open);
    if (at_defined(in, "$tType")) {
        scanner_move_to(in, word_end(in->at + 1));
        open = close_parentheses(in, open);
        if (is_one_of(*in->at, ">*"))
            tptp_refuse(tptp, in->at, "polymorphic types are not supported");
        if (name_intern(sorts->declared, name) == sorts->places.len)
            vec_push(tptp->builder->pool, sorts->places, (Location){in->source, name.at});
    } else {
        declare_type(tptp, name, read_function_type(tptp, &open));
    }
    if (open)
        scanner_expect(in, ")");
}

static void give_sorts(Tptp *tptp) {
    Signature *signature = tptp->builder->problem->signature;
    Sorts *untyped = &tptp->sorts->read;
    untyped->len = 0;
    vec_each(sort, tptp->sorts->used->symbols) {
        Symbol declared = name_find(tptp->sorts->declared, name_of(sort->name));
        signature_add_sort(signature, sort->name, strlen(sort->name));
        note_sort_place(tptp->builder->problem, declared == NO_SYMBOL
                                                    ? (Location){tptp->root, tptp->root->text}
                                                    : tptp->sorts->places.at[declared]);
    }
    for (Symbol symbol = 0; symbol < signature_size(signature); symbol++) {
        const Sort *type = type_of(tptp, symbol);
        while (!type && untyped->len <= symbol_arity(signature, symbol))
            vec_push(tptp->builder->pool, *untyped, tptp->sorts->individuals);
        signature_set_sorts(signature, symbol, type ? type : untyped->at);
    }
}

/* With several sorts, $i is one of them if any symbol has no type. */
static void count_untyped_symbols(Tptp *tptp, bool provisional) {
    for (Symbol symbol = 0; tptp->sorts->checking && symbol < tptp->builder->uses.len; symbol++)
        if (!type_of(tptp, symbol) && (provisional || !tptp_is_provisional(tptp, symbol)))
            tptp_individuals(tptp);
}

/* What was read while $i had no number yet has NO_SORT for it. */
static void finish_sort(const Tptp *tptp, Sort *sort) {
    if (!signature_has_sorts(tptp->builder->problem->signature))
        *sort = NO_SORT;
    else if (!*sort)
        *sort = tptp->sorts->individuals;
}

static void finish_statements(const Tptp *tptp) {
    Problem *problem = tptp->builder->problem;
    vec_each(equation, problem->equations)
        finish_sort(tptp, &equation->sort);
    vec_each(goal, problem->goals) {
        vec_each(variable, goal->variables)
            finish_sort(tptp, &variable->sort);
        if (goal->kind != GOAL_IMPLICATION)
            continue;
        vec_each(sort, goal->parts->hypothesis_sorts)
            finish_sort(tptp, sort);
        vec_each(alternative, goal->parts->alternatives)
            vec_each(variable, alternative->variables)
                finish_sort(tptp, &variable->sort);
    }
}

void tptp_check_sorts(Tptp *tptp) {
    const TptpSorts *sorts = tptp->sorts;
    count_untyped_symbols(tptp, false);
    if (signature_size(sorts->used) > 1) {
        if (sorts->fault) {
            tptp->fault = TPTP_INPUT_ERROR;
            source_fail(sorts->fault_place.source, sorts->fault_place.at, "%s", sorts->fault);
        }
        count_untyped_symbols(tptp, true);
        give_sorts(tptp);
    }
    finish_statements(tptp);
}
