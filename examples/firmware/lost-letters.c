// Find the mistake: the display should end up saying "Ready to brew".
#include <util/delay.h>

#include "lcd.h"

int main(void) {
  lcd_start();
  lcd_print("Heating...");
  _delay_ms(100);

  lcd_command(0x01); // Clear
  _delay_ms(1);
  lcd_print("Ready to brew");
  return 0;
}
