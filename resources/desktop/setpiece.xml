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
  <!-- Other formats use .pac and .ar too, so only the names of levels are claimed. -->
  <mime-type type="application/x-hedgehog-pac">
    <comment>Hedgehog Engine PACx archive</comment>
    <generic-icon name="package-x-generic"/>
    <magic priority="80">
      <match type="string" offset="0" value="PACx403L"/>
      <match type="string" offset="0" value="PACx405L"/>
    </magic>
    <glob pattern="*_gedit.pac"/>
  </mime-type>
  <mime-type type="application/x-hedgehog-ar">
    <comment>Hedgehog Engine archive</comment>
    <generic-icon name="package-x-generic"/>
    <magic priority="80">
      <match type="string" offset="0" value="ARL2"/>
      <match type="string" offset="0" value="\x00\x00\x00\x00\x10\x00\x00\x00\x14\x00\x00\x00"/>
    </magic>
    <glob pattern="*.ar.[0-9][0-9]"/>
    <glob pattern="*.arl"/>
    <glob pattern="*#*.ar"/>
  </mime-type>
</mime-info>
