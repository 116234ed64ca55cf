#include "draw/snapshots.h"

#include "draw/picture.h"
#include "draw/recorder.h"
#include "util/file.h"
#include "write/trace.h"

#include <ctype.h>
#include <dirent.h>
#include <errno.h>
#include <inttypes.h>
#include <string.h>
#include <unistd.h>

enum {
    DIGITS = 6
};

typedef struct {
    SnapshotOptions options;
    uint64_t files;
    bool begun;           /* what is in the directory from now on is of this run */
    bool capped, focused; /* the log has said so */
} SnapshotSeries;

static void put_ending(Text *name, InferenceKind kind) {
    const char *word = kind == INFERENCE_START ? "input"
                       : kind == INFERENCE_END ? "final"
                                               : inference_name(kind);
    for (text_char(name, '-'); *word; word++)
        text_char(name, (char)tolower((unsigned char)*word));
    text_put(name, ".dot");
}

static bool is_snapshot(const char *name, Text *ending) {
    size_t digits = strspn(name, "0123456789");
    for (int kind = INFERENCE_START; kind <= INFERENCE_END && digits >= DIGITS; kind++) {
        ending->bytes.len = 0;
        put_ending(ending, (InferenceKind)kind);
        if (strcmp(name + digits, text_string(ending)) == 0)
            return true;
    }
    return false;
}

static void close_directory(void *directory) {
    (void)closedir(directory);
}

/* Files of two runs in one directory would read as one run. Returns how many went. */
static uint64_t remove_earlier_series(Pool *pool, const char *path) {
    DIR *directory = opendir(path);
    if (!directory)
        file_fail(pool->task, path, "list", errno);
    pool_defer(pool, close_directory, directory);
    Text ending = {.pool = pool};
    uint64_t removed = 0;
    // NOLINTNEXTLINE(concurrency-mt-unsafe): the stream is ours alone
    for (const struct dirent *entry; (entry = readdir(directory));) {
        if (!is_snapshot(entry->d_name, &ending))
            continue;
        if (unlinkat(dirfd(directory), entry->d_name, 0))
            file_fail(pool->task, path, "remove an earlier snapshot", errno);
        removed++;
    }
    return removed;
}

static void begin_series(SnapshotSeries *series, Pool *pool) {
    uint64_t removed = remove_earlier_series(pool, series->options.directory);
    if (removed && !series->begun && series->options.log) {
        text_printf(series->options.log,
                    "snapshots: removed %" PRIu64 " file%s of an earlier series from %s\n", removed,
                    removed == 1 ? "" : "s", series->options.directory);
        text_flush(series->options.log);
    }
    series->begun = true;
}

static void say_once(const SnapshotSeries *series, bool *said, uint64_t step, const char *what) {
    if (!*said && series->options.log) {
        text_printf(series->options.log, "snapshots: from step %" PRIu64 " on, %s\n", step, what);
        text_flush(series->options.log);
    }
    *said = true;
}

/* The last of the allowed files is saved for the final graph. */
static bool wants(void *owner, InferenceKind kind, uint64_t step) {
    SnapshotSeries *series = owner;
    if (kind == INFERENCE_START)
        series->files = 0;
    if (kind == INFERENCE_START || kind == INFERENCE_END)
        return series->files < series->options.max_files;
    if (step % series->options.every)
        return false;
    if (series->files + 1 < series->options.max_files)
        return true;
    say_once(series, &series->capped, step, "steps are left out (see --max-snapshots and --every)");
    return false;
}

static void write_dot(void *scene, Text *out) {
    diagram_render(scene_picture(scene), "dot", out);
}

static bool take(void *owner, Scene *scene) {
    SnapshotSeries *series = owner;
    const FocusOptions *focus = &series->options.focus;
    if (!series->files)
        begin_series(series, scene->pool);
    scene_focus(scene, focus);
    if (scene->note && !focus->pattern && !focus->rule)
        say_once(series, &series->focused, scene->step,
                 "large graphs get a focused view (see --max-edges)");
    Text path = {.pool = scene->pool};
    text_printf(&path, "%s/%0*" PRIu64, series->options.directory, DIGITS, scene->step);
    put_ending(&path, scene->inference.kind);
    file_write(scene->pool, text_string(&path), write_dot, scene);
    series->files++;
    return false;
}

Observer *snapshots_new(Pool *pool, const Problem *problem, const Outcome *outcome,
                        const SnapshotOptions *options) {
    SnapshotSeries *series = pool_new(pool, SnapshotSeries);
    series->options = *options;
    file_make_directory(pool, options->directory);
    return recorder_new(pool, problem, outcome,
                        (SceneConsumer){.wants = wants, .take = take, .owner = series});
}
