<?xml version="1.0" encoding="UTF-8"?>
<cmd:CMD xmlns:cmd="http://www.clarin.eu/cmd/1" xmlns="http://www.clarin.eu/cmd/1/profiles/clarin.eu:cr1:p_1" CMDVersion="1.2">
  <cmd:Header>
    <cmd:MdSelfLink>urn:lexfed:sample-english-german-french-glossary</cmd:MdSelfLink>
    <cmd:MdProfile>clarin.eu:cr1:p_1</cmd:MdProfile>
    <cmd:MdCollectionDisplayName>Lexfed samples</cmd:MdCollectionDisplayName>
  </cmd:Header>
  <cmd:Resources><cmd:ResourceProxyList/><cmd:JournalFileProxyList/><cmd:ResourceRelationList/></cmd:Resources>
  <cmd:Components>
    <SampleResource>
      <Title>Sample English–German–French Glossary</Title>
      <ResourceType>glossary</ResourceType>
      <Content>
        <Language>English, German and French</Language>
        <Subject>translation</Subject>
      </Content>
      <Publication>
        <Organisation>Sample provider C</Organisation>
        <Country>Luxembourg</Country>
      </Publication>
    </SampleResource>
  </cmd:Components>
</cmd:CMD>
