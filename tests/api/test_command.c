/* The sour command from outside: arguments, exit codes, streams and signals. */
#include "api/client.h"

#include <stdio.h>
#include <string.h>

typedef struct {
    const char *line;
    int code;
    const char *out, *err; /* a part of each; "" asks that it be empty, and NULL nothing */
} Case;

static bool shows(const char *text, const char *part) {
    return !part || (*part ? strstr(text, part) != NULL : !*text);
}

static void check(const Case *cases, size_t count) {
    static const char *const files[][2] = {
        {"group", GROUP}, {"peano", PEANO},   {"commutative", COMMUTATIVE},
        {"a5", A5},       {"ground", GROUND}, {"diverging", "precedence f > g\n" DIVERGING}};
    for (size_t i = 0; i < sizeof files / sizeof *files; i++)
        put_file(files[i][0], files[i][1], strlen(files[i][1]));
    int faults = 0;
    for (const Case *test = cases; test < cases + count; test++) {
        Ended ended = shell(test->line);
        if (ended.code == test->code && shows(ended.out, test->out) && shows(ended.err, test->err))
            continue;
        print_error("%s\nexit code %d\nout: %.300s\nerr: %.400s\n", test->line, ended.code,
                    ended.out, ended.err);
        faults++;
    }
    assert_int_equal(faults, 0);
}

#define CHECK(cases) check(cases, sizeof(cases) / sizeof(Case))

static void completes(void **state) {
    (void)state;
    static const Case cases[] = {
        {"sour complete examples/group.eq | grep -c ' -> '", 0, "10\n", ""},
        {"sour complete - < group", 0, "i(x * y) -> i(y) * i(x)\n", ""},
        {"sour --format=json complete group --weights i=0", 0, "\"kbo\"", ""},
        {"sour complete group --precedence 'i > * > e' --format json", 0, "\"lpo\"", ""},
        {"echo '< a, b | a*b = b*a >' | sour complete - --order shortlex | grep -c repeat", 1, "0",
         ""},
        {"sour complete group -o rules.json && cat rules.json", 0, "\"version\": 1", ""},
        {"sour complete group -o rules.p && cat rules.p", 0, "cnf(", ""},
        {"sour complete group -o rules.out --format json && cat rules.out", 0, "\"version\"", ""},
        {"echo '(\u03b1*\u03b2)*\u03b3 = \u03b1*(\u03b2*\u03b3)' | sour complete -", 0, "1 rule",
         "--vars '\u03b1 \u03b2 \u03b3'"},
        {"{ printf '# '; printf '\u7fa4%.0s' {1..40}; echo; cat group; } | iconv -f UTF-8 -t "
         "UTF-16LE | sour complete -",
         0, "10 rules", ""},
        /* The first order tried has room for a large input, so there is no race to hold. */
        {"{ echo \"f($(printf 's(%.0s' {1..20000})x$(printf ')%.0s' {1..20000}), b) = g(x)\"; } | "
         "sour complete - --memory 32 | head -1",
         0, "convergent: 1 rule", ""},
        {"sour complete a5", 0, "60 elements", ""},
        {"echo '< a, b | a*b = b*a >' | sour complete -", 0, "infinitely many", ""},
        {"sour complete group --stats", 0, "->", "critical pairs"},
        {"sour complete group --trace", 0, "->", "SUR"},
        {"sour complete group --proof --format json", 0, "\"steps\"", ""},
        {"sour complete commutative --precedence +", 1, "x + y = y + x", "x + y = y + x"},
        {"sour complete commutative --precedence + --ordered", 0, "ground-convergent", ""},
        {"sour complete diverging --steps 9", 3, "incomplete", "step limit"},
        {"sour complete diverging --engine basic --steps 2 --unfold 3", 3, "g(g(", NULL},
        {"echo 'f(x) = g(x)' | sour complete - --pin all", 0, "f(x) -> g(x)", ""},
        {"echo 'g(x) = f(x)' | sour complete - --pin 1", 0, "g(x) -> f(x)", ""},
    };
    CHECK(cases);
}

