<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE language [
  <!ENTITY prefix "(?:[a-z][a-z0-9-]*|[A-Z][A-Z0-9-]*)">
  <!ENTITY escape "\\(?:u\{[0-9A-Fa-f]+\}|u[0-9A-Fa-f]{4}|.)">
]>
<!-- RFC 8949 section 8, RFC 8610 appendix G and draft-ietf-cbor-edn-literals. -->
<language name="CBOR Diagnostic Notation" section="Markup" version="2" kateversion="5.79"
          extensions="*.diag;*.edn;*.cdn" mimetype="application/cdn;application/cbor-diagnostic">
  <highlighting>
    <contexts>
      <context name="Item" attribute="Normal Text" lineEndContext="#stay">
        <DetectSpaces/>
        <DetectChar char="#" attribute="Comment" context="Line Comment"/>
        <Detect2Chars char="/" char1="/" attribute="Comment" context="Line Comment"/>
        <Detect2Chars char="/" char1="*" attribute="Comment" context="Star Comment"/>
        <DetectChar char="/" attribute="Comment" context="Slash Comment"/>

        <RegExpr String="&quot;(?:[^&quot;\\]++|\\.)*+&quot;(?=\s*:)" attribute="Key"/>
        <DetectChar char="&quot;" attribute="Text" context="Text"/>
        <RegExpr String="&prefix;?'" attribute="Byte String" context="Byte String"/>
        <RegExpr String="(`+)" attribute="Text" context="Raw Text"/>
        <RegExpr String="&prefix;(`+)" attribute="Byte String" context="Raw Byte String"/>
        <RegExpr String="&prefix;?&lt;&lt;" attribute="Byte String" beginRegion="Embedded"/>
        <Detect2Chars char="&gt;" char1="&gt;" attribute="Byte String" endRegion="Embedded"/>

        <RegExpr String="[0-9]+(?=(?:_\w*)?\()" attribute="Tag Number"/>
        <RegExpr String="(?:[-+]?\.?[0-9][0-9A-Za-z.+-]*|-?Infinity|NaN)" attribute="Number"/>
        <RegExpr String="(?:true|false|null|undefined|simple)\b" attribute="Keyword"/>
        <RegExpr String="_\w*" attribute="Indicator"/>

        <DetectChar char="[" beginRegion="Array"/>
        <DetectChar char="]" endRegion="Array"/>
        <DetectChar char="{" beginRegion="Map"/>
        <DetectChar char="}" endRegion="Map"/>
        <DetectIdentifier/>
      </context>

      <context name="Line Comment" attribute="Comment" lineEndContext="#pop"/>
      <context name="Star Comment" attribute="Comment" lineEndContext="#stay">
        <Detect2Chars char="*" char1="/" attribute="Comment" context="#pop"/>
      </context>
      <context name="Slash Comment" attribute="Comment" lineEndContext="#stay">
        <DetectChar char="/" attribute="Comment" context="#pop"/>
      </context>

      <context name="Text" attribute="Text" lineEndContext="#stay">
        <RegExpr String="&escape;" attribute="Escape"/>
        <DetectChar char="&quot;" attribute="Text" context="#pop"/>
      </context>
      <context name="Byte String" attribute="Byte String" lineEndContext="#stay">
        <RegExpr String="&escape;" attribute="Byte Escape"/>
        <DetectChar char="'" attribute="Byte String" context="#pop"/>
      </context>

      <context name="Raw Text" attribute="Text" lineEndContext="#stay">
        <RegExpr String="%1`*" dynamic="true" attribute="Text" context="#pop"/>
      </context>
      <context name="Raw Byte String" attribute="Byte String" lineEndContext="#stay">
        <RegExpr String="%1`*" dynamic="true" attribute="Byte String" context="#pop"/>
      </context>
    </contexts>

    <itemDatas>
      <itemData name="Normal Text" defStyleNum="dsNormal" spellChecking="false"/>
      <itemData name="Comment" defStyleNum="dsComment"/>
      <itemData name="Key" defStyleNum="dsDataType" spellChecking="false"/>
      <itemData name="Text" defStyleNum="dsString"/>
      <itemData name="Byte String" defStyleNum="dsOthers" spellChecking="false"/>
      <itemData name="Escape" defStyleNum="dsSpecialChar" spellChecking="false"/>
      <itemData name="Byte Escape" defStyleNum="dsSpecialChar" spellChecking="false"/>
      <itemData name="Number" defStyleNum="dsDecVal" spellChecking="false"/>
      <itemData name="Keyword" defStyleNum="dsKeyword" spellChecking="false"/>
      <itemData name="Tag Number" defStyleNum="dsFunction" spellChecking="false"/>
      <itemData name="Indicator" defStyleNum="dsAnnotation" spellChecking="false"/>
    </itemDatas>
  </highlighting>

  <general>
    <comments>
      <comment name="singleLine" start="#"/>
      <comment name="multiLine" start="/*" end="*/"/>
    </comments>
  </general>
</language>
