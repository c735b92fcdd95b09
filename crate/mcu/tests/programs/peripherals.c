/* Waits on each timer's interrupt in turn, asleep, and reports through the USART and the EEPROM. */
#include <avr/eeprom.h>
#include <avr/interrupt.h>
#include <avr/sleep.h>
#include <stdio.h>

static volatile uint8_t ticks[3];

ISR(TIMER0_OVF_vect) { ticks[0]++; }
ISR(TIMER1_COMPA_vect) { ticks[1]++; }
ISR(TIMER2_COMPA_vect) { ticks[2]++; }

static int put(char byte, FILE *stream) {
    loop_until_bit_is_set(UCSR0A, UDRE0);
    UDR0 = byte;
    return 0;
}

int main(void) {
    static FILE serial = FDEV_SETUP_STREAM(put, NULL, _FDEV_SETUP_WRITE);
    TCCR0B = _BV(CS01) | _BV(CS00);              /* every 16,384 cycles */
    TCCR1B = _BV(WGM12) | _BV(CS11), OCR1A = 12499; /* every 100,000 */
    TCCR2A = _BV(WGM21), TCCR2B = _BV(CS22) | _BV(CS21), OCR2A = 116; /* every 29,952 */
    TIMSK0 = _BV(TOIE0), TIMSK1 = _BV(OCIE1A), TIMSK2 = _BV(OCIE2A);
    TIFR1 = TIFR2 = 0xFF;
    ticks[1] = ticks[2] = 0;
    sei();
    while (ticks[1] < 20) sleep_mode();
    cli();

    eeprom_write_byte((uint8_t *)9, 42);
    UBRR0 = 8;
    UCSR0B = _BV(TXEN0);
    fprintf(&serial, "%u %u %u %u\n", ticks[0], ticks[1], ticks[2], eeprom_read_byte((uint8_t *)9));
}
