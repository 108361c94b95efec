import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { casesOf } from "../methods/mass-lapse/reference.js";
import { runCli, serveCli } from "../support/cli.js";
import { fixturePath } from "../support/fixtures.js";
import { type Scratch, scratchStore } from "../support/stores.js";

describe("the lapse commands", () => {
  let scratch: Scratch;
  let server: Awaited<ReturnType<typeof serveCli>>;
  const run = (line: string) => runCli(scratch.location, line.split(" "));
  const printed = async (line: string) => {
    const { code, stdout, stderr } = await run(line);
    expect(code, stderr).toBe(0);
    return stdout;
  };

  beforeAll(async () => {
    scratch = await scratchStore("embedded");
    server = await serveCli(scratch.location);
    expect((await runCli(scratch.location, ["import", fixturePath("mass-lapse-panel.csv")])).code).toBe(0);
  });

  afterAll(async () => {
    await server.stop();
    await scratch.remove();
  });

  it("print the sample", async () => {
    expect(await printed("lapse-sample")).toMatch(/160 +3397 +Rows with a usable value/);
  });

  it("print an insurer's quantiles with intervals", async () => {
    const text = await printed("mass-lapse SIM001 --threshold-level 0.5 --draws 20");
    expect(text).toContain("lapseRate above 4.60%, the 50% quantile: 1,698 exceedances in 3,397 rows");
    expect(text).toMatch(/SIM001 +1996 .* 99\.914% +25\.43% +2\d\.\d\d% to 2\d\.\d\d%/);
  });

  it("print each test of a selection", async () => {
    expect(await printed("lapse-select --threshold-level 0.5 --max-df 4")).toMatch(
      /rho +spline\(year,2\) +49\.71 +1 .* yes/,
    );
  });

  it("print lapse capital from lists, at a fitted shock too", async () => {
    const { input } = casesOf("capital")[0];
    const lists = `--pricing-mortality ${input.pricingMortality} --best-estimate-mortality ${input.bestEstimateMortality} --spot-rates=${input.spotRates}`;
    expect(await printed(`lapse-capital ${lists}`)).toContain("Lapse capital 12,315,440, set by the mass shock");
    expect(await printed(`lapse-capital ${lists} --threshold-level 0.5`)).toContain("Mass lapse of 25.43%");
  });

  it("refuse a parameter by name", async () => {
    expect(await run("mass-lapse --level 99.5")).toMatchObject({
      code: 1,
      stderr: expect.stringContaining("level is 99.5"),
    });
  });
});
