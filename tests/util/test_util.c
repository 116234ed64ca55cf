/* Pools, limits, tables and threads. */
#include "support/fixture.h"

#include "util/heap.h"
#include "util/thread_pool.h"

static void maps_agree_with_an_array(Fixture *f) {
    enum {
        KEYS = 500
    };
    uint32_t plain[KEYS] = {0};
    Map map = {0};
    for (uint32_t round = 1; round < 50000; round++) {
        uint32_t key = dice_roll(&f->dice, KEYS);
        plain[key] = round % 3 ? round : 0;
        if (plain[key])
            map_put(f->pool, &map, key, round);
        else
            map_remove(&map, key);
        key = dice_roll(&f->dice, KEYS);
        assert_int_equal(map_get(&map, key), plain[key]);
    }
    map_clear(&map);
    for (uint32_t key = 0; key < KEYS; key++)
        assert_int_equal(*map_at(f->pool, &map, key), 0);
}

static void heaps_sort(Fixture *f) {
    Heap heap = {0};
    for (uint32_t i = 0; i < 1000; i++)
        heap_push(f->pool, &heap, dice_roll(&f->dice, 300), i);
    for (uint64_t last = 0, popped = 0; heap.len; popped++) {
        if (popped == 500) {
            vec_each(item, heap)
                item->key = last + item->value;
            heap_repair(&heap);
        }
        uint64_t key = heap_pop(&heap).key;
        assert_true(key >= last);
        last = key;
    }
}

static void grow_for_ever(void *pool) {
    for (Numbers numbers = {0};;)
        vec_push(pool, numbers, 1);
}

static void count_call(void *calls) {
    ++*(int *)calls;
}

static void a_pool_gives_back_all_it_took(Fixture *f) {
    size_t before = f->budget.bytes;
    Pool *pool = pool_child(f->pool);
    int calls = 0;
    pool_defer(pool_child(pool), count_call, &calls);
    f->budget.max_bytes = 10 << 20;
    assert_int_equal(task_try(&f->task, grow_for_ever, pool_child(pool)), FAULT_MEMORY);
    assert_in_range(f->budget.peak_bytes, 8 << 20, 10 << 20);
    pool_free(pool);
    assert_int_equal(f->budget.bytes, before);
    assert_int_equal(calls, 1);
}

static void tick_for_ever(void *task) {
    for (;;)
        task_tick(task);
}

static void each_limit_has_its_fault(Fixture *f) {
    f->task.work_limit = 100000;
    assert_int_equal(task_try(&f->task, tick_for_ever, &f->task), FAULT_WORK);
    f->task.deadline = clock_seconds();
    assert_int_equal(task_try(&f->task, tick_for_ever, &f->task), FAULT_TIME);
    atomic_bool interrupt = true;
    f->budget.interrupt = &interrupt;
    assert_int_equal(task_try(&f->task, tick_for_ever, &f->task), FAULT_INTERRUPT);
    f->budget.interrupt = NULL;
}

static void add_or_fail(void *argument, uint32_t member, Pool *pool) {
    uint32_t *sums = argument;
    if (++sums[member] > 100 && member == 2)
        task_fail(pool->task, FAULT_SIZE, "enough");
}

static void run_crew(void *pool) {
    uint32_t *sums = pool_array(pool, uint32_t, 3);
    ThreadPool *threads = thread_pool_new(pool, 3);
    assert_int_equal(thread_pool_size(threads), 3);
    for (uint32_t round = 1;; round++) {
        thread_pool_run(threads, add_or_fail, sums);
        assert_true(sums[0] == round && sums[1] == round && sums[2] == round && round <= 100);
    }
}

static void a_fault_on_any_of_the_threads_reaches_the_caller(Fixture *f) {
    assert_int_equal(task_try(&f->task, run_crew, f->pool), FAULT_SIZE);
    assert_string_equal(f->task.message, "enough");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        fixture_test(maps_agree_with_an_array),
        fixture_test(heaps_sort),
        fixture_test(a_pool_gives_back_all_it_took),
        fixture_test(each_limit_has_its_fault),
        fixture_test(a_fault_on_any_of_the_threads_reaches_the_caller),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
