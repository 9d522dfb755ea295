// Package term holds sorts, operators, and immutable terms modulo associativity,
// commutativity, identity and idempotence.
//
// A [Signature] is built once. After that, [Op.Make] is how every term comes to
// be, and it always returns the one canonical form of its class: nested uses of an
// associative operator are flattened, identities dropped, and the arguments of a
// commutative operator sorted in Maude's order. So equality modulo the axioms is
// structural, and each term carries its hash and least sort from birth.
//
// A [Term] is two words: a pointer to a node, and a value. For an integer, a float
// or a short string the node is shared and the value is the datum, so these cost no
// allocation. For all other terms the value is the hash, so unequal terms are told
// apart without reading memory.
//
// Lists and multisets share one representation, a multiset being a sorted list.
// Short ones are arrays. Long ones are balanced trees of arrays (ropes), which an
// update copies along one path only.
//
// Terms never change, and are safe to share between goroutines.
package term
