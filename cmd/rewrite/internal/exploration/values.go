package exploration

import (
	"errors"
	"fmt"
	"iter"
	"math/big"
	"strings"
)

// Values are what --inputs lists, such as "0..5" or "1,4..6" or "false,true".
type Values []span

// A span is the integers from low to high or, without those, one word.
type span struct {
	low, high *big.Int
	word      string
}

// ParseValues reads items between commas. A comma in brackets belongs to its item.
func ParseValues(text string) (Values, error) {
	var values Values
	for _, item := range splitItems(text) {
		low, high, isRange := strings.Cut(item, "..")
		s := span{word: item}
		switch {
		case item == "":
			return nil, errors.New("a value is missing; write a range such as 0..5, or a list such as 1,4,9")
		case item == "false..true":
			values, s = append(values, span{word: "false"}), span{word: "true"}
		case isRange:
			s.low, _ = new(big.Int).SetString(strings.TrimSpace(low), 10)
			s.high, _ = new(big.Int).SetString(strings.TrimSpace(high), 10)
			if s.low == nil || s.high == nil {
				return nil, fmt.Errorf("%q is no range; write two integers, such as 0..5", item)
			} else if s.low.Cmp(s.high) > 0 {
				return nil, fmt.Errorf("the range %s is empty; write %s..%s", item, s.high, s.low)
			}
		}
		values = append(values, s)
	}
	return values, nil
}

func splitItems(text string) (items []string) {
	start, depth := 0, 0
	for i, c := range text {
		switch {
		case c == '[':
			depth++
		case c == ']':
			depth--
		case c == ',' && depth == 0:
			items, start = append(items, strings.TrimSpace(text[start:i])), i+1
		}
	}
	return append(items, strings.TrimSpace(text[start:]))
}

// All yields the values as a user would type them.
func (v Values) All() iter.Seq[string] {
	return func(yield func(string) bool) {
		for _, s := range v {
			if s.low == nil {
				if !yield(s.word) {
					return
				}
				continue
			}
			for n, one := new(big.Int).Set(s.low), big.NewInt(1); n.Cmp(s.high) <= 0; n.Add(n, one) {
				if !yield(n.String()) {
					return
				}
			}
		}
	}
}

// combinations yields every way to take one value from each of factors, the last varying fastest.
func combinations(factors []Values) iter.Seq[[]string] {
	return func(yield func([]string) bool) {
		chosen := make([]string, len(factors))
		var choose func(i int) bool
		choose = func(i int) bool {
			if i == len(factors) {
				return yield(chosen)
			}
			for chosen[i] = range factors[i].All() {
				if !choose(i + 1) {
					return false
				}
			}
			return true
		}
		choose(0)
	}
}
