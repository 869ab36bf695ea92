/** A maker's own pages, from the module product.js beside index.html. */
import type { HandheldOptions, PageFactory } from "../../handheld/index.js";
import { InputError } from "../../messages/input-error.js";
import { sentenceOf } from "./notices.js";

/** What a product is told of its battery. */
export interface Power {
  charge(): number;
  isCharging(): boolean;
}

export type ProductOptions = Partial<HandheldOptions> & Pick<HandheldOptions, "pages">;
export type Product = (power: Power) => ProductOptions;

interface ProductModule {
  productOptions?: Product;
  pages?(): PageFactory[];
}

const ADDRESS = new URL("product.js", location.href).href;
/** In milliseconds. */
const WATCH_INTERVAL = 500;

/** Undefined while the server is away, or an editor is between removing the file and writing it. */
async function fetchText(): Promise<string | undefined> {
  try {
    const response = await fetch(ADDRESS);
    return response.ok ? await response.text() : undefined;
  } catch {
    return undefined;
  }
}

async function reloadOnChange(): Promise<void> {
  const loaded = await fetchText();
  setInterval(async () => {
    const latest = await fetchText();
    if (latest !== undefined && latest !== loaded) location.reload();
  }, WATCH_INTERVAL);
}

async function importProduct(): Promise<ProductModule> {
  try {
    return await import(ADDRESS);
  } catch (error) {
    console.error(error);
    const isBadImport = error instanceof TypeError && /module/i.test(error.message);
    const hint = isBadImport ? " It may import only jupiter-gps and its parts." : "";
    throw new InputError(`The product file could not be loaded: ${sentenceOf(error)}${hint}`);
  }
}

/** Undefined if there is no product: the file that is shipped exports nothing. */
export async function loadProduct(): Promise<Product | undefined> {
  // `jupiter web --product` puts this mark on the page.
  const isWatched = document.documentElement.hasAttribute("data-watch");
  if (isWatched) await reloadOnChange();
  const module = await importProduct();
  const { productOptions, pages } = module;
  if (typeof productOptions === "function") return productOptions;
  if (typeof pages === "function") return () => ({ pages: pages() });
  if (!isWatched && Object.keys(module).length === 0) return undefined;
  throw new InputError("The product file must export a function called productOptions, or one called pages.");
}
