package format

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/lexfed/lexfed/internal/catalog/format/fill"
	"github.com/lexfed/lexfed/internal/catalog/format/tree"
	"github.com/lexfed/lexfed/internal/catalog/record"
)

func isCKANResponse(n *tree.Node) bool {
	return n.Has("success", "help") && n.Has("result", "error") || n.Has("count") && n.Has("results")
}

// ckanResults returns the packages in a response to package_search, package_show and similar actions.
func ckanResults(response *tree.Node) ([]*tree.Node, error) {
	if response.Value("success") == "false" {
		return nil, fmt.Errorf("CKAN rejected the request: %.200q", cmp.Or(response.Child("error").Value("message", "type"), "no reason given"))
	}
	key := "result"
	if result := response.Child(key); result.Has("results") {
		response = result
	}
	if response.Has("results") {
		key = "results"
	}
	return slices.DeleteFunc(slices.Clone(response.Children), func(c *tree.Node) bool {
		return c.Key != key || c.Text == "" && c.Children == nil
	}), nil
}

// isCKAN is true of a package, and of an entry of the LOD cloud, whose catalogue came out of CKAN.
func isCKAN(n *tree.Node) bool {
	return n.Value("id", "name", "identifier") != "" && (n.Has("notes", "licenseid", "metadatamodified", "numresources", "fulldownload", "otherdownload") ||
		n.Has("title") && n.Has("resources", "tags", "extras"))
}

func readCKAN(n *tree.Node) *record.Record {
	changed, _ := time.Parse("2006-01-02T15:04:05", strings.TrimSuffix(n.Value("metadatamodified"), "Z")) // zero if absent
	liftExtras(n)
	parseEmbedded(n)
	id := n.Value("id", "name", "identifier")
	dropInternalFields(n)
	r := build("CKAN", id, n, ckan)
	r.Changed = changed
	return r
}

// liftExtras moves up the pairs under "extras", where a site without a schema stores its custom fields.
func liftExtras(n *tree.Node) {
	for _, extra := range n.Children {
		if extra.Key != "extras" {
			continue
		}
		if extra.Has("key") {
			n.Add(extra.Value("key"), extra.Value("value"))
			continue
		}
		for _, c := range extra.Children { // before version 3 of the API
			c.Parent = n
			n.Children = append(n.Children, c)
		}
	}
	n.Remove("extras")
}

// parseEmbedded parses the members that hold JSON as a string, which is how CKAN's extensions store lists and objects.
func parseEmbedded(n *tree.Node) {
	children := n.Children
	n.Children = nil
	for _, c := range children {
		items := []*tree.Node{c}
		if strings.HasPrefix(c.Text, "{") || strings.HasPrefix(c.Text, "[{") || strings.HasPrefix(c.Text, `["`) || c.Text == "[]" {
			if embedded, err := tree.ParseJSON(c.Text); err == nil {
				items = embedded.Items
			}
		}
		for _, item := range items {
			item.Rename(c.Name)
			item.Parent = n
			n.Children = append(n.Children, item)
		}
	}
}

func dropInternalFields(n *tree.Node) {
	n.Remove("id", "state", "private", "creatoruserid", "ownerorg", "packageid", "revisionid", "vocabularyid", "position", "numtags",
		"numresources", "approvalstatus", "isorganization", "datastoreactive", "trackingsummary", "imageurl", "imagedisplayurl", "mirror", "status")
	for _, c := range n.Children {
		if c.Key == "organization" || c.Key == "groups" || c.Key == "tags" {
			c.Text = cmp.Or(c.Value("title", "displayname", "name"), c.Text)
			c.Children = nil
		}
		dropInternalFields(c)
	}
}

var ckan = fill.Table{
	fill.Title.From(`title_translated else title else name identifier`),
	fill.Description.From(`notes_translated else notes else description`),
	fill.Identifier.From(`(doi|pid|islrn|handle) /*[not(full_download)]/identifier`),
	fill.Version.From(`version`),
	fill.Creator.From(`author creator else maintainer contact_point`),
	fill.Organisation.From(`organization publisher publication/publisher`),
	fill.Collection.From(`groups`),
	fill.Subject.From(`tags keywords domain theme`),
	fill.MediaType.From(`resources/mimetype (full_download|other_download)/media_type else resources/format`),
	fill.Language.From(`language languages else resources/language`),
	fill.Type.From(`resource_type resource_type_general dcat_type else type`),
	fill.Licence.From(`license_url license_title else license_id license else resources/(license|rights)`),
	fill.Availability.From(`access_rights`),
	fill.Country.From(`country spatial_text spatial_info`),
	fill.Place.From(`spatial spatial/(geometries|geometry)`),
	fill.Year.From(`publication_year publication/publication_year issued else metadata_created`),
	fill.LandingPage.From(`url website landing_page doi ckan_url`),
	fill.Download.From(`resources/url (full_download|other_download)/(download_url|access_url)`),
	fill.Related.From(`(sparql|example)/access_url`),
}
