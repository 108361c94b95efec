import { useState } from "preact/hooks";
import { cancelImport, type ImportJob, type ImportReport, runImport } from "../../client/imports.js";
import { useAction } from "../../client/use-action.js";
import { counted, words } from "../../format.js";
import { useStore } from "../../state/store.js";
import { Card } from "../../ui/card.js";
import { Problem } from "../../ui/notices.js";
import { importOptions, OptionFields, type Typed } from "./options.js";
import { Report } from "./report.js";

function Progress({ job }: { job?: ImportJob }) {
  const { error, run } = useAction();
  const stage = job?.progress
    ? words(job.progress.stage)
    : !job
      ? "Sending"
      : job.state === "QUEUED"
        ? "Waiting"
        : "Reading";
  const share = job?.progress?.total ? { value: job.progress.done, max: job.progress.total } : {};
  return (
    <div class="controls" aria-busy="true">
      <label class="field wide">
        {stage}…<progress key={stage} {...share} />
      </label>
      {job && (
        <button type="button" onClick={() => run(() => cancelImport(job.id))}>
          Cancel
        </button>
      )}
      <Problem message={error} />
    </div>
  );
}

/** The file input covers the whole area, so the browser itself takes what is dropped. */
function DropArea({ files, onChoose }: { files: readonly File[]; onChoose: (files: File[]) => void }) {
  function choose({ currentTarget: input }: { currentTarget: HTMLInputElement }) {
    const chosen = [...(input.files ?? [])];
    input.value = "";
    if (chosen.length > 0) onChoose(chosen);
  }
  const names = files.length > 5 ? counted(files.length, "file") : files.map(({ name }) => name).join(", ");
  return (
    <label class="drop">
      <b>Drop files here, or choose them</b>
      <span class="about">{names || "PDF, CSV, Excel or ZIP. Nothing is stored until you confirm."}</span>
      <input type="file" multiple onChange={choose} />
    </label>
  );
}

export function Upload() {
  const { refresh } = useStore();
  const [files, setFiles] = useState<readonly File[]>([]);
  const [typed, setTyped] = useState<Typed>(new Map());
  const [job, setJob] = useState<ImportJob>();
  const [report, setReport] = useState<ImportReport>();
  const [showOptions, setShowOptions] = useState(false);
  const { busy, error, run } = useAction();

  /** Previews the files, or confirms their preview. */
  const start = (chosen: readonly File[], preview?: ImportReport) =>
    run(async () => {
      const dryRun = !preview;
      setFiles(chosen);
      setJob(undefined);
      setReport(undefined);
      setReport(await runImport(chosen, { ...importOptions(typed), dryRun, basedOn: preview?.basedOn }, setJob));
      if (dryRun) return;
      // Options such as a scale must not carry over to the next files.
      setFiles([]);
      setTyped(new Map());
      await refresh();
    });

  /** What is confirmed is always what was previewed. */
  function changeOptions(next: Typed) {
    setTyped(next);
    setReport(undefined);
  }

  const discard = () =>
    run(async () => {
      setFiles([]);
      changeOptions(new Map());
    });

  return (
    <Card title="Import files">
      <fieldset class="stack" disabled={busy}>
        <DropArea files={files} onChoose={(chosen) => start(chosen)} />
        <Problem message={error} />
        <details open={showOptions || Boolean(error)} onToggle={(event) => setShowOptions(event.currentTarget.open)}>
          <summary>Options, for what the files do not say</summary>
          <OptionFields typed={typed} onChange={changeOptions} />
        </details>
      </fieldset>
      {busy && <Progress job={job} />}
      {report && <Report report={report} />}
      {files.length > 0 && !busy && (
        <div class="controls">
          <button type="button" class="primary" onClick={() => start(files, report)}>
            {report ? "Confirm import" : "Preview again"}
          </button>
          <button type="button" onClick={discard}>
            Discard
          </button>
        </div>
      )}
    </Card>
  );
}
