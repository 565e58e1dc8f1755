export type {
  Adapter,
  AdapterCall,
  AdapterFactory,
  Bindings,
  BindingsSource,
  Class,
  ClassSettings,
  Facets,
  Infer,
  Input,
  Issue,
  IssueCode,
  Limits,
  Listener,
  Naming,
  PropertyInfo,
  PropertySettings,
  QName,
  Type,
  TypeDeclaration,
  TypeLike,
  View,
} from '@treebind/core';
export {
  BindingError,
  define,
  Field,
  Mapped,
  NamedElement,
  Transient,
  t,
  XmlAnyAttribute,
  XmlAnyElement,
  XmlAttribute,
  XmlCDATA,
  XmlClassExtractor,
  XmlDiscriminatorNode,
  XmlDiscriminatorValue,
  XmlElement,
  XmlElementRef,
  XmlElements,
  XmlElementWrapper,
  XmlID,
  XmlIDREF,
  XmlInlineBinaryData,
  XmlInverseReference,
  XmlList,
  XmlMimeType,
  XmlMixed,
  XmlPath,
  XmlReadOnly,
  XmlRootElement,
  XmlSchemaType,
  XmlSeeAlso,
  XmlTransformation,
  XmlTransient,
  XmlType,
  XmlValue,
  XmlVariableNode,
  XmlVirtualAccessMethods,
  XmlWriteOnly,
} from '@treebind/core';
export type { Attachments } from '@treebind/xml';
export { type Context, type ContextOptions, createContext } from '../context';
export { type FromJsonOptions, fromJson, fromPlain, type ToJsonOptions, toJson, toJsonBytes, toPlain } from '../json';
export { type FromJsonStreamOptions, fromJsonStream, type ToJsonStreamOptions, toJsonStream } from '../json-streams';
export { presets } from '../presets';
export { standardSchema } from '../standard-schema';
export { type ValidateOptions, type ValidationResult, validate } from '../validate';
export { type MarshalOptions, marshal, marshalBytes, marshalNodes, type UnmarshalOptions, unmarshal } from '../xml';
export { type MarshalStreamOptions, marshalStream, type UnmarshalStreamOptions, unmarshalStream } from '../xml-streams';
export { getValueByXPath, setValueByXPath, type XPathOptions } from '../xpath';
