# Licences that are recognised in running text, in the order in which they are tried. The words are
# a regular expression over folded text; a group in it is added to the name. A version that
# follows gives the SPDX ID NAME-VERSION, if there is one.

public:
  - {name: CC0, access: open, words: 'cc ?(?:0|zero)(?: universal)?|creative ?commons? (?:zero|0)|publicdomain zero'}
  - {name: CC-PDM, access: open, words: 'public ?domain mark|cc pdm'}
  - {name: LGPLLR, access: open, words: 'lgpl ?lr|(?:lgpl|lesser general public licen[cs]e) for linguistic resources'}
  - {name: AGPL, access: open, words: 'agpl|affero(?: gnu)?(?: gpl| general public licen[cs]e)?'}
  - {name: LGPL, access: open, words: 'lgpl|(?:lesser|library)(?: gnu)? (?:gpl|(?:general )?public licen[cs]e)|copyleft lesser'}
  - {name: GFDL, access: open, words: 'g?fdl|free documentation? licen[cs]e'}
  - {name: GPL, access: open, words: 'gpl|(?:general|gnu) public licen[cs]e'}
  - {name: Apache, access: open, words: 'apache(?: ?licen[cs]e)?'}
  - {name: BSD-2-Clause, access: open, words: 'bsd(?: licen[cs]e)? (?:2|two)(?: clause)?|(?:2|two) clause bsd|simplified bsd|freebsd'}
  - {name: BSD-3-Clause, access: open, words: 'bsd(?: licen[cs]e)? (?:3|three)(?: clause)?|(?:3|three) clause bsd|(?:new|revised|modified) bsd'}
  - {name: BSD-4-Clause, access: open, words: 'bsd(?: licen[cs]e)? (?:4|four)(?: clause)?|(?:4|four) clause bsd|original bsd'}
  - {name: BSD, access: open, words: 'bsd'}
  - {name: MIT, access: open, words: '^mit$|mit licen[cs]e|mit lizenz|licen[cs]e mit|under(?: the)? mit|^mit (?:or|and)|(?:or|and) mit$'}
  - {name: MPL, access: open, words: 'mpl|mozilla public licen[cs]e'}
  - {name: EPL, access: open, words: 'epl|eclipse public licen[cs]e'}
  - {name: EUPL, access: open, words: 'eupl|european union public licen[cs]e'}
  - {name: CPL, access: open, words: 'cpl|common public licen[cs]e'}
  - {name: CDDL, access: open, words: 'cddl|common development and distribution licen[cs]e'}
  - {name: AFL, access: open, words: 'afl|academic free licen[cs]e'}
  - {name: ECL, access: open, words: 'ecl|educational community licen[cs]e'}
  - {name: OSL, access: open, words: 'osl|open software licen[cs]e'}
  - {name: OFL, access: open, words: 'ofl|open font licen[cs]e'}
  - {name: Artistic-1.0-Perl, access: open, words: '(?:artistic(?: licen[cs]e)? perl|perl artistic(?: licen[cs]e)?) 1(?:\.0)?'}
  - {name: Artistic, access: open, words: 'artistic licen[cs]e|^artistic'}
  - {name: CECILL-B, access: open, words: 'cecill b'}
  - {name: CECILL-C, access: open, words: 'cecill c'}
  - {name: CECILL, access: open, words: 'cecill'}
  - {name: ODbL, access: open, words: 'odbl|open database licen[cs]e'}
  - {name: PDDL, access: open, words: 'pddl|public domain dedication (?:and )?licen[cs]e'}
  - {name: ODC-By, access: open, words: 'odc (?:licenses )?by|open data commons attribution'}
  - {name: CDLA-Permissive, access: open, words: '(?:cdla|community data licen[cs]e agreement) permissive'}
  - {name: CDLA-Sharing, access: open, words: '(?:cdla|community data licen[cs]e agreement) sharing'}
  - {name: OGL-Canada, access: open, words: '(?:ogl|open government licen[cs]e) canada'}
  - {name: OGL-UK, access: open, words: 'ogl(?: uk)?|open government licen[cs]e'}
  - {name: NLOD, access: open, words: 'nlod|norwegian licen[cs]e for open government data'}
  - {name: DL-DE-BY, access: open, words: 'dl de by|datenlizenz deutschland namensnennung'}
  - {name: DL-DE-ZERO, access: open, words: 'dl de zero|datenlizenz deutschland zero'}
  - {name: etalab, access: open, words: 'etalab|licence ouverte(?: open licen[cs]e)?'}
  - {name: Unlicense, access: open, words: 'unlicense'}
  - {name: WordNet, access: open, words: 'princeton ?wordnet|wordnet(?: \d\.\d)? licen[cs]e'}

# These have no SPDX ID. Where a label gives a URL too, that is the value.
house:
  - {name: CLARIN PUB, access: open, words: 'clarin ?(?:eula ?)?(?:text )?pub((?: (?:by|nc|nd|sa|inf|loc|nored|dep|lrt))*)'}
  - {name: CLARIN ACA, access: academic, words: 'clarin ?(?:eula ?)?(?:text )?aca((?: (?:id|affil|by|nc|nd|sa|inf|loc|nored|dep|lrt|priv))*)'}
  - {name: CLARIN RES, access: restricted, words: 'clarin ?(?:eula ?)?(?:text )?res((?: (?:id|plan|by|nc|nd|sa|inf|loc|nored|dep|lrt|priv|ff))*)'}
  - {name: HZSK PUB, access: open, words: 'hzsk pub'}
  - {name: HZSK ACA, access: academic, words: 'hzsk aca'}
  - {name: HZSK RES, access: restricted, words: 'hzsk res'}
  - {name: META-SHARE Commons BY, access: restricted, words: '(?:ms|meta ?share) ?(?:20)?commons by((?: (?:nc|nd|sa))*)'}
  - {name: META-SHARE NC-NoReD, access: academic, words: 'ms nc nored((?: (?:nd|ff))*)'}
  - {name: META-SHARE C-NoReD, access: restricted, words: 'ms c nored((?: (?:nd|ff))*)'}
  - {name: ELRA End User, access: restricted, words: 'elra end ?user'}
  - {name: ELRA VAR, access: restricted, words: 'elra var'}
  - {name: ELRA Evaluation, access: restricted, words: 'elra evaluation'}
  - {name: LDC User Agreement, access: restricted, words: 'ldc user agreement|catalog ldc upenn edu license'}
  - {name: BNC User Licence, access: academic, words: 'bnc(?: user)? licen[cs]e'}
  - {name: Public domain, access: open, words: '^(?:in the |other )?public domain$|^gemeinfrei$|^domaine public$'}
