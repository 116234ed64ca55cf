/* The scheduler, with jobs that only spend ticks. */
#include "portfolio/portfolio.h"
#include "support/fixture.h"

#include <time.h>

enum {
    MOST_JOBS = 8,
    TURN = 1000
};

/* What the job numbered `method` does. */
typedef struct {
    uint64_t succeeds_at; /* in ticks; 0 for never */
    uint64_t hands_back_at;
    Fault fails_with;
    bool slow;       /* it takes wall time that its ticks do not show */
    bool never_ends; /* its first turn goes on until it is cancelled */
    uint64_t spent;
} Behaviour;

typedef struct {
    Behaviour jobs[MOST_JOBS];
    Bank *bank;
} Script;

static void advance(Worker *worker, uint64_t ticks) {
    Script *script = worker->race->question;
    Behaviour *job = &script->jobs[worker->job.method];
    Task *task = worker->pool->task;
    if (job->slow)
        nanosleep(&(struct timespec){.tv_nsec = 200000}, NULL);
    do {
        uint64_t step = ticks < TURN && !job->never_ends ? ticks : TURN;
        job->spent += step;
        task_spend(task, step);
        if (worker->job.kind == JOB_COMPLETE_ONCE)
            worker_yield(worker);
    } while (job->never_ends);
    if (job->fails_with)
        task_fail(task, job->fails_with, "as scripted");
    if (job->spent == job->hands_back_at)
        worker_hand_back(worker, (JobLemmas){.bank = script->bank});
    if (job->succeeds_at && job->spent >= job->succeeds_at)
        worker_succeed(worker);
}

static Race *race_of(Fixture *fixture, Script *script) {
    Race *race = race_new(fixture->pool, advance);
    script->bank = fixture->problem->bank;
    race->question = script;
    race->until = FOREVER;
    return race;
}

static Worker *add(Race *race, uint32_t stride, uint64_t start) {
    return race_add(
        race,
        (Job){.kind = JOB_REFUTE_GOAL, .method = race->count, .stride = stride, .start = start});
}

static void work_is_shared_by_strides_and_charged_to_the_owner(Fixture *fixture) {
    Script script = {0};
    Race *race = race_of(fixture, &script);
    add(race, 1, 0);
    add(race, 4, 0);
    add(race, 2, 30000);
    uint64_t before = task_work(&fixture->task);
    for (race->until = 20000; race->until <= 40000; race->until += 20000)
        portfolio_run(&race, 1, NULL);
    assert_int_equal(script.jobs[0].spent, 40000);
    assert_int_equal(script.jobs[1].spent, 10000);
    assert_int_equal(script.jobs[2].spent, 5000);
    assert_int_equal(task_work(&fixture->task) - before, 55000);
    assert_null(race->winner);
}

/* The job that is first by its clock is slow by the wall's, so another thread succeeds sooner. */
static void the_earliest_stamp_wins_with_any_number_of_threads(Fixture *fixture) {
    Dice dice = {.seed = 12};
    for (uint32_t round = 0; round < 24; round++) {
        Script script = {0};
        Race *race = race_of(fixture, &script);
        uint32_t expected = 0;
        uint64_t earliest = UINT64_MAX;
        for (uint32_t i = 0; i < MOST_JOBS; i++) {
            uint32_t stride = 1 + dice_roll(&dice, 5);
            uint64_t start = dice_roll(&dice, 3) * (uint64_t)TURN;
            uint64_t turns = 1 + dice_roll(&dice, 20);
            uint64_t last_turn = start + (turns - 1) * TURN * stride;
            script.jobs[i].succeeds_at = turns * TURN;
            add(race, stride, start);
            expected = last_turn < earliest ? i : expected;
            earliest = last_turn < earliest ? last_turn : earliest;
        }
        script.jobs[expected].slow = true;
        Pool *pool = pool_child(fixture->pool);
        portfolio_run(&race, 1, thread_pool_new(pool, 1 + round % 4));
        pool_free(pool);
        assert_ptr_equal(race->winner, race->workers[expected]);
        assert_int_equal(stamp_time(race->winner->stamp), earliest);
    }
}

static void a_job_that_yields_lets_the_others_win_and_is_cancelled(Fixture *fixture) {
    Script script = {.jobs = {{.never_ends = true}, {.succeeds_at = 50000}}};
    Race *race = race_of(fixture, &script);
    race_add(race, (Job){.kind = JOB_COMPLETE_ONCE, .stride = 1});
    Worker *other = add(race, 2, 0);
    portfolio_run(&race, 1, NULL);
    assert_ptr_equal(race->winner, other);
    assert_in_range(script.jobs[0].spent, 98000, 100000 + 2 * TASK_POLL_INTERVAL);
}

