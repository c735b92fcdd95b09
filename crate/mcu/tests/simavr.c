/* Runs a flash image in simavr, for the tests and the benchmark to compare with.
 *
 *     simavr trace IMAGE     the state before every instruction
 *     simavr end IMAGE       the state at the end alone
 *     simavr time IMAGE      the same, as fast as simavr goes; its cycles may run past the end
 *
 * The program ends at an `rjmp .-2` with interrupts off. A state is one line: the address, the
 * cycle, the stack pointer, SREG, and the registers in hex. After the last come a line with the
 * RAM, a line with what the USART sent, and a line with the seconds that the run took.
 */
#include <avr_uart.h>
#include <sim_avr.h>
#include <stdio.h>
#include <string.h>
#include <time.h>

static uint8_t image[0x8000], sent[0x10000];
static size_t sent_count;

static void hear(avr_irq_t *irq, uint32_t byte, void *context) {
    if (sent_count < sizeof sent) sent[sent_count++] = byte;
}

static void quiet(avr_t *avr, const int level, const char *format, va_list arguments) {}

static void never_wait(avr_t *avr, avr_cycle_count_t cycles) {}

static void print_line(const uint8_t *bytes, size_t count) {
    while (count--) printf("%02X", *bytes++);
    putchar('\n');
}

static void print_state(avr_t *avr) {
    int status = 0;
    for (int bit = 0; bit < 8; bit++) status |= !!avr->sreg[bit] << bit;
    printf("%04X %llu %02X%02X %02X ", avr->pc, (unsigned long long)avr->cycle, avr->data[R_SPH], avr->data[R_SPL], status);
    print_line(avr->data, 32);
}

static int has_ended(avr_t *avr) {
    return avr->flash[avr->pc] == 0xFF && avr->flash[avr->pc + 1] == 0xCF && !avr->sreg[S_I];
}

int main(int count, char **arguments) {
    FILE *file = count == 3 ? fopen(arguments[2], "rb") : NULL;
    if (file == NULL) return 2;
    int traces = strcmp(arguments[1], "trace") == 0;

    avr_global_logger_set(quiet);
    avr_t *avr = avr_make_mcu_by_name("atmega328p");
    avr_init(avr);
    avr->frequency = 16000000;
    avr->sleep = never_wait;
    avr_loadcode(avr, image, fread(image, 1, sizeof image, file), 0);
    if (strcmp(arguments[1], "time") == 0) avr->run_cycle_limit = 1000;
    memset(avr->data, 0, 32);
    memset(avr->data + 0x100, 0, 0x800);
    uint32_t no_flags = 0;
    avr_ioctl(avr, AVR_IOCTL_UART_SET_FLAGS('0'), &no_flags);
    avr_irq_register_notify(avr_io_getirq(avr, AVR_IOCTL_UART_GETIRQ('0'), UART_IRQ_OUTPUT), hear, NULL);

    clock_t began = clock();
    while (!has_ended(avr)) {
        if (traces) print_state(avr);
        if (avr_run(avr) == cpu_Crashed || avr->cycle > 4000000000) return 1;
    }
    double seconds = (double)(clock() - began) / CLOCKS_PER_SEC;
    print_state(avr);
    print_line(avr->data + 0x100, 0x800);
    print_line(sent, sent_count);
    printf("%f\n", seconds);
}
