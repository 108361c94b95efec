import { useState } from "preact/hooks";
import type { Assumption } from "../../methods/assumption.js";
import { ASSUMPTIONS } from "../../methods/liabilities/assumption-table.js";
import { addressWith, go, update, useAddress } from "../state/address.js";
import { addressKey, ASSUMPTION_KEYS } from "../state/assumptions.js";
import { useStore } from "../state/store.js";
import { AssumptionControl } from "../ui/assumption-controls.js";
import { AddressSelect, type Option } from "../ui/controls.js";

const ALL = Object.entries<Assumption>(ASSUMPTIONS);
const USUAL = ALL.filter(([, { control }]) => control?.prominent);
const FURTHER = ALL.filter(([, { control }]) => !control?.prominent);

const controls = (rows: typeof ALL) =>
  rows.map(([name, row]) => <AssumptionControl key={name} name={name} assumption={row} />);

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
  const { revisions } = useStore();
  const address = useAddress();
  const changed = ASSUMPTION_KEYS.filter((key) => address.has(key));
  const [opened, setOpened] = useState<boolean>();
  // An assumption in force is not hidden unless the reader hides it.
  const open = opened ?? FURTHER.some(([name, row]) => address.has(addressKey(name, row)));
  const history = revisions
    .toReversed()
    .map(({ number, summary }): Option => [`${number}`, `${number}: ${summary.slice(0, 60)}`]);
  return (
    <section class={open ? "assumptions open" : "assumptions"} aria-label="Assumptions">
      <div class="controls usual">
        {controls(USUAL)}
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
      {open && <div class="controls further">{controls(FURTHER)}</div>}
    </section>
  );
}
