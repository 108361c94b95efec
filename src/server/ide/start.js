// `?query=…&variables=…` opens that query; otherwise each example gets a tab.
const address = new URLSearchParams(location.search);
const examples = await (await fetch("ide/examples.graphql")).text();
const linked = address.has("query") && {
  query: address.get("query"),
  variables: address.get("variables") ?? "",
};

ReactDOM.createRoot(document.getElementById("ide")).render(
  React.createElement(GraphiQL, {
    fetcher: GraphiQL.createFetcher({ url: location.pathname, enableIncrementalDelivery: false }),
    defaultTabs: examples.split(/\n\n(?=query)/).map((query) => ({ query })),
    ...linked,
  }),
);
