/**
 * Shares the keyboard between the handheld and the page's controls. A control that was reached with Tab keeps the keys
 * that work it. One that was clicked has done its job, and the next key is meant for the handheld.
 */

/** Controls that are worked by many keys, and those that are worked by Enter and Space alone. */
const TYPED_IN = "select, input:not([type=checkbox])";
const PRESSED = "button, input, summary";

export class Focus {
  private isByPointer = false;

  constructor(device: HTMLElement) {
    addEventListener("pointerdown", () => (this.isByPointer = true));
    addEventListener("keydown", ({ key }) => (this.isByPointer &&= key !== "Tab"));
    addEventListener("change", ({ target }) => {
      if (this.isByPointer && target instanceof HTMLSelectElement) device.focus({ preventScroll: true });
    });
  }

  isForThePage({ target, key, ctrlKey, metaKey, altKey }: KeyboardEvent): boolean {
    if (ctrlKey || metaKey || altKey) return true;
    if (!(target instanceof Element)) return false;
    if (target.matches(TYPED_IN)) return true;
    return !this.isByPointer && (key === "Enter" || key === " ") && target.matches(PRESSED);
  }
}
