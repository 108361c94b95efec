const { createServer } = require("node:http");
const { postgraphile } = require("postgraphile");

// Its documented settings for production, with no log of queries.
const handler = postgraphile(process.argv[2], "public", {
  disableQueryLog: true,
  simpleCollections: "both",
  legacyRelations: "omit",
  dynamicJson: true,
});
const server = createServer(handler).listen(0, "127.0.0.1", () =>
  console.log(`http://127.0.0.1:${server.address().port}`),
);
