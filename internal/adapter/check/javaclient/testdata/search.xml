<?xml version="1.0" encoding="UTF-8"?>
<searchRetrieveResponse xmlns="http://docs.oasis-open.org/ns/search-ws/sruResponse">
  <version>2.0</version>
  <numberOfRecords>7</numberOfRecords>
  <records>
    <record>
      <recordSchema>http://clarin.eu/fcs/resource</recordSchema>
      <recordXMLEscaping>xml</recordXMLEscaping>
      <recordData>
        <Resource xmlns="http://clarin.eu/fcs/resource">
          <ResourceFragment>
            <DataView type="application/x-clarin-fcs-hits+xml">
              <Result xmlns="http://clarin.eu/fcs/dataview/hits">a <Hit>dog</Hit></Result>
            </DataView>
            <DataView type="application/x-clarin-fcs-lex+xml">
              <Entry xmlns="http://clarin.eu/fcs/dataview/lex">
                <Field type="lemma"><Value xml:id="l">dog</Value></Field>
                <Field type="definition"><Value idRefs="l">a canine</Value></Field>
              </Entry>
            </DataView>
            <DataView type="application/x-clarin-fcs-adv+xml">
              <Advanced xmlns="http://clarin.eu/fcs/dataview/advanced" unit="item">
                <Segments><Segment id="s1" start="3" end="5"/></Segments>
                <Layers><Layer id="urn:word"><Span ref="s1" highlight="h1">dog</Span></Layer></Layers>
              </Advanced>
            </DataView>
            <DataView type="text/xml"><note>any element</note></DataView>
          </ResourceFragment>
        </Resource>
      </recordData>
      <recordPosition>1</recordPosition>
    </record>
  </records>
  <nextRecordPosition>2</nextRecordPosition>
  <diagnostics>
    <diagnostic xmlns="http://docs.oasis-open.org/ns/search-ws/diagnostic">
      <uri>http://clarin.eu/fcs/diagnostic/14</uri><details>d</details><message>m</message>
    </diagnostic>
  </diagnostics>
</searchRetrieveResponse>
