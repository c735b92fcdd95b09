// RS is on D8, E on D9, and DB4 to DB7 on D4 to D7. RW is tied to ground, so
// the busy flag cannot be read, and each byte is followed by a wait.
#include "lcd.h"

#include <avr/io.h>
#include <util/delay.h>

#define RS _BV(PB0)
#define E _BV(PB1)

static void send_nibble(uint8_t high_four) {
  PORTD = (PORTD & 0x0F) | (high_four & 0xF0);
  PORTB |= E;
  _delay_us(1);
  PORTB &= ~E;
  _delay_us(1);
}

static void send_byte(uint8_t byte) {
  send_nibble(byte);
  send_nibble(byte << 4);
  _delay_us(60); // Most instructions take 37 us.
}

void lcd_command(uint8_t instruction) {
  PORTB &= ~RS;
  send_byte(instruction);
}

void lcd_print(const char *text) {
  PORTB |= RS;
  while (*text) send_byte(*text++);
}

void lcd_start(void) {
  DDRB |= RS | E;
  DDRD |= 0xF0;
  _delay_ms(50);
  // Three times 3 reaches the 8-bit mode from any state. Then 2 leaves it.
  for (uint8_t time = 0; time < 3; time++) {
    send_nibble(0x30);
    _delay_ms(5);
  }
  send_nibble(0x20);
  _delay_us(100);
  lcd_command(0x28); // Four bits, two lines
  lcd_command(0x0C); // Display on
  lcd_command(0x06); // Move right after each character
  lcd_command(0x01); // Clear
  _delay_ms(3);
}
