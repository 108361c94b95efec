import { useState } from "preact/hooks";
import { type RemovalTarget, remove } from "../../client/imports.js";
import { useAction } from "../../client/use-action.js";
import { useStore } from "../../state/store.js";
import { Card } from "../../ui/card.js";
import { Input, type Option, plain, Select } from "../../ui/controls.js";
import { Problem } from "../../ui/notices.js";

const KINDS: Option[] = [
  ["filing", "A filing"],
  ["productLines", "A year’s product lines"],
  ["figure", "A figure"],
  ["insurer", "An insurer"],
];

type Draft = Record<"kind" | "insurer" | "year" | "name", string>;

const BLANK: Draft = { kind: "filing", insurer: "", year: "", name: "" };

function removalTarget({ kind, name, ...typed }: Draft): RemovalTarget {
  const [insurer, year] = [typed.insurer.trim() || null, typed.year === "" ? null : Number(typed.year)];
  if (kind === "figure") {
    if (name === "") throw new Error("Choose the figure to remove.");
    return { kind, name, insurer, year };
  }
  if (insurer === null) throw new Error("Give the insurer’s company code.");
  if (kind === "insurer") return { kind, insurer };
  if (year === null) throw new Error("Choose the statement’s year.");
  return { kind: kind === "productLines" ? kind : "filing", insurer, year };
}

export function Remove() {
  const { revision, years, metrics, refresh } = useStore();
  const [draft, setDraft] = useState(BLANK);
  const { busy, error, run } = useAction();
  const field = (key: keyof Draft) => ({
    value: draft[key],
    onChange: (text: string) => setDraft({ ...draft, [key]: text }),
  });

  async function confirmAndRemove() {
    const target = removalTarget(draft);
    const summary = await remove(target, { basedOn: revision, dryRun: true });
    if (!confirm(`Store this ${summary}?\n\nIt is a revision of its own, and can be reverted.`)) return;
    await remove(target, { basedOn: revision, dryRun: false });
    setDraft(BLANK);
    await refresh();
  }

  function submit(event: SubmitEvent) {
    event.preventDefault();
    void run(confirmAndRemove);
  }

  const isFigure = draft.kind === "figure";
  const figures = plain(metrics.filter(({ stored }) => stored).map(({ name }) => name));
  const yearOptions: Option[] = [["", isFigure ? "Every year" : "Choose…"], ...plain(years.toReversed())];
  return (
    <Card title="Remove data" about="You see what would be removed before you confirm. Earlier revisions keep it.">
      <form class="stack" aria-busy={busy} onSubmit={submit}>
        <div class="controls">
          <Select label="What to remove" options={KINDS} {...field("kind")} />
          {isFigure && <Select label="Figure" options={[["", "Choose…"], ...figures]} {...field("name")} />}
          <Input live label="Company code" placeholder={isFigure ? "Every insurer" : ""} {...field("insurer")} />
          {draft.kind !== "insurer" && <Select label="Statement year" options={yearOptions} {...field("year")} />}
          <button disabled={busy}>Remove…</button>
        </div>
        <Problem message={error} />
      </form>
    </Card>
  );
}
