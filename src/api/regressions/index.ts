import { RegressionResolver } from "./regression.resolver.js";
import { StatisticsResolver } from "./statistics.resolver.js";
import { StudyResolver } from "./study.resolver.js";

export const REGRESSION_RESOLVERS = [RegressionResolver, StudyResolver, StatisticsResolver];
