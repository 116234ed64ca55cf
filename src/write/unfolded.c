#include "write/unfolded.h"

#include "write/printer.h"

static void put_equation(Printer *printer, Text *text, const Bank *bank, const Unfolded *equation) {
    print_pair(printer, text, equation->sides, "=");
    if (!equation->constraint)
        return;
    text_put(text, "\n     constraint ");
    for (uint32_t i = 0; i < constraint_size(bank, equation->constraint); i++) {
        text_put(text, i ? ", " : "");
        print_pair(printer, text, constraint_problem(bank, equation->constraint, i), "=");
    }
    text_put(text, "\n     solved     ");
    print_pair(printer, text, equation->solved, "=");
}

void write_unfolded(Text *out, Format format, const Problem *problem, const Unfoldings *unfolded) {
    Pool *work = pool_child(out->pool);
    Printer *printer = printer_new(work, problem, problem->bank);
    Text text = {.pool = work};
    text_char(out, '\n');
    write_comment(out, format, "Equations that the graph denotes:");
    for (uint32_t i = 0; i < unfolded->len; i++) {
        text.bytes.len = 0;
        text_printf(&text, "%3u. ", i + 1);
        put_equation(printer, &text, problem->bank, &unfolded->at[i]);
        write_comment(out, format, text_string(&text));
    }
    pool_free(work);
}

void json_unfolded(Json *json, const char *key, const Bank *bank, const Unfoldings *unfolded) {
    json_array(json, key);
    vec_each(equation, *unfolded) {
        json_object(json, NULL);
        json_sides(json, equation->sides);
        json_array(json, "constraint");
        for (uint32_t i = 0; i < constraint_size(bank, equation->constraint); i++)
            json_pair(json, NULL, constraint_problem(bank, equation->constraint, i));
        json_close(json);
        json_pair(json, "solved", equation->solved);
        json_close(json);
    }
    json_close(json);
}
