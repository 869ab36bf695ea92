/** Opens serial ports, through the optional package `serialport`. */
import { readdirSync } from "node:fs";
import { SerialPortStream, type OpenOptions } from "@serialport/stream";
import { explain, InputError } from "./errors.js";

export interface SerialOptions {
  path: string;
  /** 9600 by default. */
  baudRate?: number;
  parity?: "none" | "odd" | "even";
  /** A `serialport` binding, such as `MockBinding`. By default the native one. */
  binding?: OpenOptions["binding"];
}

/** A port that behaves as other streams do: destroying it closes it, and unplugging it is an error. */
class Port extends SerialPortStream {
  private watchdog: NodeJS.Timeout | undefined;

  /** The native binding reads a line that has hung up for ever, without an error. Asking for its rate does fail. */
  async watch(): Promise<void> {
    const ask = async (): Promise<boolean> => (await this.port?.getBaudRate().catch(() => undefined)) !== undefined;
    if (!(await ask()) || this.destroyed) return;
    this.watchdog = setInterval(async () => (await ask()) || this._disconnected(), 500).unref();
  }

  override _disconnected(): void {
    this.destroy(new InputError(`${this.path}: the port was disconnected`));
  }

  override _destroy(error: Error | null, done: (error: Error | null) => void): void {
    clearInterval(this.watchdog);
    const closed = (): void => done(error);
    if (this.port?.isOpen) this.port.close().then(closed, closed);
    else closed();
  }
}

/** Loaded only when a port is wanted, so that files still decode where the native part is missing. */
async function nativeBinding(): Promise<OpenOptions["binding"]> {
  try {
    return (await import("serialport")).SerialPort.binding;
  } catch (cause) {
    throw new InputError('serial ports need the optional package "serialport", which did not load', { cause });
  }
}

/** Opens a port with 8 data bits and one stop bit. */
export async function openSerial({
  path,
  baudRate = 9600,
  parity = "none",
  binding,
}: SerialOptions): Promise<SerialPortStream> {
  const port = new Port({ path, baudRate, parity, binding: binding ?? (await nativeBinding()), autoOpen: false });
  await new Promise<void>((resolve, reject) =>
    port.open((error) => (error ? reject(explain(`cannot open ${path}`, error)) : resolve())),
  );
  await port.watch();
  return port;
}

/** The machine's serial ports. Where the binding cannot list them, as without udev, they are guessed from their names. */
export async function listPorts(): Promise<{ path: string; manufacturer?: string; serialNumber?: string }[]> {
  const binding = await nativeBinding();
  const guess = (): { path: string }[] =>
    readdirSync("/dev").flatMap((name) => (/^tty(USB|ACM|AMA)\d+$/.test(name) ? [{ path: `/dev/${name}` }] : []));
  return binding.list().catch(guess);
}
