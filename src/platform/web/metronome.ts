/** A worker that answers each message after that many milliseconds. Unlike a page's, its timers run on in a hidden tab. */
addEventListener("message", ({ data }: MessageEvent<number>) => setTimeout(() => postMessage(data), data));
