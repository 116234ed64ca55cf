/* `sour draw`: watches a completion and keeps one step for a picture, or many for a page; or draws
 * the ancestry of a rule from its proof. */
#include "api/completion.h"
#include "api/observers.h"
#include "draw/ancestry.h"
#include "draw/picture.h"
#include "draw/recorder.h"
#include "draw/replay.h"
#include "write/json.h"
#include "write/order_words.h"
#include "write/warnings.h"

#include <errno.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

enum {
    DEFAULT_SECONDS = 5, /* for a run that was given no limit */
    FIRST_RESERVE = 256  /* the first step that is kept in case the final graph cannot be had */
};

static const uint64_t FINAL_STEP = UINT64_MAX;
static const double CLEAR_UP_SECONDS = 0.12; /* to end a layout that runs out of time */

typedef struct {
    Run *run;
    FocusOptions focus;
    uint64_t step;     /* to draw, or at which the page starts */
    uint64_t steps;    /* seen so far */
    uint64_t left_out; /* the first step for which the page had no room, or 0 */
    double deadline;   /* the user's; the run has an earlier one, which leaves time to draw */
    bool stopped;      /* the run was ended, as it had reached the step */
    bool found;        /* some scene had the rule to focus on */
    Scene *scene;      /* for a still picture */
    Replay *replay;    /* for a page */
    Diagram *diagram;  /* of the scene or the ancestry */
    PageText page;     /* has a footer once the page is ready */
} Drawing;

static uint64_t read_step(Run *run) {
    const char *text = run->options.step;
    if (!text || strcmp(text, "final") == 0)
        return FINAL_STEP;
    if (strcmp(text, "input") == 0)
        return 0;
    errno = 0;
    uint64_t step = strtoull(text, NULL, 10);
    if (!*text || text[strspn(text, "0123456789")] || errno || step == FINAL_STEP)
        task_fail(&run->task, FAULT_INPUT, "--step takes input, final or a number, not '%s'", text);
    return step;
}

/* ---- Watching the run ---- */

static bool wants(void *owner, InferenceKind kind, uint64_t step) {
    Drawing *drawing = owner;
    if (kind == INFERENCE_END) {
        drawing->run->task.deadline = drawing->deadline;
        return drawing->replay || drawing->step == FINAL_STEP || drawing->step == step;
    }
    drawing->steps = step;
    if (drawing->replay) {
        if (step < drawing->step || (step - drawing->step) % drawing->run->options.every)
            return false;
        if (!drawing->left_out && replay_is_full(drawing->replay))
            drawing->left_out = step;
        return !drawing->left_out;
    }
    if (drawing->step != FINAL_STEP)
        return step == drawing->step;
    /* The input, then powers of 4: their cost is a fixed share of the run's. */
    return !step || (step >= FIRST_RESERVE && !(step & (step - 1)) && step % 3 == 1);
}

static bool take(void *owner, Scene *scene) {
    Drawing *drawing = owner;
    Run *run = drawing->run;
    if (drawing->replay) {
        drawing->found |= scene_focus(scene, &drawing->focus);
        replay_add(drawing->replay, scene);
        return false;
    }
    if (drawing->scene)
        pool_free(drawing->scene->pool);
    drawing->scene = scene;
    drawing->stopped = scene->step == drawing->step && scene->inference.kind != INFERENCE_END &&
                       !run->options.snapshots;
    if (drawing->stopped)
        task_fail(&run->task, FAULT_STEPS, "the step to draw was reached");
    return true;
}

static void complete_in_time(Drawing *drawing) {
    Run *run = drawing->run;
    double now = clock_seconds();
    bool unbounded = drawing->deadline <= 0 && !run->options.steps;
    if (drawing->deadline > 0)
        run->task.deadline = (now + drawing->deadline) / 2;
    else if (unbounded && (drawing->step == FINAL_STEP || drawing->replay))
        run->task.deadline = now + DEFAULT_SECONDS;
    run_complete(run);
    run->task.deadline = drawing->deadline;
    if (drawing->stopped) {
        run->outcome.status = STATUS_SOLVED;
        run->message = NULL;
    } else if (unbounded && run->outcome.status == STATUS_LIMIT &&
               run->outcome.limit == FAULT_TIME) {
        run_explain(run, "without --timeout or --steps, draw stops a run after %d seconds",
                    DEFAULT_SECONDS);
    }
}

