// The least that a command on an embedded database could do. A folder that is not there is created.
import { PGlite } from "@electric-sql/pglite";

const database = await PGlite.create(process.argv[2]);
await database.query("SELECT 1");
await database.close();
