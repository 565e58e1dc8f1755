export { type Change, ChangeSet, type PatchOperation, type Session, type UnitOfWork, Version } from '@treebind/graph';
export {
  applyMergePatch,
  applyPatch,
  type CopyOptions,
  copy,
  createSession,
  diff,
  equals,
  type GraphOptions,
  mergeDiff,
  type PatchOptions,
  type SessionOptions,
} from '../graph';
