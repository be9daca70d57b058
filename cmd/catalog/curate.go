package main

type curateCommand struct{}
