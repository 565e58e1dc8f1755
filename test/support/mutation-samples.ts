// The sound inputs that the mutation tests damage, and the pieces that they put in.
const pieces = (text) => ['', ' ', '\n', ...text.split(' ')];

export const JSON_TEXTS = [
  '{"placed":"2024-02-29T10:00:00Z","line":[{"sku":"a\\u00e9\\n","n":-12,"price":7.50},{"n":true,"sku":"😀"}],"notes":{"a":[null,1e3]},"other":[{"x":"\\""},0.5]}',
  ' [ 0, -0.5E-2, 12345678901234567890, "\\ud83d\\ude00\\/", [ ], { }, false, { "__proto__" : 1, "1" : 2 } ]\r\n',
];
export const JSON_PIECES = pieces(
  '" \\ , : [ ] { } - + . e 0 00 1 \t \0 \x1f \xa0 \\u \\u12 \\x null true NaN // \' "n": [] {}',
);

export const XML_TEXTS = [
  '<?xml version="1.0" standalone="yes"?>\n<order xmlns="urn:o" xmlns:p="urn:p"><!-- c --><line sku="a&amp;&#233;" p:x=\'1\'><n>2</n><price>7.50</price></line><notes>é<![CDATA[<&]]><p:b/>&lt;</notes><?pi d?></order>\r\n',
  `<!DOCTYPE order [<!ELEMENT order (line*,(a|b)?)><!ELEMENT n (#PCDATA|a)*><!ENTITY e "x&#60;n>1&#60;/n>"><!ENTITY s "t&amp;"><!NOTATION g PUBLIC "g">
<!ATTLIST line sku CDATA "&s;" k (u|v) #IMPLIED><!-- c --><?pi?>]><order xmlns="urn:o"><line xml:lang="en">&e;</line><other a="&s;"/></order>`,
];
export const XML_PIECES = pieces(
  '< > / & ; " \' = : - -- ? ! [ ] ]]> # % ( ) | , * \0 \x0b \ufffe · 😀 1 &#0; &#x41; &#xD800; &e; &s; &nbsp; <a> </a> <a/> <!-- <? <![CDATA[ xml xmlns xmlns:q p: q:',
);

/** Where treebind and libxml2 differ on purpose. `ours` or `theirs` is the message of the one that refuses. */
export const KNOWN_DIFFERENCES = [
  // A namespace is compared as text, so it need not be a sound URI.
  ({ theirs = '' }) => theirs.includes('is not a valid URI'),
  // XML wants a digit after the point, and libxml2 only warns.
  ({ ours = '' }) => ours.includes('found "1."'),
  // XML forbids it, and libxml2 lets it pass where the entity is not declared.
  ({ ours = '' }) => ours.includes('a parameter entity cannot be used inside a declaration'),
  // Namespaces in XML wants qualified names in declarations too, which libxml2 does not check.
  ({ ours = '', text }) =>
    /expected a name|colon/.test(ours) && /<!(?:DOCTYPE|ELEMENT|ATTLIST|ENTITY|NOTATION)[^<>]*:/.test(text),
];

export const XSD = `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema">
<xs:simpleType name="Code"><xs:restriction base="xs:token"><xs:pattern value="[A-Z]{2}(-\\d{1,3})*"/><xs:maxLength value="9"/></xs:restriction></xs:simpleType>
<xs:simpleType name="Sizes"><xs:list itemType="xs:byte"/></xs:simpleType>
<xs:simpleType name="Either"><xs:union memberTypes="xs:boolean Code"/></xs:simpleType>
<xs:attributeGroup name="Common"><xs:attribute name="id" type="xs:int" use="required"/><xs:attribute name="to" type="xs:int"/></xs:attributeGroup>
<xs:group name="Marks"><xs:choice><xs:element name="code" type="Code"/><xs:element name="flag" type="Either"/></xs:choice></xs:group>
<xs:complexType name="Base"><xs:sequence><xs:group ref="Marks" minOccurs="1" maxOccurs="3"/></xs:sequence><xs:attributeGroup ref="Common"/></xs:complexType>
<xs:complexType name="Item"><xs:complexContent><xs:extension base="Base"><xs:sequence><xs:element ref="price" minOccurs="0"/></xs:sequence></xs:extension></xs:complexContent></xs:complexType>
<xs:complexType name="Price"><xs:simpleContent><xs:extension base="xs:decimal"><xs:attribute name="unit" type="Code" default="EU"/></xs:extension></xs:simpleContent></xs:complexType>
<xs:element name="price" type="Price"/><xs:element name="fee" type="Price" substitutionGroup="price"/>
<xs:element name="r"><xs:complexType><xs:sequence><xs:element name="item" type="Item" maxOccurs="unbounded"/><xs:element name="sizes" type="Sizes" nillable="true"/>
<xs:any namespace="##other" processContents="skip" minOccurs="0"/></xs:sequence></xs:complexType>
<xs:key name="k"><xs:selector xpath="item"/><xs:field xpath="@id"/></xs:key><xs:keyref name="f" refer="k"><xs:selector xpath=".//item"/><xs:field xpath="@to"/></xs:keyref></xs:element>
</xs:schema>`;
export const XSD_PIECES = pieces(
  '0 -1 99999999999 unbounded true Code Sizes Either Common Marks Base Item Price price fee r k f xs:anyType xs:anySimpleType xs:QName xs:ID q:x __proto__ constructor ( [ { \\ | * @ <xs:all/> <xs:sequence/> <xs:simpleType/> <xs:complexType/> <xs:element/> <xs:attribute/> <xs:restriction/> <xs:group/>',
);
export const XSD_DOCUMENT =
  '<r><item id="1" to="2"><code>AB-12</code><flag>true</flag><price unit="US">7.50</price></item><item id="2"><flag>CD</flag><fee>1</fee></item><sizes>1 -2</sizes></r>';
