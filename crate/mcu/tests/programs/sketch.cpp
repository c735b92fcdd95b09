// A sketch and a library in one file. `#line` gives each the name that a build on Windows would.
#include <avr/interrupt.h>
#include <stdint.h>

#line 1 "C:\\Users\\me\\Arduino\\libraries\\Lamp\\src\\..\\Lamp.h"
class Lamp {
  public:
    uint8_t mask;
    int flashes;
    __attribute__((always_inline)) void toggle() { PINB = mask; }
    __attribute__((noinline, noclone)) void flash();
};
void Lamp::flash() {
    flashes++;
    toggle();
}
__attribute__((noinline)) void dropped() { PORTD = 1; }
struct Bell {
    uint8_t tone;
    __attribute__((noinline)) Bell() { ring(3); }
    __attribute__((noinline)) void ring(uint8_t times) { GPIOR2 = tone + times; }
} bell;

#line 1 "C:\\Users\\me\\Arduino\\blink\\blink.ino"
enum Mood { CALM, CROSS = 5 };
Lamp lamp = {0x20, 0};
volatile long total = -70000;
volatile float ratio = 1.5;
volatile Mood mood = CROSS;
char greeting[8] = "Hi\n";
uint8_t grid[2][2] = {{1, 2}, {3, 4}};
const char *volatile cursor = greeting;
ISR(TIMER0_OVF_vect) {
    lamp.flash();
    TIMSK0 = 0;
}
__attribute__((noinline)) void setup() {
    DDRB = 0x20;
    lamp.flash();
}
inline __attribute__((always_inline)) void loop() {
    static volatile bool has_run;
    TCCR0B = TIMSK0 = has_run = 1;
    sei();
    while (TIMSK0) {}
    GPIOR0 = total + ratio + mood + *cursor + grid[GPIOR1][1];
}

#line 1 "C:\\Arduino\\cores\\main.cpp"
int main() {
    setup();
    loop();
}