static void a_result_gives_itself_again(void **state) {
    (void)state;
    static const Case cases[] = {
        {"for format in text trs ari tptp; do sour complete group --format $format --proof |"
         "sour complete - --format trs | grep -c -- ' -> ' | grep -qx 10 || exit 9; done",
         0, "", ""},
        {"sour complete a5 --format rws | sour complete -", 0, "60 elements", ""},
        {"sour complete group > first; eval sour complete group "
         "\"$(sed -n 's/.*to repeat://p' first)\" | diff - first | grep '^[<>]' | grep -vc repeat",
         1, "0\n", ""},
    };
    CHECK(cases);
}

static void normalises(void **state) {
    (void)state;
    static const Case cases[] = {
        {"sour normalize group 'i(i(a))' 'b * i(b)'", 0, "a\ne\n", ""},
        {"printf 'i(i(a))\\n\\nb * i(b)' | sour normalize group", 0, "a\ne\n", ""},
        {"printf 'e * a\\nb\\n' | iconv -t UTF-16 | sour normalize group", 0, "a\nb\n", ""},
        {"echo 'f(x) = f(y)' | sour normalize - 'f(b)' 'f(a)' 'f(b)' | uniq -c", 0, "3 f(least)\n",
         ""},
        {"sour normalize group", 0, "", ""},
        {"sour normalize group 'inv(a) * e'", 0, "inv(a)\n", "no symbol 'inv'"},
        {"printf 'h(a\\ne * c\\n' | sour normalize group", 2, "", "-:1:"},
        {"printf 'h(a\\ne * (d * e)\\n' | script -qec 'sour normalize group' /dev/null", 0,
         "\nd\r\n", ""},
        {"sour normalize group 'e * a' --format json", 0, "\"normal_forms\"", ""},
        {"sour normalize a5 'a^2*b^4'", 0, "b\n", ""},
        {"echo '-(-x) = x' > minus; sour normalize minus '-(-a)' -- '-(-(-b))'", 0, "a\n-b\n", ""},
        {"seq 30000 | sed 's/.*/i(a& * b) * a&/' | sour normalize group -q | uniq -c", 0,
         "30000 i(b)\n", ""},
        {"{ seq 20000 | sed 's/.*/e * a/'; echo 'a * * b'; } | sour normalize group | uniq -c", 2,
         "20000 a\n", ":20001:"},
        /* The second term is sent only when the first has been answered. */
        {"coproc sour normalize group; for term in 'e * a' 'e * b'; do "
         "echo \"$term\" >&\"${COPROC[1]}\"; read -r form <&\"${COPROC[0]}\"; echo \"$form\"; done",
         0, "a\nb\n", ""},
        {"sour normalize diverging --steps 9 'f(f(a))'", 3, "g(f(a))\n", "step limit"},
    };
    CHECK(cases);
}

static void every_command_has_its_exit_codes(void **state) {
    (void)state;
    static const Case cases[] = {
        {"sour compare group ground --format json", 0, "\"agree\": true", ""},
        {"sour draw group -o group.svg -q && tail -1 group.svg", 0, "</svg>", ""},
        {"sour draw group -o group.jpg", 2, "", ".svg"},
        {"sour complete peano --snapshots a/b -q && ls a/b", 0, ".dot", ""},
        {"sour complete group --steps 2 --snapshots a/b >& log; grep -l Unfinished a/b/*", 0,
         "-final.dot\n", ""},
        {"sour complete commutative --precedence + --snapshots a/b >& log; grep -l Failed a/b/*", 0,
         "-final.dot\n", ""},
        {"sour complete peano --snapshots a/b >& log; grep -l Final a/b/*", 0, "-final.dot\n", ""},
        {"ls a/b | grep -cE 'failed|unfinished'", 1, "0", ""},
        {"sour complete group | sour check - --format json", 0, "\"confluent\": \"yes\"", ""},
        {"sour check group --format json", 1, "\"not-convergent\"", NULL},
        {"sour prove group --goal 'x * e = x' --format json", 0, "\"proved\"", ""},
        {"sour prove group --goal 'x * y = y * x' --format json", 1, "\"disproved\"", NULL},
        {"sour prove peano --goal 'x + 0 = x' --induction --format json", 0, "\"proved\"", ""},
        {"sour prove group", 2, "", "goal"},
        {"sour solve peano 'x + s(0) = s(s(0))' --format json", 0, "\"solved\"", ""},
        {"sour solve peano 's(x) + y = 0' --format json", 1, "\"no-solution\"", NULL},
        {"sour solve peano", 2, "", "usage: sour solve"},
    };
    CHECK(cases);
}

