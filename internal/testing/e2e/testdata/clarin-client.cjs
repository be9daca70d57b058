// Runs CLARIN's client against the demo's /rest. The client checks no shapes, so this does.
const assert = require('node:assert/strict');
const { setTimeout: sleep } = require('node:timers/promises');
const api = require('@clarin-eric/fcs-sru-aggregator-api-adapter-typescript');

console.debug = () => {};
const client = api.makeAxiosClient({ baseURL: process.argv[2], timeout: 30000, proxy: false });

async function finished(id) {
  for (;; await sleep(20)) {
    const meta = await api.getSearchResultsMetaOnly(client, id);
    if (meta.inProgress === 0) return meta;
  }
}

const start = (query, queryType, resources) =>
  api.postSearch(client, { query, queryType, language: 'mul', numberOfResults: '10', resourceIds: resources.map((r) => r.id) });

async function init() {
  const { resources, languages, weblichtLanguages } = await api.getInitData(client);
  assert.deepEqual(await api.getResources(client), resources);
  assert.deepEqual(await api.getLanguages(client), languages);
  assert.deepEqual([languages.deu, weblichtLanguages], ['German', []]);
  assert.deepEqual(await api.getConsortia(client), []);
  assert.deepEqual(await api.getResources(client, { consortia: 'CLARIN-X' }), []);
  for (const r of resources) {
    assert.equal(r.id, `${r.endpoint.url}#${r.handle}`);
    assert.deepEqual([r.endpoint.protocol, r.subResources], ['VERSION_2', []]);
    assert.equal(r.searchCapabilitiesResolved.includes('AUTHENTICATED_SEARCH'), r.availabilityRestriction !== 'NONE');
  }
  const titled = (title) => resources.find((r) => r.title.en === title);
  const dictionary = titled('Sample English Dictionary');
  const corpus = titled('Sample English Corpus');
  assert.match(dictionary.endpointInstitution.name.en, /^Sample provider/);
  assert.deepEqual(dictionary.searchCapabilitiesResolved, ['BASIC_SEARCH', 'LEX_SEARCH']);
  assert(dictionary.availableLexFields.some((f) => f.type === 'lemma'));
  assert(corpus.availableLayers.some((l) => l.layerType === 'pos' && l.encoding === 'VALUE'));
  return { resources, dictionary, corpus };
}

async function searchEntries(resources, dictionary, corpus) {
  const id = await start('pos = NOUN', 'lex', resources);
  const { results } = await finished(id);
  assert.deepEqual(results.map((r) => r.id), resources.map((r) => r.id));
  assert(results.every((r) => !('records' in r) && r.exception === null));
  assert.match(results.find((r) => r.id === corpus.id).diagnostics[0].message, /not a dictionary/);
  const restricted = resources.find((r) => r.availabilityRestriction === 'PERSONAL_IDENTIFIER');
  const refused = await api.getSearchResultDetails(client, id, restricted.id);
  assert.deepEqual([refused.records, refused.diagnostics[0].uri], [[], 'info:srw/diagnostic/1/3']);

  const first = await api.getSearchResultDetails(client, id, dictionary.id);
  assert(first.numberOfRecords > 20 && first.hasLexResults && first.isLexHits && !first.hasAdvResults);
  assert.deepEqual([first.records.length, first.nextRecordPosition], [10, 11]);
  const { lex, hits, adv, lang } = first.records[0];
  const values = (type) => lex.fields.find((f) => f.type === type).values;
  assert.deepEqual([adv, lang, values('pos')[0].value], [null, 'eng', 'NOUN']);
  assert.deepEqual(hits.fragments[0], { text: values('lemma')[0].value, hit: true, hitKind: 'lex-lemma' });
  assert(values('definition')[0].xmlId);

  assert.equal(await api.postSearchMoreResults(client, id, { resourceId: dictionary.id, numberOfResults: '10' }), id);
  await finished(id);
  assert.equal((await api.getSearchResultsMetaOnlyForResource(client, id, dictionary.id)).numberOfRecordsLoaded, 20);
  const { records } = (await api.getSearchResults(client, id)).results.find((r) => r.id === dictionary.id);
  assert.deepEqual(records.slice(0, 10), first.records);
  assert.equal(new Set(records.map((r) => JSON.stringify(r))).size, 20);

  assert.equal(await api.postSearchStop(client, id), false, 'it had finished');
  assert.equal((await client.get(`search/${id}/status`)).data.status, 'done');
}

async function searchCorpus(corpus) {
  const id = await start('[pos = "NOUN"]', 'fcs', [corpus]);
  await finished(id);
  const { records, hasAdvResults } = await api.getSearchResultDetails(client, id, corpus.id);
  const { hits, adv, lex } = records[0];
  const tags = adv.find((l) => l.id === corpus.availableLayers.find((l) => l.layerType === 'pos').resultId);
  assert.deepEqual([hasAdvResults, lex, tags.spans.find((s) => s.hit).text], [true, null, 'NOUN']);
  assert.equal(hits.left + hits.keyword + hits.right, hits.fragments.map((f) => f.text).join(''));

  for (const [format, parts] of Object.entries({
    csv: ['"PID";"REFERENCE";"LEFT CONTEXT";"KEYWORD";"RIGHT CONTEXT"\n', `"${hits.left}";"${hits.keyword}";"${hits.right}"\n`],
    text: [`[${hits.keyword}]`],
    tcf: ['<D-Spin', 'lang="en"', `>${hits.keyword}</token>`],
    ods: ['opendocument.spreadsheet'],
    excel: ['xl/workbook.xml'],
  })) {
    const reply = await fetch(api.getURLForDownload(client, id, corpus.id, format, 'eng', 'byGuess'));
    const body = await reply.text();
    assert.match(reply.headers.get('content-disposition'), /^attachment/);
    for (const part of parts) assert(body.includes(part), `${format} lacks ${part}: ${body}`);
  }
  const german = await fetch(api.getURLForDownload(client, id, corpus.id, 'csv', 'deu', 'byGuess'));
  assert.equal((await german.text()).trim().split('\n').length, 1);
}

async function statistics(dictionary) {
  const all = await api.getStatisticsData(client);
  const of = (section) => all[section].institutions[dictionary.endpointInstitution.name.en][dictionary.endpoint.url];
  assert(all['Last Scan'].isScan && of('Last Scan').rootResources.some((r) => r.handle === dictionary.handle));
  assert(of('Recent Searches').numberOfRequests >= 3 && of('Recent Searches').maxExecutionTime > 0);
  assert.doesNotMatch(JSON.stringify(all), /NOUN/);
}

(async () => {
  const { resources, dictionary, corpus } = await init();
  await searchEntries(resources, dictionary, corpus);
  await searchCorpus(corpus);
  await statistics(dictionary);
  console.log('the flow has run');
})();
