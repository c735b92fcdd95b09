/* Shifts bytes out through two pins as fast as it can, and counts the ones that it reads back. */
#include "harness.h"

#define BYTES 409600

static uint32_t work(void) {
    uint32_t ones = 0;
    DDRB = _BV(PB0) | _BV(PB1);
    for (uint32_t byte = 0; byte < BYTES; byte++) {
        for (uint8_t bit = 0x80; bit; bit >>= 1) {
            if (byte & bit) PORTB |= _BV(PB0);
            else PORTB &= ~_BV(PB0);
            PORTB |= _BV(PB1);
            if (PINB & _BV(PB0)) ones++;
            PORTB &= ~_BV(PB1);
        }
    }
    return ones;
}
