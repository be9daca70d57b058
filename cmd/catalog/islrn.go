package main

type islrnCommand struct{}
