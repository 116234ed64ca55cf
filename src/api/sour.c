/* The Sour: options, inputs and callbacks. */
#include "api/run.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

const char *sour_version(void) {
    return SOUR_VERSION;
}

int sour_to_stream(void *stream, const char *bytes, size_t length) {
    errno = 0;
    if (fwrite(bytes, 1, length, stream) == length && fflush(stream) == 0)
        return 0;
    return errno ? errno : EIO;
}

Sour *sour_new(void) {
    Sour *sour = calloc(1, sizeof *sour);
    if (!sour)
        return NULL;
    task_init(&sour->task, &sour->budget);
    sour->holders = 1;
    sour->pool = pool_root(&sour->task);
    if (sour->pool)
        return sour;
    free(sour);
    return NULL;
}

void sour_free(Sour *sour) {
    if (!sour || --sour->holders)
        return;
    pool_free(sour->pool);
    free(sour);
}

const char *sour_error(const Sour *sour) {
    return sour->task.message;
}

SourError handle_error(Sour *sour, const Task *task, Fault fault) {
    if (!fault)
        return SOUR_OK;
    memmove(sour->task.message, task->message, sizeof task->message);
    if (fault_is_limit(fault))
        return SOUR_ERROR_LIMIT;
    if (fault == FAULT_INPUT)
        return SOUR_ERROR_INPUT;
    return fault == FAULT_IO ? SOUR_ERROR_IO : SOUR_ERROR_INTERNAL;
}

/* A name and a text that the caller hands over. */
typedef struct {
    Sour *sour;
    const char *name, *text;
    size_t length;
} NamedText;

static SourError take(void (*body)(void *), NamedText given) {
    Task *task = &given.sour->task;
    return handle_error(given.sour, task, task_try(task, body, &given));
}

static char *copy_block(Pool *pool, const char *text, size_t length) {
    char *copy = pool_alloc(pool, length + 1, 1);
    memcpy(copy, text, length);
    return copy;
}

static void set_option(void *argument) {
    const NamedText *given = argument;
    Sour *sour = given->sour;
    size_t index = option_find(&sour->task, given->name ? given->name : "");
    char *value = NULL;
    if (given->text) {
        option_parse(&sour->task, index, given->text, &(Options){0});
        value = copy_block(sour->pool, given->text, strlen(given->text));
    }
    pool_release(sour->pool, sour->values.at[index]);
    sour->values.at[index] = value;
}

SourError sour_set(Sour *sour, const char *name, const char *value) {
    return take(set_option, (NamedText){sour, name, value, 0});
}

static void add_input(void *argument) {
    const NamedText *given = argument;
    Sour *sour = given->sour;
    if (!given->name)
        task_fail(&sour->task, FAULT_INPUT, "an input needs a name");
    Input input = {copy_block(sour->pool, given->name, strlen(given->name)), NULL, given->length};
    if (given->text)
        input.text = copy_block(sour->pool, given->text, given->length);
    vec_push(sour->pool, sour->inputs, input);
}

SourError sour_add_file(Sour *sour, const char *path) {
    return take(add_input, (NamedText){sour, path, NULL, 0});
}

SourError sour_add_text(Sour *sour, const char *name, const char *text, size_t length) {
    return take(add_input, (NamedText){sour, name, text ? text : "", text ? length : 0});
}

void sour_clear_inputs(Sour *sour) {
    vec_each(input, sour->inputs) {
        pool_release(sour->pool, input->name);
        pool_release(sour->pool, input->text);
    }
    sour->inputs.len = 0;
}

void sour_on_log(Sour *sour, SourWriter writer, void *target) {
    sour->log = writer;
    sour->log_target = target;
}

void sour_on_progress(Sour *sour, SourProgress report, void *target) {
    sour->report = report;
    sour->report_target = target;
}

void sour_interrupt(Sour *sour) {
    atomic_store(&sour->interrupt, true);
}
