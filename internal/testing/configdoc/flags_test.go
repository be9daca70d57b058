package configdoc

import (
	"cmp"
	"fmt"
	"go/types"
	"reflect"
	"slices"
	"strings"

	"github.com/alecthomas/kong"

	"github.com/lexfed/lexfed/internal/export"
)

// sharedTitles name the structs of flags that several commands embed.
var sharedTitles = map[string]string{
	"cli.Globals":                  "General flags",
	"server.Options":               "Server limits and request logging",
	"aggregator.endpointFlags":     "Endpoints to search",
	"format.Options":               "CMDI profiles",
	"endpoint-adapter.sourceFlags": "Language and encoding",
	"catalog.dbFlag":               "Catalogue database",
	"catalog.formatFlag":           "Report format",
	"catalog.scoringFlags":         "Scoring",
}

// model returns a program's commands as kong sees them, so that names, variables and defaults are kong's own.
func (s source) model(program string) *kong.Node {
	grammar := s.grammar(s.declarations("cmd/" + program)["program"], "")
	parser, err := kong.New(reflect.New(grammar).Interface(), kong.Name(program), kong.DefaultEnvars("LEXFED"), kong.Vars{
		"cache": "~/.cache/lexfed", "state": "~/.config/lexfed", "formats": "table, json, " + strings.Join(export.Names(), ", "),
	})
	if err != nil {
		s.Fatal(err)
	}
	return parser.Model.Node
}

// grammar rebuilds a struct of flags with its tags. The tag "from" is added, to name that struct.
func (s source) grammar(t goType, from string) reflect.Type {
	var fields []reflect.StructField
	for i, f := range s.fields(t) {
		built := reflect.StructField{Name: f.name, Type: reflect.TypeFor[string](), Tag: f.tag + reflect.StructTag(` from:"`+from+`"`)}
		_, isCommand := f.tag.Lookup("cmd")
		_, hasEmbedTag := f.tag.Lookup("embed")
		name, _ := s.resolve(f.goType)
		switch written := types.ExprString(f.expr); {
		case f.embedded || hasEmbedTag:
			built = reflect.StructField{Name: fmt.Sprint("Embedded", i), Type: s.grammar(f.goType, name), Tag: `embed:"" ` + f.tag}
			if tags, ok := f.tag.Lookup("kong"); ok {
				built.Tag = reflect.StructTag(`kong:"embed,` + tags + `"`)
			}
		case isCommand:
			built.Type = s.grammar(f.goType, name)
		case written == "bool" || written == "kong.VersionFlag":
			built.Type = reflect.TypeFor[bool]()
		case written == "time.Duration" && f.tag.Get("placeholder") == "":
			built.Tag += ` placeholder:"DURATION"`
		case strings.HasPrefix(written, "[]"):
			built.Type = reflect.TypeFor[[]string]()
		}
		fields = append(fields, built)
	}
	return reflect.StructOf(fields)
}

// A flagGroup is the flags that one struct declares, with the commands that take them.
type flagGroup struct {
	from     string
	commands []*kong.Node
}

func (g *flagGroup) flagsOf(command *kong.Node) []*kong.Flag {
	return slices.DeleteFunc(slices.Clone(command.Flags), func(f *kong.Flag) bool { return f.Tag.Get("from") != g.from })
}

func commandsOf(node *kong.Node) []*kong.Node {
	all := []*kong.Node{node}
	for _, child := range node.Children {
		all = append(all, commandsOf(child)...)
	}
	return all
}

func sharedGroups(programs []*kong.Node) (groups []*flagGroup) {
	for _, program := range programs {
		for _, command := range commandsOf(program) {
			for _, flag := range command.Flags {
				from := flag.Tag.Get("from")
				i := slices.IndexFunc(groups, func(g *flagGroup) bool { return g.from == from })
				if i < 0 {
					groups = append(groups, &flagGroup{from, []*kong.Node{command}})
				} else if !slices.Contains(groups[i].commands, command) {
					groups[i].commands = append(groups[i].commands, command)
				}
			}
		}
	}
	// Only --help has no struct.
	return slices.DeleteFunc(groups, func(g *flagGroup) bool { return g.from == "" || len(g.commands) == 1 })
}

func (g *flagGroup) title() string { return cmp.Or(sharedTitles[g.from], g.from) }

func (p *page) sharedFlags(g *flagGroup) {
	var users []string
	for _, command := range g.commands {
		users = append(users, link(command.FullPath()))
	}
	p.paragraph("### " + g.title())
	p.paragraph("For " + strings.Join(users, ", ") + ".")
	var rows [][]string
	for i, flag := range g.flagsOf(g.commands[0]) {
		row := flagRow(flag)
		for _, command := range g.commands[1:] {
			if other := g.flagsOf(command)[i]; other.Default != flag.Default {
				row[2] += fmt.Sprintf("; `%s` in %s", other.Default, command.FullPath())
			}
		}
		rows = append(rows, row)
	}
	p.table(flagColumns, rows)
}

func (p *page) command(command *kong.Node, shared []*flagGroup) {
	p.paragraph("### " + command.FullPath())
	p.paragraph(markdown(command.Help))
	var rows [][]string
	for _, argument := range command.Positional {
		rows = append(rows, []string{"`" + argument.Summary() + "`", "", "", markdown(argument.Help)})
	}
	var also []string
	for _, flag := range command.Flags {
		i := slices.IndexFunc(shared, func(g *flagGroup) bool { return g.from == flag.Tag.Get("from") })
		if i < 0 {
			rows = append(rows, flagRow(flag))
		} else if !slices.Contains(also, link(shared[i].title())) {
			also = append(also, link(shared[i].title()))
		}
	}
	p.table(flagColumns, rows)
	also = append(also, link(sharedTitles["cli.Globals"]))
	p.paragraph("Shared flags: " + strings.Join(also, ", ") + ".")
}

var flagColumns = []string{"Flag", "Variable", "Default", "Description"}

func flagRow(flag *kong.Flag) []string {
	usage := "--" + flag.Name
	switch {
	case flag.Tag.Negatable != "":
		usage = "--[no-]" + flag.Name
	case !flag.IsBool():
		usage += " " + cmp.Or(flag.PlaceHolder, strings.ToUpper(flag.Name[strings.LastIndex(flag.Name, "-")+1:]))
	}
	variable := ""
	if len(flag.Envs) > 0 && flag.Envs[0] != "-" {
		variable = "`" + flag.Envs[0] + "`"
	}
	description, byDefault := cutDefault(flag.Help)
	switch {
	case flag.Required:
		byDefault = "required"
	case flag.Default != "":
		byDefault = "`" + flag.Default + "`"
	}
	return []string{"`" + usage + "`", variable, byDefault, description}
}
