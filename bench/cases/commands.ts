// Commands from the start of their process to its end, on a small embedded store.
import { execFileSync, execSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { count } from "../../src/math/format.js";
import { serveCli } from "../../test/support/cli.js";
import { interleave, report, reportMemory, seconds } from "../measure.js";
import { hasPdftotext, pdftotext, PROGRAM, statementFiles } from "../statements.js";

const BARE = fileURLToPath(new URL("../bare-pglite.js", import.meta.url));
const PRINT_PEAK = "data:text/javascript,process.on('exit',()=>console.log(process.resourceUsage().maxRSS/1024))";
/** Runs of a second or less vary more than long ones do. */
const SHORT_ROUNDS = 9;
const QUESTIONS = ["durations", "exposure"];

delete process.env.DATABASE_URL;
const scratch = mkdtempSync(join(tmpdir(), "lifepanel-bench-"));
const { statements, curve, real } = statementFiles(scratch);
const store = join(scratch, "store");

let folders = 0;
const newFolder = () => join(scratch, `new-${folders++}`);
const node = (...args: string[]) => execFileSync(process.execPath, args, { encoding: "utf8", stdio: "pipe" });
const load = (files: string[], folder = newFolder()) => node(PROGRAM, "import", ...files, "--data", folder);

async function compare(work: string, ours: () => unknown, peer: Peer, rounds?: number) {
  const times = await interleave({ ours: () => seconds(ours), peer: () => seconds(peer.run) }, rounds);
  const target = peer.atMost === undefined ? undefined : { atMost: peer.atMost };
  report({ work, ours: times.ours, peer: { name: peer.name, figure: times.peer }, unit: "s", target });
}

interface Peer {
  readonly name: string;
  readonly run: () => unknown;
  readonly atMost?: number;
}

async function compareQuestions(where: string, peer: Peer) {
  for (const question of QUESTIONS)
    await compare(`${question} ${where}`, () => node(PROGRAM, question, "--data", store), peer, SHORT_ROUNDS);
}

async function questions() {
  load([statements[0], ...statements.slice(1).slice(-1), curve], store);
  const bare = newFolder();
  node(BARE, bare);
  await compareQuestions("on a small store", {
    name: "opening bare PGlite",
    run: () => node(BARE, bare),
    atMost: 1.25,
  });
  const server = await serveCli({ folder: store }, ["serve"], { LIFEPANEL_LOG_LEVEL: "warn" });
  try {
    await compareQuestions("through its server", { name: "node -e 0", run: () => node("-e", "0"), atMost: 8 });
  } finally {
    await server.stop();
  }
}

async function imports() {
  const [work, first] = ["A first import of a statement and a curve", [statements[0], curve]];
  const creating = { name: "creating bare PGlite", run: () => node(BARE, newFolder()), atMost: 1.25 };
  await compare(work, () => load(first), creating);
  const printed = node("--import", PRINT_PEAK, PROGRAM, "import", ...first, "--data", newFolder());
  reportMemory(work, 700, Number(printed.trim().split("\n").at(-1)));

  if (!hasPdftotext()) return console.log("Skipped importing many: pdftotext (poppler-utils) is not installed.");
  const peer = { name: "pdftotext -layout", run: () => statements.map(pdftotext), atMost: real ? 1.25 : undefined };
  await compare(`A first import of ${count(statements.length, "statement")}`, () => load(statements), peer);
}

/** What each way of naming the command adds is the same for every command, so one stands for all. */
async function spellings() {
  const shell = (command: string) => () => seconds(() => execSync(command, { stdio: "pipe" }));
  const { direct, readme, start, npx } = await interleave(
    {
      direct: shell(`node "${PROGRAM}" demo --help`),
      readme: shell("node lifepanel demo --help"),
      start: shell("npm start -- --help"),
      npx: shell("npx lifepanel demo --help"),
    },
    SHORT_ROUNDS,
  );
  const version = execSync("npm --version", { encoding: "utf8" }).trim();
  const added = (time: number) => `adds ${(time - direct).toFixed(2)} s under npm ${version}`;
  const verdict = (time: number) => `(at most 0.7: ${time - direct <= 0.7 ? "met" : "MISSED"})`;
  console.log(`node lifepanel ${added(readme)} ${verdict(readme)}`);
  console.log(`npm start ${added(start)} ${verdict(start)}`);
  console.log(`npx lifepanel ${added(npx)}`);
}

try {
  await questions();
  await imports();
  await spellings();
} finally {
  rmSync(scratch, { recursive: true });
}