static void a_budget_ends_a_job_even_within_a_turn(Fixture *fixture) {
    Script script = {.jobs = {{.never_ends = true}, {0}}};
    Race *race = race_of(fixture, &script);
    race->shares_memory = true;
    for (uint32_t i = 0; i < 2; i++)
        race_add(race, (Job){.kind = JOB_TERMINATION, .method = i, .stride = 1, .budget = 20000});
    portfolio_run(&race, 1, NULL);
    assert_in_range(script.jobs[0].spent, 20000, 20000 + 2 * TASK_POLL_INTERVAL);
    assert_int_equal(script.jobs[1].spent, 20000);
}

static void lemmas_come_in_the_order_of_their_stamps_up_to_the_horizon(Fixture *fixture) {
    Script script = {.jobs = {{.hands_back_at = 5000, .slow = true},
                              {.hands_back_at = 2000, .slow = true},
                              {.succeeds_at = 9000, .slow = true},
                              {.hands_back_at = 20000}}};
    Race *race = race_of(fixture, &script);
    for (uint32_t i = 0; i < 4; i++)
        add(race, 1, 0);
    portfolio_run(&race, 1, thread_pool_new(fixture->pool, 4));
    JobLemmas lemmas = {0};
    assert_ptr_equal(race_take_lemmas(race, &lemmas), race->workers[1]);
    assert_ptr_equal(lemmas.bank, script.bank);
    assert_ptr_equal(race_take_lemmas(race, &lemmas), race->workers[0]);
    assert_null(race_take_lemmas(race, &lemmas));
}

static void run_on_two_threads(void *argument) {
    Race **races = argument;
    portfolio_run(races, 2, thread_pool_new(races[0]->pool, 2));
}

static void a_fault_ends_all_races_unless_its_own_catches_it(Fixture *fixture) {
    Script failing = {.jobs = {{.fails_with = FAULT_SIZE}, {.succeeds_at = 3000}}};
    Script other = {.jobs = {{.succeeds_at = 3000}}};
    Race *races[] = {race_of(fixture, &failing), race_of(fixture, &other)};
    races[0]->caught = FAULT_BIT(FAULT_SIZE);
    add(races[0], 1, 0);
    add(races[0], 1, 0);
    add(races[1], 1, 0);
    assert_int_equal(task_try(&fixture->task, run_on_two_threads, races), FAULT_NONE);
    assert_ptr_equal(races[0]->winner, races[0]->workers[1]);
    assert_non_null(races[1]->winner);

    other = (Script){.jobs = {{.never_ends = true}}};
    races[0] = race_of(fixture, &failing);
    races[1] = race_of(fixture, &other);
    add(races[0], 1, 0);
    add(races[1], 1, 0);
    assert_int_equal(task_try(&fixture->task, run_on_two_threads, races), FAULT_SIZE);
    assert_string_equal(fixture->task.message, "as scripted");
}

static void spin(void *task) {
    for (;;)
        task_tick(task);
}

static void spin_with_a_larger_bound(void *task) {
    task_run_for(task, 1000000, 0, spin, task);
    fail_msg("the outer bound did not pass through");
}

static void an_outer_bound_passes_through_an_inner_one(Fixture *fixture) {
    Task *task = &fixture->task;
    uint64_t before = task_work(task);
    assert_int_equal(task_run_for(task, 10000, 0, spin_with_a_larger_bound, task), FAULT_WORK);
    assert_in_range(task_work(task) - before, 10000, 10001 + TASK_POLL_INTERVAL);
    assert_int_equal(task->work_limit, 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        fixture_test(work_is_shared_by_strides_and_charged_to_the_owner),
        fixture_test(the_earliest_stamp_wins_with_any_number_of_threads),
        fixture_test(a_job_that_yields_lets_the_others_win_and_is_cancelled),
        fixture_test(a_budget_ends_a_job_even_within_a_turn),
        fixture_test(lemmas_come_in_the_order_of_their_stamps_up_to_the_horizon),
        fixture_test(a_fault_ends_all_races_unless_its_own_catches_it),
        fixture_test(an_outer_bound_passes_through_an_inner_one),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
