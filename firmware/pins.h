// The module's sixteen lines, on whichever of the board's pins the host names.
#pragma once

#include "protocol.h"

#include <stdbool.h>
#include <stdint.h>

// The registers of one I/O port, in their order in memory.
struct port {
    volatile uint8_t input, direction, output;
};

// A line that is not wired has no bit in its mask.
struct wire {
    struct port *port;
    uint8_t mask;
};

extern struct wire wires[LINES];

// Drives the pins of the two supply switches low, until the host has said what is on them.
void pins_switch_supplies_off(void);

// Takes the Arduino pin number of each line, or 0, and lets all other pins float. Fails, changing
// nothing, if there is no such pin or the serial port is on it.
bool pins_assign(const uint8_t numbers[LINES]);

// The level comes before the direction, so that a pin never shows the wrong one.
static inline __attribute__((always_inline)) void pins_drive(uint8_t line, bool high) {
    struct port *port = wires[line].port;
    uint8_t mask = wires[line].mask;
    if (high) port->output |= mask;
    else port->output &= ~mask;
    port->direction |= mask;
}

static inline __attribute__((always_inline)) void pins_float(uint8_t line, bool pull_up) {
    struct port *port = wires[line].port;
    uint8_t mask = wires[line].mask;
    port->direction &= ~mask;
    if (pull_up) port->output |= mask;
    else port->output &= ~mask;
}

// The level on the wire.
static inline bool pins_read(uint8_t line) {
    return wires[line].port->input & wires[line].mask;
}

static inline bool pins_is_driven_low(uint8_t line) {
    struct port *port = wires[line].port;
    return port->direction & ~port->output & wires[line].mask;
}

// The data bus. Released lines are pulled up, so a missing module reads FF.
void pins_put(uint8_t byte);
void pins_release(void);
uint8_t pins_sample(void);
