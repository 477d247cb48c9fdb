/* The slow side of the tape: growing and copying. */
#include <stdlib.h>
#include <string.h>

#include "kernel.h"

static const size_t PAGE_BYTES = PAGE_WORDS * sizeof(uint64_t);

static bool grow_near(Tape *tape, uint32_t address) {
    uint32_t bits = 1 << PAGE_SHIFT;
    while (bits <= address)
        bits *= 2;
    uint64_t *words = realloc(tape->near_words, bits / 8);
    if (!words)
        return false;
    memset(&words[tape->near_bits / 64], 0, (bits - tape->near_bits) / 8);
    tape->near_words = words;
    tape->near_bits = bits;
    return true;
}

static bool grow_table(Tape *tape) {
    Tape grown = *tape;
    grown.room = tape->room ? 2 * tape->room : 8;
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

bool tape_init(Tape *tape) {
    *tape = (Tape){0};
    return grow_near(tape, 0) && grow_table(tape);
}

bool tape_make_room(Tape *tape, uint32_t address) {
    if (address < NEAR_LIMIT)
        return grow_near(tape, address);
    if (tape->used == tape->room && !grow_table(tape))
        return false;
    uint32_t key = (address >> PAGE_SHIFT) + 1;
    *tape_slot(tape, key) = (Slot){key, tape->used};
    memset(&tape->words[(size_t)tape->used++ * PAGE_WORDS], 0, PAGE_BYTES);
    return true;
}

bool tape_has_near_ones(const Tape *tape, uint32_t page_start) {
    static const uint64_t blank[PAGE_WORDS];
    return memcmp(&tape->near_words[page_start / 64], blank, PAGE_BYTES) != 0;
}

bool tape_copy(Tape *to, const Tape *from) {
    size_t slot_bytes = 4 * (size_t)from->room * sizeof(Slot);
    *to = *from;
    to->slots = malloc(slot_bytes);
    to->words = malloc(from->room * PAGE_BYTES);
    to->near_words = malloc(from->near_bits / 8);
    if (!to->slots || !to->words || !to->near_words)
        return false;
    memcpy(to->near_words, from->near_words, from->near_bits / 8);
    memcpy(to->slots, from->slots, slot_bytes);
    memcpy(to->words, from->words, from->used * PAGE_BYTES);
    return true;
}

void tape_free(Tape *tape) {
    free(tape->slots);
    free(tape->words);
    free(tape->near_words);
}
