/** The last sentences that the handheld has sent from its data port. */
import { textOf } from "../../../formats/logs/bytes.js";
import { byId, setText } from "../dom.js";

const LINES_SHOWN = 12;

export class DataPortPanel {
  private lines: string[] = [];

  /** The port writes whole sentences. */
  take(bytes: Uint8Array): void {
    this.lines = [...this.lines, ...textOf(bytes).trimEnd().split("\r\n")].slice(-LINES_SHOWN);
  }

  clear(): void {
    this.lines = [];
  }

  show(): void {
    setText(byId("data-port"), this.lines.join("\n"));
  }
}
