import { Ctx, Field, ObjectType, Query, Resolver } from "type-graphql";
import type { Context } from "../context.js";
import { Cost, LOOKUP } from "../cost.js";
import { about } from "../fields.js";

@ObjectType("Viewer", { description: "Whoever sent the request." })
class ViewerType {
  @Field(() => Boolean, about("Whether they may import, correct, remove and revert.")) canWrite!: boolean;
}

@Resolver()
export class ViewerResolver {
  @Cost(LOOKUP)
  @Query(() => ViewerType, about("What the caller may do."))
  viewer(@Ctx() context: Context): ViewerType {
    // Cached responses are shared between callers.
    context.cacheable = false;
    return { canWrite: !context.caller.readOnly };
  }
}
