#include "util/crew.h"

#include <pthread.h>
#include <sched.h>

enum {
    SPINS = 2000,
    YIELDS = 2000
};

typedef struct {
    Crew *crew;
    uint32_t number;
    pthread_t thread;
    Pool *pool;
    Fault fault;
    Task task;
} Member;

struct Crew {
    Member *members;
    uint32_t size;
    Job job; /* NULL tells the threads to end */
    void *argument;
    atomic_uint begun, ended; /* jobs announced; jobs that the threads have finished, summed */
    pthread_mutex_t lock;
    pthread_cond_t changed;
};

static void advance(Crew *crew, atomic_uint *counter) {
    pthread_mutex_lock(&crew->lock);
    atomic_fetch_add(counter, 1);
    pthread_cond_broadcast(&crew->changed);
    pthread_mutex_unlock(&crew->lock);
}

static void await(Crew *crew, atomic_uint *counter, unsigned value) {
    for (int i = 0; i < SPINS + YIELDS; i++) {
        if (atomic_load(counter) == value)
            return;
        if (i >= SPINS)
            sched_yield();
    }
    pthread_mutex_lock(&crew->lock);
    while (atomic_load(counter) != value)
        pthread_cond_wait(&crew->changed, &crew->lock);
    pthread_mutex_unlock(&crew->lock);
}

static void do_job(void *argument) {
    Member *member = argument;
    member->crew->job(member->crew->argument, member->number, member->pool);
}

static void *serve(void *argument) {
    Member *member = argument;
    Crew *crew = member->crew;
    for (unsigned round = 1;; round++) {
        await(crew, &crew->begun, round);
        if (!crew->job)
            return NULL;
        member->fault = task_try(&member->task, do_job, member);
        advance(crew, &crew->ended);
    }
}

static void dismiss(void *argument) {
    Crew *crew = argument;
    crew->job = NULL;
    advance(crew, &crew->begun);
    for (uint32_t i = 1; i < crew->size; i++) {
        pthread_join(crew->members[i].thread, NULL);
        pool_free(crew->members[i].pool);
    }
    pthread_cond_destroy(&crew->changed);
    pthread_mutex_destroy(&crew->lock);
}

Crew *crew_new(Pool *pool, uint32_t size) {
    Crew *crew = pool_new(pool, Crew);
    crew->members = pool_array(pool, Member, size ? size : 1);
    crew->members[0] = (Member){.crew = crew, .pool = pool};
    crew->size = 1;
    pthread_mutex_init(&crew->lock, NULL);
    pthread_cond_init(&crew->changed, NULL);
    pool_defer(pool, dismiss, crew);
    for (; crew->size < size; crew->size++) {
        Member *member = &crew->members[crew->size];
        *member = (Member){.crew = crew, .number = crew->size};
        task_fork(&member->task, pool->task);
        member->pool = pool_root(&member->task);
        if (!member->pool || pthread_create(&member->thread, NULL, serve, member) != 0) {
            pool_free(member->pool);
            break; /* a smaller crew does the same work */
        }
    }
    return crew;
}

uint32_t crew_size(const Crew *crew) {
    return crew->size;
}

void crew_run(Crew *crew, Job job, void *argument) {
    Task *task = crew->members[0].pool->task;
    crew->job = job;
    crew->argument = argument;
    for (uint32_t i = 1; i < crew->size; i++)
        crew->members[i].task.deadline = task->deadline;
    advance(crew, &crew->begun);
    Fault fault = task_try(task, do_job, &crew->members[0]);
    await(crew, &crew->ended, atomic_load(&crew->begun) * (crew->size - 1));
    if (fault)
        task_rethrow(task);
    for (uint32_t i = 1; i < crew->size; i++) {
        const Member *member = &crew->members[i];
        if (member->fault)
            task_fail(task, member->fault, "%s", member->task.message);
    }
}
