/**
 * A request or a file that is wrong, with a message meant for the person who sent it.
 * Every other error is a fault of ours, and its message never reaches a caller.
 */
export class Refusal extends Error {
  override readonly name = "Refusal";

  /** @param details One entry for each thing to fix, where there are several. */
  constructor(
    readonly summary: string,
    readonly details: readonly string[] = [],
  ) {
    super([summary, ...details.map((detail) => `  ${detail}`)].join("\n"));
  }
}
