<?xml version="1.0" encoding="UTF-8"?>
<cmd:CMD xmlns:cmd="http://www.clarin.eu/cmd/1" xmlns="http://www.clarin.eu/cmd/1/profiles/clarin.eu:cr1:p_1" CMDVersion="1.2">
  <cmd:Header>
    <cmd:MdSelfLink>urn:lexfed:sample-german-corpus</cmd:MdSelfLink>
    <cmd:MdProfile>clarin.eu:cr1:p_1</cmd:MdProfile>
    <cmd:MdCollectionDisplayName>Lexfed samples</cmd:MdCollectionDisplayName>
  </cmd:Header>
  <cmd:Resources><cmd:ResourceProxyList/><cmd:JournalFileProxyList/><cmd:ResourceRelationList/></cmd:Resources>
  <cmd:Components>
    <SampleResource>
      <Title>Sample German Corpus</Title>
      <Description>Short German sentences with lemmas and parts of speech in CoNLL-U. It can be searched in this demo.</Description>
      <ResourceType>Korpus</ResourceType>
      <Content>
        <Language>ger</Language>
        <Subject>syntax</Subject>
        <Subject>parts of speech</Subject>
      </Content>
      <Publication>
        <Organisation>Sample provider B</Organisation>
        <Country>Germany</Country>
        <PublicationDate>2025</PublicationDate>
        <Licence>MIT</Licence>
      </Publication>
    </SampleResource>
  </cmd:Components>
</cmd:CMD>
