package api

func (s catalogService) registerCuration() {}
