/* The run loops: over a flat array for Woodpecker, and over nested items for Buzz. */
#include "kernel.h"

/* How many steps the general loop takes before it tries the quick one again. */
enum { CAREFUL_STEPS = 256 };

typedef struct {
    uint32_t start, length;
} Span;

static inline bool is_watched(const Watch *watch, unsigned op, const Registers *r) {
    if (watch->operations >> op & 1)
        return op != CDEC || r->store;
    uint32_t address = (uint32_t)r->head;
    if (op == INV)
        for (size_t range = 0; range < watch->range_count; range++)
            if (watch->ranges[2 * range] <= address && address < watch->ranges[2 * range + 1])
                return true;
    return false;
}

/* The least span that holds all the watched bits that may be near. */
static Span span_around(const Watch *watch) {
    uint64_t start = NEAR_LIMIT, stop = 0;
    for (const uint64_t *range = watch->ranges; range < watch->ranges + 2 * watch->range_count;
         range += 2) {
        start = range[0] < start ? range[0] : start;
        stop = range[0] < NEAR_LIMIT && range[1] > stop ? range[1] : stop;
    }
    stop = stop < NEAR_LIMIT ? stop : NEAR_LIMIT;
    return (Span){(uint32_t)start, (uint32_t)(stop > start ? stop - start : 0)};
}

/* The head moves in unsigned arithmetic, where overflow is defined. */
static inline void move_right(uint64_t count, Registers *r) {
    r->head = (int64_t)((uint64_t)r->head + count);
    r->highest = r->head > r->highest ? r->head : r->highest;
}

static inline void move_left(uint64_t count, Registers *r) {
    r->head = (int64_t)((uint64_t)r->head - (count & -(uint64_t)r->store));
    r->lowest = r->head < r->lowest ? r->head : r->lowest;
}

static inline bool execute(unsigned op, uint64_t count, Tape *tape, Registers *r) {
    if (op == INC)
        move_right(count, r);
    else if (op == CDEC)
        move_left(count, r);
    else if (op == LOAD)
        r->store = tape_get(tape, (uint32_t)r->head);
    else if (!tape_flip(tape, (uint32_t)r->head))
        return false;
    r->cost += count;
    return true;
}

/* The common case, in a loop that calls nothing and so keeps everything in registers.
   It ends before a bit that is not near, and before flipping one of the `shunned` bits. */
static const uint64_t *run_near(const uint64_t *at, const uint64_t *end, const Tape *tape,
                                Span shunned, Registers *registers) {
    Registers r = *registers;
    uint64_t *const words = tape->near_words;
    const uint32_t near_bits = tape->near_bits;
    for (; at < end; at++) {
        unsigned op = *at & OP_MASK;
        uint32_t address = (uint32_t)r.head;
        if (op == INC)
            move_right(*at >> OP_BITS, &r);
        else if (op == CDEC)
            move_left(*at >> OP_BITS, &r);
        else if (address >= near_bits)
            break;
        else if (op == LOAD)
            r.store = words[address / 64] >> address % 64 & 1;
        else if (address - shunned.start >= shunned.length)
            words[address / 64] ^= UINT64_C(1) << address % 64;
        else
            break;
        r.cost += *at >> OP_BITS;
    }
    *registers = r;
    return at;
}

uint64_t run_flat(const uint64_t *code, size_t length, Tape *tape, Registers *registers,
                  const Watch *watch, bool *fits) {
    const Span shunned = span_around(watch);
    const uint64_t *at = code, *end = code + length;
    for (size_t turn = 0; at < end; turn++, at++) {
        if (turn % CAREFUL_STEPS == 0 && !watch->operations)
            at = run_near(at, end, tape, shunned, registers);
        if (at == end || is_watched(watch, *at & OP_MASK, registers))
            break;
        if (!(*fits = execute(*at & OP_MASK, *at >> OP_BITS, tape, registers)))
            break;
    }
    return (uint64_t)(at - code);
}

/* Here a count of n is n steps, so a merged move may be cut short. Fuel bounds the time. */
uint64_t run_nested(const Item *items, size_t item_count, Task *tasks, size_t task_count,
                    size_t task_room, uint64_t steps, uint64_t fuel, Tape *tape,
                    Registers *registers, const Watch *watch, bool *fits) {
    Registers r = *registers;
    uint64_t left = steps, at = item_count;
    for (; left && fuel; fuel--) {
        if (at >= item_count) {
            if (!task_count)
                break;
            Task *task = &tasks[task_count - 1];
            at = task->first;
            task_count -= --task->times == 0;
            continue;
        }
        const Item *item = &items[at];
        unsigned op = item->word & OP_MASK;
        uint64_t count = item->word >> OP_BITS;
        if (op == CALL && task_count + 2 <= task_room) {
            if (item->next < item_count)
                tasks[task_count++] = (Task){item->next, 1};
            if (count > 1)
                tasks[task_count++] = (Task){item->body, count - 1};
            at = item->body;
            continue;
        }
        if (op > INV || is_watched(watch, op, &r))
            break;
        count = count < left ? count : left;
        if (!execute(op, count, tape, &r)) {
            *fits = false;
            break;
        }
        left -= count;
        at = item->next;
    }
    *registers = r;
    return steps - left;
}
