import { once } from "node:events";
import { createServer, type RequestListener } from "node:http";
import type { AddressInfo } from "node:net";
import { describe, expect, it, onTestFinished } from "vitest";
import { download } from "../../../src/cli/fetch/download.js";
import { SOURCES } from "../../../src/cli/fetch/sources.js";
import { PACKAGE } from "../../../src/runtime/package-files.js";
import { runCli } from "../../support/cli.js";
import { DATABASES, scratchStore } from "../../support/stores.js";

/** A local stand-in for a publisher, which gives these answers in turn and then repeats the last. */
async function publisher(...answers: RequestListener[]) {
  const paths: string[] = [];
  const server = createServer((request, response) => {
    answers[Math.min(paths.push(request.url!), answers.length) - 1](request, response);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void server.close().closeAllConnections());
  return { url: new URL(`http://127.0.0.1:${(server.address() as AddressInfo).port}`), paths, server };
}

const answer =
  (status: number, body: string | Buffer = ""): RequestListener =>
  (_, response) =>
    response.writeHead(status).end(body);
const cutShort: RequestListener = (_, response) =>
  response.writeHead(200, { "content-length": 99 }).write("DATE", () => response.destroy());
const stalls: RequestListener = (_, response) => response.write("DATE");

const RULES = { timeoutSeconds: 30, retries: 2, pauseMs: 1, maxBytes: 1024 * 1024, onRetry: () => undefined };

describe("a download", () => {
  it("outlasts a busy server and a broken connection", async () => {
    const { url } = await publisher(answer(503), cutShort, answer(200, "whole"));
    expect(Buffer.from(await download(url, RULES)).toString()).toBe("whole");
  });

  it.each([
    ["a server that stays busy", answer(429), /answered 429/, 3],
    ["a missing file", answer(404), /no such file/, 1],
    ["a login page", answer(200, "<!DOCTYPE html><p>Sign in"), /web page/, 1],
    ["too large a file", answer(200, Buffer.alloc(2 * RULES.maxBytes)), /limit of 1 MB/, 1],
  ])("gives up on %s", async (_, listener, reason, attempts) => {
    const { url, paths } = await publisher(listener);
    await expect(download(url, RULES)).rejects.toThrow(reason);
    expect(paths).toHaveLength(attempts);
  });

  it("names the program and its version", async () => {
    const { url } = await publisher((request, response) => response.end(request.headers["user-agent"]));
    expect(Buffer.from(await download(url, RULES)).toString()).toBe(`lifepanel/${PACKAGE.version}`);
  });

  it("has a time limit that covers the body", async () => {
    const { url } = await publisher(stalls);
    await expect(download(url, { ...RULES, timeoutSeconds: 0.2, retries: 0 })).rejects.toThrow(/more than 0.2 s/);
  });

  it("says so when the host cannot be reached", async () => {
    const { url, server } = await publisher(answer(200));
    await once(server.close(), "close");
    await expect(download(url, RULES)).rejects.toThrow(/Are you offline.*lifepanel import/s);
  });
});

it("asks each source only for what it has", () => {
  expect(SOURCES.fred.files(["dgs10"])).toEqual([{ name: "DGS10.csv", path: "/graph/fredgraph.csv?id=DGS10" }]);
  expect(SOURCES.treasury.files([])[0].path).toContain(`/${new Date().getFullYear() - 1}/all`);
  expect(() => SOURCES.fred.files(["A&id=B"])).toThrow(/not a FRED code/);
  expect(() => SOURCES.treasury.files(["1989"])).toThrow(/from 1990/);
  expect(() => SOURCES.fed.files(["2024"])).toThrow(/every year/);
});

describe("lifepanel fetch", () => {
  async function run(url: URL, args: string[]) {
    const { location, remove } = await scratchStore(DATABASES.at(-1)!);
    onTestFinished(remove);
    return runCli(location, ["fetch", ...args], { LIFEPANEL_FETCH_BASE_URL: url.href });
  }

  it("imports several years as one revision", async () => {
    const year = (date: string) => answer(200, `Date,"6 Mo","10 Yr"\n${date},4.00,4.50`);
    const { url, paths } = await publisher(answer(500), year("01/03/2023"), year("01/02/2024"));
    const { code, stdout, stderr } = await run(url, ["treasury", "2023", "2024"]);
    expect(stderr).toContain("Trying again: the server answered 500.");
    expect([code, stdout]).toEqual([0, expect.stringMatching(/^Revision 1: 2 .*curves/)]);
    expect(paths[2]).toContain("field_tdr_date_value=2024");
  });

  const GOOD_YEAR = answer(200, "Date,6 Mo,10 Yr\n01/03/2022,4.00,4.50");

  it("stores the other years when some are empty, and refuses when all are", async () => {
    const { url } = await publisher(GOOD_YEAR, answer(200, "Date,6 Mo,10 Yr\r\n"), answer(200));
    const { code, stdout, stderr } = await run(url, ["treasury", "2022", "2023", "2024"]);
    expect([code, stdout]).toEqual([0, expect.stringMatching(/^Revision 1: 1 .*curve/)]);
    expect(stderr).toMatch(/2023.csv: the server sent an empty file.*2024.csv: the server sent an empty file/s);
    expect(await run(url, ["treasury", "2024"])).toMatchObject({
      code: 1,
      stderr: expect.stringMatching(/empty file/),
    });
  });

  it("advises only flags that it has", async () => {
    const bad = answer(200, 'Date,6 Mo,10 Yr\n01/03/2023,4.1,4.2\n01/04/2023,"4,15",4.3');
    const { url } = await publisher(GOOD_YEAR, bad, GOOD_YEAR, bad);
    const { code, stderr } = await run(url, ["treasury", "2022", "2023"]);
    expect([code, stderr.match(/--[a-z-]+/g)]).toEqual([1, ["--skip-bad"]]);
    expect(stderr).toContain('"4,15" is not a number');
    expect((await run(url, ["treasury", "2022", "2023", "--skip-bad"])).stdout).toMatch(/^Revision 1: 1 .*curve/);
  });

  it("treats a missing argument as wrong usage, and asks for nothing", async () => {
    const { url, paths } = await publisher(answer(200));
    expect(await runCli(null, ["fetch", "fred"], { LIFEPANEL_FETCH_BASE_URL: url.href })).toMatchObject({
      code: 2,
      stderr: expect.stringContaining("Name a series"),
    });
    expect(paths).toEqual([]);
  });
});
