import { expect, it } from "vitest";
import { correctReading, revertRevision, setAggregation } from "../../src/imports/edits.js";
import { removeFigure, removeFiling, removeInsurer } from "../../src/imports/removals.js";
import { Random } from "../../src/math/random.js";
import { Refusal } from "../../src/runtime/refusal.js";
import { describeApi } from "../support/api.js";
import { textFile } from "../support/fixtures.js";
import { filingFile, flatCurveFile } from "../support/reserves.js";

const SEEDS = Number(process.env.UNDO_SEEDS ?? 8);
const STEPS = 30;
const TEXT = "1980 CSO 4% 2000";

/** One fact of the model. `origin` is the revision that imported it. */
interface Fact {
  value: string;
  origin?: number;
  simulated?: boolean;
}

/** By a key such as "filing A 2020". */
type State = Record<string, Fact | undefined>;

const current = "valid_to IS NULL";
const STORED = `
SELECT concat_ws(' ', 'filing', insurer_id, year) AS key, reserve::text AS value
  FROM filing JOIN reserve_position ON filing_id = id WHERE ${current}
UNION ALL SELECT concat_ws(' ', 'figure', insurer_id, year), value::text FROM reported_figure WHERE ${current}
UNION ALL SELECT concat_ws(' ', 'holdings', insurer_id, year), par::text
  FROM holding_list JOIN holding ON list_id = id WHERE ${current}
UNION ALL SELECT concat_ws(' ', 'quotes', insurer_id), (monthly_income - 1000)::text
  FROM quote_sheet JOIN annuity_quote ON sheet_id = id WHERE ${current}
UNION ALL SELECT concat_ws(' ', 'correction', insurer_id), round(100 * (parts->'rate')::numeric)::text
  FROM reading_correction WHERE ${current}
UNION ALL SELECT 'curve', round(100 * zero_rates[1])::text FROM yield_curve WHERE ${current}
UNION ALL SELECT 'series', value::text FROM market_series JOIN series_value ON series_id = id WHERE ${current}
UNION ALL SELECT 'mortality', round(100 * rates[1])::text FROM mortality_table WHERE ${current}
UNION ALL SELECT 'rule', coalesce(weighted_by, 'sum') FROM aggregation_rule WHERE ${current}
UNION ALL SELECT 'group', string_agg(insurer_id, '' ORDER BY insurer_id)
  FROM insurer_group JOIN group_member ON group_id = id WHERE ${current} GROUP BY id
UNION ALL SELECT concat_ws(' ', 'insurer', insurer_id), currency FROM insurer_listing WHERE ${current}
UNION ALL SELECT concat_ws(' ', 'name', insurer_id, year), name FROM insurer_name WHERE ${current}`;

const same = (a?: Fact, b?: Fact) => a?.value === b?.value && a?.origin === b?.origin;
const differing = (a: State, b: State) => Object.keys({ ...a, ...b }).filter((key) => !same(a[key], b[key]));
const facts = (state: State) => Object.entries(state).filter((entry): entry is [string, Fact] => !!entry[1]);
const insurersIn = (key: string, value: string) => (key === "group" ? [...value] : key.split(" ").slice(1, 2));
const range = (first: number, last: number) => Array.from({ length: last - first + 1 }, (_, i) => first + i);

