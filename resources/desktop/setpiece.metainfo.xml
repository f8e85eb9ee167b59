<?xml version="1.0" encoding="UTF-8"?>
<component type="desktop-application">
  <id>setpiece</id>
  <!-- AppStream requires this. It covers this file alone. -->
  <metadata_license>CC0-1.0</metadata_license>
  <name>Setpiece</name>
  <summary>Edit the objects of a game level stored as HSON</summary>
  <developer_name>Setpiece maintainers</developer_name>
  <description>
    <p>
      Setpiece shows the objects of a game level in 3D, in a tree and in a property grid. Move them,
      change their parameters and save: only the values that you changed are rewritten, and comments
      and layout stay as they were.
    </p>
    <p>The hson command checks, edits and converts the same files in scripts.</p>
  </description>
  <launchable type="desktop-id">setpiece.desktop</launchable>
  <provides>
    <binary>setpiece</binary>
    <binary>hson</binary>
    <mediatype>application/x-hson</mediatype>
    <mediatype>application/hjson</mediatype>
  </provides>
  <content_rating type="oars-1.1"/>
</component>
