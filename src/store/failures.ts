import pg from "pg";
import { QueryFailedError, QueryRunnerAlreadyReleasedError } from "typeorm";
import { DISK_FULL, StoreUnavailable } from "./store-unavailable.js";

const NO_SPACE = "53100";
/** Connection faults, a server that stops or starts, one with no connection to spare, and a dropped database. */
const UNREACHABLE_STATE = /^(08|57P0[123]|53300|3D000)/;
const NETWORK_CODE = /^E[A-Z_]+$/;
/** `pg` gives these no code. */
const LOST_CONNECTION = /^(Connection terminated|timeout e|Client has encountered a connection error)/;

const UNREACHABLE =
  "The database cannot be reached just now. Try again: an import is stored whole or not at all, and repeating one is harmless.";

function driverError(error: unknown): unknown {
  return error instanceof QueryFailedError ? error.driverError : error;
}

function isUnreachable(error: Error & { code?: string }): boolean {
  if (error instanceof pg.DatabaseError) return UNREACHABLE_STATE.test(error.code ?? "");
  if (error instanceof QueryRunnerAlreadyReleasedError) return true;
  return NETWORK_CODE.test(error.code ?? "") || LOST_CONNECTION.test(error.message);
}

/** An error of the driver as a `StoreUnavailable`, if it lies with the database and not with the statement. */
export function explained(error: unknown): unknown {
  const cause = driverError(error);
  if (cause instanceof StoreUnavailable) return cause;
  if (cause instanceof pg.DatabaseError && cause.code === NO_SPACE) return new StoreUnavailable(DISK_FULL, cause);
  return cause instanceof Error && isUnreachable(cause) ? new StoreUnavailable(UNREACHABLE, cause) : error;
}

const CONNECTION_CAUSES = new Map([
  ["ECONNREFUSED", "nothing listens at its host and port"],
  ["ENOENT", "nothing listens at its socket"],
  ["ENOTFOUND", "its host is not known"],
  ["EAI_AGAIN", "its host is not known"],
  ["28P01", "the user or the password is wrong"],
  ["3D000", "the server has no database of that name; create it first"],
]);

/** Why a first connection failed. Never the address itself, which may hold a password. */
export function connectionCause(error: unknown): string {
  const cause = driverError(error) as Error & { code?: string };
  const known = CONNECTION_CAUSES.get(cause.code ?? "");
  if (known) return known;
  if (cause instanceof pg.DatabaseError || /SSL/.test(cause.message)) return cause.message;
  return /password/.test(cause.message) ? "the server asks for a password" : (cause.code ?? "no answer");
}
