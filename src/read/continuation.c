/* GAP's continued lines. A backslash at the end of a line stands for nothing, together with that
 * line end, wherever it is: GAP breaks long lines in the middle of a name or a number too. */
#include "read/source.h"

#define CONTINUATION "\\\n"

void source_join_lines(Source *source) {
    if (!strstr(source->text, CONTINUATION))
        return;
    TextShifts shifts = {0};
    Text out = {.pool = source->pool};
    TextShift last = {0, 0}; /* of the old shifts, the last that has been passed */
    uint32_t passed = 0;
    bool comment = false;
    bool quoted = false;
    for (uint32_t offset = 0; source->text[offset];) {
        const char *at = source->text + offset;
        task_tick(source->pool->task);
        if (!comment && starts_with(at, CONTINUATION)) {
            offset += strlen(CONTINUATION);
            vec_push(source->pool, shifts,
                     (TextShift){out.bytes.len, last.written + (offset - last.folded)});
        } else {
            uint32_t length = quoted && at[0] == '\\' && is_one_of(at[1], "\"\\") ? 2 : 1;
            comment = *at != '\n' && (comment || (*at == '#' && !quoted));
            quoted = *at != '\n' && !comment && quoted != (*at == '"');
            text_bytes(&out, at, length);
            offset += length;
        }
        while (passed < source->shifts.len && source->shifts.at[passed].folded <= offset) {
            last = source->shifts.at[passed++];
            vec_push(source->pool, shifts,
                     (TextShift){out.bytes.len, last.written + (offset - last.folded)});
        }
    }
    source->text = text_string(&out);
    source->shifts = shifts;
    source->stray_dot = NULL;
}
