/** The screen as text. It can be read at any time, and is announced only after a key or at an alarm. */
import { readScreen, type Handheld } from "../../../handheld/index.js";
import { byId, setText } from "../dom.js";

export class Speech {
  private isOwed = false;
  private wasAlarming = false;

  noteKey(): void {
    this.isOwed = true;
  }

  show(handheld: Handheld): void {
    const text = readScreen(handheld);
    const isAlarming = handheld.isAlarming();
    setText(byId("screen-text"), text);
    if (this.isOwed && !isAlarming) setText(byId("said"), text);
    if (this.isOwed || isAlarming !== this.wasAlarming) setText(byId("alarm-said"), isAlarming ? text : "");
    this.isOwed = false;
    this.wasAlarming = isAlarming;
  }
}
