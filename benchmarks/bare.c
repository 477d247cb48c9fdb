/* The baseline for Woodpecker: a flat tape, trusted input, and no scores, stops or checks. */
#include <stddef.h>
#include <stdint.h>

enum { INC, CDEC, LOAD, INV };

/* Each line must end with a newline, and each count must be below 2^30. */
size_t parse(const char *text, uint32_t *code) {
    size_t length = 0;
    for (; *text; text++) {
        uint32_t op = text[0] == 'C' ? CDEC : text[0] == 'L' ? LOAD : text[2] == 'V' ? INV : INC;
        uint32_t count = 1;
        text += op == INC || op == INV ? 3 : 4;
        if (*text == ' ')
            for (count = 0, text++; *text != '\n'; text++)
                count = 10 * count + (uint32_t)(*text - '0');
        code[length++] = count << 2 | op;
    }
    return length;
}

/* The tape has mask + 1 bits, a power of two. */
void run(const uint32_t *code, size_t length, uint8_t *tape, uint32_t mask) {
    uint32_t head = 0, store = 0;
    for (size_t at = 0; at < length; at++) {
        uint32_t op = code[at] & 3, count = code[at] >> 2;
        if (op == INC)
            head += count;
        else if (op == CDEC)
            head -= count & -store;
        else if (op == LOAD)
            store = tape[(head & mask) / 8] >> head % 8 & 1;
        else
            tape[(head & mask) / 8] ^= 1 << head % 8;
    }
}
