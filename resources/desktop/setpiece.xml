<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-hson">
    <comment>HSON level</comment>
    <acronym>HSON</acronym>
    <expanded-acronym>Hedgehog Set Object Notation</expanded-acronym>
    <sub-class-of type="text/plain"/>
    <icon name="setpiece"/>
    <glob pattern="*.hson"/>
  </mime-type>
  <mime-type type="application/hjson">
    <comment>Hjson document</comment>
    <sub-class-of type="text/plain"/>
    <glob pattern="*.hjson"/>
  </mime-type>
</mime-info>
