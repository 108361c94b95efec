import type { Assumption } from "../../methods/assumption.js";
import { words } from "../format.js";
import { addressKey, assumptionField } from "../state/assumptions.js";
import { type Store, useStore } from "../state/store.js";
import { AddressDate, AddressInput, AddressNumber, AddressSelect, type Option } from "./controls.js";

/** Undefined where the value is typed. */
function valuesOffered({ kind, choices }: Assumption, { yieldCurves, years }: Store): string[] | undefined {
  if (kind === "boolean") return ["false", "true"];
  if (kind === "curve") return yieldCurves.map(({ name }) => name);
  if (kind === "year") return years.toReversed().map(String);
  return choices && Object.keys(choices.values);
}

export function AssumptionControl({ name, assumption }: { name: string; assumption: Assumption }) {
  const { kind, default: fallback, control = {} } = assumption;
  const { label = words(name), labels = {} } = control;
  const key = addressKey(name, assumption);
  const values = valuesOffered(assumption, useStore());
  if (kind === "date") return <AddressDate label={label} name={key} />;
  if (kind === "name") return <AddressInput label={label} name={key} placeholder="default: none" />;
  if (!values) return <AddressNumber field={assumptionField(name, assumption)} />;
  const labelled = new Map(Object.entries(labels));
  const text = (value: string) => labelled.get(value) ?? (kind === "curve" ? value : words(value));
  // Unset stands for the default, unless it has a meaning and a label of its own.
  const unset = labelled.has("") ? "" : `${fallback ?? "none"}`;
  const others = values.filter((value) => value !== unset).map((value): Option => [value, text(value)]);
  return <AddressSelect label={label} name={key} options={[["", text(unset)], ...others]} />;
}
