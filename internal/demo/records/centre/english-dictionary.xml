<?xml version="1.0" encoding="UTF-8"?>
<cmd:CMD xmlns:cmd="http://www.clarin.eu/cmd/1" xmlns="http://www.clarin.eu/cmd/1/profiles/clarin.eu:cr1:p_1" CMDVersion="1.2">
  <cmd:Header>
    <cmd:MdSelfLink>urn:lexfed:sample-english-dictionary</cmd:MdSelfLink>
    <cmd:MdProfile>clarin.eu:cr1:p_1</cmd:MdProfile>
    <cmd:MdCollectionDisplayName>Lexfed samples</cmd:MdCollectionDisplayName>
  </cmd:Header>
  <cmd:Resources>
    <cmd:ResourceProxyList>
      <cmd:ResourceProxy id="home"><cmd:ResourceType mimetype="text/html">LandingPage</cmd:ResourceType><cmd:ResourceRef>https://archive.example/english-dictionary</cmd:ResourceRef></cmd:ResourceProxy>
    </cmd:ResourceProxyList>
    <cmd:JournalFileProxyList/><cmd:ResourceRelationList/>
  </cmd:Resources>
  <cmd:Components>
    <SampleResource>
      <Title>Sample English Dictionary</Title>
      <Description>Everyday English words with numbered senses, examples and pronunciations, encoded in TEI. It can be searched in this demo.</Description>
      <ResourceType>dictionary</ResourceType>
      <Content>
        <Language>English</Language>
        <Subject>lexicography</Subject>
        <Subject>everyday words</Subject>
      </Content>
      <Publication>
        <Organisation>Sample provider A</Organisation>
        <Country>United Kingdom</Country>
        <PublicationDate>2024</PublicationDate>
        <Licence>MIT License</Licence>
      </Publication>
    </SampleResource>
  </cmd:Components>
</cmd:CMD>
