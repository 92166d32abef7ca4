<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/cbor">
    <comment>CBOR data</comment>
    <glob pattern="*.cbor"/>
    <magic priority="50">
      <match type="string" offset="0" value="\xd9\xd9\xf7"/>
    </magic>
  </mime-type>
  <mime-type type="application/cbor-seq">
    <comment>CBOR sequence</comment>
    <glob pattern="*.cborseq"/>
  </mime-type>
  <mime-type type="application/cose">
    <comment>COSE message</comment>
    <sub-class-of type="application/cbor"/>
    <glob pattern="*.cose"/>
  </mime-type>
  <mime-type type="application/cwt">
    <comment>CBOR Web Token</comment>
    <sub-class-of type="application/cbor"/>
    <glob pattern="*.cwt"/>
  </mime-type>
  <mime-type type="application/cbor-diagnostic">
    <comment>CBOR diagnostic notation</comment>
    <sub-class-of type="text/plain"/>
    <alias type="application/cdn"/>
    <glob pattern="*.diag"/>
    <glob pattern="*.cdn"/>
  </mime-type>
</mime-info>
