/** A buzzer that sounds while its pin is high. */
import { hasPins, io, openDigital } from "./pins.js";

export function openBuzzer(pin: number | undefined): ((on: boolean) => void) | undefined {
  if (pin === undefined || !hasPins()) return undefined;
  const { Digital } = io();
  const output = openDigital({ pin, mode: Digital.Output });
  return (on) => output.write(on ? 1 : 0);
}
