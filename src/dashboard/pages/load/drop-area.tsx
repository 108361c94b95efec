import { useRef } from "preact/hooks";
import { chosenByDrop, chosenInDialog } from "./chosen-files.js";
import { addFiles, showError } from "./import-draft.js";

function choose({ currentTarget: input }: { currentTarget: HTMLInputElement }) {
  const files = [...(input.files ?? [])];
  input.value = "";
  if (files.length > 0) void addFiles(chosenInDialog(files));
}

function drop(event: DragEvent) {
  event.preventDefault();
  if (event.dataTransfer) chosenByDrop(event.dataTransfer).then(addFiles, showError);
}

export function DropArea() {
  const folder = useRef<HTMLInputElement>(null);
  return (
    <>
      <label class="drop" onDragOver={(event) => event.preventDefault()} onDrop={drop}>
        <b>Drop files here, or choose them</b>
        <span class="about">PDF, CSV, Excel, ZIP or a whole folder. Nothing is stored until you confirm.</span>
        <input type="file" multiple onChange={choose} />
      </label>
      <button type="button" class="choose-folder" onClick={() => folder.current?.click()}>
        Choose a folder…
      </button>
      <input ref={folder} type="file" hidden onChange={choose} {...{ webkitdirectory: true }} />
    </>
  );
}
