<?xml version="1.0" encoding="UTF-8"?>
<!-- How one carrier spells a delivery. -->
<bindings xmlns="urn:treebind:bindings" version="1">
  <type name="Delivery" naming="PascalCase">
    <xml root="DespatchNote" namespace="urn:example:carrier:despatch"/>
    <property name="number" type="string"><xml as="attribute" name="id"/></property>
    <property name="shipped" type="isoDateTime"/>
    <property name="receiver"><xml name="Consignee"/></property>
    <property name="parcels" type="Parcel[]">
      <facets minLength="1"/>
      <xml name="Unit" wrapper="HandlingUnits"/>
    </property>
  </type>
  <type name="Party" naming="PascalCase">
    <property name="postcode"><facets pattern="\d{5}"/></property>
  </type>
  <type name="Parcel" naming="PascalCase">
    <property name="barcode" type="bigint"><xml as="attribute" name="sscc"/></property>
    <property name="kilograms"><facets minExclusive="0" max="31.5"/><xml name="GrossWeight"/></property>
    <property name="declaredValue" type="decimal?"><facets fractionDigits="2"/></property>
  </type>
</bindings>
