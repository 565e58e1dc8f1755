export { patchData, patched } from './patch/apply';
export { operationsBetween } from './patch/diff';
export { Document, type JsonView } from './patch/document';
export { mergeData, mergePatchBetween } from './patch/merge-patch';
export { applyOperations, type PatchOperation } from './patch/operations';
export { Catalog } from './session/catalog';
export { type Change, ChangeSet } from './session/change-set';
export type {
  CommitOptions,
  MergeOptions,
  ObjectOptions,
  Session,
  UnitOfWork,
  WriteChanges,
} from './session/contracts';
export { openSession } from './session/session';
export { Version } from './session/versions';
export { Anatomy } from './values/anatomy';
export { copyTree } from './values/copy';
export { areEqual } from './values/equals';
