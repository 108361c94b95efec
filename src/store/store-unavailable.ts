import { Refusal } from "../runtime/refusal.js";

/** The database cannot answer for now. The request was not wrong, and may be repeated. */
export class StoreUnavailable extends Refusal {
  constructor(message: string, cause?: unknown) {
    super(message);
    this.cause = cause;
  }
}

export const DISK_FULL = "The database's disk is full. What was stored before is safe: free some space and try again.";
