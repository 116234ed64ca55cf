/* From the names and texts of options to their values. */
#include "api/options.h"

#include <assert.h>
#include <ctype.h>
#include <sour/sour.h>
#include <string.h>

enum {
    LONGEST_WORD = 32
};

static size_t least_of(size_t a, size_t b) {
    return a < b ? a : b;
}

/* Edits that turn one word into the other, two swapped letters counting as one. */
static size_t edit_distance(const char *a, const char *b) {
    size_t rows = least_of(strlen(a), LONGEST_WORD);
    size_t columns = least_of(strlen(b), LONGEST_WORD);
    size_t cost[LONGEST_WORD + 1][LONGEST_WORD + 1] = {{0}};
    for (size_t i = 0; i <= rows; i++)
        for (size_t j = 0; j <= columns; j++) {
            if (!i || !j) {
                cost[i][j] = i + j;
                continue;
            }
            cost[i][j] = least_of(least_of(cost[i - 1][j], cost[i][j - 1]) + 1,
                                  cost[i - 1][j - 1] + (a[i - 1] != b[j - 1]));
            if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                cost[i][j] = least_of(cost[i][j], cost[i - 2][j - 2] + 1);
        }
    return cost[rows][columns];
}

/* The option that `name` is the start or a slip of, or NULL. */
static const char *nearest_option(const char *name) {
    size_t length = strlen(name);
    size_t best = length > 4 ? 3 : 2;
    const char *nearest = NULL;
    for (const Option *option = option_table; option->name; option++) {
        bool starts = length > 2 && !strncmp(option->name, name, length);
        size_t distance = starts ? 1 : edit_distance(name, option->name);
        if (distance < best) {
            best = distance;
            nearest = option->name;
        }
    }
    return nearest;
}

size_t option_find(Task *task, const char *name) {
    for (size_t i = 0; option_table[i].name; i++)
        if (!strcmp(option_table[i].name, name))
            return i;
    const char *nearest = nearest_option(name);
    if (nearest)
        task_fail(task, FAULT_INPUT, "unknown option --%s; did you mean --%s?", name, nearest);
    task_fail(task, FAULT_INPUT, "unknown option --%s", name);
}

/* The place of a word in a list, or -1. */
static int place_in(const char *list, const char *word) {
    size_t length = strlen(word);
    for (int place = 0; *list; place++) {
        size_t span = strcspn(list, " ");
        if (span == length && !strncmp(list, word, length))
            return place;
        list += span + (list[span] != '\0');
    }
    return -1;
}

static int parse_choice(Task *task, const Option *option, const char *list, const char *value) {
    int place = place_in(list, value);
    if (place < 0)
        task_fail(task, FAULT_INPUT, "--%s cannot be '%s'; it is one of: %s", option->name, value,
                  list);
    return place;
}

/* Digits, with a point and an exponent if wanted; -1 for anything else. Unlike strtod this does not
 * depend on the locale of the program that embeds the library. */
static double decimal_value(const char *text) {
    double value = 0;
    int scale = 0;
    int digits = 0;
    bool point = false;
    for (; isdigit((unsigned char)*text) || (*text == '.' && !point); text++) {
        if (*text == '.') {
            point = true;
            continue;
        }
        value = 10 * value + (*text - '0');
        scale -= point;
        digits++;
    }
    if (*text == 'e' || *text == 'E') {
        int sign = text[1] == '-' ? -1 : 1;
        int exponent = 0;
        text += text[1] == '-' || text[1] == '+' ? 2 : 1;
        if (!*text)
            return -1;
        for (; isdigit((unsigned char)*text) && exponent < 100; text++)
            exponent = 10 * exponent + (*text - '0');
        scale += sign * exponent;
    }
    for (; scale > 0; scale--)
        value *= 10;
    for (; scale < 0; scale++)
        value /= 10;
    return digits && !*text ? value : -1;
}

static const char *unit_of(const Option *option) {
    if (!strcmp(option->value, "MIB"))
        return ", in MiB";
    return strcmp(option->value, "SECONDS") ? "" : ", in seconds";
}

static double parse_number(Task *task, const Option *option, const char *value) {
    double number = decimal_value(value);
    bool whole = option->kind == OPTION_COUNT;
    if (!(number >= option->least && number <= option->most) ||
        (whole && number != (double)(uint64_t)number))
        task_fail(task, FAULT_INPUT, "--%s cannot be '%s'; it is a %snumber from %g to %g%s",
                  option->name, value, whole ? "whole " : "", option->least, option->most,
                  unit_of(option));
    return number;
}

void option_parse(Task *task, size_t index, const char *value, Options *options) {
    static_assert(sizeof(Format) == sizeof(int), "a choice is stored as an int");
    const Option *option = &option_table[index];
    void *field = (char *)options + option->offset;
    switch (option->kind) {
    case OPTION_SWITCH:
        *(bool *)field = parse_choice(task, option, "no yes", value);
        break;
    case OPTION_COUNT:
        *(uint64_t *)field = (uint64_t)parse_number(task, option, value);
        break;
    case OPTION_AMOUNT:
        *(double *)field = parse_number(task, option, value);
        break;
    case OPTION_CHOICE:
        memcpy(field, &(int){parse_choice(task, option, option->choices, value)}, sizeof(int));
        break;
    case OPTION_ENGINE:
        *(const EngineInfo **)field =
            &engine_table[parse_choice(task, option, engine_names(), value)];
        break;
    case OPTION_WORD:
        (void)parse_choice(task, option, option->choices, value);
        *(const char **)field = value;
        break;
    case OPTION_TEXT:
        if (!*value && (!strcmp(option->value, "FILE") || !strcmp(option->value, "DIR")))
            task_fail(task, FAULT_INPUT, "--%s needs a name", option->name);
        *(const char **)field = value;
        break;
    }
}

void options_parse(Pool *pool, const OptionValues *values, const char *command, Options *options) {
    for (size_t i = 0; option_table[i].name; i++) {
        const Option *option = &option_table[i];
        const char *value = values->at[i];
        if (value && place_in(option->commands, command) >= 0) {
            option_parse(pool->task, i, pool_string(pool, value, strlen(value)), options);
            options->format_given |= option->offset == offsetof(Options, format);
        } else if (option->fallback) {
            option_parse(pool->task, i, option->fallback, options);
        }
    }
}

const char *format_name(Format format) {
    static const char *const names[] = {"text", "json", "trs", "ari", "tptp",    "rws", "csv",
                                        "dot",  "svg",  "png", "pdf", "graphml", "html"};
    return names[format];
}

const char *sour_option(size_t index, const char *field) {
    const Option *option = option_table;
    for (; index && option->name; index--)
        option++;
    bool engines = option->kind == OPTION_ENGINE;
    const EngineInfo *engine = engines && field ? engine_find(field, strlen(field)) : NULL;
    if (engine)
        return engine->description;
    const char *choices = engines ? engine_names() : option->choices;
    const char *const fields[] = {option->name,     option->value,    choices,
                                  option->fallback, option->commands, option->help};
    int place = field ? place_in("name value choices default commands help", field) : -1;
    if (!option->name || place < 0)
        return NULL;
    return fields[place] ? fields[place] : "";
}
