import { once } from "node:events";
import { createServer, type RequestListener, type Server, STATUS_CODES } from "node:http";
import type { Socket } from "node:net";
import type { Duplex } from "node:stream";
import { listenRefusal } from "./access/address.js";
import { REQUEST_LIMITS } from "./limits.js";

/** Within the 30 s that orchestrators commonly allow between SIGTERM and SIGKILL. */
export const GRACE_MS = 25_000;

const UNREADABLE = new Map<string | undefined, [number, string]>([
  [
    "HPE_HEADER_OVERFLOW",
    [431, `The address and headers are past the limit of ${REQUEST_LIMITS.headerBytes / 1024} kB. Use POST.`],
  ],
  ["ERR_HTTP_REQUEST_TIMEOUT", [408, "The request did not arrive within the time limit."]],
]);

/** Node's own answer to a request that it cannot parse has no body to name the cause. */
function refuseUnreadable({ code }: NodeJS.ErrnoException, socket: Duplex): void {
  const [status, message] = UNREADABLE.get(code) ?? [400, "The request is not well-formed HTTP."];
  const head = `HTTP/1.1 ${status} ${STATUS_CODES[status]}\r\ncontent-type: application/json\r\nconnection: close`;
  if (socket.writable) socket.write(`${head}\r\n\r\n${JSON.stringify({ errors: [{ message }] })}`);
  socket.destroy();
}

const SOCKETS = new WeakMap<Server, Set<Socket>>();

export async function listen(address: string, port: number, answer: RequestListener): Promise<Server> {
  const options = {
    maxHeaderSize: REQUEST_LIMITS.headerBytes,
    // A large upload on a slow line.
    requestTimeout: 3_600_000,
    headersTimeout: 60_000,
    // Longer than a proxy's, so that the proxy never reuses a connection as it is closed.
    keepAliveTimeout: 75_000,
  };
  const http: Server = createServer(options, (request, response) => {
    // A busy client would otherwise keep its connection, and a stopping server, alive.
    if (!http.listening) response.setHeader("connection", "close");
    answer(request, response);
  });
  const sockets = new Set<Socket>();
  SOCKETS.set(http, sockets);
  http.on("connection", (socket) => sockets.add(socket.once("close", () => sockets.delete(socket))));
  await once(http.on("clientError", refuseUnreadable).listen(port, address), "listening").catch((error: Error) => {
    throw listenRefusal(error, address, port);
  });
  return http;
}

/** Takes no new connection, and lets the requests under way finish. */
export async function drain(http: Server): Promise<void> {
  const sweep = setInterval(() => {
    http.closeIdleConnections();
    // A browser opens connections before it needs them, and Node does not count those as idle.
    for (const socket of SOCKETS.get(http) ?? []) if (socket.bytesRead === 0) socket.destroy();
  }, 20);
  const deadline = setTimeout(() => http.closeAllConnections(), GRACE_MS);
  await new Promise((resolve) => http.close(resolve));
  clearInterval(sweep);
  clearTimeout(deadline);
}