static void helps(void **state) {
    (void)state;
    static const Case cases[] = {
        {"sour", 2, "", "usage: sour COMMAND"},
        {"sour help options", 0, "--precedence SYMBOLS", ""},
        {"sour --help | awk 'length > 80 || NR > 23'", 0, "", ""},
        {"for topic in options complete compare draw; do sour help $topic; done | awk 'length > "
         "80'",
         0, "", ""},
        /* Each says what a variable is, and names the other readings. */
        {"for page in 'sour --help' 'sour help man | sed s/\\\\\\\\-/-/g' 'cat "
         "\"$ROOT/README.md\"'; do "
         "text=$(eval \"$page\" | tr -d '`' | tr '\\n' ' '); for part in 'u to z' 'vars a b' "
         "'--vars ' --words --juxtapose; do [[ $text == *\"$part\"* ]] || echo \"$page: $part\"; "
         "done; done",
         0, "", ""},
        {"sour normalize -h", 0, "usage: sour normalize FILE [TERM...]", ""},
        {"sour help complete | grep -c -- --goal", 1, "0", ""},
        {"for line in complete compare draw check prove 'solve x=e'; do set -- $line;"
         "known=$(sour $1 group $2 --format $([[ $1 == draw ]] && echo csv || echo html) 2>&1);"
         "[[ $(sour $1 -h | tr -s '\\n ' ' ') == *\"One of: ${known##*it has: }.\"* ]] || echo $1; "
         "done",
         0, "", ""},
        {"sour --version", 0, "sour 0.", ""},
        {"sour help bash | bash -n && sour help zsh && sour help fish", 0, "complete -c sour", ""},
        {"for option in $(sour help options | grep -oE '^  (-., )?--[a-z-]+' | grep -o -- '--.*'); "
         "do "
         "grep -qE -- \"\\`$option[ \\`]\" \"$ROOT/docs/command.md\" || echo \"$option\"; done",
         0, "", ""},
    };
    CHECK(cases);
}

