export type {
  Adapter,
  AdapterCall,
  Bindings,
  Class,
  ClassSettings,
  Facets,
  Infer,
  Input,
  Issue,
  IssueCode,
  Limits,
  Naming,
  PropertySettings,
  QName,
  Type,
  TypeDeclaration,
  TypeLike,
} from '@treebind/core';
export {
  BindingError,
  define,
  Field,
  Mapped,
  NamedElement,
  t,
  XmlAttribute,
  XmlElement,
  XmlRootElement,
  XmlValue,
} from '@treebind/core';
export { type Context, type ContextOptions, createContext } from '../context';
export { type FromJsonOptions, fromJson, type ToJsonOptions, toJson } from '../json';
export { type ValidateOptions, type ValidationResult, validate } from '../validate';
export { type MarshalOptions, marshal, type UnmarshalOptions, unmarshal } from '../xml';
