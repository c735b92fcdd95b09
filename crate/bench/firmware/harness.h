/* What both programs share: a timer interrupt like Arduino's, and a result on the serial port. */
#include <avr/interrupt.h>
#include <stdint.h>
#include <stdio.h>

static volatile uint32_t overflows;

ISR(TIMER0_OVF_vect) {
    overflows++;
}

static uint32_t work(void);

int main(void) {
    TCCR0B = _BV(CS01) | _BV(CS00);
    TIMSK0 = _BV(TOIE0);
    sei();
    char text[12];
    sprintf(text, "%lu\n", work());
    UCSR0B = _BV(TXEN0);
    for (char *next = text; *next; next++) {
        loop_until_bit_is_set(UCSR0A, UDRE0);
        UDR0 = *next;
    }
}