static void refuses_bad_usage(void **state) {
    (void)state;
    static const Case cases[] = {
        {"sour compleet group", 2, "", "sour complete FILE"},
        {"sour complete", 2, "", "usage: sour complete FILE"},
        {"sour complete group peano", 2, "", "'peano' is one argument too many"},
        {"sour complete group --timout 1", 2, "", "did you mean --timeout?"},
        {"sour complete group -order lpo", 2, "", "did you mean --order?"},
        {"sour complete group -x", 2, "", "unknown option -x"},
        {"sour complete group --order", 2, "", "--order KIND"},
        {"sour complete group --goal 'x = x'", 2, "", "it is for: prove"},
        {"sour complete group --format csv", 2, "", "text json trs ari tptp rws"},
        {"sour complete group --precedence 'inv > *'", 2, "", "inv"},
        {"sour complete group --pin 4", 2, "", "from 1 to 3"},
        {"sour complete group --unfold 3", 2, "", "--engine basic"},
        {"sour complete group --engine method-a", 2, "", "without variables"},
        {"sour prove group --goal 'e = e' --goal 'x = e'", 2, "", "given twice"},
        {"sour prove group 'x * e = x'", 2, "", "--goal"},
        {"sour check group -o ./group", 2, "", "would replace the input"},
        {"sour complete group --save group", 2, "", "would replace the input"},
        {"sour complete group -o twice --save ./twice", 2, "", "would replace the saved run"},
        {"sour complete group --save kept -o /dev/null; sour complete group --resume kept -o kept",
         2, "", "would replace the saved run"},
        {"sour compare group -o twice.svg --chart twice.svg", 2, "", "would replace the chart"},
        {"echo 'cnf(a, axiom, f(X) = X).' > ax.p; echo \"include('ax.p').\" > main.p;"
         "sour complete main.p -o ax.p",
         2, "", "would replace the input"},
        {"sour complete group -o group.svg", 2, "", "no format 'svg'"},
        {"sour complete group \u2014order lpo", 2, "", "did you mean --order?"},
        {"sour complete group --memory 1G", 2, "", "in MiB"},
        {"sour complete kept", 2, "", "--resume"},
        {"sour complete group --format json | sour complete -", 2, "", "JSON is only written"},
        {"echo '< a, a | a^2 >' | sour complete -", 2, "", "-:1:6: error: the generator 'a' is"},
        {"echo '_RWS := rec(ordering := \"wtlex\", generatorOrder := [a, b], weight := [2]);' | "
         "sour complete -",
         2, "", "a weight for each"},
        {"truncate -s 2G huge; sour complete huge --memory 8", 2, "", "larger than the limit"},
        {"sour complete group --every 2", 2, "", "needs --snapshots"},
        {"sour compare diverging absent --timeout 0", 2, "", "absent: cannot read"},
        {"sour complete absent", 2, "", "absent"},
        {"sour complete tests", 2, "", "directory"},
        {"sour normalize - < group", 2, "", "both come from standard input"},
        {"printf 'a = b\\nf(a = b\\n' > bad; sour complete bad 2>&1 | head -c 6", 2, "bad:2:", ""},
    };
    CHECK(cases);
}

static void says_when_output_is_lost(void **state) {
    (void)state;
    static const Case cases[] = {
        {"sour complete group > /dev/full", 2, "", "No space left"},
        {"sour --help > /dev/full", 2, "", "No space left"},
        {"sour complete group >&-", 2, "", "cannot write"},
        {"sour complete group --stats 2>&-", 0, "->", ""},
        {"sour complete diverging -o absent/out", 2, "", "absent/out: cannot write"},
        {"sour complete diverging --save absent/out", 2, "", "absent/out: cannot write"},
        {"(ulimit -f 0; sour complete group --save run 2>&1) | cat", 2, "i(e) -> e", ""},
    };
    CHECK(cases);
}

/* After this, descriptor 4 is a pipe whose reader has left before the command starts. */
#define CLOSED "rm -f pipe; mkfifo pipe; exec 3<> pipe 4> pipe 3<&-; "

static void a_closed_pipe_ends_quietly(void **state) {
    (void)state;
    static const Case cases[] = {
        {"yes 'e * a' 2>&- | sour normalize group | head -1; exit \"${PIPESTATUS[1]}\"", 2, "a\n",
         ""},
        {"sour complete diverging --steps 400 | head -1", 2, "incomplete", ""},
        {"sour complete diverging --steps 400 -o /dev/stdout | head -1", 2, "incomplete", ""},
        {"sour complete diverging --trace 2>&1 | head -1", 2, "1", ""},
        {CLOSED "sour complete diverging --trace 2>&4", 2, "", ""},
        {CLOSED "sour complete group >&4", 2, "", ""},
        {CLOSED "sour normalize group a >&4", 2, "", ""},
        {CLOSED "sour compare group --engines sour >&4", 2, "", ""},
        {CLOSED "sour draw group --quiet >&4", 2, "", ""},
        {CLOSED "sour check group >&4", 2, "", ""},
        {CLOSED "sour prove group --goal 'x * e = x' >&4", 2, "", ""},
        {CLOSED "sour solve peano 'x + y = s(0)' >&4", 2, "", ""},
        {CLOSED "for words in --help --version 'draw --help' 'help man' 'help bash'; do "
                "sour $words >&4; [[ $? == 2 ]] || exit 9; done",
         0, "", ""},
    };
    CHECK(cases);
}

