import { describe } from "vitest";
import { describeApi, type TestApi } from "./api.js";
import { needs, onDatabase } from "./needs.js";
import { DATABASES } from "./stores.js";

/** For a suite of arithmetic on stored facts, which is the same on both databases. It takes the quicker. */
export function describeApiOnce(title: string, suite: (api: TestApi) => void) {
  describeApi(title, suite, DATABASES.slice(-1));
}

/** For a suite that only a PostgreSQL server can run. */
export function describeServerApi(title: string, suite: (api: TestApi) => void) {
  describe(title, needs(onDatabase("server")), () => describeApi("on PostgreSQL", suite, ["server"]));
}
