#include "search/mutate.h"

#include <string.h>

enum {
    HEAVIEST = 64
};

/* Moves one symbol to another place in the precedence. */
static void move_symbol(Symbol *precedence, uint32_t count, Dice *dice) {
    uint32_t from = dice_roll(dice, count);
    uint32_t to = dice_roll(dice, count);
    Symbol moved = precedence[from];
    memmove(precedence + from, precedence + from + 1, (count - 1 - from) * sizeof(Symbol));
    memmove(precedence + to + 1, precedence + to, (count - 1 - to) * sizeof(Symbol));
    precedence[to] = moved;
}

static void change_weight(Order *order, Dice *dice) {
    uint32_t *weight = &order->weight[dice_roll(dice, order->symbol_count)];
    *weight = dice_roll(dice, *weight < HEAVIEST ? 2 * *weight + 3 : HEAVIEST);
}

Order *mutate_order(Pool *pool, const Order *from, const Signature *signature, Dice *dice) {
    Order *order = order_extend(pool, from, signature);
    uint32_t count = order->symbol_count;
    if (count == 0)
        return order;
    Symbol *precedence = order_precedence(pool, order);
    for (uint32_t changes = 1 + dice_roll(dice, 1 + dice_roll(dice, 2 * count)); changes;
         changes--) {
        task_spend(pool->task, 1 + count / 64);
        if (order->kind == ORDER_KBO && dice_roll(dice, 2))
            change_weight(order, dice);
        else
            move_symbol(precedence, count, dice);
    }
    order_set_precedence(pool, order, signature, precedence, count);
    for (Symbol symbol = 0; symbol < count; symbol++) {
        uint32_t arity = symbol_arity(signature, symbol);
        if (order->weight[symbol] == 0 && (arity == 0 || (arity == 1 && symbol != precedence[0])))
            order->weight[symbol] = 1;
    }
    return order;
}
