// A PL011 with its real buffers and thresholds, which rp2040js lacks.

const RATES = [300, 600, 1200, 2400, 4800, 9600, 19200, 38400, 57600, 76800, 115200];
const DEPTH = 32;
/** By their codes in the register of levels. */
const THRESHOLDS = [4, 8, 16, 24, 28];
const TIMEOUT_BITS = 32;

const REGISTER = { data: 0, flags: 0x18, lineControl: 0x2c, levels: 0x34 };
const FLAG = { busy: 8, receiveEmpty: 16, transmitFull: 32, receiveFull: 64, transmitEmpty: 128 };
const INTERRUPT = { receive: 16, transmit: 32, timeout: 64 };
/** It comes with the first byte after some were lost. */
const OVERRUN = 0x800;
const LINE = { parity: 2, even: 4 };

/** `peer` is the other end of the wire, with a `Simulator`'s `setLine`, `write` and `advance`. */
export function wireUart(chip, number, peer) {
  const uart = chip.uart[number];
  const readRegister = uart.readUint32.bind(uart);
  const writeRegister = uart.writeUint32.bind(uart);
  const received = [];
  const sending = [];
  const line = { baud: 0, parity: 0, overruns: 0, passMillisecond };
  let quietMilliseconds = 0;
  let bytesDue = 0;
  let levels = { receive: 16, transmit: 16 };
  let mark = 0;

  function updateInterrupt() {
    const overdue = received.length > 0 && quietMilliseconds >= (1000 * TIMEOUT_BITS) / line.baud;
    uart.interruptStatus =
      (received.length >= levels.receive && INTERRUPT.receive) |
      (sending.length <= levels.transmit && INTERRUPT.transmit) |
      (overdue && INTERRUPT.timeout);
    chip.setInterrupt(uart.irq, (uart.interruptStatus & uart.interruptMask) !== 0);
  }

  const flags = () =>
    (received.length === 0 && FLAG.receiveEmpty) |
    (received.length >= DEPTH && FLAG.receiveFull) |
    (sending.length >= DEPTH && FLAG.transmitFull) |
    (sending.length > 0 ? FLAG.busy : FLAG.transmitEmpty);

  uart.checkInterrupts = updateInterrupt;
  uart.onByte = (byte) => {
    sending.push(byte);
    updateInterrupt();
  };
  uart.writeUint32 = (offset, value) => {
    if (offset === REGISTER.levels) levels = { receive: THRESHOLDS[(value >> 3) & 7], transmit: THRESHOLDS[value & 7] };
    else writeRegister(offset, value);
  };
  uart.readUint32 = (offset) => {
    if (offset === REGISTER.flags) return flags();
    if (offset !== REGISTER.data) return readRegister(offset);
    const byte = received.shift() ?? 0;
    updateInterrupt();
    return byte;
  };

  function followSettings() {
    const baud = uart.enabled && uart.baudDivider && RATES.find((rate) => Math.abs(uart.baudRate / rate - 1) < 0.03);
    const control = readRegister(REGISTER.lineControl);
    const parity = control & LINE.parity ? 1 + Boolean(control & LINE.even) : 0;
    if (!baud || (baud === line.baud && parity === line.parity)) return;
    Object.assign(line, { baud, parity });
    peer.setLine(baud, parity);
  }

  function passMillisecond() {
    followSettings();
    bytesDue = sending.length > 0 ? bytesDue + line.baud / (line.parity ? 11000 : 10000) : 0;
    const leaving = sending.splice(0, Math.floor(bytesDue));
    bytesDue -= leaving.length;
    if (leaving.length > 0) peer.write(Uint8Array.from(leaving));
    quietMilliseconds++;
    for (const byte of peer.advance(1)) {
      if (!line.baud) continue;
      quietMilliseconds = 0;
      const isLost = received.length === DEPTH;
      if (isLost) line.overruns++;
      else received.push(byte | mark);
      mark = isLost ? OVERRUN : 0;
    }
    updateInterrupt();
  }

  return line;
}
