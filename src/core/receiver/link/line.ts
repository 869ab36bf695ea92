/** The host's end of the serial line. */
import { NO_PARITY } from "../codes.js";

export interface PortOptions {
  onLine?(baud: number, parity: number): void;
  noParity?: boolean;
}

/** Milliseconds that a port takes to open. */
export const OPENING_TIME = 100;
/** Bytes of other output that a reply may have to queue behind. */
export const BACKLOG = 600;
/** Start, eight of data, parity and stop. */
const BITS_IN_A_BYTE = 11;

export class Line {
  baud: number;
  parity: number;
  /** What the port is set to: `parity`, except while another is borrowed. NaN until the port is first set. */
  portParity = NaN;
  private readonly port: PortOptions;

  constructor(port: PortOptions, baud: number, parity: number) {
    this.port = port;
    this.baud = baud;
    this.parity = parity;
  }

  /** Otherwise the line is fixed, as over TCP, and its rate unknown. */
  get isSettable(): boolean {
    return this.port.onLine !== undefined;
  }

  allows(parity: number): boolean {
    return parity === NO_PARITY || !this.port.noParity;
  }

  /** Milliseconds that so many bytes take. */
  timeOf(bytes: number): number {
    return (bytes * BITS_IN_A_BYTE * 1000) / this.baud;
  }

  is(baud: number, parity: number): boolean {
    return baud === this.baud && parity === this.portParity;
  }

  open(baud: number, parity: number): void {
    const changes = !this.is(baud, parity);
    this.baud = baud;
    this.parity = parity;
    this.portParity = parity;
    if (changes && this.port.onLine) this.port.onLine(baud, parity);
  }

  /** Sets the port to another parity for a moment, or back to the line's own. */
  borrow(parity: number): void {
    if (parity === this.portParity) return;
    this.portParity = parity;
    if (this.port.onLine) this.port.onLine(this.baud, parity);
  }
}
