/* Types in tff and tcf formulas. With a single sort, a typed problem means the same as the untyped
 * one, so this only makes sure that there is one: $i, or one that the file declares. */
#include "read/tptp.h"

#define INDIVIDUALS "$i"
#define UNDECLARED " (as none is declared for it)"

typedef struct TptpSorts {
    Signature *declared;
    Name sort;     /* the one that is used; empty until then */
    Location used; /* its first use */
    Map typed;     /* the symbols that have a declaration */
} TptpSorts;

TptpSorts *tptp_sorts_new(Pool *pool) {
    TptpSorts *sorts = pool_new(pool, TptpSorts);
    sorts->declared = signature_new(pool);
    return sorts;
}

static void use_sort(Tptp *tptp, Name sort, Location place, const char *reason) {
    TptpSorts *sorts = tptp->sorts;
    if (!sorts->sort.length) {
        sorts->sort = sort;
        sorts->used = place;
    }
    if (names_equal(sort, sorts->sort))
        return;
    tptp->fault = TPTP_INAPPROPRIATE;
    source_fail_twice(place, sorts->used, "the other sort is used here",
                      "several sorts are not supported, and this has the sort %.*s%s beside %.*s",
                      SHOWN(sort), reason, SHOWN(sorts->sort));
}

void tptp_note_untyped(Tptp *tptp, const char *at) {
    use_sort(tptp, name_of(INDIVIDUALS), (Location){tptp->in.source, at}, UNDECLARED);
}

static bool at_defined(const Scanner *in, const char *word) {
    return starts_with(in->at, word) && word_end(in->at + 1) == in->at + strlen(word);
}

void tptp_read_sort(Tptp *tptp) {
    Scanner *in = &tptp->in;
    Location place = {in->source, in->at};
    if (at_defined(in, INDIVIDUALS) || at_defined(in, "$iType")) {
        scanner_move_to(in, word_end(in->at + 1));
        use_sort(tptp, name_of(INDIVIDUALS), place, "");
        return;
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
    use_sort(tptp, sort, place, "");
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

/* Reads "s", "s > s" or "(s * s) > s", and returns the arity. */
static uint32_t read_function_type(Tptp *tptp, uint32_t *open) {
    Scanner *in = &tptp->in;
    uint32_t sorts = 0;
    do {
        *open = open_parentheses(in, *open);
        tptp_read_sort(tptp);
        *open = close_parentheses(in, *open);
        sorts++;
    } while (scanner_accept(in, "*"));
    if (sorts == 1 && *in->at != '>')
        return 0;
    scanner_expect(in, ">");
    *open = open_parentheses(in, *open);
    tptp_read_sort(tptp);
    *open = close_parentheses(in, *open);
    if (is_one_of(*in->at, ">*"))
        tptp_refuse(tptp, in->at,
                    "higher-order types are not supported; write (s * s) > s for two arguments");
    return sorts;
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
        name_intern(sorts->declared, name);
    } else {
        uint32_t arity = read_function_type(tptp, &open);
        tptp->fault = TPTP_INPUT_ERROR;
        Symbol symbol = builder_declare(tptp->builder, name, arity);
        tptp->fault = TPTP_SYNTAX_ERROR;
        map_put(tptp->builder->pool, &sorts->typed, symbol, 1);
        tptp_note_postfix(tptp, name, symbol);
    }
    if (open)
        scanner_expect(in, ")");
}

void tptp_check_sorts(Tptp *tptp) {
    const TptpSorts *sorts = tptp->sorts;
    if (!sorts->sort.length || name_is(sorts->sort, INDIVIDUALS))
        return;
    for (uint32_t symbol = 0; symbol < tptp->builder->uses.len; symbol++)
        if (!map_get(&sorts->typed, symbol) && !tptp_is_provisional(tptp, (Symbol)symbol))
            use_sort(tptp, name_of(INDIVIDUALS), tptp->builder->uses.at[symbol].place, UNDECLARED);
}
