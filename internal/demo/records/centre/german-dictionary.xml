<?xml version="1.0" encoding="UTF-8"?>
<cmd:CMD xmlns:cmd="http://www.clarin.eu/cmd/1" xmlns="http://www.clarin.eu/cmd/1/profiles/clarin.eu:cr1:p_1" CMDVersion="1.2">
  <cmd:Header>
    <cmd:MdSelfLink>urn:lexfed:sample-german-dictionary</cmd:MdSelfLink>
    <cmd:MdProfile>clarin.eu:cr1:p_1</cmd:MdProfile>
    <cmd:MdCollectionDisplayName>Lexfed samples</cmd:MdCollectionDisplayName>
  </cmd:Header>
  <cmd:Resources><cmd:ResourceProxyList/><cmd:JournalFileProxyList/><cmd:ResourceRelationList/></cmd:Resources>
  <cmd:Components>
    <SampleResource>
      <Title>Sample German Dictionary</Title>
      <Description>Everyday German words with their senses, grammar and English translations, encoded in TEI. It can be searched in this demo.</Description>
      <ResourceType>Wörterbuch</ResourceType>
      <Content>
        <Language>Deutsch</Language>
        <Subject>lexicography</Subject>
        <Subject>everyday words</Subject>
      </Content>
      <Publication>
        <Organisation>Sample provider B</Organisation>
        <Country>Deutschland</Country>
        <PublicationDate>2024</PublicationDate>
        <Licence>MIT</Licence>
      </Publication>
    </SampleResource>
  </cmd:Components>
</cmd:CMD>
