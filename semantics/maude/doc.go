// Package maude runs Maude's commands and prints their results in Maude's layout.
//
// A [Session] is Maude's top level: it holds the modules, the current one, the
// settings, and what the last command left for continue and show path. It reads
// a file item by item. A module goes to the database of package syntax. A command
// is first parsed into an action and then run, so that a session that only checks
// finds the same errors and runs nothing.
//
// Whatever goes wrong with one item is reported and the next one is read, as in
// Maude. Only a cancelled context ends a run early.
package maude
