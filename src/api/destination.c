#define _XOPEN_SOURCE 700 /* S_IFMT */
#include "api/destination.h"

#include "util/file.h"

#include <errno.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>

/* Endings that promise a kind of file which we never write. */
static const char *const FOREIGN_ENDINGS[] = {
    "jpg",  "jpeg", "gif", "bmp", "tif",  "tiff", "webp", "avif", "heic", "ico", "ppm",  "tga",
    "eps",  "ps",   "emf", "wmf", "svgz", "tex",  "xml",  "yaml", "yml",  "doc", "docx", "xls",
    "xlsx", "odt",  "rtf", "zip", "gz",   "bz2",  "xz",   "zst",  "tar",  "mp4", NULL};

/* Beside its own name, a format may have a second ending. */
static const char *const OTHER_ENDINGS[FORMAT_HTML + 1] = {
    [FORMAT_TPTP] = "p", [FORMAT_DOT] = "gv", [FORMAT_HTML] = "htm"};

/* Without the dot; empty if there is none. */
static const char *ending_of(const char *path) {
    const char *dot = path ? strrchr(path, '.') : NULL;
    return dot ? dot + 1 : "";
}

/* Text is whatever no ending names. */
static Format format_of_ending(const char *ending) {
    for (Format named = FORMAT_JSON; named <= FORMAT_HTML; named++)
        if (!strcasecmp(ending, format_name(named)) ||
            (OTHER_ENDINGS[named] && !strcasecmp(ending, OTHER_ENDINGS[named])))
            return named;
    return FORMAT_TEXT;
}

static bool is_foreign(const char *ending) {
    for (const char *const *foreign = FOREIGN_ENDINGS; *foreign; foreign++)
        if (!strcasecmp(ending, *foreign))
            return true;
    return false;
}

static const char *format_list(const Run *run, const char *mark) {
    Text names = {.pool = run->pool};
    for (Format format = FORMAT_TEXT; format <= FORMAT_HTML; format++)
        if (run->command->formats & FORMAT_BIT(format))
            text_printf(&names, " %s%s", mark, format_name(format));
    return text_string(&names);
}

Format run_chart_format(Run *run) {
    const char *ending = ending_of(run->options.chart);
    Format named = format_of_ending(ending);
    if (named == FORMAT_SVG || named == FORMAT_PNG || named == FORMAT_PDF)
        return named;
    if (named != FORMAT_TEXT || is_foreign(ending) || !strcasecmp(ending, "txt"))
        task_fail(&run->task, FAULT_INPUT,
                  "%s: a chart cannot be a .%s file; it can be: .svg .png .pdf", run->options.chart,
                  ending);
    return FORMAT_SVG;
}

void run_warn_of_ending(Run *run) {
    const Options *options = &run->options;
    const char *ending = ending_of(options->output);
    Format named = format_of_ending(ending);
    bool is_xml = options->format == FORMAT_SVG || options->format == FORMAT_GRAPHML;
    if ((is_foreign(ending) && !(is_xml && !strcasecmp(ending, "xml"))) ||
        (named != FORMAT_TEXT && named != options->format))
        run_note(run, "warning: %s is written as %s, although its name ends in .%s",
                 options->output, format_name(options->format), ending);
}

void run_choose_format(Run *run) {
    Options *options = &run->options;
    uint32_t known = run->command->formats;
    bool picture = !options->format_given && !(known & FORMAT_BIT(FORMAT_TEXT));
    const char *ending = ending_of(options->output);
    Format named = format_of_ending(ending);
    /* .gv and .htm choose only among pictures; for other commands they are names like any other. */
    if (named >= FORMAT_DOT && !picture && strcasecmp(ending, format_name(named)) != 0)
        named = FORMAT_TEXT;
    if (!options->format_given)
        options->format = picture && !options->output ? FORMAT_DOT : named;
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
