import { assumptionValue, SET_BY_LABELS, triedValues } from "../../../../requests/exposure-words.js";
import { money, signed } from "../../../format.js";
import { type Column, TableCard } from "../../../ui/table.js";
import type { ExposureView, Scenario } from "./request.js";
import { assumptionLabel, signedBasisPoints } from "./settings.js";

type Driver = Scenario["drivers"][number];

/** One assumption's stretch of the whole range, with a mark at the answer. */
function Stretch({ driver, scenario: { low, high, change } }: { driver: Driver; scenario: Scenario }) {
  const share = (amount: number) => `${(100 * amount) / (high - low)}%`;
  return (
    <span class="stretch" aria-hidden="true">
      <span style={{ left: share(driver.low - low), width: share(driver.high - driver.low) }} />
      <i style={{ left: share(change - low) }} />
    </span>
  );
}

export function Drivers({ company, answer, exposure, scenario }: ExposureView) {
  const cash = money(company.currency);
  function describe({ assumption }: Driver): string {
    const used = exposure.assumptions.find(({ name }) => name === assumption);
    if (!used) return "";
    const { value, unit, origin } = used;
    const inForce = value === null ? "By member" : `${assumptionValue(value, unit)} (${SET_BY_LABELS[origin]})`;
    const tried = triedValues(used);
    return tried ? `${inForce}; also tried: ${tried}` : inForce;
  }
  const end = (title: string, key: "low" | "high"): Column<Driver> => ({
    title,
    value: (row) => row[key],
    unit: cash,
    show: (row) => signed(row[key], cash),
  });
  const columns: Column<Driver>[] = [
    {
      title: "Assumption",
      value: (row) => assumptionLabel(row.assumption),
      show: (row) => (
        <>
          {assumptionLabel(row.assumption)}
          <small>{describe(row)}</small>
          <Stretch driver={row} scenario={scenario} />
        </>
      ),
    },
    end("Worst", "low"),
    end("Best", "high"),
  ];
  const drivers = scenario.drivers.filter(({ low, high }) => cash.format(low) !== cash.format(high));
  return (
    <TableCard
      title="What drives the range"
      about={`The gain or loss at ${signedBasisPoints(scenario.shift)} as one assumption at a time takes other values. It is not a confidence interval.`}
      answer={answer}
      columns={columns}
      rows={() => (drivers.length > 0 ? drivers : "No assumption moves the answer.")}
    />
  );
}
