<?xml version="1.0" encoding="UTF-8"?>
<d:DespatchNote xmlns:d="urn:example:carrier:despatch" id="000417">
  <d:Shipped>2031-02-01T16:45:00+01:00</d:Shipped>
  <d:Consignee>
    <d:Name>Brücke &amp; Bogen Instrumentenbau</d:Name>
    <d:Postcode>01067</d:Postcode>
  </d:Consignee>
  <d:HandlingUnits>
    <d:Unit sscc="340123450000000017">
      <d:Contents>Spruce tops, 4 mm</d:Contents>
      <d:GrossWeight>12.4</d:GrossWeight>
      <d:DeclaredValue>1480.00</d:DeclaredValue>
    </d:Unit>
  </d:HandlingUnits>
</d:DespatchNote>
