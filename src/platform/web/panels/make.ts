/** The choice of display, keys, pages and language. */
import { marinePages, standardPages } from "../../../handheld/index.js";
import { german } from "../../../handheld/words/german.js";
import type { Make } from "../bench.js";
import { LAYOUTS, type Layout } from "../device/layouts.js";
import { byId } from "../dom.js";
import { remember } from "../local-storage.js";
import type { Power, Product, ProductOptions } from "../product.js";

const OTHER_SIZE = "other";

export class MakePanel {
  private readonly size = byId<HTMLSelectElement>("size");
  private readonly width = byId<HTMLInputElement>("width");
  private readonly height = byId<HTMLInputElement>("height");
  private readonly buttons = byId<HTMLSelectElement>("buttons");
  private readonly pages = byId<HTMLSelectElement>("pages");
  private readonly language = byId<HTMLSelectElement>("language");
  private readonly power: Power = {
    charge: () => byId<HTMLInputElement>("charge").valueAsNumber,
    isCharging: () => byId<HTMLInputElement>("charging").checked,
  };

  constructor(
    private readonly product: Product | undefined,
    onChange: () => void,
  ) {
    for (const control of [this.size, this.width, this.height, this.buttons, this.pages, this.language]) {
      remember(control);
      control.addEventListener("change", () => {
        this.arrange();
        if (this.width.reportValidity() && this.height.reportValidity()) onChange();
      });
    }
    if (product) this.pages.prepend(new Option("Your product", "product", true, true));
    this.arrange();
  }

  layout(): Layout {
    return LAYOUTS[this.buttons.value];
  }

  make(): Make {
    const options = this.pageOptions();
    return {
      ...options,
      width: this.width.valueAsNumber,
      height: this.height.valueAsNumber,
      pixels: undefined,
      buttons: this.layout() === LAYOUTS.four ? 4 : undefined,
      words: this.language.value === "de" ? german : options.words,
    };
  }

  private pageOptions(): ProductOptions {
    if (this.product && this.pages.value === "product") return this.product(this.power);
    return { pages: this.pages.value === "marine" ? marinePages() : standardPages() };
  }

  private arrange(): void {
    const isOther = this.size.value === OTHER_SIZE;
    if (!isOther) [this.width.value, this.height.value] = this.size.value.split("x");
    byId("other-size").hidden = !isOther;
    byId("power").hidden = this.pages.value !== "product";
  }
}
