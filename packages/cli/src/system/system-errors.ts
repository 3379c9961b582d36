/** The errors of the operating system, in words. */

const CAUSES: Readonly<Record<string, string>> = {
  EACCES: 'permission denied',
  EEXIST: 'a file is in the way of a folder',
  EFBIG: 'the file is too large for this disk or quota',
  EISDIR: 'it is a folder',
  ELOOP: 'its symbolic links form a loop',
  ENAMETOOLONG: 'its name is too long',
  ENOENT: 'there is no such file or folder',
  ENOSPC: 'the disk is full',
  ENOTDIR: 'a part of the path is not a folder',
  EPERM: 'permission denied',
  EROFS: 'the file system is read-only',
};

export function systemErrorCode(error: unknown): string {
  return String((error as NodeJS.ErrnoException | null)?.code);
}

export function describeSystemError(error: unknown): string {
  return CAUSES[systemErrorCode(error)] ?? (error instanceof Error ? error.message : String(error));
}
