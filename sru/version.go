package sru

// A Protocol is the versions of SRU and FCS that an endpoint uses.
type Protocol struct {
	SRU Version    `json:"sru"`
	FCS Generation `json:"fcs,omitempty"`
}

// A Version is a version of SRU.
type Version string

// The versions of SRU.
const (
	Version11 Version = "1.1"
	Version12 Version = "1.2"
	Version20 Version = "2.0"
)

// A Generation is a generation of FCS. An SRU server that knows nothing of FCS has none.
type Generation string

// The generations of FCS.
const (
	Legacy Generation = "legacy"
	FCS1   Generation = "1"
	FCS2   Generation = "2"
)

// A vocabulary holds the names in which the versions of SRU differ.
type vocabulary struct {
	response, scan, diagnostic string // namespaces
	escaping                   string // the parameter and element that say whether records are escaped
}

var (
	version1 = vocabulary{
		response:   "http://www.loc.gov/zing/srw/",
		scan:       "http://www.loc.gov/zing/srw/",
		diagnostic: "http://www.loc.gov/zing/srw/diagnostic/",
		escaping:   "recordPacking",
	}
	version2 = vocabulary{
		response:   "http://docs.oasis-open.org/ns/search-ws/sruResponse",
		scan:       "http://docs.oasis-open.org/ns/search-ws/scan",
		diagnostic: "http://docs.oasis-open.org/ns/search-ws/diagnostic",
		escaping:   "recordXMLEscaping",
	}
	vocabularies = map[Version]vocabulary{Version11: version1, Version12: version1, Version20: version2}
)

const (
	opExplain = "explain"
	opSearch  = "searchRetrieve"
	opScan    = "scan"

	paramDescription = "x-fcs-endpoint-description"
	paramContext     = "x-fcs-context"
	paramViews       = "x-fcs-dataviews"
	paramRewrite     = "x-fcs-rewrites-allowed"

	explainNamespace     = "http://explain.z3950.org/dtd/2.0/"
	descriptionNamespace = "http://clarin.eu/fcs/endpoint-description"
	extensionNamespace   = "urn:lexfed:description"
	capabilityPrefix     = "http://clarin.eu/fcs/capability/"
)

// capabilities are those that announce a query language beyond CQL.
var capabilities = []struct {
	name      string
	queryType QueryType
}{{"advanced-search", FCSQL}, {"lex-search", LexCQL}}
