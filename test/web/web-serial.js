/**
 * A stand-in for `navigator.serial`, with the states, locks and errors of the Web Serial specification. It runs in the
 * page, before the page's own scripts. The test works it through `window.wire`.
 */
{
  const STEP = 20;
  const later = () => new Promise((resolve) => setTimeout(resolve, STEP));
  const failure = (name, message = name) => new DOMException(message, name);
  const wire = { farEnd: undefined, opened: [], framingErrors: 0, discarded: 0, isBusy: false, state: "closed" };
  let readable = null;
  let writable = null;
  let incoming;
  let unsent = [];
  let isLost = false;
  let line;

  function endReading(error) {
    if (error) incoming?.error(error);
    readable = null;
    incoming = undefined;
  }

  const port = {
    get readable() {
      if (readable || wire.state !== "opened" || isLost) return readable;
      readable = new ReadableStream({ start: (controller) => (incoming = controller), cancel: () => endReading() });
      return readable;
    },
    get writable() {
      if (writable || wire.state !== "opened" || isLost) return writable;
      writable = new WritableStream({
        write: (bytes) => void unsent.push(...bytes),
        async close() {
          while (unsent.length > 0 && !isLost) await later();
          writable = null;
        },
        abort() {
          wire.discarded += unsent.splice(0).length;
          writable = null;
        },
      });
      return writable;
    },
    async open({ baudRate, parity = "none" }) {
      if (wire.state !== "closed") throw failure("InvalidStateError", "The port is already open.");
      if (!(baudRate > 0) || !["none", "odd", "even"].includes(parity)) throw new TypeError("no such line");
      wire.state = "opening";
      await later();
      wire.state = wire.isBusy || isLost ? "closed" : "opened";
      if (wire.state === "closed") throw failure("NetworkError", "Failed to open serial port.");
      line = { baud: baudRate, parity: ["none", "odd", "even"].indexOf(parity) };
      wire.opened.push(`${baudRate} ${parity}`);
    },
    async close() {
      if (wire.state !== "opened") throw failure("InvalidStateError", "The port is already closed.");
      // Each of these rejects if its stream is locked.
      await Promise.all([readable?.cancel(), writable?.abort()]);
      wire.state = "closing";
      await later();
      wire.state = "closed";
    },
  };

  let last = performance.now();
  setInterval(() => {
    const elapsed = Math.round(performance.now() - last);
    last += elapsed;
    if (!wire.farEnd || isLost) return;
    const agrees = line?.baud === wire.farEnd.line.baud && line?.parity === wire.farEnd.line.parity;
    const sent = Uint8Array.from(unsent.splice(0));
    const bytes = wire.farEnd.exchange(agrees ? sent : new Uint8Array(0), elapsed);
    if (bytes.length === 0 || !incoming) return;
    if (agrees) return incoming.enqueue(bytes);
    wire.framingErrors++;
    endReading(failure("FramingError"));
  }, STEP);

  wire.unplug = () => {
    isLost = true;
    writable = null;
    endReading(failure("NetworkError", "The device has been lost."));
  };

  wire.attachReceiver = async (options) => {
    const { Simulator } = await import("jupiter-gps/simulator");
    const simulator = new Simulator({ time: Date.now(), ...options });
    wire.farEnd = {
      get line() {
        return simulator.line;
      },
      exchange(bytes, elapsed) {
        simulator.write(bytes);
        return simulator.advance(elapsed);
      },
    };
  };

  wire.attachHandheld = async () => {
    const { Receiver } = await import("jupiter-gps");
    const { dataPortFeature, Handheld, marinePages, MemoryStorage } = await import("jupiter-gps/handheld");
    const receiver = new Receiver({ drivers: [] });
    const handheld = new Handheld({ receiver, storage: new MemoryStorage(), pages: marinePages() });
    const dataPort = handheld.part(dataPortFeature);
    wire.farEnd = {
      handheld,
      line: { baud: 4800, parity: 0 },
      exchange(bytes) {
        dataPort.push(bytes);
        handheld.tick(performance.now());
        const reply = new Uint8Array(dataPort.output.size);
        dataPort.output.read(reply);
        return reply;
      },
    };
  };

  async function requestPort() {
    if (!navigator.userActivation.isActive) throw failure("SecurityError");
    if (!wire.farEnd) throw failure("NotFoundError", "No port selected by the user.");
    return port;
  }

  window.wire = wire;
  Object.defineProperty(Navigator.prototype, "serial", { get: () => ({ requestPort }) });
}
