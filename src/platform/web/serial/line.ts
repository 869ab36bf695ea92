/**
 * A Web Serial port as a line whose rate can be set. The API changes a rate only by closing and opening, and closes only
 * when both streams have been let go. So each request waits for the one before it.
 */
import { PARITIES } from "../../../formats/words.js";
import { messageOf } from "../notices.js";
import type { SerialPort } from "./port.js";

/** The default of 255 bytes would overrun while the page is busy. */
const BUFFER_SIZE = 16384;

export class SerialLine {
  /** Why the port is not working, or empty. */
  failure = "";
  private work: Promise<void> = Promise.resolve();
  private isOpen = false;
  private isFinished = false;
  private reader: ReadableStreamDefaultReader<Uint8Array> | undefined;
  private reading: Promise<void> | undefined;

  constructor(
    private readonly port: SerialPort,
    private readonly onBytes: (bytes: Uint8Array) => void,
  ) {}

  /** It never rejects: see `failure`. */
  open(baudRate: number, parity: number): Promise<void> {
    return this.inTurn("it cannot be opened", async () => {
      await this.release();
      if (this.isFinished) return;
      await this.port.open({ baudRate, parity: PARITIES[parity], bufferSize: BUFFER_SIZE });
      this.isOpen = true;
      this.failure = "";
      this.reading = this.read();
    });
  }

  /** While the port is not open the bytes are lost, as they would be on a cut wire. */
  write(bytes: Uint8Array): void {
    void this.inTurn("it cannot be written to", async () => {
      const writer = this.isOpen ? this.port.writable?.getWriter() : undefined;
      await writer?.write(bytes).finally(() => writer.releaseLock());
    });
  }

  /** For good. */
  close(): Promise<void> {
    this.isFinished = true;
    return this.inTurn("it cannot be closed", () => this.release());
  }

  private inTurn(complaint: string, action: () => Promise<void>): Promise<void> {
    this.work = this.work.then(action).catch((error) => {
      this.failure = `${complaint} (${messageOf(error)})`;
    });
    return this.work;
  }

  /** A framing or parity error, as at a wrong rate, ends only one stream, and the port then has another. */
  private async read(): Promise<void> {
    while (this.isOpen && this.port.readable) {
      const reader = this.port.readable.getReader();
      this.reader = reader;
      try {
        for (let next = await reader.read(); !next.done; next = await reader.read()) this.onBytes(next.value);
      } catch (error) {
        if (!(error instanceof DOMException)) reportError(error);
      }
      reader.releaseLock();
    }
    if (this.isOpen) this.failure = "the device was unplugged";
  }

  private async release(): Promise<void> {
    if (!this.isOpen) return;
    this.isOpen = false;
    // Closing the port discards what it has not sent, but closing its stream waits for that. A lost device refuses both.
    await Promise.allSettled([this.port.writable?.close(), this.reader?.cancel(), this.reading]);
    await this.port.close();
  }
}
