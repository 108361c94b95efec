import { beforeAll, expect, it } from "vitest";
import { describeApi } from "../../support/api.js";
import { textFile } from "../../support/fixtures.js";

const FIGURES = `insurer_id,year,NAIC Group Code,surplus,affiliatedCommonStocks,economicAssets,durationGap,assetsBook
P,2021,3891,100,60,1000,-1,1000
P,2022,3891,100,60,1000,-1,1000
P,2024,3891,100,30,1000,-1,1000
S,2021,0008,40,,500,-2,500
S,2022,3891,40,,500,-2,500
S,2024,3891,40,,500,-2,500
X,2022,0,10,,100,1,100
Y,2022,,10,,100,1,100`;

const book = (choice: string, year: number, assumptions = "{}") => `{ portfolio(${choice}) {
  gaps(from: ${year}, to: ${year}, assumptions: ${assumptions}) { surplus subsidiarySurplus surplusDuration assets gap warnings }
  observations(metrics: ["surplus", "surplusDuration"], from: ${year}, to: ${year}, assumptions: ${assumptions}) { value warnings }
} }`;

describeApi("NAIC groups", (api) => {
  beforeAll(() => api.import(textFile("figures.csv", FIGURES)));
  const groups = async () => (await api.query("{ groups { name members { insurerId firstYear lastYear } } }")).groups;
  const member = (insurerId: string, firstYear: number | null, lastYear = firstYear) => ({
    insurerId,
    firstYear,
    lastYear,
  });

  it("have their members year by year, and no code or 0 is no group", async () => {
    expect(await groups()).toEqual([
      { name: "NAIC 0008", members: [member("S", 2021)] },
      {
        name: "NAIC 3891",
        members: [member("P", 2021, 2022), member("P", 2024), member("S", 2022), member("S", 2024)],
      },
    ]);
  });

  it.each([
    [2021, 100, 0, -1000],
    [2022, 100, 40, -2000],
    [2024, 110, 30, -2000],
  ])("count a subsidiary's surplus once in %i", async (year, surplus, subsidiarySurplus, moneyYears) => {
    const { gaps, observations } = (await api.query(book('group: "NAIC 3891"', year))).portfolio;
    expect(gaps[0]).toMatchObject({ surplus, subsidiarySurplus, surplusDuration: moneyYears / surplus });
    expect(observations.map(({ value }) => value)).toEqual([surplus, moneyYears / surplus]);
    for (const { warnings } of [gaps[0], observations[0]])
      expect(warnings.join().includes(`leaves out ${subsidiarySurplus},`)).toBe(subsidiarySurplus > 0);
  });

  it("count it once under any spelling, in leverage and in own funds", async () => {
    await api.import(textFile("funds.csv", "insurer_id,year,ownFunds\nP,2022,110\nS,2022,45\n"));
    const { portfolio } = await api.query(`{ portfolio(group: "NAIC 3891") {
      observations(metrics: ["Surplus", "leverage", "ownFunds"], from: 2022, to: 2022) { value } } }`);
    expect(portfolio.observations).toEqual([{ value: 100 }, { value: 1500 / 100 }, { value: 115 }]);
  });

  it("take nothing out of own funds that leave the subsidiary out", async () => {
    await api.import(textFile("parent.csv", "insurer_id,year,ownFunds\nP,2024,110\n"));
    const { portfolio } = await api.query(`{ portfolio(group: "NAIC 3891") {
      observations(metrics: ["ownFunds"], from: 2024) { value insurerCount warnings } } }`);
    expect(portfolio.observations).toEqual([{ value: 110, insurerCount: 1, warnings: [] }]);
  });

  it("warn of each total that counts it twice, unless only the parent is in that total", async () => {
    const capital = `insurer_id,year,economicLiabilities,adjustedCapital,controlLevelCapital
P,2022,880,120,15
S,2022,450,45,5
P,2024,880,120,15`;
    await api.import(textFile("capital.csv", capital));
    const plain = {
      economicNetAssets: 170,
      netAssetDuration: -2000 / 170,
      adjustedCapital: 165,
      controlLevelCapital: 20,
      rbcRatio: 165 / 20,
      assetsBook: 1500,
    };
    const { portfolio } = await api.query(`{ portfolio(group: "NAIC 3891") {
      gaps(from: 2022, to: 2022) { netAssets netAssetDuration warnings }
      both: observations(metrics: ${JSON.stringify(Object.keys(plain))}, from: 2022, to: 2022) { value warnings }
      summed: observations(metrics: ["surplus"], from: 2022, to: 2022, aggregation: {}) { value warnings }
      parent: observations(metrics: ["adjustedCapital", "rbcRatio"], from: 2024) { value warnings } } }`);
    const twice = (what: string) => expect.stringMatching(new RegExp(`count twice in .*${what}.* hold 40 `));
    expect(portfolio).toEqual({
      gaps: [
        { netAssets: 170, netAssetDuration: -2000 / 170, warnings: expect.arrayContaining([twice("net assets")]) },
      ],
      both: Object.entries(plain).map(([name, value]) => ({ value, warnings: [twice(name)] })),
      summed: [{ value: 140, warnings: [twice("surplus")] }],
      parent: [120, 8].map((value) => ({ value, warnings: [] })),
    });
  });

  it("count it once in a buffer from balance sheets that were stored whole", async () => {
    const sheets = `insurer_id,year,assetsMarket,otherAssets,surrenderValue,otherLiabilities,assetDuration
P,2022,1000,0,800,90,5
S,2022,500,0,400,55,4`;
    await api.import(textFile("sheets.csv", sheets));
    const { portfolio } = await api.query(`{ portfolio(group: "NAIC 3891") {
      criticalRates(from: 2022, to: 2022) { buffer criticalShock }
      observations(metrics: ["buffer"], from: 2022, to: 2022) { value } } }`);
    expect(portfolio).toEqual({
      criticalRates: [{ buffer: 115, criticalShock: expect.closeTo(115 / 7000, 12) }],
      observations: [{ value: 115 }],
    });
  });

  it("change nothing else, and a list of the same insurers is a plain sum", async () => {
    const [group, list] = await Promise.all(
      ['group: "NAIC 3891"', 'insurers: ["P", "S"]'].map(
        async (choice) => (await api.query(book(choice, 2022))).portfolio,
      ),
    );
    expect(list.gaps[0]).toMatchObject({ surplus: 140, subsidiarySurplus: 0, assets: 1500, gap: group.gaps[0].gap });
    expect([group.gaps[0].assets, list.observations[0].value]).toEqual([1500, 140]);
  });

  it("give way to an imported group of the same name", async () => {
    await api.import(textFile("groups.csv", "group,insurer_id\nNAIC 3891,X"));
    expect((await groups())[1]).toEqual({ name: "NAIC 3891", members: [member("X", null)] });
  });
});
