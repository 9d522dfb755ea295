package rules_test

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/rewrite/rewrite/rules"
)

const workloads = `mod W is protecting MAP{Nat, Nat} . protecting LIST{Nat} . protecting SET{Nat} * (op _,_ to _;_, op empty to none, op insert to add) .
  vars I J N : Nat . var M : Map{Nat, Nat} . var L : List{Nat} . var S : Set{Nat} .
  op euclid : Nat Nat -> Nat . op gcds : Nat Nat -> Nat .
  eq euclid(I, 0) = I . ceq euclid(I, J) = euclid(J, I rem J) if J > 0 .
  eq gcds(0, N) = N . eq gcds(s I, N) = gcds(I, N + euclid(I, 832040)) .
  op table : Nat Map{Nat, Nat} -> Map{Nat, Nat} .
  eq table(0, M) = M . eq table(s I, M) = table(I, insert((I * I) rem 9973, I, M)) .
  op residues : Nat Set{Nat} -> Set{Nat} .
  eq residues(0, S) = S . eq residues(s I, S) = residues(I, ((I * I) rem 9973) ; S) .
  op queue : Nat List{Nat} -> List{Nat} .
  eq queue(0, L) = L . eq queue(s I, J L) = queue(I, L J I) .

  sort Soup . op void : -> Soup . op _&_ : Soup Soup -> Soup [assoc comm id: void] .
  ops account pay : Nat Nat -> Soup . op bank : Nat -> Soup .
  eq bank(0) = void . eq bank(s I) = account(I, 10) & pay(I, 3) & bank(I) .
  crl account(I, N) & pay(I, J) => account(I, sd(N, J)) if J <= N .
endm`

func BenchmarkReduce(b *testing.B) {
	f := load(b, workloads)
	for name, text := range map[string]string{
		"arithmetic": "gcds(10000, 0)", "map": "table(10000, empty)", "set": "residues(10000, none)", "queue": "queue(10000, 1)",
	} {
		b.Run(name, func(b *testing.B) {
			m, subject := f.machine(), f.term(text)
			for b.Loop() {
				_, err := m.Reduce(subject)
				require.NoError(b, err)
			}
			b.ReportMetric(float64(m.Rewrites)/b.Elapsed().Seconds(), "rewrites/s")
		})
	}
}

func BenchmarkSuccessors(b *testing.B) {
	f := load(b, workloads)
	for path, m := range f.machines() {
		b.Run(path, func(b *testing.B) {
			soup := f.reduce(m, "bank(10)")
			for b.Loop() {
				require.NoError(b, m.Successors(soup, func(rules.Step) bool { return true }))
			}
		})
	}
}

func BenchmarkMatch(b *testing.B) {
	f := load(b, workloads)
	p := f.module.Rules().NewPattern(f.term("account(I, N) & pay(I, N) & Rest:Soup"), nil, rules.AtTop)
	for path, m := range f.machines() {
		b.Run(path, func(b *testing.B) {
			soup := f.reduce(m, "bank(10)")
			b.ReportAllocs()
			for b.Loop() {
				require.NoError(b, m.Match(p, soup, nil, func(rules.Match) bool { return true }))
			}
		})
	}
}