describeApi("random imports, corrections, removals and reverts", (api) => {
  /** By revision: what the model holds, and all that the store held, with its insurers and their names. */
  const states: State[] = [{}];
  const dumps: Record<string, string>[] = [{}];
  const latest = () => states.length - 1;
  const store = () => api.analysis.store;

  /** Runs a write, and checks the store against what the model expects of it. Returns a refusal's message. */
  async function apply(changes: State, write: () => Promise<unknown>) {
    const refusal = await write().then(
      () => undefined,
      (error) => (error instanceof Refusal ? error.message : Promise.reject(error)),
    );
    const rows = await store().db.query<{ key: string; value: string }>(STORED);
    const dump = Object.fromEntries(rows.map(({ key, value }) => [key, value]));
    const snapshot = await api.analysis.snapshot();
    const state = refusal ? states[latest()] : { ...states[latest()], ...changes };
    if (snapshot.revision > latest()) {
      states.push(state);
      dumps.push(dump);
    }
    const data = rows.filter(({ key }) => !/^(insurer|name) /.test(key)).map(({ key, value }) => `${key}=${value}`);
    expect(data.sort()).toEqual(
      facts(state)
        .map(([key, { value }]) => `${key}=${value}`)
        .sort(),
    );
    expect(snapshot.simulated).toBe(facts(state).some(([, fact]) => fact.simulated));
    for (const { key, value } of rows)
      for (const id of insurersIn(key, value)) expect(dump[`insurer ${id}`]).toBe("USD");
    return refusal;
  }

  /** Any write may be based on an earlier revision, and must then be refused if it would overwrite a change. */
  async function applyBasedOn(basedOn: number, changes: State, write: () => Promise<unknown>) {
    const now = states[latest()];
    const touched = differing(now, { ...now, ...changes });
    const stale = touched.some((key) => !same(states[basedOn][key], now[key]));
    const refusal = await apply(changes, write);
    if (stale) expect(refusal).toContain(`based on revision ${basedOn}`);
    else if (refusal && touched.length > 0) expect(refusal).toMatch(/changed the (insurer|name) /);
    return refusal;
  }

  async function revert(number: number) {
    const [before, after, now] = [states[number - 1], states[number], states[latest()]];
    const touched = differing(before, after);
    const changes = Object.fromEntries(touched.map((key) => [key, before[key]]));
    const refusal = await apply(changes, () => revertRevision(store(), number));
    if (touched.length > 0) expect(refusal === undefined).toBe(touched.every((key) => same(after[key], now[key])));
    return refusal;
  }

  /** Does what a refusal says: either all of its steps, or only the first before asking again. */
  async function revertAsAdvised(number: number, stepByStep: boolean) {
    const most = latest();
    for (let tries = 0; ; tries++) {
      const refusal = await revert(number);
      if (!refusal || /already reverted|nothing to revert/.test(refusal)) return;
      expect(tries).toBeLessThan(stepByStep ? most : 1);
      const steps = /First revert revision (\d.*)\.$/.exec(refusal)![1].split(", then ").map(Number);
      for (const step of stepByStep ? steps.slice(0, 1) : steps) expect(await revert(step)).toBeUndefined();
    }
  }

  function randomFile(pick: Random["pick"]) {
    const [id, year, value, members] = [
      pick([..."ABC"]),
      pick([2020, 2021]),
      pick([..."123"]),
      pick(["AB", "BC", "C"]),
    ];
    const csv = (key: string, text: string, held = value) => ({ key, value: held, file: textFile(`${key}.csv`, text) });
    const file = filingFile(id, year, [["0100001", TEXT, value]], pick([`Old ${id}`, `New ${id}`]));
    const filing = { key: `filing ${id} ${year}`, value, file };
    return pick([
      filing,
      filing,
      filing,
      { key: "curve", value, file: flatCurveFile("2020-12-31", Number(value) / 100) },
      csv(`figure ${id} ${year}`, `insurer_id,year,score\n${id},${year},${value}`),
      csv(
        `holdings ${id} ${year}`,
        `insurer_id,year,cusip,par,coupon,maturity,book_value\n${id},${year},000000AA1,${value},4%,2033-06-30,1`,
      ),
      csv(
        `quotes ${id}`,
        `insurer_id,date,product,certain_years,premium,monthly_income\n${id},2020-07-01,PERIOD_CERTAIN,10,100000,100${value}`,
      ),
      csv(`correction ${id}`, `insurer_id,valuation_standard,rate\n${id},${TEXT},${value}%`),
      csv("series", `date,index\n2020-12-28,${value}`),
      csv("mortality", `age,qx\n60,0.0${value}\n61,0.05`),
      csv("group", `group,insurer_id\n${[...members].map((member) => `G,${member}`).join("\n")}`, members),
    ]);
  }

  async function randomStep(pick: Random["pick"], first: number) {
    const now = states[latest()];
    const [id, year] = [pick([..."ABC"]), pick([2020, 2021])];
    const basedOn = pick([latest(), latest(), pick(range(first - 1, latest()))]);
    const put = (key: string, fact: Fact) => (now[key]?.value === fact.value ? {} : { [key]: fact });
    const without = (pattern: string) =>
      Object.fromEntries(
        facts(now)
          .filter(([key]) => key.match(pattern))
          .map(([key]) => [key, undefined]),
      );
    const has = (pattern: string) => Object.keys(without(pattern)).length > 0;
    const origin = latest() + 1;

    async function importFiles() {
      const [one, other, simulated] = [randomFile(pick), randomFile(pick), pick([true, false, false])];
      const given = one.key === other.key ? [one] : [one, other];
      const changes = Object.assign({}, ...given.map(({ key, value }) => put(key, { value, origin, simulated })));
      const files = given.map(({ file }) => file);
      await applyBasedOn(basedOn, changes, () => api.import(files, { simulated, basedOn, mode: "REPLACE" }));
    }
    async function correct() {
      if (!has(`^filing ${id}`)) return;
      const value = pick([..."123"]);
      const correction = { insurerId: id, text: TEXT, parts: { rate: Number(value) / 100 } };
      const changes = put(`correction ${id}`, { value, origin });
      await applyBasedOn(basedOn, changes, () => correctReading(store(), correction, { basedOn }));
    }
    async function aggregate() {
      if (!has("^figure")) return;
      const weight = pick([null, "score"]);
      const changes = put("rule", { value: weight ?? "sum" });
      await applyBasedOn(basedOn, changes, () => setAggregation(store(), "score", weight, { basedOn }));
    }
    async function remove() {
      const members = now.group?.value.replace(id, "");
      const group = members ? { ...now.group, value: members } : undefined;
      const [changes, write] = pick<[State, () => Promise<unknown>]>([
        [without(`^filing ${id} ${year}`), () => removeFiling(store(), id, year, { basedOn })],
        [without(`^figure . ${year}`), () => removeFigure(store(), "score", { year }, { basedOn })],
        [without(`^figure ${id}`), () => removeFigure(store(), "score", { insurerId: id }, { basedOn })],
        [{ ...without(` ${id}`), group }, () => removeInsurer(store(), id, { basedOn })],
      ]);
      if (has("^figure") && Object.keys(without("^figure")).every((key) => key in changes)) changes.rule = undefined;
      const refusal = await applyBasedOn(basedOn, changes, write);
      if (Object.keys(changes).length === 0) expect(refusal).toContain("nothing was removed");
    }
    const some = () => pick(range(first, latest()));
    const reverts = [() => revert(some()), () => revert(latest()), () => revertAsAdvised(some(), pick([true, false]))];
    await pick([
      importFiles,
      importFiles,
      importFiles,
      correct,
      aggregate,
      remove,
      remove,
      ...(latest() < first ? [] : reverts),
    ])();
  }

  it.each(range(1, SEEDS))("agree with a model, and are undone exactly in reverse order (seed %i)", async (seed) => {
    const random = new Random(seed);
    const [pick, first] = [random.pick.bind(random), latest() + 1];
    for (let step = 0; step < STEPS; step++) await randomStep(pick, first);
    expect(latest() - first).toBeGreaterThan(5);
    for (const number of range(first, latest()).reverse()) {
      expect(await revert(number)).toBeUndefined();
      expect(dumps[latest()]).toEqual(dumps[number - 1]);
    }
  });

  it("have between them changed every kind of fact that they know", async () => {
    expect(new Set((await store().revisions()).flatMap(({ touched }) => touched)).size).toBe(12);
  });
});
