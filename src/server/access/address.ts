import { lookup } from "node:dns/promises";
import { BlockList, isIP, isIPv6 } from "node:net";
import { Refusal } from "../../runtime/refusal.js";

const LOOPBACK = new BlockList();
LOOPBACK.addSubnet("127.0.0.0", 8);
LOOPBACK.addAddress("::1", "ipv6");

export const isLoopback = (address: string) => LOOPBACK.check(address, isIPv6(address) ? "ipv6" : "ipv4");

/** As it is written in a URL. */
export const bracketed = (host: string) => (isIPv6(host) ? `[${host}]` : host);

/** Access follows from the address that is listened on, whatever name it was given by. */
export async function addressOf(host: string): Promise<string> {
  const bare = host.replace(/^\[(.*)\]$/, "$1");
  if (isIP(bare)) return bare;
  const found = /^[\w.-]+$/.test(host) ? await lookup(host).catch(() => undefined) : undefined;
  if (!found)
    throw new Refusal(`--host "${host}" is not an address or a known name. Try 127.0.0.1, or 0.0.0.0 for all.`);
  return found.address;
}

export function listenRefusal(error: NodeJS.ErrnoException, host: string, port: number): Error {
  switch (error.code) {
    case "EADDRINUSE":
      return new Refusal(`Port ${port} is in use. Choose another with --port.`);
    case "EACCES":
      return new Refusal(`This user may not listen on port ${port}. Choose one above 1023 with --port.`);
    case "EADDRNOTAVAIL":
    case "EAFNOSUPPORT":
    case "EINVAL":
      return new Refusal(`--host "${host}" is not an address of this machine.`);
    default:
      return error;
  }
}
