import { afterAll, beforeAll, expect, it } from "vitest";
import { runCli } from "../support/cli.js";
import { expectClose } from "../support/close.js";
import { fixtureFile, fixtureJson } from "../support/fixtures.js";
import { describeApiOnce } from "../support/one-database.js";

const RESULTS = fixtureJson("exposure/results.json");

describeApiOnce("lifepanel exposure", (api) => {
  beforeAll(async () => {
    await api.import([fixtureFile("exposure/figures.csv"), fixtureFile("exposure/lines.csv")]);
    // The command needs the embedded database to itself.
    await api.stop();
  });
  afterAll(() => api.start());
  const run = (line: string) => runCli(api.scratch.location, `${line} --flat-rate 0.045`.split(" "));

  it("opens with one insurer's answer in words, then shows its classes and scenarios", async () => {
    const { stdout, stderr } = await run("exposure 95001");
    expect(stdout).toContain("If rates rise by 100 bp, it gains $4.14 million, or 26% of surplus.");
    expect(stdout).toContain("Other assumptions give a loss of $2.88 million to $9.06 million.");
    expect(stdout).toMatch(/^liabilities +payout +[\d,]+ +145,439,146 +4\.66 +filed$/m);
    expect(stdout).toMatch(/^-300 bp +-30,267,541 +-188\.6% +-60,822,222 to -18,546,252 +-23,220,203 /m);
    expect(stderr).toContain("No life line of Exhibit 5 can be valued");
  });

  it("lists several insurers, a line each", async () => {
    const { stdout } = await run("exposure --shift -0.02");
    expect(stdout.match(/^950\d\d /gm)).toHaveLength(10);
    expect(stdout).toMatch(/^95001 .* -13,934,880 +-87% \(-144% to -49%\)/m);
  });

  it("adds them up under the model's flags", async () => {
    const [total] = JSON.parse(
      (await run("exposure --total --json --shift 0.03,0.01 --no-dynamic-surrenders --health-maturity 15")).stdout,
    );
    const expected = Object.values(RESULTS).reduce((sum, { scenarios }) => sum + scenarios[5].withoutSurrenders, 0);
    expectClose(total.scenarios[0].change, expected as number);
    expect(total.assumptions).toContainEqual({ name: "healthMaturity", value: 15, unit: "years", origin: "CALLER" });
  });

  it("is named by gap as the answer to rely on", async () => {
    expect((await run("gap 95001")).stdout).toMatch(
      /rely on `lifepanel exposure`\. It can have the opposite sign, because/,
    );
  });

  it.each(["gap", "durations"])("is pointed to by %s --shift", async (command) => {
    expect((await run(`${command} 95001 --shift 0.01`)).stderr).toContain("lifepanel exposure --shift 0.01");
  });
});
