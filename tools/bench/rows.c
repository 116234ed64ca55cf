/* Finds the problems: the rows of a tab-separated table, or else the files of a folder. */
#include "bench.h"

#include "read/read.h"
#include "util/file.h"

#include <dirent.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static bool ends_in(const char *text, const char *end) {
    size_t length = strlen(text);
    return length >= strlen(end) && strcmp(text + length - strlen(end), end) == 0;
}

static void add_row(Bench *bench, BenchRow row) {
    row.path = pool_format(bench->pool, "%s/%s", bench->folder, row.name);
    if ((row.hard || !bench->hard_only) && (!bench->match || strstr(row.name, bench->match)))
        vec_push(bench->pool, bench->rows, row);
}

/* Cuts the first line into its fields, and returns what follows it. */
static char *split_line(Pool *pool, char *text, Strings *fields) {
    fields->len = 0;
    for (char end = '\t'; end == '\t';) {
        vec_push(pool, *fields, text);
        text += strcspn(text, "\t\r\n");
        end = *text;
        if (end)
            *text++ = 0;
    }
    return text + strspn(text, "\r\n");
}

static void take_field(BenchRow *row, const char *column, const char *value) {
    if (strcmp(column, "file") == 0)
        row->name = value;
    else if (strcmp(column, "order") == 0)
        row->order.kind = value;
    else if (strcmp(column, "precedence") == 0)
        row->order.precedence = value;
    else if (strcmp(column, "weights") == 0)
        row->order.weights = value;
    else if (strcmp(column, "fingerprint") == 0 || strcmp(column, "status") == 0)
        row->expected = value;
    else if (ends_in(column, "_s"))
        row->hard = true;
}

static void read_table(Bench *bench) {
    size_t length = 0;
    Strings columns = {0};
    Strings fields = {0};
    char *text = split_line(bench->pool, read_bytes(bench->pool, bench->table, &length), &columns);
    while (*text) {
        BenchRow row = {0};
        text = split_line(bench->pool, text, &fields);
        for (uint32_t i = 0; i < fields.len && i < columns.len; i++)
            if (*fields.at[i])
                take_field(&row, columns.at[i], fields.at[i]);
        if (!row.name)
            task_fail(bench->pool->task, FAULT_INPUT, "%s: a row has no column \"file\"",
                      bench->table);
        add_row(bench, row);
    }
}

static int compare_names(const void *a, const void *b) {
    return strcmp(((const BenchRow *)a)->name, ((const BenchRow *)b)->name);
}

static void close_folder(void *folder) {
    closedir(folder);
}

static void list_folder(Bench *bench) {
    static const char *const endings[] = {".eq", ".trs", ".ari", ".p", ".rws"};
    DIR *folder = opendir(bench->folder);
    if (!folder)
        file_fail(bench->pool->task, bench->folder, "read", errno);
    pool_defer(bench->pool, close_folder, folder);
    for (const struct dirent *entry; (entry = readdir(folder));)
        for (size_t i = 0; i < sizeof endings / sizeof *endings; i++)
            if (ends_in(entry->d_name, endings[i]))
                add_row(bench, (BenchRow){.name = pool_format(bench->pool, "%s", entry->d_name)});
    if (bench->rows.len)
        qsort(bench->rows.at, bench->rows.len, sizeof(BenchRow), compare_names);
}

void bench_find_rows(Bench *bench, const char *usual_table) {
    const char *usual = pool_format(bench->pool, "%s/%s", bench->folder, usual_table);
    if (!bench->table && access(usual, F_OK) == 0)
        bench->table = usual;
    if (bench->table)
        read_table(bench);
    else
        list_folder(bench);
    if (!bench->rows.len)
        task_fail(bench->pool->task, FAULT_INPUT, "%s: no problem was found or selected",
                  bench->folder);
}
