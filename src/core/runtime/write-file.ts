import { untilAborted } from "../abort.ts";
import { listOf, messageOf, show, SummaError } from "../errors.ts";
import { hasNodeModules, loadNodeModule } from "./node-modules.ts";
import { isPermitted } from "./permissions.ts";

/** Makes the contents of a file. */
export type Writer = () => string | Uint8Array | Promise<string | Uint8Array>;

/** A new name in the same folder. It is short, as the file's own may be as long as a name can be. */
function draftBeside(path: string): string {
  return path.replace(/[^/\\]*$/, `.${crypto.randomUUID()}.tmp`);
}

/** Writes beside the file and then renames, so that a failure leaves an existing file whole. */
async function writeAtomically(
  path: string | URL,
  contents: string | Uint8Array,
  signal?: AbortSignal,
): Promise<void> {
  const fs = await loadNodeModule("fs/promises");
  const { fileURLToPath } = await loadNodeModule("url");
  const given = path instanceof URL ? fileURLToPath(path) : path;
  const mayRead = isPermitted({ name: "read", path: given });
  const target = mayRead ? await fs.realpath(given).catch(() => given) : given;
  const existing = mayRead ? await fs.lstat(target).catch(() => undefined) : undefined;
  const draft = draftBeside(target);
  const overwrite = () => {
    signal?.throwIfAborted();
    return fs.writeFile(given, contents, { flush: true });
  };
  // Deno would ask about the draft as well as about the file.
  if (!isPermitted({ name: "write", path: draft })) return await overwrite();
  // A rename would replace a file that its owner has protected.
  if (existing?.isFile()) await (await fs.open(target, "r+")).close();
  try {
    await fs.writeFile(draft, contents, {
      mode: existing || !mayRead ? 0o600 : undefined,
      flag: "wx",
      flush: true,
    });
    // Deno renames only what it may read, and a rename would cut a file's links. The draft has
    // then shown that the disk takes the contents.
    const isLinked = existing && (existing.nlink > 1 || existing.isSymbolicLink());
    if (!mayRead || !isPermitted({ name: "read", path: draft }) || isLinked) {
      return await overwrite();
    }
    if (existing) {
      // Only some users may give a file away, and the others keep it as their own.
      await fs.chown(draft, existing.uid, existing.gid).catch(() => undefined);
      await fs.chmod(draft, existing.mode & 0o7777);
    }
    signal?.throwIfAborted();
    await fs.rename(draft, target);
  } finally {
    await fs.unlink(draft).catch(() => undefined);
  }
}

/** Saves what the writer for the path's extension makes. An abort counts until the file is replaced. */
export async function saveByExtension(
  path: string | URL,
  writers: Readonly<Record<string, Writer>>,
  signal?: AbortSignal,
): Promise<void> {
  const name = path instanceof URL ? path.pathname : path;
  const action = `save ${show(name)}`;
  if (typeof name !== "string") throw new SummaError(action, "the path must be text or a URL.");
  const [, write] = Object.entries(writers).find(([end]) => name.toLowerCase().endsWith(end)) ?? [];
  if (!write) {
    throw new SummaError(action, `its extension must be one of ${listOf(Object.keys(writers))}.`);
  }
  if (!hasNodeModules()) {
    throw new SummaError(
      action,
      "a browser has no files. Put what a method such as `toDocx` gives, or `renderReport`, in a " +
        "Blob, and link to that.",
    );
  }
  const contents = await untilAborted(write(), signal);
  try {
    await writeAtomically(path, contents, signal);
  } catch (cause) {
    signal?.throwIfAborted();
    const lacksFolder = cause instanceof Error && "code" in cause && cause.code === "ENOENT";
    throw new SummaError(action, lacksFolder ? "there is no such folder." : messageOf(cause), {
      cause,
    });
  }
}
