import { randomBytes } from "node:crypto";
import DataLoader from "dataloader";
import { Any, type FindOptionsWhere, IsNull } from "typeorm";
import { Refusal } from "../runtime/refusal.js";
import { hashOf, newSecret, proofOf, sameHash } from "../runtime/secrets.js";
import type { Database } from "./database.js";
import { type Access, AccessToken } from "./entities/access-token.js";

/** What may be shown of a token. */
export interface TokenListing extends Pick<AccessToken, "id" | "name" | "access"> {
  readonly createdAt: string;
  readonly revokedAt: string | null;
}

export interface TokenAdmin {
  /** The only time that the token itself is seen. */
  create(name: string, access: Access): Promise<TokenListing & { token: string }>;
  list(): Promise<TokenListing[]>;
  revoke(nameOrId: string): Promise<TokenListing>;
}

/** The author of whatever a caller with no token starts on a public server. */
export const PUBLIC_AUTHOR = "public";

const TOKEN = /^lp_([\da-f]{12})_[\da-f]{64}$/;
const NAME = /^[\p{L}\p{N}][\p{L}\p{M}\p{N} .'@_+-]{0,99}$/u;
const TICKET = /^([\da-f]{12})\.(\d{1,15})\.([\da-f]{64})$/;
const TICKET_MS = 60 * 60_000;
const VALID = { revokedAt: IsNull() };

function listing({ id, name, access, createdAt, revokedAt }: AccessToken): TokenListing {
  return { id, name, access, createdAt: createdAt.toISOString(), revokedAt: revokedAt?.toISOString() ?? null };
}

function checkName(name: string): void {
  if (!NAME.test(name)) throw new Refusal("A token's name is 1 to 100 letters, digits, spaces and . ' @ _ + -.");
  if (name === PUBLIC_AUTHOR) throw new Refusal(`The name "${PUBLIC_AUTHOR}" is kept for callers with no token.`);
}

const BY_DATABASE = new WeakMap<Database, AccessTokens>();

export class AccessTokens implements TokenAdmin {
  /** The embedded database has no other writer, and its one connection may be busy with an import. */
  private remembered?: ReadonlyMap<string, AccessToken>;
  /** Asks a server afresh, so that a revocation elsewhere holds at once. Requests that arrive together share a query. */
  private readonly lookUp = new DataLoader(
    async (ids: readonly string[]) => {
      const valid = await this.readValid({ id: Any([...new Set(ids)]) });
      return ids.map((id) => valid.get(id));
    },
    { cache: false, batchScheduleFn: setImmediate },
  );

  private constructor(private readonly db: Database) {}

  static of(db: Database): AccessTokens {
    const tokens = BY_DATABASE.get(db) ?? new AccessTokens(db);
    BY_DATABASE.set(db, tokens);
    return tokens;
  }

  async create(name: string, access: Access): Promise<TokenListing & { token: string }> {
    checkName(name);
    const id = randomBytes(6).toString("hex");
    const token = `lp_${id}_${newSecret()}`;
    const values = { id, name, access, hash: hashOf(token), createdAt: () => "now()" };
    await this.tokens.createQueryBuilder().insert().values(values).orIgnore().execute();
    const created = await this.afterChange(id);
    if (!created) throw new Refusal(`There is a token named "${name}" already. Revoke it, or choose another name.`);
    return { ...listing(created), token };
  }

  async list(): Promise<TokenListing[]> {
    return (await this.tokens.find({ order: { createdAt: "ASC" } })).map(listing);
  }

  /** The token itself serves too, for one that has leaked. It is never repeated in a message. */
  async revoke(nameOrId: string): Promise<TokenListing> {
    const valid =
      (await this.tokens.findOneBy({ ...VALID, id: TOKEN.exec(nameOrId)?.[1] ?? nameOrId })) ??
      (await this.tokens.findOneBy({ ...VALID, name: nameOrId }));
    if (valid) await this.tokens.update({ ...VALID, id: valid.id }, { revokedAt: () => "now()" });
    const revoked = valid && (await this.afterChange(valid.id));
    if (!revoked) throw new Refusal("No valid token has that name or id. `lifepanel token list` lists them.");
    return listing(revoked);
  }

  /** Whether any token is valid. */
  async any(): Promise<boolean> {
    return (await this.reload()).size > 0;
  }

  /** Undefined for a token that is unknown or revoked. */
  async verify(token: string): Promise<Pick<AccessToken, "id" | "name" | "access"> | undefined> {
    const id = TOKEN.exec(token)?.[1];
    if (id === undefined) return undefined;
    const found = await this.findValid(id);
    return found && sameHash(found.hash, hashOf(token)) ? found : undefined;
  }

  /** Stands for a token in the address of one file, for an hour: a browser sends no header when it follows a link. */
  async issueTicket(id: string, file: string, expires = Date.now() + TICKET_MS): Promise<string | undefined> {
    const found = await this.findValid(id);
    return found && `${id}.${expires}.${proofOf(found.hash, `${expires} ${file}`)}`;
  }

  /** Undefined for a ticket that is for another file or has expired, or whose token is revoked. */
  async verifyTicket(ticket: string, file: string): Promise<Pick<AccessToken, "id" | "name"> | undefined> {
    const [, id, expires, proof] = TICKET.exec(ticket) ?? [];
    const found = id !== undefined && Number(expires) > Date.now() ? await this.findValid(id) : undefined;
    return found && sameHash(proof, proofOf(found.hash, `${expires} ${file}`)) ? found : undefined;
  }

  private async findValid(id: string): Promise<AccessToken | undefined> {
    return this.db.embedded ? (this.remembered ?? (await this.reload())).get(id) : this.lookUp.load(id);
  }

  private get tokens() {
    return this.db.repository(AccessToken);
  }

  private async afterChange(id: string): Promise<AccessToken | null> {
    if (this.db.embedded) await this.reload();
    return this.tokens.findOneBy({ id });
  }

  private async reload(): Promise<ReadonlyMap<string, AccessToken>> {
    return (this.remembered = await this.readValid());
  }

  private async readValid(where: FindOptionsWhere<AccessToken> = {}): Promise<Map<string, AccessToken>> {
    return new Map((await this.tokens.findBy({ ...VALID, ...where })).map((token) => [token.id, token]));
  }
}
