import type { DecayByType } from "../../methods/liabilities/imported-decay.js";
import { Refusal } from "../../runtime/refusal.js";
import { didYouMean } from "../../runtime/suggest.js";
import { selectFacts } from "../../store/read/select.js";
import { cached, type Snapshot } from "../snapshot.js";

export const loadDecayProfiles = cached(
  { method: "decay-profiles", reads: ["decayProfiles"] },
  async ({ db, revision }) => {
    const profiles = await selectFacts(db, "decayProfiles", revision, { order: ["name"] });
    return new Map(profiles.map((profile) => [profile.name, profile]));
  },
);

export async function requireDecayProfile(snapshot: Snapshot, name: string): Promise<DecayByType> {
  const profiles = await loadDecayProfiles(snapshot);
  const profile = profiles.get(name);
  if (profile) return profile;
  const advice = didYouMean(name, profiles.keys()) || " Import a table with the columns profile, type, age and decay.";
  throw new Refusal(`There is no decay profile "${name}".${advice}`);
}
