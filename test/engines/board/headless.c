/* Starts the module "run" of an application that the Moddable SDK has linked, and shows it the heap's counters. */
#include "xsAll.h"
#include "xs.h"
#include "mc.xs.h"

void fxAbort(txMachine* the, int status) {
  fprintf(stderr, "abort %d\n", status);
  exit(1);
}

void headless_print(xsMachine* the) { puts(xsToString(xsArg(0))); }

/* As on a 32-bit board, where a slot has 16 bytes. */
void headless_heap(xsMachine* the) {
  xsCollectGarbage();
  xsResult = xsInteger(16 * the->currentHeapCount + the->currentChunksSize);
}

int main(void) {
  xsMachine* machine = fxPrepareMachine(NULL, xsPreparation(), "headless", NULL, NULL);
  xsBeginHost(machine);
  xsTry { xsAwaitImport("run", XS_IMPORT_NAMESPACE); }
  xsCatch {
    fprintf(stderr, "%s\n", xsToString(xsGet(xsException, xsID_stack)));
    exit(1);
  }
  xsEndHost(machine);
  return 0;
}
