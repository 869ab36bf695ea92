import type builtin from "embedded:provider/builtin";

declare const device: typeof builtin | undefined;

/** False in the SDK's desktop simulator, which has no `device`. No board has one yet while modules are preloaded. */
export const hasPins = (): boolean => typeof device !== "undefined";

/** The board's classes. Ask `hasPins` first. */
export const io = (): (typeof builtin)["io"] => (device as typeof builtin).io;

type Digital = (typeof builtin)["io"]["Digital"];

/** The SDK's own error names no pin. */
export function openDigital(options: ConstructorParameters<Digital>[0]): InstanceType<Digital> {
  try {
    return new (io().Digital)(options);
  } catch (error) {
    throw new Error(`GPIO ${options.pin}: ${(error as Error).message}`);
  }
}
