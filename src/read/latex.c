#include "read/latex.h"

#include "read/notation.h"

typedef enum {
    LATEX_SIGN,    /* becomes its spelling */
    LATEX_WRAPPER, /* its spelling comes before its argument, and `closer` after */
    LATEX_MARKUP,  /* is dropped with its arguments */
    LATEX_GAP      /* a wide space, which may separate two equations */
} LatexKind;

static const char END_OF_NUMERATOR[] = ")/";

typedef struct {
    const char *names; /* each followed by a space */
    const char *spelling, *closer;
    LatexKind kind;
} LatexCommand;

#define SIGN(commands, text)                                                                       \
    { .names = (commands), .spelling = (text), .kind = LATEX_SIGN }
#define WRAPPER(commands, before, after)                                                           \
    { .names = (commands), .spelling = (before), .closer = (after), .kind = LATEX_WRAPPER }

/* clang-format off */
static const LatexCommand commands[] = {
    SIGN("cdot ast bullet cdotp ", " *"), SIGN("circ ", "∘"), SIGN("times ", "×"),
    SIGN("star ", "⋆"), SIGN("diamond ", "⋄"), SIGN("oplus ", "⊕"), SIGN("ominus ", "⊖"),
    SIGN("otimes ", "⊗"), SIGN("odot ", "⊙"), SIGN("div ", "÷"), SIGN("dagger ", "†"),
    SIGN("triangleright rhd ", "▷"), SIGN("triangleleft lhd ", "◁"), SIGN("uparrow ", "↑"),
    SIGN("downarrow ", "↓"), SIGN("setminus backslash ", " \\ "), SIGN("prime ", "'"),
    SIGN("vee lor ", "∨"), SIGN("wedge land ", "∧"), SIGN("neg lnot ", "¬"), SIGN("sim ", "∼"),
    SIGN("cup ", "∪"), SIGN("cap ", "∩"), SIGN("sqcup ", "⊔"), SIGN("sqcap ", "⊓"),
    SIGN("Rightarrow implies ", "⇒"), SIGN("Leftrightarrow iff ", "⇔"), SIGN("supset ", "⊃"),
    SIGN("le leq ", "≤"), SIGN("ge geq ", "≥"), SIGN("in ", "∈"), SIGN("subseteq ", "⊆"),
    SIGN("approx simeq equiv doteq ", " = "), SIGN("cong ", "≅"), SIGN("ne neq ", " != "),
    SIGN("to rightarrow longrightarrow ", " -> "), SIGN("succ ", " > "), SIGN("colon ", ":"),
    SIGN("langle ", " < "), SIGN("rangle ", " > "), SIGN("mid vert ", " | "),
    SIGN("forall ", "∀"), SIGN("exists ", "∃"), SIGN("top ", "⊤"), SIGN("bot perp ", "⊥"),
    SIGN("emptyset varnothing ", "∅"), SIGN("infty ", "∞"), SIGN("ell ", "ℓ"),
    SIGN("alpha ", "α"), SIGN("beta ", "β"), SIGN("gamma ", "γ"), SIGN("delta ", "δ"),
    SIGN("epsilon varepsilon ", "ε"), SIGN("zeta ", "ζ"), SIGN("eta ", "η"),
    SIGN("theta vartheta ", "θ"), SIGN("iota ", "ι"), SIGN("kappa ", "κ"), SIGN("lambda ", "λ"),
    SIGN("mu ", "μ"), SIGN("nu ", "ν"), SIGN("xi ", "ξ"), SIGN("pi ", "π"), SIGN("rho ", "ρ"),
    SIGN("sigma ", "σ"), SIGN("tau ", "τ"), SIGN("upsilon ", "υ"), SIGN("phi varphi ", "φ"),
    SIGN("chi ", "χ"), SIGN("psi ", "ψ"), SIGN("omega ", "ω"), SIGN("Gamma ", "Γ"),
    SIGN("Delta ", "Δ"), SIGN("Theta ", "Θ"), SIGN("Lambda ", "Λ"), SIGN("Pi ", "Π"),
    SIGN("Sigma ", "Σ"), SIGN("Phi ", "Φ"), SIGN("Psi ", "Ψ"), SIGN("Omega ", "Ω"),
    SIGN("left right middle big Big bigl bigr Bigl Bigr bigg displaystyle nonumber notag item "
         "noindent ", ""),
    WRAPPER("mathrm mathit mathsf mathtt mathbf mathcal mathbb mathbin mathop boldsymbol "
            "operatorname text textit textrm textsf texttt textbf mbox ", "", ""),
    WRAPPER("overline bar ", " bar(", ")"), WRAPPER("hat widehat ", " hat(", ")"),
    WRAPPER("tilde widetilde ", " tilde(", ")"), WRAPPER("sqrt ", " sqrt(", ")"),
    WRAPPER("frac dfrac tfrac ", "((", END_OF_NUMERATOR),
    {.names = "begin end label tag section subsection paragraph title documentclass usepackage "
              "hspace vspace ", .spelling = " ", .kind = LATEX_MARKUP},
    {.names = "quad qquad ", .spelling = "  ", .kind = LATEX_GAP},
};
/* clang-format on */

