<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE language [
  <!ENTITY id "[A-Za-z@_$](?:[-.]*[A-Za-z0-9@_$])*+">
  <!ENTITY uint "(?:0[xX][0-9A-Fa-f]+|0[bB][01]+|[0-9]+)">
  <!ENTITY escape "\\(?:u\{[0-9A-Fa-f]+\}|u[0-9A-Fa-f]{4}|.)">
  <!ENTITY prelude "any|uint|nint|int|bstr|bytes|tstr|text|tdate|time|number|biguint|bignint|bigint|integer|unsigned|decfrac|bigfloat|eb64url|eb64legacy|eb16|encoded-cbor|uri|b64url|b64legacy|regexp|mime-message|cbor-any|float16-32|float32-64|float16|float32|float64|float|false|true|bool|nil|null|undefined">
]>
<!-- RFC 8610, with the grammar of RFC 9682. -->
<language name="CDDL" section="Markup" version="2" kateversion="5.79" extensions="*.cddl" mimetype="application/cddl">
  <highlighting>
    <contexts>
      <context name="Rules" attribute="Normal Text" lineEndContext="#stay">
        <DetectSpaces/>
        <DetectChar char=";" attribute="Comment" context="Comment"/>
        <DetectChar char="&quot;" attribute="Text" context="Text"/>
        <RegExpr String="(?:[hH]|[bB]64)?'" attribute="Byte String" context="Byte String"/>

        <RegExpr String="&id;(?=\s*(?:&lt;[^&lt;&gt;]*&gt;\s*)?/{0,2}=(?!&gt;))" attribute="Rule"/>
        <RegExpr String="&id;(?=\s*:)" attribute="Key"/>
        <RegExpr String="(?:&prelude;)(?![-.]*[A-Za-z0-9@_$])" attribute="Prelude"/>
        <RegExpr String="&id;" attribute="Normal Text"/>

        <RegExpr String="-?(?:0[xX][0-9A-Fa-f]+(?:\.[0-9A-Fa-f]+)?[pP][-+]?[0-9]+|&uint;(?:\.[0-9]+)?(?:[eE][-+]?[0-9]+)?)" attribute="Number"/>
        <RegExpr String="#(?:[0-7](?:\.&uint;)?)?" attribute="Representation"/>
        <RegExpr String="\.{2,3}|=&gt;|/{0,2}=|[/?*+^~&amp;]" attribute="Operator"/>
        <RegExpr String="\.&id;" attribute="Control"/>

        <DetectChar char="[" beginRegion="Array"/>
        <DetectChar char="]" endRegion="Array"/>
        <DetectChar char="{" beginRegion="Map"/>
        <DetectChar char="}" endRegion="Map"/>
        <DetectChar char="(" beginRegion="Group"/>
        <DetectChar char=")" endRegion="Group"/>
      </context>

      <context name="Comment" attribute="Comment" lineEndContext="#pop"/>
      <context name="Text" attribute="Text" lineEndContext="#pop">
        <RegExpr String="&escape;" attribute="Escape"/>
        <DetectChar char="&quot;" attribute="Text" context="#pop"/>
      </context>
      <context name="Byte String" attribute="Byte String" lineEndContext="#stay">
        <RegExpr String="&escape;" attribute="Byte Escape"/>
        <DetectChar char="'" attribute="Byte String" context="#pop"/>
      </context>
    </contexts>

    <itemDatas>
      <itemData name="Normal Text" defStyleNum="dsNormal" spellChecking="false"/>
      <itemData name="Comment" defStyleNum="dsComment"/>
      <itemData name="Rule" defStyleNum="dsKeyword" spellChecking="false"/>
      <itemData name="Key" defStyleNum="dsDataType" spellChecking="false"/>
      <itemData name="Prelude" defStyleNum="dsBuiltIn" bold="false" spellChecking="false"/>
      <itemData name="Text" defStyleNum="dsString"/>
      <itemData name="Byte String" defStyleNum="dsOthers" spellChecking="false"/>
      <itemData name="Escape" defStyleNum="dsSpecialChar" spellChecking="false"/>
      <itemData name="Byte Escape" defStyleNum="dsSpecialChar" spellChecking="false"/>
      <itemData name="Number" defStyleNum="dsDecVal" spellChecking="false"/>
      <itemData name="Representation" defStyleNum="dsFunction" spellChecking="false"/>
      <itemData name="Control" defStyleNum="dsAttribute" spellChecking="false"/>
      <itemData name="Operator" defStyleNum="dsOperator" spellChecking="false"/>
    </itemDatas>
  </highlighting>

  <general>
    <comments>
      <comment name="singleLine" start=";"/>
    </comments>
  </general>
</language>
