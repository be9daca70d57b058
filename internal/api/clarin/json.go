package clarin

func orNull[T comparable](value T) *T {
	if value == *new(T) {
		return nil
	}
	return &value
}

// each converts a list. JSON has null for the result if the list is empty.
func each[From, To any](list []From, convert func(From) To) (converted []To) {
	for _, item := range list {
		converted = append(converted, convert(item))
	}
	return converted
}

// array makes a list one that is never null in JSON.
func array[T any](list []T) []T {
	if list == nil {
		return []T{}
	}
	return list
}
