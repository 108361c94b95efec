// Node has no flock on Linux. The owner listens on a socket in <folder>/owner instead: the kernel refuses connections
// to it once the owner is dead, and only then, whichever container asks.
import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { mkdir, open, readdir, rename, rm, rmdir } from "node:fs/promises";
import { connect, createServer } from "node:net";
import { hasCode } from "../../runtime/system-error.js";
import type { Lock } from "./folder-lock.js";

/** A socket's path may have 107 bytes at most, so the folder is reached through a descriptor. */
async function shortPath(folder: string) {
  const handle = await open(folder);
  return { root: `/proc/self/fd/${handle.fd}`, close: () => handle.close() };
}

async function isListening(path: string): Promise<boolean> {
  const socket = connect(path);
  try {
    await once(socket, "connect");
    return true;
  } catch (error) {
    if (hasCode(error, "ECONNREFUSED", "ENOENT")) return false;
    // A suspended owner's queue of connections fills up, and one that is just letting go resets them.
    if (hasCode(error, "EAGAIN", "ECONNRESET")) return true;
    throw error;
  } finally {
    socket.destroy();
  }
}

async function ownerSockets(root: string): Promise<string[]> {
  try {
    return (await readdir(`${root}/owner`)).map((name) => `${root}/owner/${name}`);
  } catch (error) {
    if (hasCode(error, "ENOENT")) return [];
    throw error;
  }
}

/**
 * A rename replaces an empty folder but no other, so of several claims exactly one succeeds.
 * No socket's name is ever used again, so removing a dead one cannot hit its successor.
 */
async function becomeOwner(root: string, claim: string): Promise<boolean> {
  for (;;) {
    try {
      await rename(claim, `${root}/owner`);
      return true;
    } catch (error) {
      if (!hasCode(error, "ENOTEMPTY", "EEXIST")) throw error;
    }
    for (const socket of await ownerSockets(root)) {
      if (await isListening(socket)) return false;
      await rm(socket, { force: true });
    }
  }
}

export const socketLock: Lock = {
  async take(folder) {
    const { root, close } = await shortPath(folder);
    const name = `${process.pid}-${randomBytes(8).toString("hex")}`;
    const claim = `${root}/claim-${name}`;
    const server = createServer((socket) => socket.destroy()).unref();
    const release = async () => {
      server.close();
      await rm(claim, { recursive: true, force: true });
      await rm(`${root}/owner/${name}`, { force: true });
      // It is not empty if another holds the lock.
      await rmdir(`${root}/owner`).catch(() => undefined);
      await close();
    };
    let owned = false;
    try {
      await mkdir(claim);
      await once(server.listen({ path: `${claim}/${name}`, writableAll: true }), "listening");
      owned = await becomeOwner(root, claim);
      return owned ? release : undefined;
    } finally {
      if (!owned) await release();
    }
  },

  async isHeld(folder) {
    const { root, close } = await shortPath(folder);
    try {
      return (await Promise.all((await ownerSockets(root)).map(isListening))).includes(true);
    } finally {
      await close();
    }
  },
};
