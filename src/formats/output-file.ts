import {
  closeSync,
  existsSync,
  fsyncSync,
  mkdirSync,
  openSync,
  readdirSync,
  renameSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { dirname, join } from "node:path";
import { InputError } from "../errors.js";

const REASONS: Readonly<Record<string, string>> = {
  EACCES: "permission denied",
  EDQUOT: "the disk quota is used up",
  EEXIST: "a part of the path is not a folder",
  EISDIR: "it is a folder",
  ENOENT: "no such file or folder",
  ENOSPC: "the disk is full",
  ENOTDIR: "a part of the path is not a folder",
  EROFS: "the file system is read-only",
};

/** The cause of a failed file operation, in plain words. */
export function fileFailure(error: unknown): string {
  const { code = "", message } = error as NodeJS.ErrnoException;
  return REASONS[code] ?? message;
}

/** The paths in a folder, if there is one, whose names match. */
export function filesIn(folder: string, pattern: RegExp): string[] {
  try {
    const names = existsSync(folder) ? readdirSync(folder) : [];
    return names.flatMap((name) => (pattern.test(name) ? join(folder, name) : []));
  } catch (error) {
    throw new InputError(`cannot use ${folder} as a folder: ${fileFailure(error)}`);
  }
}

/** Refuses a path that exists, unless `overwrite` is set. Call it before long work, so that the refusal comes first. */
export function requireWritable(path: string, overwrite = false): void {
  if (!overwrite && existsSync(path)) throw new InputError(`${path} exists. Choose another name, or pass --force.`);
}

/** Writes a whole file or nothing, and makes its folder. `content` is text, bytes, or bytes in pieces. */
export function writeAtomically(
  path: string,
  content: string | Uint8Array | Iterable<Uint8Array>,
  overwrite = false,
): void {
  requireWritable(path, overwrite);
  const draft = `${path}.${process.pid}.tmp`;
  try {
    mkdirSync(dirname(path), { recursive: true });
    const file = openSync(draft, "w");
    try {
      const pieces = typeof content === "string" || content instanceof Uint8Array ? [content] : content;
      for (const piece of pieces) writeFileSync(file, piece);
      fsyncSync(file);
    } finally {
      closeSync(file);
    }
    renameSync(draft, path);
  } catch (error) {
    if (existsSync(draft)) rmSync(draft);
    throw new InputError(`cannot write ${path}: ${fileFailure(error)}`);
  }
}
