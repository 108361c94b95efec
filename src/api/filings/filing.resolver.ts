import { Arg, Ctx, FieldResolver, Resolver, Root } from "type-graphql";
import { unusedAssumptions, VALUATION } from "../../analysis/estimates/unused-settings.js";
import { filingsById, loadFilers } from "../../analysis/facts/filings.js";
import { loadInsurers, nameIn, requireInsurer } from "../../analysis/facts/insurers.js";
import { type ReadFiling, readFilings } from "../../analysis/liabilities/filed-lines.js";
import { estimateLine, lineProjector } from "../../analysis/liabilities/line-flows.js";
import { liabilityPanel } from "../../analysis/liabilities/panel.js";
import { positionHistory } from "../../analysis/liabilities/position-history.js";
import type { Snapshot } from "../../analysis/snapshot.js";
import { formatLine } from "../../methods/exhibit5/lines.js";
import { Assuming } from "../common/args.js";
import type { AssumptionsInput } from "../common/assumptions.js";
import { loadSource, SourceType } from "../common/source.js";
import type { Context } from "../context.js";
import { Cost, perYear } from "../cost.js";
import { about, nullable } from "../fields.js";
import { PositionEstimateType } from "../liabilities/part.types.js";
import { presentStandard } from "../valuation-standards/standard.resolver.js";
import { FilingType, PositionType, PositionYearType, SectionType } from "./filing.types.js";

async function filingBatch(snapshot: Snapshot, ids: readonly number[]): Promise<FilingType[]> {
  const filings = new Map((await filingsById(snapshot.db, ids)).map((stored) => [stored.id, stored]));
  return ids.flatMap((id) => filings.get(id) ?? []).map((stored) => ({ ...stored, snapshot, stored }));
}

export function loadFilings(context: Context, snapshot: Snapshot, ids: readonly number[]): Promise<FilingType[]> {
  return Promise.all(ids.map((id) => context.load(filingBatch, snapshot, id)));
}

function presentPosition(snapshot: Snapshot, filing: ReadFiling, stored: PositionType["stored"]): PositionType {
  const { line, reserve, standard } = stored;
  const shown = { line: formatLine(line), section: standard.section, reserve, standard: presentStandard(standard) };
  return { ...shown, snapshot, filing, stored };
}

@Resolver(() => FilingType)
export class FilingResolver {
  @FieldResolver(() => String, about("The insurer's name in that year."))
  async insurerName(@Root() { snapshot, stored }: FilingType) {
    return nameIn(requireInsurer(await loadInsurers(snapshot), stored.insurerId), stored.year);
  }

  @Cost({ size: 5 })
  @FieldResolver(() => [SectionType], about("The seven sections."))
  sections(@Root() { stored }: FilingType): SectionType[] {
    return stored.sectionReserves.map((reserve, i) => ({ section: i + 1, reserve, netRatio: stored.netRatios[i] }));
  }

  @FieldResolver(() => SourceType, about("The file that it, or its latest patch, came from."))
  source(@Root() { stored }: FilingType, @Ctx() context: Context) {
    return loadSource(context, stored);
  }

  @Cost({ size: ({ line }, { lines }) => (line ? 1 : lines) })
  @FieldResolver(() => [PositionType], about("The detail lines, by line number."))
  async positions(
    @Root() { snapshot, stored }: FilingType,
    @Arg("line", () => String, nullable("Only the lines with this number.")) only: string | null | undefined,
    @Ctx() context: Context,
  ) {
    const filing = await context.load(readFilings, snapshot, stored);
    return filing.lines
      .filter(({ line }) => !only || line === Number(only))
      .map((line) => presentPosition(snapshot, filing, line));
  }
}

@Resolver(() => PositionType)
export class PositionResolver {
  @FieldResolver(() => SourceType, about("The file, and the row or page, that the line was read from."))
  source(@Root() { stored }: PositionType, @Ctx() context: Context) {
    return loadSource(context, stored);
  }

  @Cost({ valuation: 50_000 })
  @FieldResolver(() => PositionEstimateType, about("This line's part of the insurer's liabilities."))
  async liability(
    @Root() { snapshot, filing, stored }: PositionType,
    @Assuming() assumptions: AssumptionsInput | null,
    @Ctx() context: Context,
  ) {
    const panel = await liabilityPanel(snapshot, assumptions);
    const project = await context.once(lineProjector, snapshot, panel);
    const estimate = estimateLine(project(filing, stored), panel, filing.filing.year);
    return { ...estimate, warnings: unusedAssumptions(assumptions, [VALUATION]) };
  }

  @Cost({ size: perYear })
  @FieldResolver(
    () => [PositionYearType],
    about("The same position in each year that it was filed, whatever its line number and spelling."),
  )
  async history(
    @Root() { snapshot, filing: { filing }, stored }: PositionType,
    @Ctx() context: Context,
  ): Promise<PositionYearType[]> {
    const all = await loadFilings(
      context,
      snapshot,
      (await loadFilers(snapshot)).get(filing.insurerId)?.filingIds ?? [],
    );
    const read = await Promise.all(all.map((one) => context.load(readFilings, snapshot, one.stored)));
    return positionHistory(read, filing.year, stored.standard).map((year) => ({
      ...year,
      line: formatLine(year.line),
      lines: year.lines.map((added) => ({ ...added, line: formatLine(added.line) })),
    }));
  }
}
