<?xml version="1.0" encoding="UTF-8"?>
<cmd:CMD xmlns:cmd="http://www.clarin.eu/cmd/1" xmlns="http://www.clarin.eu/cmd/1/profiles/clarin.eu:cr1:p_1" CMDVersion="1.2">
  <cmd:Header>
    <cmd:MdSelfLink>urn:lexfed:sample-learner-s-dictionary</cmd:MdSelfLink>
    <cmd:MdProfile>clarin.eu:cr1:p_1</cmd:MdProfile>
    <cmd:MdCollectionDisplayName>Lexfed samples</cmd:MdCollectionDisplayName>
  </cmd:Header>
  <cmd:Resources><cmd:ResourceProxyList/><cmd:JournalFileProxyList/><cmd:ResourceRelationList/></cmd:Resources>
  <cmd:Components>
    <SampleResource>
      <Title>Sample Learner's Dictionary</Title>
      <Description>Common English words, defined in simple terms for learners. It can be searched in this demo.</Description>
      <ResourceType>lexicon</ResourceType>
      <Content>
        <Language>eng</Language>
        <Subject>lexicography</Subject>
        <Subject>language learning</Subject>
      </Content>
      <Publication>
        <Organisation>Sample provider C</Organisation>
        <Country>Ireland</Country>
        <PublicationDate>2023</PublicationDate>
      </Publication>
    </SampleResource>
  </cmd:Components>
</cmd:CMD>
