import { bisect } from "../../math/bisect.js";
import { Assets } from "./assets.js";
import { Curve } from "./curve.js";
import type { SurrenderParameters } from "./parameters.js";
import { Policies } from "./policies.js";

type TargetName = "targetGuarantee" | "targetSurrenderRate" | "targetBondDuration";

export interface MissedTarget {
  readonly name: TargetName;
  readonly target: number;
  /** The nearest that the model comes; null where it has no such figure. */
  readonly reached: number | null;
}

/** One number that is turned until a year-0 figure meets its target. */
interface Dial {
  readonly name: TargetName;
  readonly range: readonly [number, number];
  readonly turn: (parameters: SurrenderParameters, to: number) => Partial<SurrenderParameters>;
  readonly read: (parameters: SurrenderParameters, curve: Curve) => number | null;
}

/** In the order applied: guarantees move the surrender rate, but nothing moves an earlier figure. */
const DIALS: readonly Dial[] = [
  {
    name: "targetGuarantee",
    range: [-1, 1],
    turn: ({ pastGuarantee }, shift) => ({ pastGuarantee: pastGuarantee.map(([age, rate]) => [age, rate + shift]) }),
    read: (parameters, curve) => {
      const policies = new Policies(parameters, curve);
      return policies.meanOf(policies.guarantee);
    },
  },
  {
    name: "targetSurrenderRate",
    range: [-10, 10],
    turn: ({ beta }, constant) => ({ beta: [constant, beta[1], beta[2]] }),
    read: (parameters, curve) => new Policies(parameters, curve).firstSurrenderRate,
  },
  {
    name: "targetBondDuration",
    range: [0, 5],
    turn: ({ issuers }, factor) => ({ issuers: issuers.map((one) => ({ ...one, duration: one.duration * factor })) }),
    read: (parameters, curve) => new Assets(parameters, curve).bondDuration(),
  },
];

/** Parameters that meet the targets and have none left, so that a counterfactual does not undo itself to meet them. */
export function calibrate(given: SurrenderParameters): { parameters: SurrenderParameters; missed: MissedTarget[] } {
  const curve = new Curve(given);
  const missed: MissedTarget[] = [];
  let parameters = given;
  for (const { name, range, turn, read } of DIALS) {
    const target = given[name];
    if (target === null) continue;
    const before = { ...parameters, [name]: null };
    const turned = (to: number) => ({ ...before, ...turn(before, to) });
    const miss = (to: number) => (read(turned(to), curve) ?? 0) - target;
    const [low, high] = range;
    parameters = turned(bisect(miss, low, high, 1e-15) ?? (Math.abs(miss(low)) < Math.abs(miss(high)) ? low : high));
    const reached = read(parameters, curve);
    if (reached === null || !(Math.abs(reached - target) <= 1e-9)) missed.push({ name, target, reached });
  }
  return { parameters, missed };
}
