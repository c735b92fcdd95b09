// A voltmeter. Hold A0 at a voltage, and the display follows it.
#include <avr/io.h>
#include <util/delay.h>

#include "lcd.h"

uint16_t millivolts;

static uint16_t measure(void) {
  ADMUX = _BV(REFS0); // A0, against the 5 V supply
  ADCSRA = _BV(ADEN) | _BV(ADSC) | 7;
  while (ADCSRA & _BV(ADSC)) {
  }
  return ADC * 5000UL / 1024;
}

int main(void) {
  lcd_start();
  lcd_print("Voltage at A0:");
  for (;;) {
    millivolts = measure();
    char text[] = "0.00 V";
    text[0] += millivolts / 1000;
    text[2] += millivolts / 100 % 10;
    text[3] += millivolts / 10 % 10;
    lcd_command(0xC0); // The second row
    lcd_print(text);
    _delay_ms(200);
  }
}
