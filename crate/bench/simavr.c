/* Gives the edges of src/pins.rs to simavr's HD44780 part, and prints the same JSON. */
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

#include "sim_avr.h"
#include "sim_cycle_timers.h"

#include "hd44780.h"

static avr_t *avr;
static hd44780_t lcd;

/* The part logs every byte. These take the place of the C library's, to silence it. */
int printf(const char *format, ...) { return format == NULL; }
int __printf_chk(int flag, const char *format, ...) { return flag && format == NULL; }
int puts(const char *text) { return text == NULL; }

static void edge(int pin, int level, unsigned cycles) {
    avr_raise_irq(lcd.irq + pin, level);
    avr->cycle += cycles;
}

/* The part acts on timers, which are run only where one can be due. */
static void write_byte(int is_data, unsigned byte) {
    static unsigned levels;
    unsigned wanted = is_data << 8 | byte;
    for (unsigned changes = wanted ^ levels; changes; changes &= changes - 1) {
        int bit = __builtin_ctz(changes);
        edge(bit < 8 ? IRQ_HD44780_D0 + bit : IRQ_HD44780_RS, wanted >> bit & 1, 2);
    }
    levels = wanted;
    edge(IRQ_HD44780_E, 1, 8);
    avr_cycle_timer_process(avr);
    edge(IRQ_HD44780_E, 0, 800); /* 50 us, at 16 MHz. */
    avr_cycle_timer_process(avr);
}

static double seconds(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return now.tv_sec + now.tv_nsec / 1e9;
}

int main(int count, char **arguments) {
    if (count != 2) return 2;
    long rows = atol(arguments[1]);
    avr = avr_make_mcu_by_name("atmega328p");
    avr_init(avr);
    avr->frequency = 16000000;
    hd44780_init(avr, &lcd, 16, 2);
    for (int again = 0; again < 3; again++) write_byte(0, 0x38);
    write_byte(0, 0x06);

    double began = seconds();
    for (long row = 0; row < rows; row++) {
        write_byte(0, 0x80);
        for (int column = 0; column < 16; column++) write_byte(1, 'A' + (row + column) % 16);
    }
    fprintf(stdout, "{\"seconds\": %f, \"problems\": [], \"memory\": [", seconds() - began);
    for (int column = 0; column < 16; column++) fprintf(stdout, "%s%d", column ? ", " : "", lcd.vram[column]);
    fprintf(stdout, "]}\n");
    return 0;
}