/* ---- From what was seen to what is drawn ---- */

/* At a limit the run may have been about to get there, so that is no fault of the user's. */
static void report_missing(const Drawing *drawing, const char *option, const char *side) {
    Run *run = drawing->run;
    bool limit = run->outcome.status == STATUS_LIMIT;
    Text what = {.pool = run->pool};
    if (side)
        text_printf(&what, "%s: no rule there has the left side %s", option, side);
    else if (drawing->step && drawing->step != FINAL_STEP)
        text_printf(&what, "%s: the run has only %" PRIu64 " step%s", option, drawing->steps,
                    drawing->steps == 1 ? "" : "s");
    if (!limit)
        task_fail(&run->task, FAULT_INPUT, "%s", text_string(&what));
    if (what.bytes.len)
        run_explain(run, "%s", text_string(&what));
}

/* The picture itself says that it is not the one that was asked for. */
static void note_stand_in(Scene *scene) {
    Text note = {.pool = scene->pool};
    if (scene->note)
        text_printf(&note, "%s\n", scene->note);
    text_put(&note, "A limit was reached, and this is not the last graph of the run");
    scene->note = text_string(&note);
}

static void finish_scene(Drawing *drawing) {
    Run *run = drawing->run;
    Scene *scene = drawing->scene;
    if (!scene_focus(scene, &drawing->focus)) {
        report_missing(drawing, "--focus", run->options.focus);
        return;
    }
    bool stands_in = drawing->step == FINAL_STEP && scene->inference.kind != INFERENCE_END;
    if (stands_in)
        run_explain(run, "the limit left no room for the last graph; this is step %" PRIu64,
                    scene->step);
    if (scene->note && !run->options.focus)
        run_explain(run, "%s", scene->note);
    if (stands_in)
        note_stand_in(scene);
    Analysis analysis = {0};
    if (run->options.format == FORMAT_GRAPHML || !run->options.quiet) {
        analysis = scene_analyse(scene);
        run_note(run, "%s", analysis.summary);
    }
    drawing->diagram =
        run->options.format == FORMAT_GRAPHML ? scene_data(scene, &analysis) : scene_picture(scene);
}

/* A limit may leave a page without the last graph, whose title would tell how the run ended. */
static const char *page_notices(const Run *run) {
    Text lines = {.pool = run->pool};
    if (run->outcome.status == STATUS_LIMIT)
        text_printf(&lines, "Unfinished run: %s\n", limit_phrase(run->outcome.limit));
    else if (run->outcome.status == STATUS_FAILED)
        text_put(&lines, "Failed run: an equation cannot be oriented\n");
    text_put(&lines, warnings_listed(run->pool, &run->problem->warnings, ""));
    return text_string(&lines);
}

static void finish_replay(Drawing *drawing) {
    Run *run = drawing->run;
    Replay *replay = drawing->replay;
    if (!drawing->found) {
        report_missing(drawing, "--focus", run->options.focus);
        return;
    }
    if (drawing->step > drawing->steps + 1)
        report_missing(drawing, "--step", NULL);
    if (drawing->left_out)
        run_explain(run,
                    "the page is full: it leaves out the steps from %" PRIu64 " to %" PRIu64
                    "; see --every, --step and --focus",
                    drawing->left_out, drawing->steps);
    replay_place(replay);
    Text footer = {.pool = run->pool};
    text_printf(&footer, "Status: %s\n", status_name(run->outcome.status));
    if (run->settings.order) {
        text_put(&footer, "Order: ");
        write_order_flags(&footer, run->problem->signature, run->settings.order);
    }
    text_printf(&footer, "\n%s", run->message ? run->message : "");
    const char *slash = strrchr(run->problem->file, '/');
    drawing->page = (PageText){.title = slash ? slash + 1 : run->problem->file,
                               .notices = page_notices(run),
                               .footer = text_string(&footer)};
}

