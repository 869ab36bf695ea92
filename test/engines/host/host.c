/* Runs one ES module on XS in a heap that never grows, and shows it the engine's counters. Usage: xshost FILE */
#include "xsAll.h"
#include "xsScript.h"
#include "mc.xs.h"

unsigned mallocCount;

#define COUNTER(name, value) \
  static void js_##name(txMachine* the) { fxNumber(the, mxResult, value); }
COUNTER(slots, the->currentHeapCount)
COUNTER(chunks, the->currentChunksSize)
COUNTER(collections, the->garbageCollectionCount)
COUNTER(mallocs, mallocCount)
COUNTER(bytecodes, the->meterIndex)

/* The deepest that the stack has been since the last call, in slots. */
static void js_stackPeak(txMachine* the) {
  fxNumber(the, mxResult, the->stackTop - the->stackPeak);
  the->stackPeak = the->stack;
}

#ifdef __arm__
extern void startBoard(void), boardTransmit(int, int);
extern int boardReceive(int);
extern double boardInstructions(void);
COUNTER(instructions, boardInstructions())
static void js_receive(txMachine* the) { fxInteger(the, mxResult, boardReceive(fxToInteger(the, mxArgv(0)))); }
static void js_transmit(txMachine* the) { boardTransmit(fxToInteger(the, mxArgv(0)), fxToInteger(the, mxArgv(1))); }
/* The UART's FIFO, which fills by itself and which Serial reads in native code. */
static unsigned char fifo[256], fifoAt, fifoEnd, readsWhole;
static void js_fillFifo(txMachine* the) {
  fifoEnd = fxToInteger(the, mxArgv(0));
  readsWhole = fxToBoolean(the, mxArgv(1));
  for (int i = fifoAt = 0; i < fifoEnd; i++) fifo[i] = boardReceive(0);
}
/* Fills the Uint8Array that it is given, and answers as board.js does. */
static void js_readFifo(txMachine* the) {
  txSlot* view = mxArgv(0)->value.reference->next->next;
  txByte* bytes = view->next->value.reference->next->value.arrayBuffer.address + view->value.dataView.offset;
  int count = 0;
  while (count < view->value.dataView.size && fifoAt < fifoEnd) bytes[count++] = fifo[fifoAt++];
  if (readsWhole) *mxResult = *mxArgv(0);
  else fxInteger(the, mxResult, count);
}
#define HEAP_SHARE 8
#else
#define HEAP_SHARE 1
#endif

static void js_print(txMachine* the) { puts(fxToString(the, mxArgv(0))); }
static void js_gc(txMachine* the) { fxCollectGarbage(the); }

#define DEFINE_NAME(name) int xsID_##name;
NAMES(DEFINE_NAME)
#define FIND_NAME(name) xsID_##name = fxID(the, #name);

/* In later versions of XS the compiler binds `native("name")`. Here it is a function, which knows the core's twins. */
#define TWINS(each) each(jupiter_find_opening) each(jupiter_sum_words) each(jupiter_read_sentence) each(jupiter_read_packet) \
  each(jupiter_write_digits) each(jupiter_paint_fill) each(jupiter_paint_letter) \
  each(jupiter_paint_circle) each(jupiter_paint_dots) each(jupiter_nmea_checksum) \
  each(jupiter_read_ubx_frame) each(jupiter_fill_from_sat) each(jupiter_fill_from_sv_info)
#define DECLARE_TWIN(name) extern void name(txMachine*);
TWINS(DECLARE_TWIN)
static void js_native(txMachine* the) {
  txCallback twin = NULL;
#define MATCH_TWIN(name) if (!strcmp(fxToString(the, mxArgv(0)), #name)) twin = name;
  TWINS(MATCH_TWIN)
  if (!twin) mxReferenceError("no such native function");
  fxNewHostFunction(the, twin, 0, XS_NO_ID, XS_NO_ID);
  mxPullSlot(mxResult);
}

void fxQueuePromiseJobs(txMachine* the) { the->jobs = 1; }

txID fxFindModule(txMachine* the, txSlot* realm, txID from, txSlot* name) {
  char path[C_PATH_MAX];
  return fxNewNameC(the, fxToStringBuffer(the, name, path, sizeof path));
}

void fxLoadModule(txMachine* the, txSlot* module, txID id) {
  FILE* file = fopen(fxGetKeyName(the, id), "r");
  if (!file) return;
  txScript* script = fxParseScript(the, file, (txGetter)fgetc, 0);
  fclose(file);
  if (script) fxResolveModule(the, module, id, script, NULL, NULL);
}

static void define(txMachine* the, char* name, txCallback callback) {
  fxNewHostFunction(the, callback, 0, XS_NO_ID, XS_NO_ID);
  mxPush(mxGlobal);
  fxSetID(the, fxID(the, name));
  mxPop();
}
#define DEFINE(name) define(the, #name, js_##name)

int main(int argc, char** argv) {
  txCreation creation = {
    .initialHeapCount = 500000 / HEAP_SHARE, .initialChunkSize = 16000000 / HEAP_SHARE, .stackCount = 32768,
    .initialKeyCount = 4096, .incrementalKeyCount = 256, .nameModulo = 251, .symbolModulo = 31,
    .parserBufferSize = (2 << 20) / HEAP_SHARE, .parserTableModulo = 251 };
  txMachine* the = argc == 2 ? fxCreateMachine(&creation, "test", NULL, XS_NO_ID) : NULL;
  if (!the) return 2;
  int failed = 0;
  fxBeginHost(the);
  mxTry(the) {
    DEFINE(print); DEFINE(gc); DEFINE(slots); DEFINE(chunks);
    DEFINE(collections); DEFINE(mallocs); DEFINE(bytecodes); DEFINE(stackPeak); DEFINE(native);
    NAMES(FIND_NAME)
#ifdef __arm__
    startBoard();
    DEFINE(instructions); DEFINE(receive); DEFINE(transmit); DEFINE(fillFifo); DEFINE(readFifo);
#endif
    mxPushStringC(argv[1]);
    fxAwaitImport(the, XS_IMPORT_NAMESPACE);
    while (the->jobs) {
      the->jobs = 0;
      fxRunPromiseJobs(the);
    }
  } mxCatch(the) {
    failed = 1;
    fprintf(stderr, "%s\n", fxToString(the, &mxException));
  }
  fxEndHost(the);
  return failed;
}
