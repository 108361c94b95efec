import { fstatSync, fsyncSync } from "node:fs";
import { join } from "node:path";
import type { Extension } from "@electric-sql/pglite";
import { flushFolder } from "../../runtime/flush.js";
import { renamePatiently } from "../../runtime/rename.js";

interface FileNode {
  name: string;
}

interface Stream {
  readonly nfd: number;
  readonly node: FileNode;
}

/** Emscripten's bridge to Node's files. */
interface NodeFileSystem {
  stream_ops: {
    fsync?: (stream: Stream) => number;
    write: (stream: Stream, bytes: Int8Array, offset: number, length: number, position: number) => number;
  };
  node_ops: { rename: (node: FileNode, folder: FileNode, name: string) => void };
  realPath(node: FileNode): string;
  /** Turns Node's error into an errno for PostgreSQL. */
  tryFSOperation(operation: () => void): void;
}

const LOG_SEGMENT = /^[\dA-F]{24}$/;

function mend(files: NodeFileSystem, onLogged: (bytes: number) => void): void {
  files.stream_ops.fsync = ({ nfd, node }) => {
    // A folder has a descriptor too, but a read-only one, which Windows refuses to flush.
    files.tryFSOperation(() => (fstatSync(nfd).isDirectory() ? flushFolder(files.realPath(node)) : fsyncSync(nfd)));
    return 0;
  };
  files.node_ops.rename = (node, folder, name) => {
    files.tryFSOperation(() => renamePatiently(files.realPath(node), join(files.realPath(folder), name)));
    node.name = name;
  };
  const { write } = files.stream_ops;
  files.stream_ops.write = (stream, bytes, offset, length, position) => {
    if (LOG_SEGMENT.test(stream.node.name)) onLogged(length);
    return write(stream, bytes, offset, length, position);
  };
}

/**
 * Gives PGlite's file system an fsync, the patient rename that PostgreSQL has on Windows, and a count of what goes to
 * the write-ahead log. As an extension, it is in place before crash recovery needs it.
 */
export function fileSystemExtension(onLogged: (bytes: number) => void): Extension {
  return {
    name: "file system",
    setup(_database, options: { preRun: unknown[] }) {
      const install = ({ NODEFS }: { NODEFS: NodeFileSystem }) => mend(NODEFS, onLogged);
      return Promise.resolve({ emscriptenOpts: { ...options, preRun: [...options.preRun, install] } });
    },
  };
}
