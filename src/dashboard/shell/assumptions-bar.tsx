import { useState } from "preact/hooks";
import { addressWith, go, update, useAddress } from "../state/address.js";
import { ASSUMPTION_KEYS } from "../state/assumptions.js";
import { useStore } from "../state/store.js";
import { AddressInput, AddressSelect, type Option, plain } from "../ui/controls.js";

const DECAY_MODELS: Option[] = [
  ["", "Blended"],
  ["PANEL", "Panel"],
  ["PUBLISHED", "Published"],
  ["INSURER", "Insurer’s own"],
];
const BASES: Option[] = [
  ["", "Gross; net for the gap"],
  ["GROSS", "Gross"],
  ["NET", "Net"],
];
const TIMINGS: Option[] = [
  ["", "Year end"],
  ["YEAR_AVERAGE", "Year’s average"],
];
const IMPUTATIONS: Option[] = [
  ["", "Leave out"],
  ["true", "Value on stand-ins"],
];
const FURTHER_KEYS = ASSUMPTION_KEYS.slice(ASSUMPTION_KEYS.indexOf("curveTiming"));

/** Pins the revision, so that the link gives the same figures after later imports. */
function CopyLink() {
  const { revision } = useStore();
  const [copied, setCopied] = useState<string>();
  async function copy() {
    go(addressWith({ revision }), { replace: true });
    try {
      await navigator.clipboard.writeText(location.href);
      setCopied("Copied");
    } catch {
      setCopied("Copy it from the address bar");
    }
    setTimeout(() => setCopied(undefined), 3000);
  }
  return (
    <button type="button" aria-live="polite" onClick={copy}>
      {copied ?? "Copy link"}
    </button>
  );
}

export function AssumptionsBar() {
  const { yieldCurves, revisions, years } = useStore();
  const address = useAddress();
  const changed = ASSUMPTION_KEYS.filter((key) => address.has(key));
  const [opened, setOpened] = useState<boolean>();
  // An assumption in force is not hidden unless the reader hides it.
  const open = opened ?? changed.some((key) => FURTHER_KEYS.includes(key));
  const curves = plain(yieldCurves.map(({ name }) => name).filter((name) => name !== "UST"));
  const history = revisions
    .toReversed()
    .map(({ number, summary }): Option => [`${number}`, `${number}: ${summary.slice(0, 60)}`]);
  return (
    <section class={open ? "assumptions open" : "assumptions"} aria-label="Assumptions">
      <div class="controls usual">
        <AddressSelect label="Decay model" name="decayModel" options={DECAY_MODELS} />
        <AddressSelect label="Curve" name="curve" options={[["", "UST"], ...curves]} />
        <AddressInput label="Shift (bp)" name="shiftBp" placeholder="0" />
        <AddressSelect label="Reinsurance" name="basis" options={BASES} />
        <AddressSelect label="Revision" name="revision" options={[["", "Latest"], ...history]} />
      </div>
      <div class="controls actions">
        <button type="button" aria-expanded={open} onClick={() => setOpened(!open)}>
          Assumptions{changed.length > 0 && ` (${changed.length} changed)`}
        </button>
        {changed.length > 0 && (
          <button type="button" onClick={() => update(Object.fromEntries(changed.map((key) => [key, null])))}>
            Reset
          </button>
        )}
        <CopyLink />
      </div>
      {open && (
        <div class="controls further">
          <AddressSelect label="Timing" name="curveTiming" options={TIMINGS} />
          <AddressInput label="One date for all years" name="curveDate" placeholder="YYYY-MM-DD" />
          <AddressInput label="Flat rate (%)" name="flatRatePercent" placeholder="none" />
          <AddressInput label="Decay per unit of shift" name="rateSensitivity" placeholder="0" />
          <AddressSelect label="Lines with no table or rate" name="imputeMissing" options={IMPUTATIONS} />
          <AddressSelect
            label="Fit decay through"
            name="fitThrough"
            options={[["", "Latest year"], ...plain(years.toReversed())]}
          />
          <AddressSelect label="Annuity rates" name="annuityCurve" options={[["", "Fitted to quotes"], ...curves]} />
        </div>
      )}
    </section>
  );
}
