<?xml version="1.0" encoding="UTF-8"?>
<cmd:CMD xmlns:cmd="http://www.clarin.eu/cmd/1" xmlns="http://www.clarin.eu/cmd/1/profiles/clarin.eu:cr1:p_1" CMDVersion="1.2">
  <cmd:Header>
    <cmd:MdSelfLink>urn:lexfed:sample-card-file</cmd:MdSelfLink>
    <cmd:MdProfile>clarin.eu:cr1:p_1</cmd:MdProfile>
    <cmd:MdCollectionDisplayName>Lexfed samples</cmd:MdCollectionDisplayName>
  </cmd:Header>
  <cmd:Resources><cmd:ResourceProxyList/><cmd:JournalFileProxyList/><cmd:ResourceRelationList/></cmd:Resources>
  <cmd:Components>
    <SampleResource>
      <Title>Sample Card File</Title>
      <Publication>
        <PublicationDate>last spring</PublicationDate>
      </Publication>
    </SampleResource>
  </cmd:Components>
</cmd:CMD>
