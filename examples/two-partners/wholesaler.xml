<?xml version="1.0" encoding="UTF-8"?>
<!-- This partner's mapping is in MOXy's format, as a Java service has it. -->
<xml-bindings xmlns="http://www.eclipse.org/eclipselink/xsds/persistence/oxm" package-name="com.example.stock">
  <java-types>
    <java-type name="Article" xml-accessor-type="NONE">
      <xml-root-element name="ARTIKEL"/>
      <java-attributes>
        <xml-element java-attribute="ean" type="java.lang.String" xml-path="KOPF/EAN/text()"/>
        <xml-element java-attribute="title" xml-path="KOPF/TEXT/text()"/>
        <xml-attribute java-attribute="cost" name="EK" type="java.math.BigDecimal"/>
        <xml-attribute java-attribute="price" name="VK" type="java.math.BigDecimal"/>
        <xml-element java-attribute="colours" name="FARBEN" type="java.lang.String" xml-list="true"/>
      </java-attributes>
    </java-type>
  </java-types>
</xml-bindings>
