import { megabytes } from "../../formats/limits.js";
import { Spool } from "../../runtime/spool.js";
import { systemReason } from "../../runtime/system-error.js";
import { Turns } from "../../runtime/turns.js";
import type { KnownCaller } from "../access/authenticator.js";
import { HttpRefusal } from "../http-refusal.js";
import { type Limits, MB, REQUEST_LIMITS, UPLOADS_AT_ONCE } from "../limits.js";

/** Bytes that all requests share. */
class Budget {
  held = 0;

  constructor(
    private readonly total: number,
    private readonly subject: string,
  ) {}

  /** A request that is alone always fits, so that trying again can succeed. */
  check(own: number, more: number, elsewhere = 0): void {
    const held = this.held + elsewhere;
    if (held === own || held + more <= this.total) return;
    throw new HttpRefusal(
      503,
      `The server is at its limit of ${megabytes(this.total)} for ${this.subject}. Try again shortly.`,
    );
  }
}

/** The room that one server has for the bodies of requests. */
export class UploadRoom {
  readonly disk: Budget;
  readonly memory = new Budget(REQUEST_LIMITS.parsedBytes, "large GraphQL requests at once");
  /** A body is unpacked before its size is known, so one goes at a time. */
  readonly parsing = new Turns(1);
  /** Copying a job's files into the database takes a connection for seconds. */
  readonly queueing = new Turns(1);

  constructor({ maxUpload }: Limits) {
    this.disk = new Budget(
      UPLOADS_AT_ONCE * maxUpload * MB || Infinity,
      `all uploads together (${UPLOADS_AT_ONCE} times --max-upload)`,
    );
  }

  /** Whatever the request holds is given back when `work` ends, however it ends. */
  async hold<T>({ isOwner = false }: KnownCaller, work: (body: HeldBody) => Promise<T>): Promise<T> {
    const body = new HeldBody(this, isOwner);
    try {
      return await work(body);
    } finally {
      await body.release();
    }
  }
}

/** One request's body, and its share of the room. */
export class HeldBody {
  readonly spool = new Spool();
  private readonly held = { disk: 0, memory: 0 };

  constructor(
    readonly room: UploadRoom,
    private readonly exempt: boolean,
  ) {}

  /** Refuses at once a body whose stated length would not fit. */
  expect(bytes: number): void {
    if (!this.exempt) this.room.disk.check(this.held.disk, bytes);
  }

  /** Refuses a job's files if they do not fit beside those of the jobs that wait. */
  expectBeside(queuedBytes: number): void {
    if (!this.exempt) this.room.disk.check(this.held.disk, 0, queuedBytes);
  }

  take(kind: "disk" | "memory", bytes: number): void {
    if (!this.exempt) this.room[kind].check(this.held[kind], bytes);
    this.room[kind].held += bytes;
    this.held[kind] += bytes;
  }

  async append(bytes: Uint8Array): Promise<void> {
    await this.spool.append(bytes).catch((error: unknown) => {
      const reason = systemReason(error);
      throw reason
        ? new HttpRefusal(503, `The server cannot store the upload in its temporary folder: ${reason}.`)
        : error;
    });
  }

  release(): Promise<void> {
    this.room.disk.held -= this.held.disk;
    this.room.memory.held -= this.held.memory;
    return this.spool.close();
  }
}
