// Compiled and run against the installed package, in a project that has no other types.
import { flatCurve, isUnavailable, simulateSurrenders, valueReserves } from "lifepanel";

const valued = valueReserves([{ type: "LIFE", age: 10, rate: 0.04, reserve: 100 }], flatCurve(Math.log(1.04)));
if (isUnavailable(valued) || Math.abs(valued.value - 100) > 1e-9) throw new Error("A reserve was misvalued.");

const { livePaths } = await simulateSurrenders({ paths: 200 });
if (livePaths[0] !== 10) throw new Error("The simulation lost paths.");

// @ts-expect-error The types must be the package's own, and not `any`.
export const wrong = () => flatCurve("4%");
