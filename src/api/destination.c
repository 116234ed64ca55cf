#define _XOPEN_SOURCE 700 /* S_IFMT */
#include "api/destination.h"

#include "api/handle.h"
#include "util/file.h"

#include <errno.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>

static bool format_of_ending(const char *path, Format *format) {
    const char *dot = path ? strrchr(path, '.') : NULL;
    for (Format named = FORMAT_TEXT; dot && named <= FORMAT_HTML; named++) {
        if (!strcasecmp(dot + 1, format_name(named)) ||
            (named == FORMAT_TPTP && !strcmp(dot, ".p"))) {
            *format = named;
            return true;
        }
    }
    return false;
}

static const char *format_list(const Run *run, const char *mark) {
    Text names = {.pool = run->pool};
    for (Format format = FORMAT_TEXT; format <= FORMAT_HTML; format++)
        if (run->command->formats & FORMAT_BIT(format))
            text_printf(&names, " %s%s", mark, format_name(format));
    return text_string(&names);
}

void run_choose_format(Run *run) {
    Options *options = &run->options;
    uint32_t known = run->command->formats;
    bool picture = !options->format_given && !(known & FORMAT_BIT(FORMAT_TEXT));
    if (picture && !options->output)
        options->format = FORMAT_DOT;
    if (!options->format_given)
        (void)format_of_ending(options->output, &options->format);
    if (known & FORMAT_BIT(options->format))
        return;
    if (picture)
        task_fail(&run->task, FAULT_INPUT, "the name of the output must end in one of:%s",
                  format_list(run, "."));
    task_fail(&run->task, FAULT_INPUT, "%s has no format '%s'; it has:%s", run->command->name,
              format_name(options->format), format_list(run, ""));
}

static bool is_same_entry(const char *one, const char *other, mode_t kind) {
    struct stat first;
    struct stat second;
    return one && other && stat(one, &first) == 0 && (first.st_mode & S_IFMT) == kind &&
           stat(other, &second) == 0 && first.st_dev == second.st_dev &&
           first.st_ino == second.st_ino;
}

static const char *last_name(const char *path) {
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

static const char *folder_of(Pool *pool, const char *path) {
    size_t length = (size_t)(last_name(path) - path);
    return length ? pool_string(pool, path, length) : ".";
}

/* The file need not exist yet. A device can take any number of outputs. */
static bool is_same_file(Pool *pool, const char *one, const char *other) {
    struct stat found;
    if (!one || !other || stat(one, &found) == 0)
        return is_same_entry(one, other, S_IFREG);
    return !strcmp(last_name(one), last_name(other)) &&
           is_same_entry(folder_of(pool, one), folder_of(pool, other), S_IFDIR);
}

static void refuse_same(Run *run, const char *output, const char *other, const char *what) {
    if (is_same_file(run->pool, output, other))
        task_fail(&run->task, FAULT_INPUT, "%s: the output would replace %s", output, what);
}

void run_protect(Run *run, const char *path) {
    refuse_same(run, run->options.output, path, "the input");
    refuse_same(run, run->options.save, path, "the input");
    refuse_same(run, run->options.chart, path, "the input");
}

void run_check_paths(Run *run) {
    const Options *options = &run->options;
    vec_each(input, run->owner->inputs) {
        struct stat file;
        if (input->text || !strcmp(input->name, "-"))
            continue;
        if (stat(input->name, &file) != 0)
            file_fail(&run->task, input->name, "read", errno);
        run_protect(run, input->name);
    }
    refuse_same(run, options->output, options->save, "the saved run");
    refuse_same(run, options->output, options->resume, "the saved run");
    refuse_same(run, options->output, options->chart, "the chart");
    const char *const outputs[] = {options->output, options->save, options->chart};
    for (size_t i = 0; i < sizeof outputs / sizeof *outputs; i++)
        if (outputs[i])
            file_check_writable(run->pool, outputs[i]);
}
