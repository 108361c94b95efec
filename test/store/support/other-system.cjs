// Loaded with --require into every thread, it makes Linux answer as the system in PRETEND_SYSTEM is documented to.
// PRETEND_OPEN names a file that another program keeps open, and PRETEND_LOCK how the lock file misbehaves.
const fs = require("node:fs");
const { syncBuiltinESMExports } = require("node:module");

const { PRETEND_SYSTEM: system, PRETEND_OPEN: keptOpen, PRETEND_LOCK: lockFault } = process.env;
const windows = system === "win32";
const failure = (code, syscall) => Object.assign(new Error(`${code}: ${syscall}`), { code, syscall });
const wrap = (owner, name, replacement) => (owner[name] = replacement.bind(null, owner[name]));

Object.defineProperty(process, "platform", { value: system });

const EXCLUSIVE = windows ? 0x1000_0000 : 0x20;
const locked = new Set();
let probed = lockFault === "probed";
wrap(fs.promises, "open", async (open, path, flags, mode) => {
  if (typeof flags !== "number" || !(flags & EXCLUSIVE)) return open(path, flags, mode);
  const busy = probed || locked.has(path);
  probed = false;
  if (busy) throw failure(windows ? "EBUSY" : "EAGAIN", "open");
  const file = await open(path, flags & ~EXCLUSIVE, mode);
  if (lockFault !== "ignored") locked.add(path);
  wrap(file, "close", (close) => (locked.delete(path), close()));
  return file;
});

if (windows) {
  // Only a descriptor that may write can be flushed.
  wrap(fs, "fsyncSync", (fsync, descriptor) => {
    const [, flags] = /flags:\s*(\d+)/.exec(fs.readFileSync(`/proc/self/fdinfo/${descriptor}`, "utf8"));
    if ((parseInt(flags, 8) & 3) === 0) throw failure("EPERM", "fsync");
    fsync(descriptor);
  });

  // A scanner has each new file open at the first try.
  const scanned = new Set();
  wrap(fs, "renameSync", (rename, from, to) => {
    if (to !== keptOpen && scanned.delete(from)) return rename(from, to);
    scanned.add(from);
    throw failure("EPERM", "rename");
  });
  fs.promises.rename = async (from, to) => fs.renameSync(from, to);
}

syncBuiltinESMExports();
