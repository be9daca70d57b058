package ranking

import (
	"cmp"
	"slices"

	"github.com/lexfed/lexfed/internal/text/align"
)

// maxObjection limits the log-odds with which one pair votes against a link, since
// two definitions of one sense may have no word in common.
const maxObjection = 2

// joinByText joins clusters on the votes of all their members, the pair with the best mean first.
// A candidate that was refused is tried again while clusters grow, since new members may speak for it.
func (l linker) joinByText(votes *comparison) {
	const maxPasses = 4
	candidates := votes.candidates(0)
	for range maxPasses {
		queue, grown := slices.Clone(candidates), false
		for len(queue) > 0 {
			c := queue[0]
			queue = queue[1:]
			a, b := l.of[c.left], l.of[c.right]
			if a.sharesResource(b) || a.contradicts(b) {
				continue
			}
			sum, mean := votes.between(a, b)
			switch {
			case sum <= align.MinOdds:
			case mean < c.odds:
				c.odds = mean
				at, _ := slices.BinarySearchFunc(queue, c, likeliestFirst)
				queue = slices.Insert(queue, at, c)
			default:
				l.join(c.left, c.right, "text")
				grown = true
			}
		}
		if !grown {
			return
		}
	}
}

// joinMainSenses links a word's evident main meaning, which is the only sense in several dictionaries, with
// the first sense of full ones. Those must have it somewhere, so if it is still unlinked, a shared stem is enough.
func (l linker) joinMainSenses(votes *comparison) {
	const minOdds, full = -2, 3
	isSole := func(s *side, _ int) bool { return len(s.parts) == 1 }
	isFirstOfFull := func(s *side, sense int) bool { return s.defined >= full && s.senses[sense].Rank < 1.5 }
	for _, c := range votes.candidates(minOdds) {
		first, main := l.of[c.left], l.of[c.right] // the fuller resource is on the left
		if !c.anchored || first.sharesResource(main) || first.contradicts(main) {
			continue
		}
		if votes.unanimous(first, isFirstOfFull) >= 1 && votes.unanimous(main, isSole) >= 2 {
			l.join(c.left, c.right, "text")
		}
	}
}

// A candidate is a pair of senses whose clusters might be joined.
type candidate struct {
	left, right *part
	vote
}

func likeliestFirst(a, b candidate) int { return cmp.Compare(b.odds, a.odds) }

// candidates returns the pairs with more than the given log-odds, likeliest first.
func (c *comparison) candidates(minOdds float64) (candidates []candidate) {
	for _, s := range c.sides {
		for peer, rows := range s.votes {
			for i, row := range rows {
				for j, v := range row {
					if v.odds > minOdds {
						candidates = append(candidates, candidate{c.sides[peer].parts[i], s.parts[j], v})
					}
				}
			}
		}
	}
	slices.SortStableFunc(candidates, likeliestFirst)
	return candidates
}

// between adds up the votes of all compared pairs with a sense in each cluster.
func (c *comparison) between(a, b *cluster) (sum, mean float64) {
	count := 0.0
	add := func(peers, others *cluster) {
		for _, p := range peers.parts {
			peer, compared := c.at[p]
			if !compared || peer.side >= maxPeers {
				continue
			}
			for _, q := range others.parts {
				if other := c.at[q]; other.side > peer.side {
					sum += max(c.sides[other.side].votes[peer.side][peer.sense][other.sense].odds, -maxObjection)
					count++
				}
			}
		}
	}
	add(a, b)
	add(b, a)
	return sum, sum / count
}

// unanimous returns how many of a cluster's senses have a definition if all of those pass a test, or else 0.
func (c *comparison) unanimous(of *cluster, test func(s *side, sense int) bool) (count int) {
	for _, p := range of.parts {
		at, compared := c.at[p]
		if !compared || p.definitions == nil {
			continue
		}
		if !test(c.sides[at.side], at.sense) {
			return 0
		}
		count++
	}
	return count
}
