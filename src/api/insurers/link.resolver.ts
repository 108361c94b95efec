import type { GraphQLResolveInfo } from "graphql";
import { type ClassType, Ctx, FieldResolver, getMetadataStorage, Info, Int, Resolver, Root } from "type-graphql";
import { loadInsurers } from "../../analysis/facts/insurers.js";
import type { Snapshot } from "../../analysis/snapshot.js";
import type { SimulationRun } from "../../analysis/surrender-simulation/simulation.js";
import type { Context } from "../context.js";
import { nullable } from "../fields.js";
import { NewInsurerType } from "../imports/report.types.js";
import { revisionAt } from "../read-revision.js";
import { SurrenderSimulationType } from "../surrender-simulation/simulation.types.js";
import { presentInsurer } from "./insurer.resolver.js";
import { InsurerType } from "./insurer.types.js";

const INSURER = nullable(
  "The insurer of `insurerId`, in the revision that this was read at. Null if that has none, as in a dry run that would add it.",
);

async function insurersById(snapshot: Snapshot, ids: readonly string[]) {
  const insurers = await loadInsurers(snapshot);
  return ids.map((id) => {
    const stored = insurers.get(id);
    return stored ? presentInsurer(snapshot, insurers, stored) : null;
  });
}

async function loadInsurer(context: Context, info: GraphQLResolveInfo, id: string) {
  return context.load(insurersById, await context.snapshotEvenIfLater(revisionAt(context, info)), id);
}

@Resolver(() => NewInsurerType)
export class NewInsurerResolver {
  @FieldResolver(() => Int, nullable("The revision that added it; null in a dry run."))
  async revision(@Root() { id }: NewInsurerType, @Ctx() context: Context, @Info() info: GraphQLResolveInfo) {
    return (await loadInsurer(context, info, id))?.revision;
  }
}

function linkResolver<Row>(type: ClassType, idOf: (row: Row) => string | null | undefined): ClassType {
  @Resolver(() => type)
  class InsurerLinkResolver {
    @FieldResolver(() => InsurerType, INSURER)
    insurer(@Root() row: Row, @Ctx() context: Context, @Info() info: GraphQLResolveInfo) {
      const id = idOf(row);
      return typeof id === "string" ? loadInsurer(context, info, id) : null;
    }
  }
  return InsurerLinkResolver;
}

/** Gives `insurer` to every type declared so far that has an `insurerId`. */
export function insurerLinkResolvers(): ClassType[] {
  const { fields, objectTypes } = getMetadataStorage();
  const linked = objectTypes.filter((type) =>
    fields.some(({ target, name }) => target === type.target && name === "insurerId"),
  );
  return [
    ...linked.map(({ target }) => linkResolver(target as ClassType, (row: { insurerId?: string }) => row.insurerId)),
    // Its `insurerId` is a resolver, not a property.
    linkResolver(SurrenderSimulationType, ({ plan }: SimulationRun) => plan.insurerId),
  ];
}
