/* The run loops: over a flat array for Woodpecker, and over nested items for Buzz. */
#include "kernel.h"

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

/* The head moves in unsigned arithmetic, where overflow is defined. */
static inline bool execute(unsigned op, uint64_t count, Tape *tape, Registers *r) {
    if (op == INC) {
        r->head = (int64_t)((uint64_t)r->head + count);
        r->highest = r->head > r->highest ? r->head : r->highest;
    } else if (op == CDEC) {
        r->head = (int64_t)((uint64_t)r->head - (count & -(uint64_t)r->store));
        r->lowest = r->head < r->lowest ? r->head : r->lowest;
    } else if (op == LOAD) {
        r->store = tape_get(tape, (uint32_t)r->head);
    } else if (!tape_flip(tape, (uint32_t)r->head)) {
        return false;
    }
    r->cost += count;
    return true;
}

uint64_t run_flat(const uint64_t *code, size_t length, Tape *tape, Registers *registers,
                  const Watch *watch, bool *fits) {
    Registers r = *registers;
    const bool watching = watch->operations || watch->range_count;
    size_t done = 0;
    for (; done < length; done++) {
        unsigned op = code[done] & OP_MASK;
        if (watching && is_watched(watch, op, &r))
            break;
        if (!execute(op, code[done] >> OP_BITS, tape, &r)) {
            *fits = false;
            break;
        }
    }
    *registers = r;
    return done;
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
