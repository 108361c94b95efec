import { note } from "../../terminal.js";

/** For a command whose `--shift` is easily taken for a shock. */
export function noteShiftIsNoShock({ shift }: { shift?: number | null }): void {
  if (!shift) return;
  note(
    "--shift revalues only the liabilities. To see what the insurer gains or loses when rates move, " +
      `run \`lifepanel exposure --shift ${shift}\`.`,
  );
}
