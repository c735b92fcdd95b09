#include "pins.h"

#include <avr/io.h>

enum { B, C, D, PORT_COUNT };

#define PORTS ((struct port *)&PINB)
#define FIRST_PIN 2
#define LAST_PIN 19

// Without the serial port, the crystal and the reset pin.
static const uint8_t usable[PORT_COUNT] = {0x3F, 0x3F, 0xFC};

struct wire wires[LINES];

// The data bus again, by port, so that it moves in as few steps as possible.
static uint8_t data_masks[PORT_COUNT], data_ports[8];

void pins_switch_supplies_off(void) {
    // D11 and D12.
    PORTB &= ~(_BV(PB3) | _BV(PB4));
    DDRB |= _BV(PB3) | _BV(PB4);
}

bool pins_assign(const uint8_t numbers[LINES]) {
    for (uint8_t line = 0; line < LINES; line++) {
        if (numbers[line] != 0 && (numbers[line] < FIRST_PIN || numbers[line] > LAST_PIN)) return false;
    }
    uint8_t used[PORT_COUNT] = {0};
    data_masks[B] = data_masks[C] = data_masks[D] = 0;
    for (uint8_t line = 0; line < LINES; line++) {
        uint8_t number = numbers[line];
        uint8_t port = number < 8 ? D : number < 14 ? B : C;
        uint8_t mask = number == 0 ? 0 : 1 << (port == C ? number - 14 : number % 8);
        wires[line] = (struct wire){&PORTS[port], mask};
        used[port] |= mask;
        if (line < 8) {
            data_ports[line] = port;
            data_masks[port] |= mask;
        }
    }
    for (uint8_t port = 0; port < PORT_COUNT; port++) {
        PORTS[port].direction &= used[port] | ~usable[port];
        PORTS[port].output &= used[port] | ~usable[port];
    }
    return true;
}

void pins_put(uint8_t byte) {
    uint8_t levels[PORT_COUNT] = {0};
    for (uint8_t line = 0; byte != 0; line++, byte >>= 1) {
        if (byte & 1) levels[data_ports[line]] |= wires[line].mask;
    }
    for (uint8_t port = 0; port < PORT_COUNT; port++) {
        PORTS[port].output = (PORTS[port].output & ~data_masks[port]) | levels[port];
        PORTS[port].direction |= data_masks[port];
    }
}

void pins_release(void) {
    for (uint8_t port = 0; port < PORT_COUNT; port++) {
        PORTS[port].direction &= ~data_masks[port];
        PORTS[port].output |= data_masks[port];
    }
}

uint8_t pins_sample(void) {
    const uint8_t levels[PORT_COUNT] = {PINB, PINC, PIND};
    uint8_t byte = 0;
    for (uint8_t line = 8; line-- > 0;) {
        byte <<= 1;
        if (levels[data_ports[line]] & wires[line].mask) byte |= 1;
    }
    return byte;
}
