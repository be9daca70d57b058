<?xml version="1.0" encoding="UTF-8"?>
<!-- A language model has made these up for the demo. The resources do not exist. -->
<Repository xmlns="http://www.openarchives.org/OAI/2.0/static-repository" xmlns:oai="http://www.openarchives.org/OAI/2.0/"
  xmlns:olac="http://www.language-archives.org/OLAC/1.1/" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/">
  <ListRecords metadataPrefix="olac">
    <oai:record>
      <oai:header><oai:identifier>oai:archive.example:1</oai:identifier><oai:datestamp>2026-01-01</oai:datestamp></oai:header>
      <oai:metadata><olac:olac>
        <dc:title>The Sample English Dictionary</dc:title>
        <dc:description>Everyday English words with their senses.</dc:description>
        <dc:type>dictionary</dc:type><dc:language>en</dc:language><dcterms:spatial>United Kingdom</dcterms:spatial><dc:date>2024</dc:date>
        <dc:subject>lexicography</dc:subject><dcterms:license>MIT</dcterms:license>
        <dc:identifier>https://archive.example/english-dictionary</dc:identifier>
      </olac:olac></oai:metadata>
    </oai:record>
    <oai:record>
      <oai:header><oai:identifier>oai:archive.example:2</oai:identifier><oai:datestamp>2026-01-01</oai:datestamp></oai:header>
      <oai:metadata><olac:olac>
        <dc:title>Sample Harbour Interviews</dc:title>
        <dc:description>Recorded talks about work at sea, with transcripts. Made up for the demo.</dc:description>
        <dc:type>speech corpus</dc:type><dc:language>Norwegian Bokmål</dc:language><dcterms:spatial>Norway</dcterms:spatial><dc:date>1978</dc:date>
        <dc:subject>oral history</dc:subject><dc:subject>dialects</dc:subject><dcterms:license>CC BY-NC 4.0</dcterms:license>
        <dc:identifier>https://archive.example/harbour</dc:identifier>
      </olac:olac></oai:metadata>
    </oai:record>
    <oai:record>
      <oai:header><oai:identifier>oai:archive.example:3</oai:identifier><oai:datestamp>2026-01-01</oai:datestamp></oai:header>
      <oai:metadata><olac:olac>
        <dc:title>Sample Harbour Interviews</dc:title>
        <dc:description>Recorded talks about work at sea, with transcripts. Made up for the demo.</dc:description>
        <dc:type>speech corpus</dc:type><dc:language>nb</dc:language><dcterms:spatial>Norway</dcterms:spatial><dc:date>1978</dc:date>
        <dc:subject>fishing</dc:subject><dcterms:license>CC BY-NC 4.0</dcterms:license>
        <dc:identifier>https://archive.example/harbour</dc:identifier>
      </olac:olac></oai:metadata>
    </oai:record>
    <oai:record>
      <oai:header><oai:identifier>oai:archive.example:4</oai:identifier><oai:datestamp>2026-01-01</oai:datestamp></oai:header>
      <oai:metadata><olac:olac>
        <dc:title>Sample Folk Tales in Welsh</dc:title>
        <dc:description>Tales as they were told, with a glossary. Made up for the demo.</dc:description>
        <dc:type>text corpus</dc:type><dc:language>Cymraeg</dc:language><dcterms:spatial>United Kingdom</dcterms:spatial><dc:date>1962</dc:date>
        <dc:subject>folklore</dc:subject><dc:subject>oral history</dc:subject><dcterms:license>CC0 1.0</dcterms:license>
        <dc:identifier>https://archive.example/tales-cym</dc:identifier>
      </olac:olac></oai:metadata>
    </oai:record>
    <oai:record>
      <oai:header><oai:identifier>oai:archive.example:5</oai:identifier><oai:datestamp>2026-01-01</oai:datestamp></oai:header>
      <oai:metadata><olac:olac>
        <dc:title>Sample Folk Tales in Breton</dc:title>
        <dc:description>Tales as they were told, with a glossary. Made up for the demo.</dc:description>
        <dc:type>text corpus</dc:type><dc:language>Breton</dc:language><dcterms:spatial>France</dcterms:spatial><dc:date>1964</dc:date>
        <dc:subject>folklore</dc:subject><dc:subject>oral history</dc:subject><dcterms:license>CC0 1.0</dcterms:license>
        <dc:identifier>https://archive.example/tales-bre</dc:identifier>
      </olac:olac></oai:metadata>
    </oai:record>
    <oai:record>
      <oai:header><oai:identifier>oai:archive.example:6</oai:identifier><oai:datestamp>2026-01-01</oai:datestamp></oai:header>
      <oai:metadata><olac:olac>
        <dc:title>Sample Folk Tales in Irish</dc:title>
        <dc:description>Tales as they were told, with a glossary. Made up for the demo.</dc:description>
        <dc:type>text corpus</dc:type><dc:language>Irish</dc:language><dcterms:spatial>Ireland</dcterms:spatial><dc:date>1967</dc:date>
        <dc:subject>folklore</dc:subject><dc:subject>oral history</dc:subject><dcterms:license>CC0 1.0</dcterms:license>
        <dc:identifier>https://archive.example/tales-gle</dc:identifier>
      </olac:olac></oai:metadata>
    </oai:record>
    <oai:record>
      <oai:header><oai:identifier>oai:archive.example:7</oai:identifier><oai:datestamp>2026-01-01</oai:datestamp></oai:header>
      <oai:metadata><olac:olac>
        <dc:title>Sample Market Word List</dc:title>
        <dc:description>Names of fruit, cloth and tools, with recordings of each word. Made up for the demo.</dc:description>
        <dc:type>word list</dc:type><dc:language>Kiswahili</dc:language><dcterms:spatial>Tanzania</dcterms:spatial><dc:date>1995</dc:date>
        <dc:subject>lexicography</dc:subject><dc:subject>trade</dc:subject><dcterms:license>Creative Commons Attribution 4.0 International</dcterms:license>
        <dc:identifier>https://archive.example/market</dc:identifier>
      </olac:olac></oai:metadata>
    </oai:record>
    <oai:record>
      <oai:header><oai:identifier>oai:archive.example:8</oai:identifier><oai:datestamp>2026-01-01</oai:datestamp></oai:header>
      <oai:metadata><olac:olac>
        <dc:title>Sample Highland Grammar</dc:title>
        <dc:description>A sketch of sounds, word forms and syntax, with glossed examples. Made up for the demo.</dc:description>
        <dc:type>grammar</dc:type><dc:language>Cusco Quechua</dc:language><dcterms:spatial>Peru</dcterms:spatial><dc:date>1987</dc:date>
        <dc:subject>syntax</dc:subject><dc:subject>morphology</dc:subject><dcterms:license>CC BY-SA 3.0</dcterms:license>
        <dc:identifier>https://archive.example/highland</dc:identifier>
      </olac:olac></oai:metadata>
    </oai:record>
    <oai:record>
      <oai:header><oai:identifier>oai:archive.example:9</oai:identifier><oai:datestamp>2026-01-01</oai:datestamp></oai:header>
      <oai:metadata><olac:olac>
        <dc:title>Sample Newspaper Treebank</dc:title>
        <dc:description>News sentences with dependency trees and parts of speech. Made up for the demo.</dc:description>
        <dc:type>treebank</dc:type><dc:language>Japanese</dc:language><dcterms:spatial>Japan</dcterms:spatial><dc:date>2012</dc:date>
        <dc:subject>syntax</dc:subject><dc:subject>parts of speech</dc:subject><dcterms:license>CC-BY-SA-4.0</dcterms:license>
        <dc:identifier>https://archive.example/treebank</dc:identifier>
      </olac:olac></oai:metadata>
    </oai:record>
    <oai:record>
      <oai:header><oai:identifier>oai:archive.example:10</oai:identifier><oai:datestamp>2026-01-01</oai:datestamp></oai:header>
      <oai:metadata><olac:olac>
        <dc:title>Sample Tagger</dc:title>
        <dc:description>A program that gives parts of speech to running text. Made up for the demo.</dc:description>
        <dc:type>tool</dc:type><dc:language>Dutch; Flemish</dc:language><dcterms:spatial>Netherlands</dcterms:spatial><dc:date>2008</dc:date>
        <dc:subject>parts of speech</dc:subject><dcterms:license>GNU GPL v3</dcterms:license>
        <dc:identifier>https://archive.example/tagger</dc:identifier>
      </olac:olac></oai:metadata>
    </oai:record>
    <oai:record>
      <oai:header><oai:identifier>oai:archive.example:11</oai:identifier><oai:datestamp>2026-01-01</oai:datestamp></oai:header>
      <oai:metadata><olac:olac>
        <dc:title>Sample Charter Glossary</dc:title>
        <dc:description>Legal words of medieval charters, with their modern equivalents. Made up for the demo.</dc:description>
        <dc:type>glossary</dc:type><dc:language>Middle High German</dc:language><dcterms:spatial>Austria</dcterms:spatial><dc:date>2001</dc:date>
        <dc:subject>historical linguistics</dc:subject><dc:subject>lexicography</dc:subject><dcterms:license>academic use only</dcterms:license>
        <dc:identifier>https://archive.example/charters</dc:identifier>
      </olac:olac></oai:metadata>
    </oai:record>
    <oai:record>
      <oai:header><oai:identifier>oai:archive.example:12</oai:identifier><oai:datestamp>2026-01-01</oai:datestamp></oai:header>
      <oai:metadata><olac:olac>
        <dc:title>Sample Song Recordings</dc:title>
        <dc:description>Work songs with their words and a translation. Made up for the demo.</dc:description>
        <dc:type>sound</dc:type><dc:language>Māori</dc:language><dcterms:spatial>New Zealand</dcterms:spatial><dc:date>1971</dc:date>
        <dc:subject>folklore</dc:subject><dc:subject>music</dc:subject>
        <dc:identifier>https://archive.example/songs</dc:identifier>
      </olac:olac></oai:metadata>
    </oai:record>
  </ListRecords>
</Repository>
