<?xml version="1.0" encoding="UTF-8"?>
<cmd:CMD xmlns:cmd="http://www.clarin.eu/cmd/1" xmlns="http://www.clarin.eu/cmd/1/profiles/clarin.eu:cr1:p_1" CMDVersion="1.2">
  <cmd:Header>
    <cmd:MdSelfLink>urn:lexfed:sample-etymological-dictionary</cmd:MdSelfLink>
    <cmd:MdProfile>clarin.eu:cr1:p_1</cmd:MdProfile>
    <cmd:MdCollectionDisplayName>Lexfed samples</cmd:MdCollectionDisplayName>
  </cmd:Header>
  <cmd:Resources><cmd:ResourceProxyList/><cmd:JournalFileProxyList/><cmd:ResourceRelationList/></cmd:Resources>
  <cmd:Components>
    <SampleResource>
      <Title>Sample Etymological Dictionary</Title>
      <Description>Where some English words come from. After a login, it can be searched in this demo.</Description>
      <ResourceType>dictionary</ResourceType>
      <Content>
        <Language>English</Language>
        <Subject>etymology</Subject>
        <Subject>historical linguistics</Subject>
      </Content>
      <Publication>
        <Organisation>Sample provider D</Organisation>
        <Country>United Kingdom</Country>
        <PublicationDate>2019</PublicationDate>
        <Licence>CLARIN ACA</Licence>
      </Publication>
    </SampleResource>
  </cmd:Components>
</cmd:CMD>
