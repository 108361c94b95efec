// A million rows, five regressors, two fixed effects and clustered errors, beside R's fixest. Both sides run on one
// thread, on the same columns in memory, and are timed from the formula to the standard errors.
import { spawnSync } from "node:child_process";
import { appendFileSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Random } from "../../src/math/random.js";
import { regress } from "../../src/methods/regressions/index.js";
import { isUnavailable } from "../../src/methods/unavailable.js";
import { interleave, report, reportMemory, seconds } from "../measure.js";

const ROWS = 1_000_000;
const REGRESSORS = ["x1", "x2", "x3", "x4", "x5"];
const FORMULA = `y ~ ${REGRESSORS.join(" + ")} | insurer + year`;

/** Each side's time is the quicker of two fits, so that neither pays for loading or compiling its code. */
const FIXEST = `
  suppressMessages(library(fixest)); setFixest_nthreads(1); setFixest_notes(FALSE)
  input <- file(commandArgs(TRUE)[1], "rb")
  names <- commandArgs(TRUE)[-1]
  data <- as.data.frame(sapply(names, function(name) readBin(input, "double", ${ROWS}), simplify = FALSE))
  data$insurer <- as.integer(data$insurer); data$year <- as.integer(data$year)
  times <- sapply(1:2, function(i) system.time(fit <<- feols(${FORMULA}, data, cluster = ~insurer))[["elapsed"]])
  cat(sprintf("%.15g", c(min(times), coef(fit)[1], se(fit)[1])))`;

type Columns = Map<string, Float64Array>;

const PANELS: Record<string, (row: number, random: Random) => [insurer: number, year: number]> = {
  "balanced, 50,000 insurers by 20 years": (row) => [Math.floor(row / 20), row % 20],
  "unbalanced and unsorted, 40,000 insurers by 100 periods": (_, random) => [random.below(40_000), random.below(100)],
};

function simulate(cell: (typeof PANELS)[string]): Columns {
  const random = new Random(1);
  const names = ["insurer", "year", "y", ...REGRESSORS];
  const columns = names.map(() => new Float64Array(ROWS));
  const [insurer, year, y, ...xs] = columns;
  for (let row = 0; row < ROWS; row++) {
    [insurer[row], year[row]] = cell(row, random);
    const effects = Math.sin(insurer[row]) + Math.cos(year[row]);
    y[row] = effects + random.normal();
    for (const x of xs) y[row] += x[row] = effects + random.normal();
  }
  return new Map(names.map((name, j) => [name, columns[j]]));
}

function fit(columns: Columns) {
  const result = regress({ rows: ROWS, columns }, { formula: FORMULA, cluster: ["insurer"] });
  if (isUnavailable(result)) throw new Error(result.message);
  return result.coefficients[0];
}

async function ourSeconds(columns: Columns) {
  return Math.min(await seconds(() => fit(columns)), await seconds(() => fit(columns)));
}

async function compare(work: string, columns: Columns, file: string) {
  for (const column of columns.values()) appendFileSync(file, new Uint8Array(column.buffer));
  const { estimate, standardError } = fit(columns);
  const { ours, fixest } = await interleave({
    ours: () => ourSeconds(columns),
    async fixest() {
      const env = { ...process.env, OMP_NUM_THREADS: "1", OPENBLAS_NUM_THREADS: "1" };
      const { stdout, stderr } = spawnSync("Rscript", ["-e", FIXEST, file, ...columns.keys()], {
        encoding: "utf8",
        env,
      });
      const [time, ...theirs] = stdout.split(" ").map(Number);
      const agree = [estimate, standardError!].every((value, i) => Math.abs(value / theirs[i] - 1) < 1e-6);
      if (!agree) throw new Error(`fixest gives ${theirs}, and we give ${estimate},${standardError}. ${stderr}`);
      return time;
    },
  });
  report({ work, ours, peer: { name: "fixest", figure: fixest }, unit: "s", target: { atMost: 1 } });
}

const hasFixest = spawnSync("Rscript", ["-e", "library(fixest)"]).status === 0;
if (!hasFixest) console.log("Skipping fixest: put Rscript on the PATH, with fixest (r-fixest on conda-forge).");

const folder = mkdtempSync(join(tmpdir(), "lifepanel-bench-"));
try {
  for (const [index, [panel, cell]] of Object.entries(PANELS).entries()) {
    const [work, columns] = [`1,000,000 rows, ${panel}`, simulate(cell)];
    if (hasFixest) await compare(work, columns, join(folder, `${index}.bin`));
    else console.log(`${work}: ${(await ourSeconds(columns)).toFixed(3)} s`);
  }
} finally {
  rmSync(folder, { recursive: true });
}
reportMemory("The regressions, with their data", 500);
