package api

import (
	"encoding/json"
	"reflect"
	"time"

	"github.com/danielgtaylor/huma/v2"

	"github.com/lexfed/lexfed/internal/federation"
)

// Seconds is an optional parameter, for which 0 is a value. Huma takes no pointer for a parameter.
type Seconds struct {
	Value float64
	IsSet bool
}

// Schema implements [huma.SchemaProvider].
func (Seconds) Schema(huma.Registry) *huma.Schema { return &huma.Schema{Type: huma.TypeNumber} }

// Receiver implements [huma.ParamWrapper].
func (s *Seconds) Receiver() reflect.Value { return reflect.ValueOf(&s.Value).Elem() }

// OnParamSet implements [huma.ParamReactor].
func (s *Seconds) OnParamSet(isSet bool, _ any) { s.IsSet = isSet }

// UnmarshalJSON implements [json.Unmarshaler].
func (s *Seconds) UnmarshalJSON(data []byte) error {
	s.IsSet = string(data) != "null"
	return json.Unmarshal(data, &s.Value)
}

func (s Seconds) duration() *time.Duration {
	if !s.IsSet {
		return nil
	}
	return federation.WaitOf(s.Value)
}
