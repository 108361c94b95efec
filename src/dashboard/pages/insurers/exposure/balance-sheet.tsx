import { CLASS_LABELS, TIMING_LABELS } from "../../../../requests/exposure-words.js";
import { capitalised } from "../../../../requests/plain-words.js";
import { money, signed, words, YEARS } from "../../../format.js";
import { type Column, TableCard } from "../../../ui/table.js";
import type { Exposure, ExposureView } from "./request.js";
import { signedBasisPoints } from "./settings.js";

type Row = NonNullable<Exposure["classes"]>[number];

export function BalanceSheet({ company, answer, exposure, scenario }: ExposureView) {
  const cash = money(company.currency);
  const effect = ({ name }: Row) => scenario.classes.find((each) => each.name === name)?.change ?? 0;
  const timing = ({ origin }: Row) => capitalised(TIMING_LABELS[origin]);
  const columns: Column<Row>[] = [
    { title: "Side", value: (row) => words(row.side), minor: true },
    {
      title: "Class",
      value: (row) => CLASS_LABELS[row.name],
      show: (row) => (
        <>
          {CLASS_LABELS[row.name]}
          <small class="phone-only">{timing(row)}</small>
        </>
      ),
    },
    { title: "Book value", value: (row) => row.book, unit: cash, minor: true },
    { title: "At market rates", value: (row) => row.value, unit: cash },
    { title: "Duration", value: (row) => row.duration, unit: YEARS, minor: true },
    {
      title: `Gain or loss at ${signedBasisPoints(scenario.shift)}`,
      value: effect,
      unit: cash,
      show: (row) => signed(effect(row), cash),
    },
    {
      title: "Timing of payments",
      value: (row) => `${timing(row)}. ${row.explanation}`,
      show: (row) => (
        <small>
          <b class={row.origin === "FILED" ? "origin" : "origin assumed"}>{timing(row)}</b> {row.explanation}
        </small>
      ),
      minor: true,
    },
  ];
  return (
    <TableCard
      title="The balance sheet by class"
      about={`This leaves out separate accounts and funds held for reinsurers. A liability that falls in value is a gain, and the classes add up to ${signed(scenario.change, cash)}.`}
      answer={answer}
      columns={columns}
      rows={() => (exposure.classes ?? []).filter(({ book, value }) => book !== 0 || value !== 0)}
    />
  );
}