/* The letters after the backslash at `at`. */
static Name command_name(const char *at) {
    const char *end = at + 1;
    while (is_lower(*end) || is_upper(*end))
        end++;
    return name_between(at + 1, end);
}

static const LatexCommand *find_command(Name name) {
    for (size_t i = 0; name.length && i < sizeof commands / sizeof *commands; i++)
        if (is_listed(name, commands[i].names))
            return &commands[i];
    return NULL;
}

/* In our own format, "\name" is a division between the operand before it and that name. */
static bool cannot_be_division(const char *at, char before) {
    Name name = command_name(at);
    if (!before || is_one_of(before, "\n=(,;<|"))
        return is_one_of(at[1], "[{") || find_command(name) ||
               (at[1] == '(' && strstr(at, "\\)") && (!before || before == '\n'));
    const char *after = name.text + name.length;
    const char *next = skip_blanks(after);
    return find_command(name) && (is_one_of(*next, "\\{") || word_end(next) > next ||
                                  (*next == '(' && (next > after || name_is(name, "cdot"))));
}

/* A text that declares "$" or a backslash as an operator means that operator. */
static bool declares_sign(const char *text) {
    for (const char *line = text; *line; line += *line != '\0') {
        const char *start = skip_blanks(line);
        size_t length = strcspn(start, "\n;");
        if (is_listed(word_at(start), "prefix postfix infix infixl infixr symbols constants ") &&
            strcspn(start, "$\\#%\n") < length &&
            !is_one_of(start[strcspn(start, "$\\#%\n")], "#%"))
            return true;
        line = start + length;
    }
    return false;
}

static bool has_sign(const Signature *signature) {
    vec_each(info, signature->symbols)
        if (strpbrk(info->name, "$\\") &&
            (info->fixity == FIXITY_PREFIX || strcmp(info->name, "\\") != 0))
            return true;
    return false;
}

bool is_latex(const Source *source, const Signature *signature) {
    if (!strpbrk(source->written, "\\$") || declares_sign(source->written) || has_sign(signature))
        return false;
    char before = '\0'; /* the last byte that is no blank */
    for (const char *at = source->written; *at; at = verbatim_end(at, NATIVE_DIALECT)) {
        task_tick(source->pool->task);
        bool line_start = !before || before == '\n';
        if (*at == '$' && line_start &&
            (*skip_blanks(at + 1) != '(' || at[strcspn(at + 1, "\n")] == '$'))
            return true;
        if (*at == '\\' && cannot_be_division(at, before))
            return true;
        if (*at == '&' && at[1] == '=' && strstr(at, "\\\\"))
            return true;
        if (*at != ' ' && *at != '\t')
            before = *at;
    }
    return false;
}

/* Whether another equation starts on this line, before the next separator. */
static bool equation_follows(const LatexFolder *folder, const char *at) {
    const char *start = at;
    while (*at && !is_one_of(*at, "\n=;%") && !starts_with(at, "\\\\") &&
           !starts_with(at, "\\approx") && !starts_with(at, "\\to"))
        at++;
    task_spend(folder->out->pool->task, (uint64_t)(at - start));
    return *at == '=' || (*at == '\\' && at[1] != '\\');
}

/* Past a star, and any arguments in braces or brackets. */
static const char *skip_arguments(const char *at, bool several) {
    at += *at == '*';
    for (bool more = true; more && is_one_of(*at, "{[");) {
        more = several || *at == '[';
        at += strcspn(at, *at == '{' ? "}\n" : "]\n");
        at += *at && *at != '\n';
    }
    return at;
}