static void files_appear_whole_or_not_at_all(void **state) {
    (void)state;
    static const Case cases[] = {
        {"mkdir out; sour complete group -o out/rules && sour complete group | cmp - out/rules", 0,
         "", ""},
        {"echo old > out/rules; (ulimit -f 1; sour complete group --proof -o out/rules)", 2, "",
         "File too large"},
        {"sour complete group --format rws -o out/rules", 2, "", "sour: "},
        {"sour normalize group a 'b *' -o out/rules", 2, "", ":2:"},
        {"echo $(ls -A out) $(cat out/rules)", 0, "rules old\n", ""},
        {"chmod 600 out/rules; ln -s rules out/link; sour complete peano -o out/link;"
         "test -L out/link && stat -c %a out/rules && grep -c -- '->' out/rules",
         0, "600\n2\n", ""},
        {"sour complete peano -o >(cat) | cat", 0, "0 + x -> x", ""},
    };
    CHECK(cases);
}

/* No time is asserted: without its limit, none of these would ever end. */
static void limits_end_every_phase(void **state) {
    (void)state;
    static const Case cases[] = {
        {"sour complete diverging --timeout 0.2", 3, NULL, "time limit"},
        {"sour complete diverging --memory 1.5 --format json", 3, "\"limit\"", "memory limit"},
        {"mkfifo silent; sour complete silent --timeout 0.1 --format json", 3, "\"limit\"",
         "before the input was read"},
        {"sour complete - --timeout 0.1 <> silent", 3, NULL, "time limit"},
        {"sour normalize group --timeout 0.2 <> silent", 3, "", "time limit"},
        {"yes 'f(a) = b' 2>&- | sour complete - --memory 8", 3, NULL, "memory limit"},
        {"yes 'e * a' 2>&- | sour normalize group --timeout 0.2 1<> silent", 3, "", "time limit"},
        /* These rules share their letters, and are charged for them once. */
        {"sour complete diverging --memory 8 --stats 2>&1 >/dev/null | grep -c ' [4-8].. MiB at'",
         3, "1", ""},
    };
    CHECK(cases);
}

/* The trace shows when the run is under way. */
static void a_signal_ends_a_run_like_a_limit(void **state) {
    (void)state;
    static const Case cases[] = {
        {"for signal in INT TERM; do rm -f log run; sour complete diverging --trace --save run "
         "2> log & until grep -qs SUR log; do sleep 0.01; done; kill -$signal $!; wait $!;"
         "[[ $? == 3 && -s run ]] && grep -q interrupted log || exit 9; done",
         0, "incomplete", ""},
    };
    CHECK(cases);
}

static void a_terminal_gets_a_progress_line(void **state) {
    (void)state;
    static const Case cases[] = {
        {"TERM=xterm script -qec 'sour complete diverging --timeout 1.5 -o rules' /dev/null", 3,
         " rules, ", ""},
        {"sour complete diverging --timeout 0.4 -o rules 2>&1 | grep -c passive", 1, "0", ""},
    };
    CHECK(cases);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        client_test(completes),
        client_test(a_result_gives_itself_again),
        client_test(normalises),
        client_test(every_command_has_its_exit_codes),
        client_test(helps),
        client_test(refuses_bad_usage),
        client_test(says_when_output_is_lost),
        client_test(a_closed_pipe_ends_quietly),
        client_test(files_appear_whole_or_not_at_all),
        client_test(limits_end_every_phase),
        client_test(a_signal_ends_a_run_like_a_limit),
        client_test(a_terminal_gets_a_progress_line),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
