export type OnProgress = (done: number, total: number) => void;

/** Counts the items of a transfer. */
export class Progress {
  private done = 0;
  private total = 0;

  constructor(private readonly onProgress?: OnProgress) {}

  expect(count: number): void {
    this.total += count;
    this.onProgress?.(this.done, this.total);
  }

  advance(count = 1): void {
    this.done += count;
    // A track grows while it is read.
    this.total = Math.max(this.total, this.done);
    this.onProgress?.(this.done, this.total);
  }

  async collect<Item>(items: AsyncIterable<Item>): Promise<Item[]> {
    const list: Item[] = [];
    for await (const item of items) {
      list.push(item);
      this.advance();
    }
    return list;
  }
}
