import { getSystemErrorMap } from 'node:util';
import { BindingError, describeThrown } from '@treebind/core';

/** A mistake of the user's that concerns a whole file. */
export function misuseOf(file: string, message: string): BindingError {
  return new BindingError([{ code: 'usage', message, path: '$', file }]);
}

export function fileFault(file: string, action: 'read' | 'written', cause: unknown): BindingError {
  const { code, errno = 0 } = cause as NodeJS.ErrnoException;
  const reason =
    code === 'EISDIR'
      ? 'it is a folder'
      : code === 'ENOENT' && action === 'written'
        ? 'its folder does not exist'
        : (getSystemErrorMap().get(errno)?.[1] ?? describeThrown(cause));
  return misuseOf(file, `the file cannot be ${action}: ${reason}`);
}