static void draw_ancestry(Drawing *drawing) {
    Run *run = drawing->run;
    const Options *options = &run->options;
    if (options->format == FORMAT_HTML || options->focus || options->hide ||
        drawing->step != FINAL_STEP)
        task_fail(&run->task, FAULT_INPUT,
                  "--ancestry does not go with --step, --focus, --hide or an HTML page");
    Term side = run_read_left_side(run, "--ancestry", options->ancestry);
    run->settings.proof = proof_new(run->pool, run->problem->bank);
    complete_in_time(drawing);
    Ancestry ancestry = {.problem = run->problem,
                         .outcome = &run->outcome,
                         .proof = run->completed->proof,
                         .side = side,
                         .max_edges = drawing->focus.max_edges,
                         .styled = options->format != FORMAT_GRAPHML};
    drawing->diagram = ancestry.proof ? ancestry_diagram(run->pool, &ancestry) : NULL;
    if (!drawing->diagram)
        report_missing(drawing, "--ancestry", ancestry.proof ? options->ancestry : NULL);
}

static void run_draw(Run *run) {
    const Options *options = &run->options;
    Drawing *drawing = pool_new(run->pool, Drawing);
    *drawing = (Drawing){.run = run,
                         .focus = run_read_focus(run, options->format),
                         .step = read_step(run),
                         .deadline = run->task.deadline};
    run->state = drawing;
    if (options->ancestry) {
        draw_ancestry(drawing);
        return;
    }
    if (options->format == FORMAT_HTML) {
        drawing->replay = replay_new(run->pool);
        drawing->step = drawing->step == FINAL_STEP ? 0 : drawing->step;
    }
    SceneConsumer consumer = {.wants = wants, .take = take, .owner = drawing};
    run_observe(run, recorder_new(run->pool, run->problem, &run->outcome, consumer));
    complete_in_time(drawing);
    if (drawing->scene)
        finish_scene(drawing);
    else if (drawing->replay && drawing->replay->frames.len)
        finish_replay(drawing);
    else
        report_missing(drawing, "--step", NULL);
}

static void render(void *argument) {
    const RunText *output = argument;
    Run *run = output->run;
    const Drawing *drawing = run->state;
    if (!drawing || (!drawing->diagram && !drawing->page.footer))
        task_fail(&run->task, run->outcome.limit ? run->outcome.limit : FAULT_SIZE,
                  "a limit came first");
    if (drawing->replay)
        replay_write_page(drawing->replay, &drawing->page, output->out);
    else if (run->options.format == FORMAT_GRAPHML)
        diagram_graphml(drawing->diagram, output->out);
    else if (!diagram_render(drawing->diagram, format_name(run->options.format), output->out))
        run_note(run, "Graphviz gave up on a careful layout; this is a rough one");
}

static void write_drawing(Run *run, Text *out) {
    Task *task = &run->task;
    if (task->deadline > clock_seconds() + 2 * CLEAR_UP_SECONDS)
        task->deadline -= CLEAR_UP_SECONDS;
    Fault fault = task_try(task, render, &(RunText){run, out});
    if (fault)
        task_fail(task, fault, "%s%s", fault_is_limit(fault) ? "nothing was drawn: " : "",
                  task->message);
}

SourError sour_draw(Sour *sour, SourResult **result) {
    static const Command command = {.name = "draw",
                                    .formats = FORMAT_BIT(FORMAT_DOT) | FORMAT_BIT(FORMAT_SVG) |
                                               FORMAT_BIT(FORMAT_PNG) | FORMAT_BIT(FORMAT_PDF) |
                                               FORMAT_BIT(FORMAT_GRAPHML) | FORMAT_BIT(FORMAT_HTML),
                                    .run = run_draw,
                                    .write = write_drawing};
    return run_command(sour, &command, NULL, result);
}
