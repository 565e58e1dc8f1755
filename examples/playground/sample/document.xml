<!-- Two values break the schema. Try mending them. -->
<seedOrder placed="2026-03-14">
  <packet lot="0042">
    <variety>Runner bean</variety>
    <light>sun</light>
    <count>0</count>
    <price>2.50</price>
  </packet>
  <packet lot="0107">
    <variety>Wild garlic</variety>
    <light>shady</light>
    <count>3</count>
    <price>3.10</price>
  </packet>
</seedOrder>
