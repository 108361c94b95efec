/** Lets a few in at once, in the order asked. One who waits may leave. */
export class Turns {
  private readonly queue = new Set<() => void>();

  constructor(private free: number) {}

  get waiting(): number {
    return this.queue.size;
  }

  /** Resolves to the function that ends the turn. */
  async take(signal?: AbortSignal): Promise<() => void> {
    if (this.free > 0) this.free--;
    else await this.wait(signal);
    return () => this.passOn();
  }

  async run<T>(work: () => Promise<T>, signal?: AbortSignal): Promise<T> {
    const end = await this.take(signal);
    return work().finally(end);
  }

  private wait(signal?: AbortSignal): Promise<void> {
    signal?.throwIfAborted();
    return new Promise((resolve, reject) => {
      const enter = () => {
        signal?.removeEventListener("abort", leave);
        resolve();
      };
      const leave = () => {
        this.queue.delete(enter);
        reject(signal?.reason);
      };
      signal?.addEventListener("abort", leave, { once: true });
      this.queue.add(enter);
    });
  }

  private passOn(): void {
    const [next] = this.queue;
    if (this.queue.delete(next)) next();
    else this.free++;
  }
}
