// The elements and attributes of MOXy's bindings documents, by version 2.6 of their schema.

const PROPERTY = 'java-attribute xml-accessor-type';
const ACCESS = `${PROPERTY} read-only write-only <xml-access-methods <xml-properties`;
const ADAPTED = `${ACCESS} container-type <xml-java-type-adapter`;
const NULLS = '<xml-null-policy <xml-is-set-null-policy';
const NULL_POLICY = 'xsi-nil-represents-null empty-node-represents-null null-representation-for-xml';
const NODE = `${ADAPTED} ${NULLS} <xml-schema-type name namespace required type xml-path xml-id xml-idref xml-key xml-list xml-inline-binary-data xml-attachment-ref xml-mime-type`;

/** The attributes of each element, and after `<` its children. */
const ELEMENTS: Record<string, string> = {
  'xml-bindings':
    'package-name version xml-accessor-type xml-accessor-order xml-mapping-metadata-complete xml-name-transformer ' +
    '<xml-schema <xml-schema-type <xml-schema-types <xml-java-type-adapters <xml-registries <xml-enums <java-types <xml-null-policy <xml-element-nillable',
  'xml-schema': 'namespace location element-form-default attribute-form-default <xml-ns',
  'xml-ns': 'prefix namespace-uri',
  'xml-schema-types': '<xml-schema-type',
  'xml-schema-type': 'name namespace type',
  'xml-java-type-adapters': '<xml-java-type-adapter',
  'xml-java-type-adapter': `${PROPERTY} value type value-type`,
  'xml-registries': '<xml-registry',
  'xml-registry': 'name <xml-element-decl',
  'xml-element-decl':
    'java-method name namespace type defaultValue scope substitutionHeadName substitutionHeadNamespace',
  'xml-enums': '<xml-enum',
  'xml-enum': 'java-enum value <xml-enum-value',
  'xml-enum-value': 'java-enum-value',
  'xml-element-nillable': 'nillable',
  'java-types': '<java-type',
  'java-type':
    'name super-type xml-accessor-type xml-accessor-order xml-customizer xml-discriminator-node xml-discriminator-value xml-inline-binary-data ' +
    'xml-transient xml-name-transformer <xml-type <xml-root-element <xml-virtual-access-methods <xml-see-also <xml-java-type-adapter ' +
    '<xml-class-extractor <xml-properties <java-attributes <xml-named-object-graphs <xml-null-policy <xml-element-nillable',
  'xml-type': 'name namespace factory-class factory-method prop-order',
  'xml-root-element': 'name namespace',
  'xml-virtual-access-methods': 'get-method set-method schema',
  'xml-see-also': '',
  'xml-class-extractor': 'class',
  'xml-properties': '<xml-property',
  'xml-property': 'name value value-type',
  'xml-named-object-graphs': '<xml-named-object-graph',
  'xml-named-object-graph': 'name <xml-named-attribute-node <xml-named-subgraph <xml-named-subclass-graph',
  'xml-named-attribute-node': 'name subgraph',
  'xml-named-subgraph': 'name type <xml-named-attribute-node',
  'xml-named-subclass-graph': 'name type <xml-named-attribute-node',
  'java-attributes':
    '<xml-element <xml-attribute <xml-value <xml-elements <xml-element-ref <xml-element-refs <xml-any-element <xml-any-attribute ' +
    '<xml-variable-node <xml-inverse-reference <xml-join-nodes <xml-transformation <xml-transient <xml-java-type-adapter',
  'xml-attribute': NODE,
  'xml-element': `${NODE} default-value nillable cdata xml-location <xml-element-wrapper <xml-inverse-reference <xml-map`,
  'xml-value': `${ADAPTED} ${NULLS} type cdata`,
  'xml-elements': `${ADAPTED} xml-idref xml-list <xml-element <xml-element-wrapper <xml-join-nodes`,
  'xml-element-ref': `${ADAPTED} name namespace type xml-mixed required <xml-element-wrapper`,
  'xml-element-refs': `${ADAPTED} xml-mixed <xml-element-ref <xml-element-wrapper`,
  'xml-any-element': `${ADAPTED} xml-mixed lax dom-handler xml-path <xml-element-refs`,
  'xml-any-attribute': `${ACCESS} container-type xml-path`,
  'xml-variable-node': `${ADAPTED} type xml-path isAttribute java-variable-attribute nillable required <xml-element-wrapper`,
  'xml-inverse-reference': `${PROPERTY} mapped-by container-type type <xml-access-methods <xml-properties`,
  'xml-join-nodes': `${PROPERTY} container-type type <xml-join-node`,
  'xml-join-node': 'xml-path referenced-xml-path',
  'xml-transformation': `${PROPERTY} optional <xml-access-methods <xml-properties <xml-read-transformer <xml-write-transformer`,
  'xml-read-transformer': 'method transformer-class',
  'xml-write-transformer': 'method transformer-class xml-path',
  'xml-transient': `${PROPERTY} xml-location`,
  'xml-element-wrapper': 'name namespace nillable required',
  'xml-access-methods': 'get-method set-method',
  'xml-map': '<key <value',
  key: 'type',
  value: 'type',
  'xml-null-policy': `${NULL_POLICY} is-set-performed-for-absent-node`,
  'xml-is-set-null-policy': `${NULL_POLICY} is-set-method-name <is-set-parameter`,
  'is-set-parameter': 'value type',
};

export const MOXY_NAMESPACE = 'http://www.eclipse.org/eclipselink/xsds/persistence/oxm';

export function attributesOf(element: string): string[] {
  return partsOf(element).filter((part) => part[0] !== '<');
}

export function childrenOf(element: string): string[] {
  return partsOf(element).flatMap((part) => (part[0] === '<' ? [part.slice(1)] : []));
}

function partsOf(element: string): string[] {
  return Object.hasOwn(ELEMENTS, element) ? (ELEMENTS[element].match(/\S+/g) ?? []) : [];
}
