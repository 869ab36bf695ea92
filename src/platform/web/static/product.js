// Put a product's own module in place of this file, and the page opens with it. See docs/web.md in the package.
export {};
