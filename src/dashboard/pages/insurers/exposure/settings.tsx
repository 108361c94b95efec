import type { Assumption } from "../../../../methods/assumption.js";
import { EXPOSURE_MODEL } from "../../../../methods/exposure/assumption-table.js";
import { basisPoints } from "../../../../requests/exposure-words.js";
import { capitalised, label } from "../../../../requests/plain-words.js";
import { update, useAddress } from "../../../state/address.js";
import { addressKey, assumptionsIn, givenIn } from "../../../state/assumptions.js";
import { AssumptionControl } from "../../../ui/assumption-controls.js";

const SHOCK = {
  description: "A sudden parallel move of all rates.",
  unit: "fraction",
  default: 0.01,
  lowest: -0.2,
  highest: 0.2,
  control: { label: "Move in rates", scale: "Bp" },
} as const;

const SHOCK_KEY = addressKey("shock", SHOCK);
const USUAL_BASIS_POINTS = [-200, -100, 100, 200, 300];

export const signedBasisPoints = (shift: number) => `${shift < 0 ? "−" : shift > 0 ? "+" : ""}${basisPoints(shift)}`;

export const assumptionLabel = (name: string) => capitalised(label(name));

/** What the address asks of the exposure. An add-on for the liabilities alone is no part of that. */
export function useExposureSettings() {
  const address = useAddress();
  const { shift, rateSensitivity, ...assumptions } = assumptionsIn(address);
  const shock = givenIn(address, { shock: SHOCK }).shock ?? SHOCK.default;
  return { shock, assumptions, model: givenIn(address, EXPOSURE_MODEL) };
}

export function ShockControls() {
  const { shock } = useExposureSettings();
  return (
    <div class="controls">
      <div class="choices" role="group" aria-label="Usual moves in rates">
        {USUAL_BASIS_POINTS.map((points) => (
          <button
            type="button"
            aria-pressed={shock === points / 10_000}
            onClick={() => update({ [SHOCK_KEY]: points })}
          >
            {signedBasisPoints(points / 10_000).replace(" bp", "")}
          </button>
        ))}
      </div>
      <AssumptionControl name="shock" assumption={SHOCK} />
    </div>
  );
}

const MODEL = Object.entries<Assumption>(EXPOSURE_MODEL).map(([name, row]) => {
  const text = assumptionLabel(name) + (row.unit === "years" ? " (years)" : row.unit === "factor" ? " (×)" : "");
  return { name, key: addressKey(name, row), assumption: { ...row, control: { label: text, ...row.control } } };
});

export function ModelControls() {
  const address = useAddress();
  const changed = MODEL.filter(({ key }) => address.has(key));
  return (
    <details open={changed.length > 0 || undefined}>
      <summary>Assumptions behind the answer{changed.length > 0 && ` (${changed.length} changed)`}</summary>
      <div class="controls model">
        {MODEL.map(({ name, assumption }) => (
          <AssumptionControl key={name} name={name} assumption={assumption} />
        ))}
        {changed.length > 0 && (
          <button type="button" onClick={() => update(Object.fromEntries(changed.map(({ key }) => [key, null])))}>
            Clear these
          </button>
        )}
      </div>
      <p class="about">
        An empty field takes the insurer’s imported value, or else the default. The range does not vary a value that you
        give, except for the pace of payments.
      </p>
    </details>
  );
}
