// The numbers of docs/adapter-protocol.md.
#pragma once

#define PROTOCOL_VERSION 1
#define BAUD_RATE 115200UL

// How many batches may be unfinished at once, and the most bytes of ops in one.
#define WINDOW 4
#define LONGEST_BATCH 120

enum framing { FLAG = 0x7E, ESCAPE = 0x7D, ESCAPE_FLIP = 0x20 };

enum frame_type {
    FRAME_HELLO = 0x01,
    FRAME_QUERY = 0x02,
    FRAME_STOP = 0x03,
    FRAME_BATCH = 0x04,
    FRAME_GREETING = 0x81,
    FRAME_STATUS = 0x82,
};

enum state {
    STATE_READY,
    STATE_FRESH,
    STATE_TIMED_OUT,
    STATE_NO_ACKNOWLEDGE,
    STATE_BUS_HELD,
    STATE_MALFORMED,
};

enum op {
    OP_CONFIGURE = 0x01,
    OP_WRITE,
    OP_PACED_WRITE,
    OP_READ,
    OP_NIBBLE,
    OP_POLL,
    OP_WAIT,
    OP_REST,
    OP_SET,
    OP_PUT,
    OP_RELEASE,
    OP_SAMPLE,
    OP_I2C_START,
    OP_I2C_SEND,
    OP_I2C_RECEIVE,
    OP_I2C_STOP,
};

enum shape { SHAPE_6800, SHAPE_6800_4BIT, SHAPE_8080, SHAPE_SPI, SHAPE_I2C, SHAPE_BACKPACK, SHAPES };

enum bus_flag {
    // The register select is low for data, as on an RA6963.
    DATA_IS_LOW = 0x01,
    // An active-low chip select frames each transfer.
    FRAMED_BY_SELECT = 0x02,
};

// Lines 0 to 7 are the data bus.
enum line {
    LINE_CLOCK = 0,
    LINE_SERIAL = 1,
    LINE_REGISTER = 8,
    LINE_WRITE = 9,
    LINE_ENABLE = 10,
    LINE_SELECT = 11,
    LINE_VDD = 14,
    LINES = 16,
};

enum level { LOW, HIGH, FLOATING };
