/* The slow side of the tape: growing and copying. */
#include <stdlib.h>
#include <string.h>

#include "kernel.h"

static const size_t PAGE_BYTES = PAGE_WORDS * sizeof(uint64_t);

bool tape_grow(Tape *tape) {
    Tape grown = {.used = tape->used, .room = tape->room ? 2 * tape->room : 8};
    grown.slots = calloc(4 * (size_t)grown.room, sizeof(Slot));
    grown.words = grown.slots ? realloc(tape->words, grown.room * PAGE_BYTES) : NULL;
    if (!grown.words) {
        free(grown.slots);
        return false;
    }
    for (size_t index = 0; index < 4 * (size_t)tape->room; index++)
        if (tape->slots[index].key)
            *tape_slot(&grown, tape->slots[index].key) = tape->slots[index];
    free(tape->slots);
    *tape = grown;
    return true;
}

bool tape_add_page(Tape *tape, uint32_t address) {
    if (tape->used == tape->room && !tape_grow(tape))
        return false;
    uint32_t key = (address >> PAGE_SHIFT) + 1;
    *tape_slot(tape, key) = (Slot){key, tape->used};
    memset(&tape->words[(size_t)tape->used++ * PAGE_WORDS], 0, PAGE_BYTES);
    return true;
}

bool tape_copy(Tape *to, const Tape *from) {
    size_t slot_bytes = 4 * (size_t)from->room * sizeof(Slot);
    *to = (Tape){malloc(slot_bytes), malloc(from->room * PAGE_BYTES), from->used, from->room};
    if (!to->slots || !to->words)
        return false;
    memcpy(to->slots, from->slots, slot_bytes);
    memcpy(to->words, from->words, from->used * PAGE_BYTES);
    return true;
}

void tape_free(Tape *tape) {
    free(tape->slots);
    free(tape->words);
}
