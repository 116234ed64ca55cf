#include "term/signature.h"

#include "util/hash.h"

#include <assert.h>
#include <stdio.h>
#include <string.h>

enum {
    NUMBER_SIZE = 12
};

Signature *signature_new(Pool *pool) {
    Signature *signature = pool_new(pool, Signature);
    signature->pool = pool;
    return signature;
}

Signature *signature_copy(Pool *pool, const Signature *signature) {
    return signature_copy_first(pool, signature, signature_size(signature));
}

Signature *signature_copy_first(Pool *pool, const Signature *signature, uint32_t count) {
    assert(count <= signature_size(signature));
    Signature *copy = signature_new(pool);
    vec_each(name, signature->sort_names)
        (void)signature_add_sort(copy, *name, strlen(*name));
    for (uint32_t i = 0; i < count; i++) {
        const SymbolInfo *info = &signature->symbols.at[i];
        Symbol symbol = signature_add(copy, info->name, strlen(info->name), info->arity);
        copy->symbols.at[symbol].fixity = info->fixity;
        copy->symbols.at[symbol].binding = info->binding;
        if (info->theory)
            signature_set_theory(copy, symbol, info->theory);
        if (info->sorts)
            signature_set_sorts(copy, symbol, info->sorts);
    }
    return copy;
}

/* The key under which the name is stored, or would be. Names with equal hashes take the keys that
 * follow. */
static uint64_t key_of(const Signature *signature, const char *name, size_t length) {
    /* A short name is its own key, so that finding it takes one look. Other keys start with 10. */
    if (length < sizeof(uint64_t)) {
        uint64_t key = length;
        for (size_t i = 0; i < length; i++)
            key = key << 8 | (unsigned char)name[i];
        return key;
    }
    for (uint64_t key = hash_bytes(name, length) >> 2 | 1ULL << 63;; key++) {
        uint32_t entry = map_get(&signature->by_name, key);
        if (!entry)
            return key;
        const char *other = signature->symbols.at[entry - 1].name;
        if (strnlen(other, length + 1) == length && memcmp(other, name, length) == 0)
            return key;
    }
}

Symbol signature_find(const Signature *signature, const char *name, size_t length) {
    uint32_t entry = map_get(&signature->by_name, key_of(signature, name, length));
    return entry ? (Symbol)(entry - 1) : NO_SYMBOL;
}

Symbol signature_add(Signature *signature, const char *name, size_t length, uint32_t arity) {
    assert(signature_find(signature, name, length) == NO_SYMBOL && arity <= MAX_ARITY);
    Pool *pool = signature->pool;
    task_tick(pool->task);
    SymbolInfo info = {.name = pool_string(pool, name, length), .arity = arity};
    vec_push(pool, signature->symbols, info);
    map_put(pool, &signature->by_name, key_of(signature, name, length), signature->symbols.len);
    return (Symbol)(signature->symbols.len - 1);
}

/* Short names are their own keys, so removing one leaves no gap in a run of equal hashes. */
void signature_rename(Signature *signature, Symbol symbol, const char *name) {
    const char *old = symbol_name(signature, symbol);
    size_t length = strlen(name);
    assert(strlen(old) < sizeof(uint64_t) && length < sizeof(uint64_t));
    assert(signature_find(signature, name, length) == NO_SYMBOL);
    const char *copy = pool_string(signature->pool, name, length);
    map_put(signature->pool, &signature->by_name, key_of(signature, name, length), symbol + 1);
    map_remove(&signature->by_name, key_of(signature, old, strlen(old)));
    signature->symbols.at[symbol].name = copy;
}

Symbol signature_fresh(Signature *signature, const char *stem, uint32_t arity) {
    size_t length = strlen(stem);
    char *name = pool_take(signature->pool, length + NUMBER_SIZE, 1);
    memcpy(name, stem, length + 1);
    for (uint32_t n = 1; signature_find(signature, name, strlen(name)) != NO_SYMBOL; n++)
        (void)snprintf(name + length, NUMBER_SIZE, "%u", n);
    return signature_add(signature, name, strlen(name), arity);
}

bool signature_has_constant(const Signature *signature) {
    vec_each(info, signature->symbols)
        if (!info->arity)
            return true;
    return false;
}

void signature_set_theory(Signature *signature, Symbol symbol, Theory theory) {
    SymbolInfo *info = &signature->symbols.at[symbol];
    assert(info->arity == 2);
    signature->theory_count -= info->theory != THEORY_NONE;
    signature->theory_count += theory != THEORY_NONE;
    info->theory = theory;
}

Sort signature_add_sort(Signature *signature, const char *name, size_t length) {
    const char *copy = pool_string(signature->pool, name, length);
    vec_push(signature->pool, signature->sort_names, copy);
    return (Sort)signature->sort_names.len;
}

void signature_set_sorts(Signature *signature, Symbol symbol, const Sort *sorts) {
    size_t count = (size_t)symbol_arity(signature, symbol) + 1;
    Sort *copy = pool_array(signature->pool, Sort, count);
    memcpy(copy, sorts, count * sizeof(Sort));
    signature->symbols.at[symbol].sorts = copy;
}
