/* Much of avr-libc and libgcc: floats, long division, formatting, sorting, the heap and longjmp. */
#include <avr/pgmspace.h>
#include <math.h>
#include <setjmp.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

char report[160];
static jmp_buf escape;

static int compare(const void *a, const void *b) {
    return *(const int *)a - *(const int *)b;
}

static unsigned fibonacci(unsigned n) {
    return n < 2 ? n : fibonacci(n - 1) + fibonacci(n - 2);
}

static void __attribute__((noinline)) descend(volatile int depth) {
    if (depth == 0) longjmp(escape, 7);
    descend(depth - 1);
    report[0] = '!';
}

int main(void) {
    int *numbers = malloc(50 * sizeof *numbers);
    for (int i = 0; i < 50; i++) numbers[i] = i * 37 % 50;
    qsort(numbers, 50, sizeof *numbers, compare);

    volatile float two = 2;
    volatile uint64_t large = 1000000000039;
    char root[12], sine[12];
    dtostrf(sqrt(two), 0, 5, root);
    dtostrf(sin(two) * exp(two), 0, 3, sine);
    int jumped = setjmp(escape);
    if (!jumped) descend(5);
    snprintf_P(report, sizeof report, PSTR("%d %d %s %s %lu %u %d"), numbers[1], numbers[49], root, sine,
               (unsigned long)(large / 1000003), fibonacci(15), jumped);
    free(numbers);
}
