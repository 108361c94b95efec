import { useId, useLayoutEffect, useState } from "preact/hooks";
import { update, useAddress } from "../state/address.js";
import { dateIn, fieldIn, type NumberField } from "../state/assumptions.js";
import { readDate } from "../state/typed-date.js";
import { inFieldUnit, readNumber, SCALES, Unreadable } from "../state/typed-number.js";

export type Option = readonly [value: string, label: string];

export const plain = (values: readonly (string | number)[]) => values.map((value): Option => [`${value}`, `${value}`]);

interface SelectProps {
  readonly label: string;
  readonly value: string;
  readonly options: readonly Option[];
  readonly wide?: boolean;
  /** Further options, under headings. */
  readonly groups?: readonly (readonly [heading: string, options: readonly Option[]])[];
  readonly onChange: (value: string) => void;
}

export function Select({ label, value, options, groups = [], wide, onChange }: SelectProps) {
  const id = useId();
  const list = (some: readonly Option[]) =>
    some.map(([each, text]) => (
      <option key={each} value={each}>
        {text}
      </option>
    ));
  // A link may name what this store lacks, and the control must still show what is in force.
  const known = [...options, ...groups.flatMap(([, some]) => some)].some(([each]) => each === value);
  return (
    <div class={wide ? "field wide" : "field"}>
      <label for={id}>{label}</label>
      <select id={id} value={value} onChange={(event) => onChange(event.currentTarget.value)}>
        {list(known ? options : [...plain([value]), ...options])}
        {groups.map(([heading, some]) => some.length > 0 && <optgroup label={heading}>{list(some)}</optgroup>)}
      </select>
    </div>
  );
}

interface InputProps {
  readonly label: string;
  readonly value: string;
  /** Says what holds while the field is empty. */
  readonly placeholder?: string;
  /** Shown as an example, in place of a placeholder. */
  readonly example?: string;
  readonly wide?: boolean;
  /** Reports every keystroke, not just the finished text. */
  readonly live?: boolean;
  /** Reads the finished text. What it cannot read marks the field, and is not reported unless the field is live. */
  readonly read?: (text: string) => string | number | Unreadable;
  /** What is wrong with `value`, which marks the field. */
  readonly problem?: string;
  readonly onChange: (value: string) => void;
}

export function Input({ label, value, example, wide, live, read, problem, onChange, ...props }: InputProps) {
  const id = useId();
  const [draft, setDraft] = useState(value);
  const [refused, setRefused] = useState<string>();
  useLayoutEffect(() => {
    setDraft(value);
    setRefused(undefined);
  }, [value]);

  function finish(text: string) {
    const reading = text && read ? read(text) : text;
    if (reading instanceof Unreadable)
      return setRefused(live || problem ? reading.advice : `${reading.advice} Nothing has changed yet.`);
    setRefused(undefined);
    if (live) return;
    setDraft(`${reading}`);
    if (`${reading}` !== value) onChange(`${reading}`);
  }

  const advice = refused ?? problem;
  const placeholder = example ? `e.g. ${example}` : props.placeholder;
  return (
    <div class={wide ? "field wide" : "field"}>
      <label for={id}>{label}</label>
      <input
        id={id}
        value={live ? value : draft}
        placeholder={placeholder}
        size={Math.max(8, placeholder?.length ?? 0)}
        spellcheck={false}
        autocomplete="off"
        aria-invalid={advice ? true : undefined}
        aria-describedby={advice && `${id}-advice`}
        onInput={(event) => (live ? onChange : setDraft)(event.currentTarget.value)}
        onChange={(event) => finish(event.currentTarget.value.trim())}
      />
      {advice && (
        <span class="advice" id={`${id}-advice`} role="alert">
          {advice}
        </span>
      )}
    </div>
  );
}

/** A choice kept in the address under `name`. `value` is what holds while the address has none. */
export function AddressSelect({
  name,
  value = "",
  ...props
}: { name: string; value?: string | number } & Omit<SelectProps, "value" | "onChange">) {
  return (
    <Select {...props} value={useAddress().get(name) ?? String(value)} onChange={(next) => update({ [name]: next })} />
  );
}

export function AddressInput({ name, ...props }: { name: string } & Omit<InputProps, "value" | "onChange">) {
  return <Input {...props} value={useAddress().get(name) ?? ""} onChange={(next) => update({ [name]: next })} />;
}

const adviceOn = (reading: unknown) => (reading instanceof Unreadable ? reading.advice : undefined);

/** Read it back with `fieldIn`. */
export function AddressNumber({ field }: { field: NumberField }) {
  const { name, label, scale, default: fallback } = field;
  const unset = typeof fallback === "number" ? inFieldUnit(fallback, field).toLocaleString("en-US") : fallback;
  return (
    <AddressInput
      name={name}
      label={scale ? `${label} (${SCALES[scale].symbol})` : label}
      placeholder={unset && `default: ${unset}`}
      read={(text) => readNumber(text, field)}
      problem={adviceOn(fieldIn(useAddress(), field))}
    />
  );
}

export function AddressDate({ name, label }: { name: string; label: string }) {
  const problem = adviceOn(dateIn(useAddress(), name));
  return <AddressInput name={name} label={label} example="2024-12-31" read={readDate} problem={problem} />;
}

export function YearSelect({ years, year }: { years: readonly number[]; year: number }) {
  // A line's number means another position in another year.
  const choose = (next: string) => update({ year: next, line: null });
  return <Select label="Year" value={`${year}`} options={plain(years.toReversed())} onChange={choose} />;
}
