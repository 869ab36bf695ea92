/** The keys on the page, worked by a pointer or by the computer's keyboard. */
import { keyCalled } from "../../../handheld/input/names.js";
import { byId, element, setText } from "../dom.js";
import type { Contacts } from "./contacts.js";
import { Focus } from "./focus.js";
import type { KeyCap, Layout } from "./layouts.js";

export class Keys {
  private readonly focus = new Focus(byId("device"));
  private buttons = new Map<KeyCap, HTMLButtonElement>();

  constructor(private readonly contacts: Contacts) {
    addEventListener("keydown", (event) => {
      const cap = this.capOf(event);
      if (!cap || this.focus.isForThePage(event)) return;
      event.preventDefault();
      this.set(cap, true);
    });
    addEventListener("keyup", (event) => {
      const cap = this.capOf(event);
      if (cap) this.set(cap, false);
    });
    // The release of a key is not heard in another window.
    addEventListener("blur", () => this.releaseAll());
  }

  lay({ caps, help }: Layout): void {
    this.releaseAll();
    this.buttons = new Map(caps.map((cap) => [cap, this.buttonFor(cap)]));
    byId("keys").replaceChildren(...this.buttons.values());
    setText(byId("key-help"), help);
  }

  private capOf({ key = "" }: KeyboardEvent): KeyCap | undefined {
    return [...this.buttons.keys()].find((cap) => cap.shortcuts.includes(key.toLowerCase()));
  }

  private buttonFor(cap: KeyCap): HTMLButtonElement {
    const button = element("button", { type: "button", ariaLabel: cap.name }, cap.legend);
    button.dataset.key = cap.name;
    button.addEventListener("pointerdown", (event) => {
      if (event.button !== 0) return;
      button.setPointerCapture(event.pointerId);
      this.set(cap, true);
    });
    button.addEventListener("lostpointercapture", () => this.set(cap, false));
    // A finger that is held down would open a menu.
    button.addEventListener("contextmenu", (event) => event.preventDefault());
    // A click that no pointer made is a screen reader's, or the keyboard's.
    button.addEventListener("click", (event) => {
      if (event.detail > 0) return;
      this.set(cap, true);
      this.set(cap, false);
    });
    return button;
  }

  private set(cap: KeyCap, isDown: boolean): void {
    this.contacts.set(keyCalled(cap.name), isDown);
    this.buttons.get(cap)?.classList.toggle("down", isDown);
  }

  private releaseAll(): void {
    for (const cap of this.buttons.keys()) this.set(cap, false);
  }
}
