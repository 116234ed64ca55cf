/* The one list of options. Parsing, --help, the manual and shell completion all come from it. */
#include "api/options.h"

#include <assert.h>

#define FIELD(kind, field) OPTION_##kind, offsetof(Options, field)
#define ALL "complete normalize compare draw check prove solve"
#define RUNNING "complete normalize draw prove solve"
#define COMPLETING "complete normalize"
#define FROM(number) .least = (number), .most = 1e18

const Option option_table[] = {
    {"engine", "NAME", FIELD(ENGINE, engine), RUNNING, .help = "The engine that completes.",
     .fallback = "sour"},
    {"order", "KIND", FIELD(WORD, order.kind), ALL,
     .help = "The kind of reduction order. Without it, the input's order holds, or else auto, "
             "which searches for one.",
     .choices = "auto lpo kbo rpo poly shortlex recursive ac-rpo ac-kbo"},
    {"precedence", "SYMBOLS", FIELD(TEXT, order.precedence), ALL,
     .help = "Greatest first, as in 'i > * > e'. Symbols left out come below."},
    {"weights", "WEIGHTS", FIELD(TEXT, order.weights), ALL,
     .help = "For KBO, as in 'i=0,f=2'. Variables and symbols left out weigh 1."},
    {"status", "STATUSES", FIELD(TEXT, order.status), ALL,
     .help = "For RPO: how each symbol's arguments are compared, as in 'f=mul,g=rl'. "
             "The default is lr, left to right."},
    {"interpretation", "POLYNOMIALS", FIELD(TEXT, order.interpretation), ALL,
     .help = "For poly: a polynomial for each symbol."},
    {"pin", "NUMBERS", FIELD(TEXT, pin), "complete normalize compare draw prove solve",
     .help = "Equations that must be oriented as written: numbers from 1 or names, as in '1,3', "
             "or 'all'."},
    {"ordered", "", FIELD(SWITCH, ordered), RUNNING,
     .help = "Keep equations that cannot be oriented and rewrite with their instances."},

    {"timeout", "SECONDS", FIELD(AMOUNT, timeout), ALL, .help = "Limit on wall time; 0 for none.",
     .most = 1e9},
    {"memory", "MIB", FIELD(AMOUNT, memory), ALL, .help = "Limit on memory; 0 for none.",
     .most = 1e9},
    {"steps", "N", FIELD(COUNT, steps), ALL, .help = "Limit on the engine's steps; 0 for none.",
     FROM(0)},
    {"threads", "N", FIELD(COUNT, threads), ALL, .help = "The most threads to use.",
     .fallback = "1", .least = 1, .most = 1024},

    {"format", "FORMAT", FIELD(CHOICE, format), ALL, .help = "The form of the result.",
     .fallback = "text", .choices = "text json trs ari tptp rws csv dot svg png pdf graphml html"},
    {"output", "FILE", FIELD(TEXT, output), ALL,
     .help = "Write the result to this file, whole or not at all."},
    {"proof", "", FIELD(SWITCH, proof), "complete check prove solve",
     .help = "Add the derivation, after checking it."},
    {"trace", "", FIELD(SWITCH, trace), RUNNING, .help = "Log each inference on a line."},
    {"stats", "", FIELD(SWITCH, stats), ALL, .help = "Log the time, memory and work of the run."},
    {"quiet", "", FIELD(SWITCH, quiet), ALL, .help = "Log no warnings, notes or progress."},
    {"unfold", "N", FIELD(COUNT, unfold), "complete",
     .help = "List the first N constrained equations that the basic engine's graph denotes.",
     FROM(0)},
    {"snapshots", "DIR", FIELD(TEXT, snapshots), RUNNING,
     .help = "Write numbered DOT files of the graph at each transformation."},
    {"every", "N", FIELD(COUNT, every), RUNNING,
     .help = "Show every Nth transformation only, in snapshots and pages.", .fallback = "1",
     FROM(1)},
    {"max-snapshots", "N", FIELD(COUNT, max_snapshots), RUNNING,
     .help = "Write at most this many snapshots.", .fallback = "1000", FROM(1)},
    {"max-edges", "N", FIELD(COUNT, max_edges), RUNNING,
     .help = "Past this many edges, draw a focused view. The default depends on the format.",
     FROM(0)},
    {"hide", "KINDS", FIELD(TEXT, hide), RUNNING,
     .help = "Edges to leave out of pictures: any of S, O, U, R and derived, with commas."},
    {"focus", "WHAT", FIELD(TEXT, focus), RUNNING,
     .help = "Draw only the surroundings of 'pattern', or of the rule with this left side."},
    {"save", "FILE", FIELD(TEXT, save), COMPLETING,
     .help = "Save the run to this file when it ends, also at a limit or an interrupt."},
    {"resume", "FILE", FIELD(TEXT, resume), COMPLETING,
     .help = "Go on from a run that was saved for the same equations."},

    {"step", "STEP", FIELD(TEXT, step), "draw",
     .help = "What to draw: input, final or the number of a step.", .fallback = "final"},
    {"ancestry", "RULE", FIELD(TEXT, ancestry), "draw",
     .help = "Draw where the rule with this left side came from."},
    {"engines", "NAMES", FIELD(TEXT, engines), "compare",
     .help = "The engines to compare, with commas. The default is sour, the engines that it "
             "never picks, and terms where it picks words. "
             "Each gets the limits to itself, by default 10 seconds and 1024 MiB."},
    {"chart", "FILE", FIELD(TEXT, chart), "compare",
     .help = "Also write a chart: .svg, .png or .pdf."},
    {"goal", "EQUATION", FIELD(TEXT, goal), "prove",
     .help = "Prove this, as in 'x * e = x', instead of the input's goals."},
    {"induction", "", FIELD(SWITCH, induction), "prove",
     .help = "Prove for all ground terms, that is, in the initial algebra."},
    {"answers", "N", FIELD(COUNT, answers), "solve", .help = "Stop after this many answers.",
     .fallback = "10", FROM(1)},

    {"vars", "NAMES", FIELD(TEXT, reading.variables), ALL,
     .help = "The variables, as in 'a b'. Without this or a line 'vars', they are u to z."},
    {"words", "", FIELD(SWITCH, reading.words), ALL,
     .help = "Read the sides as words in single letters, as in 'abab = 1'."},
    {"juxtapose", "", FIELD(SWITCH, reading.juxtapose), ALL,
     .help = "Read 'xy' and 'x y' as a product or an application."},

    {"modulo", "THEORY", FIELD(WORD, modulo), ALL,
     .help = "Take the input's laws of associativity and commutativity as a theory, and work "
             "modulo them.",
     .choices = "ac"},

    {"max-rules", "N", FIELD(COUNT, max_rules), "complete",
     .help = "At a limit, write only the first N rules and equations as text; 0 for all. "
             "The default is all, but 20 on a terminal.",
     FROM(0)},
    {0},
};

static_assert(sizeof option_table / sizeof(Option) <= MAX_OPTIONS, "OptionValues holds them all");
