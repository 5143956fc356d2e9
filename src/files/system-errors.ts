import { isWhilecError, messageOf, WhilecError } from "../error.js";

const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: "there is no such file or folder",
  EACCES: "permission denied",
  EPERM: "permission denied",
  EISDIR: "it is a folder",
  ENOTDIR: "a part of its path is not a folder",
  EEXIST: "a part of its path is not a folder",
  ENOSPC: "no space is left on the disk",
  EDQUOT: "the disk quota is used up",
  EFBIG: "the file would be too large",
  EROFS: "the file system is read-only",
  ELOOP: "its symbolic links form a loop",
  ENAMETOOLONG: "its name is too long",
};

export function codeOf(error: unknown): string {
  return (error as NodeJS.ErrnoException | undefined)?.code ?? "";
}

/** `cannot write out.while: no space is left on the disk`. */
export function fileError(action: string, error: unknown): WhilecError {
  if (isWhilecError(error)) return error;
  return new WhilecError("input", `cannot ${action}: ${CAUSES[codeOf(error)] ?? messageOf(error)}`);
}
