<?xml version="1.0" encoding="UTF-8"?>
<component type="desktop-application">
  <id>cbor-inspector</id>
  <name>CBOR Inspector</name>
  <summary>Inspect and edit CBOR, byte for byte</summary>
  <description>
    <p>
      CBOR Inspector shows every item of a CBOR file with its offset, and saves every byte that you did not change.
      It opens damaged files and files of several gigabytes.
    </p>
    <ul>
      <li>A tree, a hex view and diagnostic notation that follow one another</li>
      <li>Packed CBOR and other references, expanded in place</li>
      <li>Typed arrays as tables, heat maps and plots</li>
      <li>Names and meanings for tags, COSE, CWT and CDDL schemas</li>
      <li>Search, comparison and a command line</li>
    </ul>
  </description>
  <launchable type="desktop-id">cbor-inspector.desktop</launchable>
  <provides>
    <binary>cbor-inspector</binary>
    <binary>cbor-inspector-cli</binary>
    <mediatype>application/cbor</mediatype>
    <mediatype>application/cbor-seq</mediatype>
  </provides>
  <content_rating type="oars-1.1"/>
</component>
