import { beforeAll, expect, it } from "vitest";
import { publishedDecay } from "../../../src/methods/liabilities/published-decay.js";
import { expectClose } from "../../support/close.js";
import { textFile } from "../../support/fixtures.js";
import { describeApiOnce } from "../../support/one-database.js";
import { importUnevenPanel } from "../../support/uneven-panel.js";

const TYPES = ["LIFE", "Immediate annuity", "deferred-annuity"];
const profileFile = (rows: string[], name = "mine.csv") => textFile(name, `type,age,decay\n${rows.join("\n")}\n`);
const level = (decay: number | string) => TYPES.map((type) => `${type},1,${decay}`);

describeApiOnce("an imported decay profile", (api) => {
  const estimates = async (a: object, asOf?: number) => {
    const { insurer, stated } = await api.query(
      `query ($a: Assumptions, $asOf: Int) { insurer(id: "FULL", asOf: $asOf) {
        liabilities(from: 2024, assumptions: $a) {
          value duration warnings provenance { decayProfile } range { low high parts { decayProfile decayShift duration } }
        }
        gaps(from: 2024, assumptions: $a) { gap range { gap { low high } } }
      } stated: insurer(id: "STATED", asOf: $asOf) { exposures(from: 2024, assumptions: $a) { dv01 } } }`,
      { a, asOf },
    );
    return { ...insurer.liabilities[0], gap: insurer.gaps[0], dv01: stated.exposures[0].dv01 };
  };
  let before;
  beforeAll(async () => {
    await importUnevenPanel(api);
    before = await estimates({});
  });

  it("says how it is filled, and changes nothing until it is named", async () => {
    const { warnings, summary } = await api.import(profileFile(level(0.1)));
    expect(summary).toMatch(/1 decay profile/);
    expect(warnings.join(" ")).toMatch(/ends at age 1 for LIFE.*has no OTHER_ANNUITY/);
    expect(await estimates({})).toEqual(before);
    expect((await api.import(profileFile(level("10%")))).summary).toBe("nothing changed");
  });

  it("is listed from the revision that imported it", async () => {
    const { now, first } = await api.query(`{ first: importedDecayProfiles(asOf: 1) { name }
      now: importedDecayProfiles { name life immediateAnnuity deferredAnnuity otherAnnuity } }`);
    expect(first).toEqual([]);
    expect(now).toEqual([
      { name: "mine", life: [0.1], immediateAnnuity: [0.1], deferredAnnuity: [0.1], otherAnnuity: [] },
    ]);
  });

  it("values each line as the closed form of a level decay does", async () => {
    const url = `${api.url}/export/positions.json?insurers=FULL&from=2024&decayProfile=mine&flatRate=0.04`;
    const lines = (await (await fetch(url)).json()).filter(({ value }) => value !== null);
    expect(lines).not.toEqual([]);
    const v = Math.exp(-0.04);
    for (const { reserve, reserve_rate: rate, value } of lines) {
      const q = (1 + rate - 0.1) * v;
      expectClose(value, reserve * v * ((0.1 * (1 - q ** 79)) / (1 - q) + (1 + rate) * q ** 79));
    }
  });

  it("joins the range where it is named, beside the same models", async () => {
    const { duration, range, provenance, gap } = await estimates({ decayProfile: "mine" });
    expect(provenance.decayProfile).toBe("mine");
    expect(range.parts.slice(0, -3)).toEqual(before.range.parts.slice(0, -2));
    expect(range.parts.at(-3)).toEqual({ decayProfile: "mine", decayShift: 0, duration });
    expect(gap.gap).not.toBe(before.gap.gap);
  });

  it("gives the published figures from the published values, and keeps its history", async () => {
    const earlier = await estimates({ decayProfile: "mine" });
    const rows = TYPES.flatMap((type, i) =>
      Array.from({ length: 41 }, (_, n) => `${type},${n + 1},${publishedDecay(i, n + 1)}`),
    );
    const { revision } = await api.import(profileFile(rows.reverse(), "other.csv"), { name: "mine" });
    const [own, published] = [await estimates({ decayProfile: "mine" }), await estimates({ decayModel: "PUBLISHED" })];
    expect([own.value, own.duration, own.gap, own.dv01]).toEqual([
      published.value,
      published.duration,
      published.gap,
      published.dv01,
    ]);
    expect(own.dv01).not.toBe(earlier.dv01);
    expect(await estimates({ decayProfile: "mine" }, revision.number - 1)).toEqual(earlier);
  });

  it("sets a decay model aside with a warning, and must exist", async () => {
    const { warnings, duration } = await estimates({ decayProfile: "mine", decayModel: "INSURER" });
    expect(warnings).toContain("decayModel has no effect: decayProfile takes the place of any decay model.");
    expect(duration).toBe((await estimates({ decayProfile: "mine" })).duration);
    expect(
      await api.refusal('{ portfolio { liabilities(assumptions: { decayProfile: "mien" }) { duration } } }'),
    ).toMatch(/There is no decay profile "mien"/);
  });

  it.each([
    [level(0.1).slice(1), /has no rows for LIFE/],
    [[...level(0.1), "LIFE,4,0.1"], /lacks these ages for LIFE: 2.*3/],
    [[...level(0.1), "LIFE,1,0.2"], /Row 5.*contradicts row 2/],
    [[...level(0.1), "LIFE,0,0.2"], /from 1 to 80/],
    [[...level(0.1), "HEALTH,1,0.2"], /is not one of LIFE/],
    [level(10), /--rate-unit percent/],
  ])("is refused where it is incomplete or wrong: %j", async (rows, message) => {
    await expect(api.import(profileFile(rows))).rejects.toThrow(message);
  });
});
