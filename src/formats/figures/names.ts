import { knownFigureName } from "../../methods/figure-names.js";
import { quoted, type Reading, someOf } from "../reading.js";
import { headerKey } from "../table/header-key.js";
import { statedRateUnit, statedScale, withoutUnit } from "../table/units.js";
import { germanFigureName } from "./german-names.js";

/** The figure that each header stands for: the one that `--map` says, a known one in any spelling, or its own. */
export function figureNames(headers: readonly string[], reading: Reading): Map<string, string> {
  const mapped = new Map(Object.entries(reading.options.map ?? {}).map(([from, to]) => [headerKey(from), to]));
  const names = new Map<string, string>();
  const respelt: string[] = [];
  for (const header of new Set(headers)) {
    const given = mapped.get(headerKey(header)) ?? header;
    const known = knownFigureName(given);
    const name = known ?? germanFigureName(given) ?? given;
    names.set(header, name);
    if (known && known !== given) respelt.push(`${quoted(given)} as ${known}`);
    if (!known && name === header) warnOfNearName(header, reading);
  }
  if (respelt.length > 0) reading.warn(`Read as known figures: ${someOf(respelt, 40)}.`);
  return names;
}

/** Such a header keeps its name, since `Bonds (%)` is not the figure `bonds`. */
function warnOfNearName(header: string, reading: Reading): void {
  const known = (statedScale(header) ?? statedRateUnit(header)) && knownFigureName(withoutUnit(header));
  if (!known) return;
  reading.warn(
    `${quoted(header)} is not a figure that lifepanel knows, so no method uses it. If it is ${known}, pass --map ${quoted(`${header}=${known}`)}.`,
  );
}
