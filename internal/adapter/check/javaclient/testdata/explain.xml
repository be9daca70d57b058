<?xml version="1.0" encoding="UTF-8"?>
<explainResponse xmlns="http://www.loc.gov/zing/srw/">
  <version>1.2</version>
  <record>
    <recordSchema>http://explain.z3950.org/dtd/2.0/</recordSchema>
    <recordPacking>xml</recordPacking>
    <recordData>
      <explain xmlns="http://explain.z3950.org/dtd/2.0/">
        <serverInfo protocol="SRU" version="1.2" transport="https"><host>example.org</host><port>443</port><database>fcs</database></serverInfo>
        <!-- A comment between the parts does no harm. -->
        <databaseInfo><title lang="en" primary="true">Examples</title><description>Two resources</description></databaseInfo>
        <indexInfo><index search="true"><map><name set="fcs">words</name></map></index></indexInfo>
        <schemaInfo><schema identifier="http://clarin.eu/fcs/resource" name="fcs"/></schemaInfo>
        <configInfo><default type="numberOfRecords">10</default></configInfo>
      </explain>
    </recordData>
  </record>
  <extraResponseData>
    <EndpointDescription xmlns="http://clarin.eu/fcs/endpoint-description" version="2">
      <Capabilities>
        <Capability>http://clarin.eu/fcs/capability/basic-search</Capability>
        <Capability>http://clarin.eu/fcs/capability/advanced-search</Capability>
        <Capability>http://clarin.eu/fcs/capability/lex-search</Capability>
      </Capabilities>
      <SupportedDataViews>
        <SupportedDataView id="hits" delivery-policy="send-by-default">application/x-clarin-fcs-hits+xml</SupportedDataView>
        <SupportedDataView id="adv" delivery-policy="send-by-default">application/x-clarin-fcs-adv+xml</SupportedDataView>
        <SupportedDataView id="lex" delivery-policy="need-to-request">application/x-clarin-fcs-lex+xml</SupportedDataView>
      </SupportedDataViews>
      <SupportedLayers><SupportedLayer id="word" result-id="urn:word">text</SupportedLayer></SupportedLayers>
      <SupportedLexFields><SupportedLexField id="lemma">lemma</SupportedLexField></SupportedLexFields>
      <Resources>
        <Resource pid="texts">
          <Title xml:lang="en">Texts</Title>
          <Languages><Language>eng</Language></Languages>
          <AvailableDataViews ref="hits adv"/>
          <AvailableLayers ref="word"/>
        </Resource>
        <Resource pid="words">
          <Title xml:lang="en">Words</Title>
          <Languages><Language>deu</Language></Languages>
          <AvailableDataViews ref="hits lex"/>
          <AvailableLexFields ref="lemma"/>
        </Resource>
      </Resources>
    </EndpointDescription>
  </extraResponseData>
</explainResponse>
