/** As much of Web Serial as is used. TypeScript does not declare it, since only some browsers have it. */

export interface SerialPort {
  /** Null while the port is closed, and once the device is lost. */
  readonly readable: ReadableStream<Uint8Array> | null;
  readonly writable: WritableStream<Uint8Array> | null;
  open(options: { baudRate: number; parity: "none" | "odd" | "even"; bufferSize: number }): Promise<void>;
  close(): Promise<void>;
}

const { serial } = navigator as { serial?: { requestPort(): Promise<SerialPort> } };

export const hasSerial = serial !== undefined;

export const NO_SERIAL = isSecureContext
  ? "This browser has no Web Serial, so it cannot reach a serial port. Chrome and Edge on a computer have it."
  : "Web Serial needs a page that is served over HTTPS, or from this computer.";

/** Lets the user choose. Undefined if they choose none. */
export async function choosePort(): Promise<SerialPort | undefined> {
  try {
    return await serial?.requestPort();
  } catch (error) {
    if (error instanceof DOMException && error.name === "NotFoundError") return undefined;
    throw error;
  }
}
