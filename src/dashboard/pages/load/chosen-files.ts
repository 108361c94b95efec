/** A file that the user dropped or chose. */
export interface ChosenFile {
  /** With its folder, if it came in one. */
  readonly name: string;
  /** A dropped file gives what is on the disk now. One from the file dialog cannot be read once it has changed. */
  readonly open: () => Promise<File>;
}

export interface Choice {
  readonly files: readonly ChosenFile[];
  /** The names of a folder's files that hold no data. */
  readonly passedOver: readonly string[];
}

const DATA_FILE = /\.(csv|tsv|txt|dat|psv|tab|xlsx|xlsm|xls|xml|pdf|zip|gz)$/i;
const HIDDEN = /\/(\.|~\$|__MACOSX\/)/;
const PAPERS = /\/(read_?me|licen[cs]e|changelog)\.\w+$/i;

/** As the command does, it takes any file that is named, and of a folder only the data. */
function sortOut(found: readonly ChosenFile[]): Choice {
  const isData = ({ name }: ChosenFile) => !name.includes("/") || (DATA_FILE.test(name) && !PAPERS.test(name));
  const visible = found.filter(({ name }) => !HIDDEN.test(name));
  return { files: visible.filter(isData), passedOver: visible.filter((file) => !isData(file)).map(({ name }) => name) };
}

const fromFile = (file: File): ChosenFile => ({ name: file.webkitRelativePath || file.name, open: async () => file });

async function listFolder(folder: FileSystemDirectoryEntry): Promise<FileSystemEntry[]> {
  const reader = folder.createReader();
  const entries: FileSystemEntry[] = [];
  // It gives a hundred at a time.
  for (;;) {
    const some = await new Promise<FileSystemEntry[]>((resolve, reject) => reader.readEntries(resolve, reject));
    if (some.length === 0) return entries.sort((a, b) => (a.name < b.name ? -1 : 1));
    entries.push(...some);
  }
}

async function fromEntry(entry: FileSystemEntry): Promise<ChosenFile[]> {
  if (entry.isDirectory) {
    const entries = await listFolder(entry as FileSystemDirectoryEntry);
    return (await Promise.all(entries.map(fromEntry))).flat();
  }
  const open = () => new Promise<File>((resolve, reject) => (entry as FileSystemFileEntry).file(resolve, reject));
  return [{ name: entry.fullPath.replace(/^\//, ""), open }];
}

export const chosenInDialog = (files: Iterable<File>): Choice => sortOut(Array.from(files, fromFile));

/** Call it within the drop event: the browser forgets the items afterwards. */
export async function chosenByDrop({ items }: DataTransfer): Promise<Choice> {
  const found = Array.from(items, async (item) => {
    const [entry, file] = [item.webkitGetAsEntry(), item.getAsFile()];
    return entry ? fromEntry(entry) : file ? [fromFile(file)] : [];
  });
  return sortOut((await Promise.all(found)).flat());
}

/** A copy, so that what is confirmed is what was previewed, whatever happens to the file meanwhile. */
export async function readChosen({ name, open }: ChosenFile): Promise<File> {
  try {
    return new File([await new Response((await open()).stream()).blob()], name);
  } catch {
    throw new Error(`${name} has changed or moved since you chose it. Choose or drop it again; the options stay.`);
  }
}
