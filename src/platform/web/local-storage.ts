/** What the page keeps in the browser. Each folder of a site has its own, so that two products do not meet. */

const PREFIX = `jupiter-gps:${new URL(".", location.href).pathname}:`;

/** Undefined if there is no such item, or the browser keeps nothing for this site. */
export function recall(name: string): string | undefined {
  try {
    return localStorage.getItem(PREFIX + name) ?? undefined;
  } catch {
    return undefined;
  }
}

/** False if the browser has no room, or keeps nothing for this site. */
export function keep(name: string, value: string): boolean {
  try {
    localStorage.setItem(PREFIX + name, value);
    return true;
  } catch {
    return false;
  }
}

/** Gives a control the value that it had before the last reload, if it still offers that. */
export function remember(control: HTMLInputElement | HTMLSelectElement): void {
  const initial = control.value;
  control.value = recall(control.id) ?? initial;
  if (control.value === "") control.value = initial;
  control.addEventListener("change", () => control.checkValidity() && keep(control.id, control.value));
}
