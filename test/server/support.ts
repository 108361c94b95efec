import { request } from "node:http";
import { text } from "node:stream/consumers";

/** Not `fetch`, which would not send a Host or an Origin of our choosing. */
export function send(url: string, { method = "GET", headers = {}, body = undefined, path = undefined } = {}) {
  return new Promise((resolve, reject) => {
    request(url, { method, headers, agent: false, ...(path && { path }) }, async (response) => {
      const answer = await text(response);
      const json = response.headers["content-type"]?.includes("json") ? JSON.parse(answer) : undefined;
      resolve({
        status: response.statusCode,
        headers: response.headers,
        text: answer,
        json,
        message: json?.errors?.[0].message,
      });
    })
      .on("error", reject)
      .end(body);
  });
}

export const bearer = (token?: string) => (token ? { authorization: `Bearer ${token}` } : {});

export function ask(url: string, query: string, headers = {}, variables?: object) {
  const body = JSON.stringify({ query, variables });
  return send(`${url}/graphql`, { method: "POST", headers: { "content-type": "application/json", ...headers }, body });
}

export function formOf(files, fields = {}) {
  const form = new FormData();
  for (const [name, value] of Object.entries(fields)) form.append(name, value);
  for (const { name, bytes } of [files].flat()) form.append("file", new Blob([bytes]), name);
  return form;
}

export async function upload(url: string, files, { fields = {}, search = "", headers = {} } = {}) {
  const response = await fetch(`${url}/import${search}`, { method: "POST", body: formOf(files, fields), headers });
  const json = await response.json();
  return { status: response.status, json, message: json.errors?.[0].message };
}

export const times = (count: number, make: (index: number) => string) =>
  Array.from({ length: count }, (_, i) => make(i)).join(" ");
