import { describeApi, type TestApi } from "./api.js";
import { DATABASES } from "./stores.js";

/** For a suite of arithmetic on stored facts, which is the same on both databases. It takes the quicker. */
export function describeApiOnce(title: string, suite: (api: TestApi) => void) {
  describeApi(title, suite, DATABASES.slice(-1));
}
