import { useState } from "preact/hooks";
import { request } from "../../client/request.js";
import type { Standard } from "../../client/types.js";
import { useAction } from "../../client/use-action.js";
import { useStore } from "../../state/store.js";
import { Input, type Option, Select } from "../../ui/controls.js";
import { Problem } from "../../ui/notices.js";
import { correctionOf, draftOf } from "./correction-draft.js";

const CORRECT = `mutation Correct($insurer: ID!, $text: String!, $correction: Correction!, $basedOn: Int) {
  correctStandard(insurer: $insurer, text: $text, correction: $correction, basedOn: $basedOn) { number }
}`;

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

interface Props {
  readonly insurer: string;
  /** The reading in force, which the form starts from. */
  readonly standard: Standard;
  readonly onSaved?: () => void;
}

export function CorrectionForm({ insurer, standard, onSaved }: Props) {
  const { revision, refresh } = useStore();
  const [draft, setDraft] = useState(draftOf(standard));
  const { busy, error, run } = useAction();
  const field = (key: keyof typeof draft) => ({
    value: draft[key],
    onChange: (text: string) => setDraft({ ...draft, [key]: text }),
  });

  async function store(correction: object) {
    const variables = { insurer, text: standard.text, correction, basedOn: revision };
    const { correctStandard } = await request<{ correctStandard: object | null }>({ query: CORRECT, variables });
    if (!correctStandard) throw new Error("That changes nothing, so no revision was made.");
    await refresh();
    onSaved?.();
  }

  function submit(event: SubmitEvent) {
    event.preventDefault();
    void run(() => store(correctionOf(draft)));
  }

  return (
    <form class="stack" onSubmit={submit}>
      <div class="controls options">
        <Input live label="Mortality table" placeholder="1980 CSO" {...field("mortalityTable")} />
        <Input live label="Rate (%)" placeholder="4.5" {...field("rate")} />
        <Input live label="Second rate (%)" {...field("secondRate")} />
        {draft.secondRate && <Select label="The two rates are" options={RATE_FORMS} {...field("rateForm")} />}
        <Input live label="Issue years" placeholder="1995-2001, 2004" {...field("issueYears")} />
        <Select label="Annuity’s payout" options={PAYOUTS} {...field("payout")} />
        <Select label="Benefits" options={BENEFITS} {...field("benefits")} />
      </div>
      <p class="about">It applies to this insurer’s text in every year, as a revision that can be reverted.</p>
      <Problem message={error} />
      <div class="controls">
        <button class="primary" disabled={busy}>
          Save correction
        </button>
        {standard.corrected && (
          <button type="button" disabled={busy} onClick={() => run(() => store({}))}>
            Remove the correction
          </button>
        )}
      </div>
    </form>
  );
}
