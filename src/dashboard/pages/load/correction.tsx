import { useState } from "preact/hooks";
import { graphql, type SchemaType } from "../../../requests/graphql.js";
import { request } from "../../client/request.js";
import type { Standard } from "../../client/fragments.js";
import { useAction } from "../../client/use-action.js";
import { useStore } from "../../state/store.js";
import { Input, type Option, Select } from "../../ui/controls.js";
import { Problem, Warnings } from "../../ui/notices.js";
import { toCorrection, toDraft, missingFrom, readPercent } from "./correction-draft.js";

const CORRECT =
  graphql(`mutation Correct($insurer: ID!, $text: String!, $correction: Correction!, $amend: Boolean, $basedOn: Int) {
  correctStandard(insurer: $insurer, text: $text, correction: $correction, amend: $amend, basedOn: $basedOn) { number }
}`);

const NO_CHANGE = "That changes nothing, so no revision was made.";

const RATE_FORMS: Option[] = [
  ["RANGE", "A range"],
  ["STEP", "A step"],
];
const BENEFITS: Option[] = [
  ["fixed", "Fixed"],
  ["variable", "Follow a fund"],
];
const PAYOUTS: Option[] = [
  ["", "Not stated"],
  ["IMMEDIATE", "Immediate"],
  ["DEFERRED", "Deferred"],
  ["BOTH", "Both"],
];

export interface SavedCorrection {
  readonly revision: number;
  /** Whether the form is worth showing again: the line still lacks a part, or its correction was removed. */
  readonly unfinished: boolean;
}

interface Props {
  readonly insurer: string;
  /** The statement year. */
  readonly year: number;
  /** The reading in force, which the form starts from. */
  readonly standard: Standard;
  readonly onSaved: (saved: SavedCorrection) => void;
}

export function CorrectionForm({ insurer, year, standard, onSaved }: Props) {
  const { revision, refresh } = useStore();
  const start = toDraft(standard);
  const [draft, setDraft] = useState(start);
  const missing = missingFrom(draft);
  const { busy, error, run } = useAction();
  const field = (key: keyof typeof draft) => ({
    value: draft[key],
    onChange: (text: string) => setDraft({ ...draft, [key]: text }),
  });

  async function store(correction: SchemaType<"Correction">, amend: boolean) {
    const variables = { insurer, text: standard.text, correction, amend, basedOn: revision };
    const { correctStandard } = await request(CORRECT, variables);
    if (!correctStandard) throw new Error(NO_CHANGE);
    await refresh();
    onSaved({ revision: correctStandard.number, unfinished: !amend || missing !== "" });
  }

  async function save(confirmed: boolean) {
    const changes = toCorrection(draft, start, year);
    if (!confirmed && Object.keys(changes).length === 0) throw new Error(NO_CHANGE);
    await store({ ...changes, confirmed }, true);
  }

  function submit(event: SubmitEvent) {
    event.preventDefault();
    void run(() => save(false));
  }

  return (
    <form class="stack" onSubmit={submit}>
      <Warnings warnings={standard.doubts} />
      <div class="controls options">
        <Input live label="Mortality table" example="1980 CSO" {...field("mortalityTable")} />
        <Input live label="Rate (%)" example="4.5" read={readPercent} {...field("rate")} />
        <Input live label="Second rate (%)" read={readPercent} {...field("secondRate")} />
        {draft.secondRate && <Select label="The two rates are" options={RATE_FORMS} {...field("rateForm")} />}
        <Input live label="Issue years" example="1995-2001, 2004" {...field("issueYears")} />
        <Select label="Annuity’s payout" options={PAYOUTS} {...field("payout")} />
        <Select label="Benefits" options={BENEFITS} {...field("benefits")} />
      </div>
      {missing && <p class="notice warning">To be valued, the line still needs {missing}.</p>}
      <p class="about">
        What you change applies to this insurer’s text in every year, as a revision that can be reverted.
      </p>
      <Problem message={error} />
      <div class="controls">
        <button class="primary" disabled={busy}>
          Save correction
        </button>
        {standard.doubts.length > 0 && !missing && (
          <button type="button" disabled={busy} onClick={() => run(() => save(true))}>
            The reading is right
          </button>
        )}
        {standard.corrected && (
          <button type="button" disabled={busy} onClick={() => run(() => store({}, false))}>
            Remove the correction
          </button>
        )}
      </div>
    </form>
  );
}
