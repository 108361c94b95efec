// `?query=…&variables=…` opens that query; otherwise each example gets a tab.
const address = new URLSearchParams(location.search);
const examples = await (await fetch("ide/examples.graphql")).text();
const linked = address.has("query") && {
  query: address.get("query"),
  variables: address.get("variables") ?? "",
};

// The dashboard keeps its token under the same key.
const TOKEN_KEY = "lifepanel-token";
let declined = false;

/** Sends this tab's token, unless the headers pane has its own, and asks for one when the server does. */
async function fetchWithToken(url, options) {
  const headers = new Headers(options.headers);
  if (headers.has("authorization")) return fetch(url, options);
  const token = sessionStorage.getItem(TOKEN_KEY);
  if (token) headers.set("authorization", `Bearer ${token}`);
  const response = await fetch(url, { ...options, headers });
  if (response.status !== 401 || declined) return response;
  if (sessionStorage.getItem(TOKEN_KEY) === token) {
    const given = prompt("This server needs a token:")?.replace(/\W/g, "");
    declined = !given;
    if (declined) return response;
    sessionStorage.setItem(TOKEN_KEY, given);
  }
  return fetchWithToken(url, options);
}

ReactDOM.createRoot(document.getElementById("ide")).render(
  React.createElement(GraphiQL, {
    fetcher: GraphiQL.createFetcher({
      url: location.pathname,
      fetch: fetchWithToken,
      enableIncrementalDelivery: false,
    }),
    defaultTabs: examples.split(/\n\n(?=query)/).map((query) => ({ query })),
    ...linked,
  }),
);
