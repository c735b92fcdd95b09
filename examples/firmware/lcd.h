// A small driver for a character module on four data lines.
#ifndef LCD_H
#define LCD_H

#include <stdint.h>

void lcd_start(void);
void lcd_command(uint8_t instruction);
void lcd_print(const char *text);

#endif
