/* Sorts, divides, takes roots and formats, and gives the CRC-32 of the text. It never waits. */
#include "harness.h"

#include <math.h>
#include <stdlib.h>

#define ROUNDS 1000
#define COUNT 32

static int compare(const void *a, const void *b) {
    return *(const int *)a - *(const int *)b;
}

static uint32_t work(void) {
    uint32_t crc = 0xFFFFFFFF;
    for (uint32_t round = 1; round <= ROUNDS; round++) {
        int numbers[COUNT];
        for (int i = 0; i < COUNT; i++) numbers[i] = round * i * i % 1009;
        qsort(numbers, COUNT, sizeof *numbers, compare);
        char text[24];
        sprintf(text, "%d %d;", numbers[COUNT / 2], (int)sqrt(round * 1000));
        for (char *next = text; *next; next++) {
            crc ^= *next;
            for (uint8_t bit = 0; bit < 8; bit++) crc = crc & 1 ? crc >> 1 ^ 0xEDB88320 : crc >> 1;
        }
    }
    return ~crc;
}
