import { getSystemErrorMap } from "node:util";

export function hasCode(error: unknown, ...codes: string[]): boolean {
  return error instanceof Error && codes.includes((error as NodeJS.ErrnoException).code ?? "");
}

/** The operating system's words for a failed call, such as "permission denied". Nothing for any other error. */
export function systemReason(error: unknown): string | undefined {
  const { errno } = error instanceof Error ? (error as NodeJS.ErrnoException) : { errno: undefined };
  return errno === undefined ? undefined : getSystemErrorMap().get(errno)?.[1];
}
