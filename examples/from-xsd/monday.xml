<?xml version="1.0" encoding="UTF-8"?>
<timetable xmlns="urn:example:ferry" day="2031-02-03">
  <sailing departs="07:15:00"><fare>4.50</fare></sailing>
</timetable>
