/** The handheld's body on the page: its glass, its keys, its buzzer and its voice. */
import type { Handheld, HandheldOptions } from "../../../handheld/index.js";
import { byId, download } from "../dom.js";
import { Buzzer } from "./buzzer.js";
import { Contacts } from "./contacts.js";
import { Glass, screenshotOf } from "./glass.js";
import { Keys } from "./keys.js";
import type { Layout } from "./layouts.js";
import { Speech } from "./speech.js";

export class Device {
  private readonly glass = new Glass(byId("screen"));
  private readonly buzzer = new Buzzer(byId("lamp"), byId("sound"));
  private readonly speech = new Speech();
  private readonly contacts = new Contacts(() => this.handheld?.receiver.now ?? 0);
  private readonly keys = new Keys(this.contacts);
  private handheld: Handheld | undefined;

  /** What a handheld is given, to be in this body. */
  readonly hooks: Pick<HandheldOptions, "keypad" | "onDraw" | "onBuzzer"> = {
    keypad: this.contacts,
    onDraw: this.glass.onDraw,
    onBuzzer: this.buzzer.sound,
  };

  constructor() {
    byId("screenshot").addEventListener("click", async () => {
      const picture = this.handheld && (await screenshotOf(this.handheld.screen.frame));
      if (picture) download(picture, "handheld.png");
    });
  }

  /** A held key and a beep are timed for people, so time must not be hurried meanwhile. */
  get needsTrueTime(): boolean {
    return this.contacts.isInUse || this.handheld?.isAlarming() === true;
  }

  setKeys(layout: Layout): void {
    this.keys.lay(layout);
  }

  /** Call it whenever the handheld has run. */
  show(handheld: Handheld | undefined): void {
    if (handheld !== this.handheld) {
      this.buzzer.sound(false);
      this.glass.onDraw();
      byId("device").classList.toggle("off", !handheld);
    }
    this.handheld = handheld;
    if (this.contacts.isInUse) this.speech.noteKey();
    if (handheld && !document.hidden) this.glass.show(handheld.screen.frame);
  }

  /** Slower work, for a few times a second. */
  speak(): void {
    if (this.handheld && !this.contacts.isInUse) this.speech.show(this.handheld);
  }
}
