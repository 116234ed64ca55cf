#include "sat/natural.h"
#include "support/fixture.h"

enum {
    ROOM = 1000000,
    VARIABLES = 5,
    GATES = 24,
    HOLES = 20
};

/* A literal with its truth table over the variables. */
typedef struct {
    Literal literal;
    uint32_t table;
} Function;

static Function pick(Dice *dice, const Function *functions, uint32_t count) {
    Function f = functions[dice_roll(dice, count)];
    return dice_roll(dice, 2) ? f : (Function){-f.literal, ~f.table};
}

static Function random_gate(Sat *sat, Dice *dice, const Function *functions, uint32_t count) {
    Function a = pick(dice, functions, count);
    Function b = pick(dice, functions, count);
    Function c = pick(dice, functions, count);
    Literal all[] = {a.literal, b.literal, c.literal};
    uint32_t two = (a.table & b.table) | (a.table & c.table) | (b.table & c.table);
    switch (dice_roll(dice, 6)) {
    case 0:
        return (Function){gate_and(sat, a.literal, b.literal), a.table & b.table};
    case 1:
        return (Function){gate_xor(sat, a.literal, b.literal), a.table ^ b.table};
    case 2:
        return (Function){gate_majority(sat, a.literal, b.literal, c.literal), two};
    case 3:
        return (Function){gate_any(sat, all, 3), a.table | b.table | c.table};
    case 4:
        return (Function){gate_at_most_one(sat, all, 3), ~two};
    default:
        return (Function){gate_if(sat, a.literal, b.literal, c.literal),
                          (a.table & b.table) | (~a.table & c.table)};
    }
}

static void gates_follow_their_truth_tables(Fixture *fixture) {
    static const uint32_t columns[] = {0xaaaaaaaa, 0xcccccccc, 0xf0f0f0f0, 0xff00ff00, 0xffff0000};
    for (uint32_t round = 0; round < 200; round++) {
        Pool *pool = pool_child(fixture->pool);
        Sat *sat = sat_new(pool, ROOM);
        Function functions[GATES] = {[VARIABLES] = {ALWAYS, UINT32_MAX}};
        for (uint32_t i = 0; i < VARIABLES; i++)
            functions[i] = (Function){sat_variable(sat), columns[i]};
        for (uint32_t count = VARIABLES + 1; count < GATES; count++) {
            functions[count] = random_gate(sat, &fixture->dice, functions, count);
            Function a = pick(&fixture->dice, functions, count + 1);
            Function b = pick(&fixture->dice, functions, count + 1);
            Satisfiability answer = sat_solve(sat, (Literal[]){a.literal, b.literal}, 2, 0);
            assert_int_equal(answer, a.table & b.table ? SAT_SATISFIABLE : SAT_UNSATISFIABLE);
            if (answer == SAT_UNSATISFIABLE)
                continue;
            uint32_t row = 0;
            for (uint32_t i = 0; i < VARIABLES; i++)
                row |= (uint32_t)sat_value(sat, functions[i].literal) << i;
            assert_true((a.table & b.table) >> row & 1);
            for (uint32_t i = 0; i <= count; i++)
                assert_int_equal(sat_value(sat, functions[i].literal),
                                 functions[i].table >> row & 1);
        }
        pool_free(pool);
    }
}

static Literal equals(Sat *sat, Natural a, uint32_t value) {
    Natural b = natural_constant(sat, value);
    return gate_and(sat, natural_at_least(sat, a, b), natural_at_least(sat, b, a));
}

static void arithmetic_is_exact(Fixture *fixture) {
    Sat *sat = sat_new(fixture->pool, ROOM);
    Natural a = natural_variable(sat, 4);
    Natural b = natural_variable(sat, 3);
    Natural sum = natural_add(sat, a, b);
    Natural product =
        natural_multiply(sat, sum, natural_multiply(sat, b, natural_constant(sat, 5)));
    for (uint32_t i = 0; i < 16 * 8; i++) {
        uint32_t x = i / 8;
        uint32_t y = i % 8;
        Literal both[] = {equals(sat, a, x), equals(sat, b, y)};
        assert_int_equal(sat_solve(sat, both, 2, 0), SAT_SATISFIABLE);
        assert_int_equal(natural_value(sat, product), (x + y) * y * 5);
        assert_int_equal(sat_value(sat, natural_greater(sat, a, b)), x > y);
    }
    natural_confine(sat, sum, 3);
    assert_int_equal(sat_solve(sat, (Literal[]){equals(sat, a, 8)}, 1, 0), SAT_UNSATISFIABLE);
}

/* Unsatisfiable, and far too hard for resolution. */
static Sat *pigeons(Pool *pool) {
    Sat *sat = sat_new(pool, ROOM);
    Literal holes[HOLES][HOLES + 1];
    for (uint32_t pigeon = 0; pigeon <= HOLES; pigeon++) {
        Literal somewhere[HOLES];
        for (uint32_t hole = 0; hole < HOLES; hole++)
            somewhere[hole] = holes[hole][pigeon] = sat_variable(sat);
        sat_clause(sat, somewhere, HOLES);
    }
    for (uint32_t hole = 0; hole < HOLES; hole++)
        sat_require(sat, gate_at_most_one(sat, holes[hole], HOLES + 1));
    return sat;
}

static void solve_for_ever(void *target) {
    sat_solve(target, NULL, 0, 0);
}

static void limits_hold_inside_the_solver(Fixture *fixture) {
    Task *task = &fixture->task;
    Sat *sat = pigeons(fixture->pool);
    assert_int_equal(sat_solve(sat, NULL, 0, 100), SAT_UNKNOWN);
    task->work_limit = task->work + 100000;
    assert_int_equal(task_try(task, solve_for_ever, sat), FAULT_WORK);
    task->work_limit = 0;
    task->deadline = clock_seconds() + 0.02;
    assert_int_equal(task_try(task, solve_for_ever, sat), FAULT_TIME);
    task->deadline = 0;
    fixture->budget.max_bytes = fixture->budget.bytes + 200000;
    assert_int_equal(task_try(task, solve_for_ever, sat), FAULT_MEMORY);
    fixture->budget.max_bytes = 0;
}

static void work_is_the_same_on_every_run(Fixture *fixture) {
    uint64_t spent[2];
    for (uint32_t run = 0; run < 2; run++) {
        task_poll(&fixture->task);
        uint64_t before = fixture->task.work;
        sat_solve(pigeons(fixture->pool), NULL, 0, 1000);
        task_poll(&fixture->task);
        spent[run] = fixture->task.work - before;
    }
    assert_int_equal(spent[0], spent[1]);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        fixture_test(gates_follow_their_truth_tables),
        fixture_test(arithmetic_is_exact),
        fixture_test(limits_hold_inside_the_solver),
        fixture_test(work_is_the_same_on_every_run),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
