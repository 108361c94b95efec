// The two sheets that every present value is a formula over.
import type { Sheet, SheetCell } from "../../formats/export/sheets.js";
import { interpolate, lastAtMost } from "../../math/interpolate.js";
import { sumBy } from "../../math/sum.js";
import { CLASS_LABELS } from "../../requests/exposure-words.js";
import { capitalised } from "../../requests/plain-words.js";
import { curveInWords } from "../basis.js";
import { type Exposure, type Note, USUAL_SHIFT } from "../note.js";
import { headings, live, type Live, money, styled, title } from "./cells.js";

const OWN_SHIFT = "Curve!$B$3";
const FIRST_TENOR_ROW = 6;

export function curveSheet(note: Note, { curve: { tenors, zeroRates } }: Exposure): Sheet {
  const points = tenors.map((tenor, i) => {
    const [row, next] = [FIRST_TENOR_ROW + i, FIRST_TENOR_ROW + i + 1];
    const slope = (zeroRates[i + 1] - zeroRates[i]) / (tenors[i + 1] - tenor);
    const isLast = i === tenors.length - 1;
    return [
      tenor,
      styled(zeroRates[i], "rate"),
      isLast ? 0 : live(`(B${next}-B${row})/(A${next}-A${row})`, slope, "rate"),
      i + 1,
    ];
  });
  const file = note.result.yieldCurve?.source?.file;
  const rows = [
    title(capitalised(curveInWords(note) ?? "the curve") + (file ? `, from ${file}` : "")),
    ["Zero rates are continuously compounded, linear between the tenors, and flat outside them."],
    ["Your own shift, in bp", styled(0, "entry"), "The shift changes every present value, but not the payments."],
    [],
    headings("Tenor, years", "Zero rate", "Slope to the next tenor", "Point"),
    ...points,
  ];
  return { name: "Curve", widths: [22, 14, 24, 8], frozenRows: FIRST_TENOR_ROW - 1, rows };
}

type ClassName = Exposure["classes"][number]["name"];

/** A class's sums over its rows of the sheet. */
export type Sums = Readonly<Record<"value" | "timeWeighted" | "afterRise" | "afterFall", Live>>;

const SHEET = "Cash flows";
const SUMMED_COLUMNS = { value: "G", timeWeighted: "H", afterRise: "J", afterFall: "L" } as const;

/** A row for each time at which a class pays, with or without a move. */
function paymentsOf({ cashFlows, cashFlowsUp, cashFlowsDown }: Exposure, name: ClassName) {
  const [now, up, down] = [cashFlows, cashFlowsUp, cashFlowsDown].map((all) => {
    const { times = [], amounts = [] } = all?.find((each) => each.name === name) ?? {};
    return new Map(times.map((time, i) => [time, amounts[i]]));
  });
  const times = [...new Set([...now.keys(), ...up.keys(), ...down.keys()])].sort((a, b) => a - b);
  return times.map((time) => ({ time, now: now.get(time) ?? 0, up: up.get(time) ?? 0, down: down.get(time) ?? 0 }));
}

function discounted({ curve }: Exposure, { time, now, up, down }: ReturnType<typeof paymentsOf>[number], row: number) {
  const lastRow = FIRST_TENOR_ROW + curve.tenors.length - 1;
  const [tenors, rates, slopes] = ["A", "B", "C"].map(
    (column) => `Curve!$${column}$${FIRST_TENOR_ROW}:$${column}$${lastRow}`,
  );
  const points = `Curve!$A$${FIRST_TENOR_ROW}:$D$${lastRow}`;
  const within = `MAX(B${row},Curve!$A$${FIRST_TENOR_ROW})`;
  const point = Math.max(lastAtMost(curve.tenors, time), 0) + 1;
  const rate = interpolate(curve.tenors, curve.zeroRates, time);
  const factor = Math.exp(-rate * time);
  const moved = (column: string, amount: number, shift: number) =>
    live(
      `${column}${row}*EXP(-(E${row}${shift > 0 ? "+" : ""}${shift})*B${row})`,
      amount * Math.exp(-(rate + shift) * time),
      "money",
    );
  const sums: Sums = {
    value: live(`C${row}*F${row}`, now * factor, "money"),
    timeWeighted: live(`B${row}*G${row}`, time * now * factor, "money"),
    afterRise: moved("I", up, USUAL_SHIFT),
    afterFall: moved("K", down, -USUAL_SHIFT),
  };
  const onCurve = `INDEX(${rates},D${row})+INDEX(${slopes},D${row})*(${within}-INDEX(${tenors},D${row}))`;
  const cells = [
    ...[styled(time, "decimal"), money(now), live(`VLOOKUP(${within},${points},4)`, point, "plain")],
    live(`${onCurve}+${OWN_SHIFT}/10000`, rate, "rate"),
    live(`EXP(-E${row}*B${row})`, factor, "factor"),
    ...[sums.value, sums.timeWeighted, money(up), sums.afterRise, money(down), sums.afterFall],
  ];
  return { cells, sums };
}

/** @returns The sheet, and the sums of each class that has payments. */
export function cashFlowsSheet(exposure: Exposure): { sheet: Sheet; sums: ReadonlyMap<ClassName, Sums> } {
  const rows: SheetCell[][] = [
    headings(
      ...["Class", "Time, years", "Payment", "Point of the curve", "Zero rate", "Discount factor", "Present value"],
      ...["Time × present value", "Payment after +100 bp", "Present value after +100 bp"],
      ...["Payment after −100 bp", "Present value after −100 bp"],
    ),
  ];
  const sums = new Map<ClassName, Sums>();
  for (const { name } of exposure.classes) {
    const first = rows.length + 1;
    const own = paymentsOf(exposure, name).map((payment, i) => discounted(exposure, payment, first + i));
    if (own.length === 0) continue;
    for (const { cells } of own) rows.push([CLASS_LABELS[name], ...cells]);
    const total = (of: keyof Sums) => {
      const range = `'${SHEET}'!${SUMMED_COLUMNS[of]}${first}:${SUMMED_COLUMNS[of]}${rows.length}`;
      return live(
        `SUM(${range})`,
        sumBy(own, (each) => each.sums[of].value),
        "money",
      );
    };
    sums.set(name, {
      value: total("value"),
      timeWeighted: total("timeWeighted"),
      afterRise: total("afterRise"),
      afterFall: total("afterFall"),
    });
  }
  return { sheet: { name: SHEET, widths: [22, 8, 17, 10, 10, 10, 17, 17, 17, 17, 17, 17], frozenRows: 1, rows }, sums };
}
