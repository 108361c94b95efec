import type { Chart, Series } from "../../../charts/chart.js";
import { Figure } from "../../../charts/figure.js";
import { money, signed, type Unit } from "../../../format.js";
import { update } from "../../../state/address.js";
import type { ExposureView } from "./request.js";
import { signedBasisPoints } from "./settings.js";

const inBasisPoints = (shift: number) => Number((10_000 * shift).toFixed(4));
const format = (points: number) => signedBasisPoints(points / 10_000);
const MOVE: Unit = { label: "bp", raw: "bp", format, tick: (points) => format(points).replace(" bp", "") };

export function NetAssets({ company, answer, exposure, scenario }: ExposureView) {
  const cash = money(company.currency);
  const now = exposure.netAssets ?? 0;
  const rows = (exposure.scenarios ?? []).map((row) => ({ ...row, x: inBasisPoints(row.shift) }));
  const line = (name: string, mark: Series["mark"], colour: number, key: "change" | "withoutSurrenders"): Series => ({
    name,
    mark,
    colour,
    points: rows.map((row) => ({ x: row.x, y: now + row[key], note: signed(row[key], cash) })),
  });
  const without = "Surrenders do not respond";
  const chart: Chart = {
    x: MOVE,
    xLabel: "Move in rates (bp)",
    y: cash,
    level: now,
    chosen: inBasisPoints(scenario.shift),
    onChoose: (shockBp) => update({ shockBp }),
    series: [
      ...(exposure.dynamicSurrenders
        ? [line("Surrenders respond", "line", 0, "change"), line(without, "dashed", 1, "withoutSurrenders")]
        : [line(without, "line", 0, "change")]),
      {
        name: "Range",
        mark: "band",
        colour: 0,
        points: rows.map(({ x, low, high }) => ({ x, low: now + low, high: now + high })),
      },
    ],
  };
  const about =
    "Assets less liabilities at market rates, after all rates move at once. The horizontal line marks their value before the move.";
  return <Figure title="Net assets as rates move" about={about} answer={answer} chart={() => chart} tall />;
}
