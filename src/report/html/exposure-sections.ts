import { sumBy } from "../../math/sum.js";
import {
  answerSentence,
  assumptionValue,
  basisPoints,
  CLASS_LABELS,
  decimal,
  outcome,
  rangeSentence,
  shareInWords,
  triedValues,
} from "../../requests/exposure-words.js";
import { capitalised, label, plainWords } from "../../requests/plain-words.js";
import { adverseScenario, type Exposure, type Note, type Scenario, scenarioAt, USUAL_SHIFT } from "../note.js";
import { driversChart, netAssetsChart } from "./charts.js";
import { clipped, type Markup, markup, missing, paragraph, type Row, section, small, table } from "./markup.js";
import type { Scale } from "./scale.js";

const LARGE_RISE = 0.03;

export const moveInWords = ({ shift }: Scenario) => `a ${shift < 0 ? "fall" : "rise"} of ${basisPoints(shift)}`;

function leftOutInWords({ leftOut }: Note): string[] {
  if (leftOut.length === 0) return [];
  const [{ member, reason }, ...others] = leftOut;
  const more = others.length > 0 ? ` So are ${others.length} more, which the workbook lists.` : "";
  return [`${clipped(member.name, 60)} (${member.id}) is left out. ${clipped(plainWords(reason), 220)}${more}`];
}

export function answerSection(note: Note, exposure: Exposure): Markup {
  const answers = [USUAL_SHIFT, -USUAL_SHIFT].map((shift, i) => {
    const scenario = scenarioAt(exposure, shift);
    const sentence = answerSentence(scenario, note.currency, i === 0 ? note.subject : "it");
    return markup`<p><strong>${sentence}</strong> ${rangeSentence(scenario, note.currency)}</p>`;
  });
  const caveats = [...leftOutInWords(note), ...exposure.caveats.map(({ message }) => plainWords(message))];
  const beside = markup`<div class="caveats"><p><b>What could change this answer</b></p>
<ul>${caveats.map((caveat) => markup`<li>${caveat}</li>`)}</ul></div>`;
  return markup`<div class="answer">${answers}${caveats.length > 0 && beside}</div>\n`;
}

export function chartSection(note: Note, exposure: Exposure, scale: Scale): Markup {
  return section(
    `Net assets as rates move, ${scale.unit}`,
    netAssetsChart(exposure, scale),
    small(
      `Net assets are assets less liabilities at market rates: ${note.money(exposure.netAssets)}, against a statutory ` +
        `surplus of ${note.money(exposure.surplus)}. Changes are immediate and before tax.`,
    ),
  );
}

export function balanceSheetSection(note: Note, exposure: Exposure, scale: Scale): Markup {
  const scenario = adverseScenario(exposure);
  const effects = new Map(scenario.classes.map(({ name, change }) => [name, change]));
  const held = exposure.classes.filter(({ book, value }) => book !== 0 || value !== 0);
  const marks = { FILED: "", PARTLY_ASSUMED: " †", ASSUMED: " ‡" };
  const [assets, liabilities] = (["ASSETS", "LIABILITIES"] as const).map((side) => {
    const classes = held.filter((each) => each.side === side);
    const [book, value, dv01] = (["book", "value", "dv01"] as const).map((field) =>
      sumBy(classes, (each) => each[field] ?? 0),
    );
    const row = (name: string, book: number | null, value: number, duration: number | null, effect: number) => [
      ...[name, scale.amount(book), scale.amount(value)],
      ...[duration === null ? "–" : decimal(duration, 1), scale.change(effect)],
    ];
    const rows: Row[] = classes.map(({ name, origin, book, value, duration }) => ({
      cells: row(CLASS_LABELS[name] + marks[origin], book, value, duration, effects.get(name) ?? 0),
    }));
    const effect = sumBy(classes, ({ name }) => effects.get(name) ?? 0);
    const duration = value > 0 ? (10_000 * dv01) / value : null;
    return {
      book,
      rows: [...rows, { cells: row(capitalised(label(side)), book, value, duration, effect), total: true }],
    };
  });
  const net = ["Net assets", scale.amount(assets.book - liabilities.book), scale.amount(exposure.netAssets), ""];
  return section(
    `The balance sheet, ${scale.unit}`,
    table(
      ["Class", "Book", "Market", "Duration", `Gain at ${decimal(10_000 * scenario.shift, 0, true)}\u00a0bp`],
      [...assets.rows, ...liabilities.rows, { cells: [...net, scale.change(scenario.change)], total: true }],
    ),
    small([
      "The timing of payments is partly (†) or wholly (‡) assumed. Amounts are net of reinsurance, funds withheld and policy loans. Valuation reserves count as capital.",
      exposure.subsidiaries ? ` ${note.money(exposure.subsidiaries)} of stock in other members is taken out.` : "",
    ]),
  );
}

