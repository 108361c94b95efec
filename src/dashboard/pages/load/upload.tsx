import { useLayoutEffect, useState } from "preact/hooks";
import { cancelImport, type ImportJob } from "../../client/imports.js";
import { useAction } from "../../client/use-action.js";
import { counted, words } from "../../format.js";
import { useStore } from "../../state/store.js";
import { Card } from "../../ui/card.js";
import { Problem, Warnings } from "../../ui/notices.js";
import type { ChosenFile } from "./chosen-files.js";
import { DropArea } from "./drop-area.js";
import { confirmImport, discard, importDraft, preview, removeFile, resume, setOptions } from "./import-draft.js";
import { describeOptions, KeepPdf, OptionFields } from "./options.js";
import { Report } from "./report.js";
import { someOf } from "./some-of.js";

function describeStage(job?: ImportJob): string {
  if (job?.progress) return job.progress.stage.includes(" ") ? job.progress.stage : words(job.progress.stage);
  if (!job) return "Sending";
  return job.state === "QUEUED" ? "Waiting" : "Reading";
}

function Progress({ job }: { job?: ImportJob }) {
  const { error, run } = useAction();
  const stage = describeStage(job);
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

function ChosenFiles({ files }: { files: readonly ChosenFile[] }) {
  return (
    <ul class="chosen" aria-label={`${counted(files.length, "file")} in this import`}>
      {files.map((file) => (
        <li key={file.name}>
          {file.name}
          <button type="button" aria-label={`Leave out ${file.name}`} onClick={() => removeFile(file)}>
            ×
          </button>
        </li>
      ))}
    </ul>
  );
}

function waitingNote(waiting: readonly ChosenFile[]): string[] {
  if (waiting.length === 0) return [];
  const names = someOf(waiting.map(({ name }) => name));
  return [`Waiting: ${names}. Confirm or discard this import first, so that its options apply to no other file.`];
}

export function Upload() {
  const { refresh, revisions } = useStore();
  const { files, waiting, typed, busy, job, preview: shown, outcome, inDoubt, notes = [], error } = importDraft.use();
  const [showOptions, setShowOptions] = useState(false);
  useLayoutEffect(() => void resume(refresh), []);
  // A later revision may have undone it.
  const isLatest = outcome && (outcome.revision?.number ?? outcome.basedOn ?? 0) >= revisions.length;
  const optionsOpen = showOptions || Boolean(error && files.length > 0 && !inDoubt);
  return (
    <Card title="Import files">
      <DropArea />
      {isLatest && <Report report={outcome} brief={files.length > 0} />}
      <fieldset class="stack" disabled={busy || inDoubt}>
        {files.length > 0 && <ChosenFiles files={files} />}
        <Warnings warnings={[...waitingNote(waiting), ...notes]} />
        <Problem message={error} />
        <KeepPdf typed={typed} onChange={setOptions} />
        <details open={optionsOpen} onToggle={(event) => setShowOptions(event.currentTarget.open)}>
          <summary>Options, if the files leave something out</summary>
          <OptionFields typed={typed} onChange={setOptions} />
        </details>
      </fieldset>
      {busy && <Progress job={job} />}
      {shown && <Report report={shown.report} options={describeOptions(typed)} />}
      {inDoubt && (
        <div class="controls">
          <button type="button" class="primary" onClick={() => resume(refresh)}>
            Check again
          </button>
        </div>
      )}
      {files.length > 0 && !busy && !inDoubt && (
        <div class="controls">
          {shown && (
            <button type="button" class="primary" onClick={() => confirmImport(refresh)}>
              Confirm import
            </button>
          )}
          <button type="button" class={shown ? undefined : "primary"} onClick={preview}>
            Preview again
          </button>
          <button type="button" onClick={discard}>
            Discard
          </button>
        </div>
      )}
    </Card>
  );
}
