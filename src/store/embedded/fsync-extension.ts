import { fsyncSync } from "node:fs";
import type { Extension } from "@electric-sql/pglite";
import { flushFolder } from "../../runtime/flush.js";

/** Emscripten's bridge to Node's files. */
interface NodeFileSystem {
  stream_ops: { fsync?: (stream: { nfd?: number; node: unknown }) => number };
  realPath(node: unknown): string;
  /** Turns Node's error into an errno for PostgreSQL. */
  tryFSOperation(operation: () => void): void;
}

/** PGlite's file system has no fsync. As an extension, ours is in place before crash recovery needs it. */
export const fsyncExtension: Extension = {
  name: "fsync",
  setup(_database, options: { preRun: unknown[] }) {
    const addFsync = ({ NODEFS }: { NODEFS: NodeFileSystem }) => {
      NODEFS.stream_ops.fsync = ({ nfd, node }) => {
        NODEFS.tryFSOperation(() => (nfd === undefined ? flushFolder(NODEFS.realPath(node)) : fsyncSync(nfd)));
        return 0;
      };
    };
    return Promise.resolve({ emscriptenOpts: { ...options, preRun: [...options.preRun, addFsync] } });
  },
};
