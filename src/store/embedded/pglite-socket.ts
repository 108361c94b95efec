import { Duplex } from "node:stream";

const QUERY = 0x51;
const SYNC = 0x53;
const TERMINATE = 0x58;
const ROLLBACK = Buffer.from("Q\0\0\0\x0dROLLBACK\0", "latin1");

export type Exchange = (request: Uint8Array) => Promise<Uint8Array>;

/** What `pg` takes for a network socket. PGlite must be given a whole request at once, so messages wait for their last. */
export class PgliteSocket extends Duplex {
  private pending: Buffer[] = [];
  private unparsed: Buffer = Buffer.alloc(0);
  private started = false;

  constructor(private readonly exchange: Exchange) {
    super();
  }

  connect(): this {
    process.nextTick(() => this.emit("connect"));
    return this;
  }

  setNoDelay(): void {}
  ref(): void {}
  unref(): void {}
  override _read(): void {}

  override _write(chunk: Buffer, _encoding: string, done: (error?: Error) => void): void {
    this.receive(chunk).then(() => done(), done);
  }

  override _final(done: () => void): void {
    this.push(null);
    done();
  }

  private async receive(chunk: Buffer): Promise<void> {
    if (!this.started) {
      this.started = true;
      const greeting = await this.exchange(chunk);
      // There is one backend, so a new connection would inherit the transaction of one that was dropped.
      await this.exchange(ROLLBACK);
      this.push(greeting);
      return;
    }
    let rest = this.unparsed.length > 0 ? Buffer.concat([this.unparsed, chunk]) : chunk;
    while (rest.length >= 5 && rest.length > rest.readUInt32BE(1)) {
      const message = rest.subarray(0, 1 + rest.readUInt32BE(1));
      rest = rest.subarray(message.length);
      if (message[0] !== TERMINATE) this.pending.push(message);
      if (message[0] === QUERY || message[0] === SYNC)
        this.push(await this.exchange(Buffer.concat(this.pending.splice(0))));
    }
    this.unparsed = rest;
  }
}
