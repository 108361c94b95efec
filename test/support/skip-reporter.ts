import type { Reporter, TestCase, TestModule, TestSuite, Vitest } from "vitest/node";
import type { Lack } from "./needs.js";

const UNEXPLAINED: Lack = {
  why: "no reason given",
  remedy: "Mend the set-up that failed, or skip them with `needs`, which gives a reason.",
};

interface Skipped {
  readonly title: string;
  readonly tests: number;
  readonly lack: Lack;
}

const counted = (tests: number) => `${tests} ${tests === 1 ? "test" : "tests"}`;

/** A suite that is skipped whole is listed once. */
function skippedIn(item: TestModule | TestSuite | TestCase): Skipped[] {
  const { lack } = item.meta();
  if (item.type === "test")
    return item.result().state === "skipped" ? [{ title: titleOf(item), tests: 1, lack: lack ?? UNEXPLAINED }] : [];
  if (item.type === "suite" && lack)
    return [{ title: titleOf(item), tests: [...item.children.allTests()].length, lack }];
  return item.children.array().flatMap(skippedIn);
}

const titleOf = (item: TestSuite | TestCase) => `${item.module.relativeModuleId} > ${item.fullName}`;

/** Gives each skip a line with its reason, and ends the run with what was skipped and how to run it. */
export default class SkipReporter implements Reporter {
  private vitest!: Vitest;

  onInit(vitest: Vitest) {
    this.vitest = vitest;
  }

  onTestModuleEnd(module: TestModule) {
    for (const { title, lack } of this.skipped(module)) this.vitest.logger.log(` ↓ ${title} (skipped: ${lack.why})`);
  }

  onTestRunEnd(modules: readonly TestModule[]) {
    const byReason = new Map<string, { tests: number; remedy: string }>();
    for (const { tests, lack } of modules.flatMap((module) => this.skipped(module)))
      byReason.set(lack.why, { tests: tests + (byReason.get(lack.why)?.tests ?? 0), remedy: lack.remedy });
    for (const [why, { tests, remedy }] of [...byReason].sort(([, a], [, b]) => b.tests - a.tests))
      this.vitest.logger.log(`Skipped ${counted(tests)}: ${why}. ${remedy}`);
  }

  /** Whoever picks tests by name knows why the others did not run. */
  private skipped(module: TestModule) {
    return skippedIn(module).filter(({ lack }) => lack !== UNEXPLAINED || !this.vitest.config.testNamePattern);
  }
}