export function driversSection(note: Note, exposure: Exposure, scale: Scale): Markup {
  const scenario = adverseScenario(exposure);
  const bars = scenario.drivers.flatMap(({ assumption: name, low, high }) => {
    const assumption = exposure.assumptions.find((each) => each.name === name);
    if (!assumption || scale.change(low) === scale.change(high)) return [];
    const { value, unit } = assumption;
    const used = value === null ? "By member" : assumptionValue(value, unit);
    const tried = triedValues(assumption);
    return { name: capitalised(label(name)), detail: tried ? `${used}; tried ${tried}` : used, low, high };
  });
  if (bars.length === 0) return section("What drives the range", paragraph("No assumption moves the answer."));
  return section(
    `What drives the range, ${scale.unit}`,
    driversChart(bars, scenario.change, scale),
    small(
      `The result of ${moveInWords(scenario)}, changing one assumption at a time. This is not a confidence interval.`,
    ),
  );
}

function withdrawalTerms(note: Note, { withdrawals }: Exposure): Markup {
  const { surrenderValue, deferredReserve, free, withCharge, withAdjustment } = withdrawals;
  const cash =
    surrenderValue === null
      ? missing("The product lines give no cash values.")
      : paragraph(`Policyholders can ask for ${note.money(surrenderValue)} in cash value.`);
  if (deferredReserve <= 0) return markup`${cash}${paragraph("There are no deferred annuities.")}`;
  if (free === null || withCharge === null || withAdjustment === null)
    return markup`${cash}${missing("Load Note 32 for the terms. Until then every deferred annuity is taken as free to leave.")}`;
  const terms = [
    ["Free to leave at book value", free],
    ["With a surrender charge of 5% or more", withCharge],
    ["With a market value adjustment", withAdjustment],
  ] as const;
  const rows = terms.map(([name, share]) => ({ cells: [name, shareInWords(share)] }));
  return markup`${cash}${table([`Deferred annuities, ${note.money(deferredReserve)}`, "Share"], rows)}`;
}

function costOfSurrenders(note: Note, exposure: Exposure): Markup | false {
  const { change, withoutSurrenders } = scenarioAt(exposure, LARGE_RISE);
  return (
    exposure.dynamicSurrenders &&
    exposure.withdrawals.deferredReserve > 0 &&
    paragraph(
      `A rise of ${basisPoints(LARGE_RISE)} brings ${outcome(change, note.currency)},`,
      `against ${outcome(withoutSurrenders, note.currency)} if surrenders did not respond.`,
    )
  );
}

function criticalShock(note: Note): Markup {
  const run = note.result.portfolio.criticalRates.at(0);
  if (!run || run.criticalShock === null || run.buffer === null) {
    if (!note.exposure) return missing("The critical shock needs the same inputs as the answer.");
    const why = run?.unavailable ?? run?.unavailableFields.find(({ field }) => field === "criticalShock");
    return missing(`No critical shock. ${clipped(plainWords(why?.message ?? "Load the whole statement."), 200)}`);
  }
  const shock = `${decimal(10_000 * Math.abs(run.criticalShock))} bp`;
  const [lead, rest] = run.underwater
    ? [
        "Assets would not cover a run today.",
        `At market value they are ${note.money(-run.buffer)} short of all cash values and other liabilities. Rates would have to fall by ${shock} to make that up.`,
      ]
    : [
        `The critical shock is a rise of ${shock}.`,
        `It would use up the ${note.money(run.buffer)} by which assets exceed other liabilities and all cash values, so it would pay to surrender first.`,
      ];
  const adjusted = (note.exposure?.withdrawals.withAdjustment ?? 0) > 0;
  const caution = adjusted ? " Market value adjustments, which cut cash values as rates rise, are not counted." : "";
  const { floatingShare = null, mortgageMaturity = null } = note.result.choice.model;
  const unchosen =
    (floatingShare ?? mortgageMaturity) !== null && " It does not use the assumptions chosen for the assets.";
  return markup`<p><b>${lead}</b> ${rest}${caution}${unchosen} ${note.overInsurers(run.insurerCount)}</p>`;
}

export function withdrawalsSection(note: Note): Markup {
  const { exposure } = note;
  return section(
    "Who can withdraw",
    exposure && [withdrawalTerms(note, exposure), costOfSurrenders(note, exposure)],
    criticalShock(note),
  );
}
