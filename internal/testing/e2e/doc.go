// Package e2e tests the built programs from outside, as their users meet them.
package e2e
