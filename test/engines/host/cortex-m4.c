/* QEMU's mps2-an386 board: its vectors, its timer, and its first two UARTs. */
#include <stdint.h>

extern void _start(void), _exit(int);
static void fault(void) { _exit(99); }
__attribute__((section(".vectors"), used)) static void* const vectors[] = { (void*)0x20400000, _start, fault, fault };

#define TIMER ((volatile uint32_t*)0x40000000)
#define UART(n) ((volatile uint32_t*)(0x40004000 + 0x1000 * (n)))
enum { DATA, STATE, CONTROL, DIVIDER = 4 };

void startBoard(void) {
  TIMER[2] = ~0u;
  TIMER[0] = 1;
  for (int n = 0; n < 2; n++) {
    UART(n)[DIVIDER] = 16;
    UART(n)[CONTROL] = 3;
    /* QEMU offers no input until the register has been read once. */
    (void)UART(n)[DATA];
  }
}

/* The timer counts down at 25 MHz, and with "-icount shift=0" an instruction takes a nanosecond. */
double boardInstructions(void) { return 40.0 * (uint32_t)~TIMER[1]; }

int boardReceive(int n) {
  while (!(UART(n)[STATE] & 2));
  return UART(n)[DATA];
}

void boardTransmit(int n, int byte) {
  while (UART(n)[STATE] & 1);
  UART(n)[DATA] = byte;
}