export const VALUE_PIECES = pieces(
  '0 1 2 01 + - . 128 A AB -1234 é false <code>ZZ</code> <fee>2</fee> <sizes/> <!--c--> &#65;',
);

export const DTD = `<?xml version="1.0" encoding="UTF-8"?>
<!ENTITY % inline "#PCDATA | em"><!ENTITY % draft "IGNORE"><!ENTITY firm "A &amp; B">
<!-- A note. --><!ELEMENT r (head?, (p | rule)+)><!ELEMENT head (#PCDATA)><!ELEMENT p (%inline;)*><!ELEMENT em ANY><!ELEMENT rule EMPTY>
<![%draft;[<!ELEMENT x EMPTY>]]><![INCLUDE[<!NOTATION png SYSTEM "png">]]>
<!ATTLIST p id ID #IMPLIED to IDREF #IMPLIED kind (a|b) "a" by CDATA #FIXED "&firm;"><!ATTLIST head e-dtype CDATA #FIXED "int">`;
export const DTD_PIECES = pieces(
  '< > ( ) | , * ? " % ; & # [ ]]> %inline; %draft; &firm; EMPTY ANY ID IDREFS NOTATION #REQUIRED xmlns xml:lang a:b r p __proto__ é',
);
export const DTD_DOCUMENT = '<r><head>1</head><p id="a" to="a">x<em>y</em></p><rule/></r>';

export const PATHS = [
  "a/p:b[2]/c[@k='v']/text()",
  './{urn:q}a/@xml:lang',
  'line[1]/@sku',
  'line[@sku="a"][1]/n',
  'notes/b',
];
export const PATH_PIECES = pieces(
  '/ // . .. @ [ ] [0] [3] [99999999999] = \' " { } {} : * ( ) text() xmlns p: q: é \0 < & __proto__',
);

export const BINDINGS = {
  JSON: `{"version": 1, "types": {"Order": {"xml": {"root": "po"}, "properties": {"id": {"type": "bigint", "xml": {"as": "attribute"}, "json": {"name": "number"}},
"lines": {"type": "string[]", "xml": {"name": "item", "wrapper": "items"}}, "next": {"type": "Order?", "xml": {"path": "a/b"}}}}}}`,
  XML: `<bindings xmlns="urn:treebind:bindings" version="1"><type name="Order"><xml root="po"/><property name="id" type="bigint"><xml as="attribute"/><json name="number"/></property>
<property name="lines" type="string[]"><xml name="item" wrapper="items"/></property><!-- c --><property name="next" type="Order?"><xml path="a/b"/></property></type></bindings>`,
  MOXy: `<xml-bindings xmlns="http://www.eclipse.org/eclipselink/xsds/persistence/oxm" package-name="shop"><java-types><java-type name="Order"><xml-root-element name="po"/>
<xml-type prop-order="lines next"/><java-attributes><xml-attribute java-attribute="id" type="java.lang.Long"/>
<xml-element java-attribute="lines" name="item" type="java.lang.String" container-type="java.util.List"><xml-element-wrapper name="items"/></xml-element>
<xml-element java-attribute="next" type="shop.Order" xml-path="a/b"/></java-attributes></java-type></java-types></xml-bindings>`,
};
export const BINDINGS_PIECES = pieces(
  '" , [] {} null 1 true < > ( ) | ? . @ / Order int text attribute extends type name __proto__ constructor toString &amp; <xml/> <type/> <property/> <?p?>',
);
