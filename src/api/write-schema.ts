import { writeFileSync } from "node:fs";
import { packageFile } from "../runtime/package-files.js";
import { schemaText } from "./schema.js";

writeFileSync(packageFile("schema.graphql"), schemaText());
