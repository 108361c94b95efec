import { createHash, createHmac, randomBytes, timingSafeEqual } from "node:crypto";

export const newSecret = (): string => randomBytes(32).toString("hex");

export const hashOf = (secret: string): string => createHash("sha256").update(secret).digest("hex");

/** Takes the same time wherever the two differ. */
export function sameHash(one: string, other: string): boolean {
  return one.length === other.length && timingSafeEqual(Buffer.from(one), Buffer.from(other));
}

/** Shows that one knows the secret without giving it away. */
export function proofOf(secret: string, challenge: string): string {
  return createHmac("sha256", secret).update(challenge).digest("hex");
}
