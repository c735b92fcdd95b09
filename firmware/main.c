// The Busyflag adapter, for an ATmega328P at 16 MHz: an Arduino Uno or Nano.
//
// Interrupts receive and check frames, and send every reply (link.c). This loop runs the batches.
#include "bus.h"
#include "clock.h"
#include "link.h"
#include "ops.h"
#include "pins.h"

#include <avr/interrupt.h>
#include <avr/wdt.h>

int main(void) {
    pins_switch_supplies_off();
    // A boot loader may leave the watchdog running.
    MCUSR = 0;
    wdt_disable();
    clock_start();
    link_start();
    sei();
    for (;;) {
        uint8_t length;
        const uint8_t *batch;
        if (link_is_stopping) {
            bus_rest(true);
            link_stopped();
        } else if ((batch = link_batch(&length))) {
            link_finished(ops_run(batch, length));
        } else {
            clock_doze();
        }
    }
}
