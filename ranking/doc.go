// Package ranking makes one list of the hits that several resources have sent, and one card for each
// word among them, with its senses merged. Its functions are pure, and their results do not depend
// on the order in which replies arrived. docs/ranking.md explains the method.
package ranking
