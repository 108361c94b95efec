import { textFile } from "./fixtures.js";

type Line = [line: string, text: string, reserve: number | string];

/** A plain reserves table of one simulated filing. */
export function filingFile(insurer: string, year: number, lines: Line[], name = `Simulated ${insurer}`) {
  const rows = lines.map(([line, text, reserve]) => `${insurer},"${name}",${year},${line},"${text}",${reserve}\n`);
  return textFile(
    `${insurer}-${year}.csv`,
    `insurer_id,insurer_name,year,line,valuation_standard,reserve\n${rows.join("")}`,
  );
}

export const flatCurveFile = (date: string, rate: number) =>
  textFile(`curve-${date}.csv`, `date,tenor,zero_rate\n${date},1,${rate}\n${date},30,${rate}\n`);

export const FOUR_LINES: Line[] = [
  ["0100001", "1980 CSO 4.5% CRVM 1995", 1000],
  ["0100002", "1980 CSO 4% CRVM 2000", 2000],
  ["0200001", "1983 IAM 6% 1990 (I)", 3000],
  ["0200002", "Annuity 2000 5% 2005 (D)", 4000],
];
