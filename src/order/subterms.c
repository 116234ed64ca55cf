#include "order/subterms.h"

#include "term/walk.h"

enum {
    SMALL_TERM = 64, /* is searched faster than it is marked */
    QUESTIONS_TO_MARK = 8
};

bool known_subterm(Pool *pool, SubtermCache *cache, const Bank *bank, Term s, Term t) {
    if (term_size(bank, s) <= SMALL_TERM)
        return false;
    if (cache->of != s) {
        cache->of = s;
        cache->asked = 0;
    }
    if (++cache->asked == QUESTIONS_TO_MARK) {
        cache->all.len = 0;
        marks_begin(pool, &cache->marks, bank);
        marks_collect(pool, &cache->marks, bank, s, &cache->stack, &cache->all);
    }
    return cache->asked >= QUESTIONS_TO_MARK && t < s && marks_has(&cache->marks, t);
}