static void open_brace(LatexFolder *folder, const char *opener, const char *closer) {
    text_put(folder->out, opener);
    vec_push(folder->out->pool, folder->closers, closer);
}

static const char *fold_command(LatexFolder *folder, Name name) {
    const LatexCommand *command = find_command(name);
    const char *end = name.text + name.length;
    if (!command && *skip_blanks(end) != '(' && !starts_with(end, "\\left("))
        source_fail(folder->source, name.at - 1,
                    "the LaTeX command \\%.*s is not known; write a sign or a name in its place",
                    SHOWN(name));
    if (!command) { /* a function, such as \gcd */
        text_printf(folder->out, " %.*s", (int)name.length, name.text);
        return end;
    }
    if (command->kind == LATEX_WRAPPER) {
        if (*skip_blanks(end) != '{')
            source_fail(folder->source, name.at - 1,
                        "the LaTeX command \\%.*s needs its argument in braces", SHOWN(name));
        open_brace(folder, command->spelling, command->closer);
        return skip_blanks(end) + 1;
    }
    bool separates = command->kind == LATEX_GAP && equation_follows(folder, end);
    text_put(folder->out, separates ? ";" : command->spelling);
    if (command->kind == LATEX_MARKUP)
        return skip_arguments(end, starts_with(end, "{array}") || starts_with(end, "{alignat"));
    /* The blank keeps the star apart from a sign that follows it. */
    text_put(folder->out, strcmp(command->spelling, " *") ? "" : " ");
    return end;
}

/* A backslash before a character that is no letter. */
static const char *fold_escape(LatexFolder *folder, const char *at) {
    if (at[1] == '\\') {
        text_char(folder->out, ';');
        return at[2] == '[' ? skip_arguments(at + 2, false) : at + 2;
    }
    if (is_one_of(at[1], "{}&_|"))
        text_char(folder->out, at[1]);
    else if (is_one_of(at[1], ",;:! ()[]"))
        text_char(folder->out, ' ');
    else
        return NULL;
    return at + 2;
}

/* "&" aligns the sign of an equation, or else starts the next column. */
static bool aligns_sign(const LatexFolder *folder, const char *at) {
    const char *next = skip_blanks(at + 1);
    const LatexCommand *command = *next == '\\' ? find_command(command_name(next)) : NULL;
    uint32_t length = folder->out->bytes.len;
    while (length && folder->out->bytes.at[length - 1] == ' ')
        length--;
    task_spend(folder->out->pool->task, folder->out->bytes.len - length);
    return *next == '=' || (command && strpbrk(command->spelling, "=>")) ||
           (length && is_one_of(folder->out->bytes.at[length - 1], "=>")) ||
           !equation_follows(folder, next);
}

static const char *fold_brace(LatexFolder *folder, const char *at) {
    if (*at == '}' && !folder->closers.len)
        return NULL;
    if (*at == '}') {
        const char *closer = vec_pop(folder->closers);
        text_put(folder->out, closer);
        folder->denominator_due = closer == END_OF_NUMERATOR;
    } else if (folder->denominator_due) {
        folder->denominator_due = false;
        open_brace(folder, "(", "))");
    } else if (at > folder->source->written && at[-1] == '_') {
        if (*word_end(at + 1) != '}' && at[1] != '\\')
            source_fail(
                folder->source, at,
                "a subscript is part of a name, and so has only letters and digits; write a "
                "function such as f(x, i + 1)");
        open_brace(folder, "", "");
    } else {
        open_brace(folder, "(", ")");
    }
    return at + 1;
}

const char *latex_fold(LatexFolder *folder, const char *at) {
    switch (*at) {
    case '\\':
        return command_name(at).length ? fold_command(folder, command_name(at))
                                       : fold_escape(folder, at);
    case '{':
    case '}':
        return fold_brace(folder, at);
    case '&':
        text_char(folder->out, aligns_sign(folder, at) ? ' ' : ';');
        return at + 1;
    case '$':
        text_char(folder->out, ' ');
        return at + 1;
    case '^':
        if (!starts_with(at, "^\\prime") && !starts_with(at, "^{\\prime}"))
            return NULL;
        text_char(folder->out, '\'');
        return at + strlen(at[1] == '{' ? "^{\\prime}" : "^\\prime");
    default:
        return NULL;
    }
}
