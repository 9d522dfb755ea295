// Package language says what a language must provide, and reads the states of
// any language that provides it.
//
// A [Language] is a front end and a rule file. The front end checks a program and
// lowers it to a [Tree] of operator names, which is built into a term against the
// signature of the rule file, edited or not. The last module of the rule file
// gives that term its meaning.
//
// # The rule file
//
// A rule file starts with "load ../language/driver.maude" and includes the module
// DRIVER, so that running, tracing, exploring and exporting know no language.
//
// A state has sort State, and its last argument has sort Io. Rules rewrite whole
// states:
//
//	rl [print] : { print(At, E) P | M | IO } => { P | M | IO out(int(eval(E, M))) } .
//
// Output. A rule adds out(String), out(Datum) or warn(Place, String, Entries) at
// the back of the Io. They are taken away after each step; on Maude they pile up.
//
// Input. A rule that reads matches line(S) or endOfInput at the front of the Io.
// When no rule applies and status(State) is reading(stdin), one line is put there.
// A rule may put back what it did not use. For reading(file(Name)) and
// reading(chance(Type)) the line comes as from(Channel, Line), again at the front,
// but an export holds the lines of all channels at once, standard input first, so a
// language with several channels looks along the Io for its channel's first line.
// Type is "int", "boolean", "char" or "double", and the line is written as a user
// would type it. endOfInput may be left in place; an export holds it once.
//
// Ends. When no rule applies, status(State) is done, aborted(Place, Reason,
// Entries), limited(Place, Reason) or reading(Channel). Anything else is stuck, at
// next(State).
//
// Steps. Three names of a rule's variables have a meaning. At is the place of the
// statement or guard that the step takes; without it, that is next(State). Thread
// is the number of the thread that moves. Guard is any term that orders the
// guards, such as their place; it is needed only where matching does not find
// them in the order of the text. The strategy "first" takes the first match of the
// earliest rule, unless that rule has a Thread or a Guard: then it compares all
// the steps.
//
// Memory. memory(State) lists the outermost variables, in final and aborted states
// too. changes(Before, After, Thread) lists what one step wrote, a cell of an array
// as entry("a[3]", Datum), looking only at the statement that Before is at; where
// no equation applies, nothing changed. Thread is 0 in a language without threads.
// Only traces ask for it.
//
// Properties. The rule file declares "op observe : Expression State ~> Datum", for
// its own sort of expressions, over the variables of memory(State). It gives
// noValue if the expression reads a variable that is unset, and anything that is
// no Datum if the expression fails.
//
// Guards. In a language that can take the first true guard, overlaps(State) is true
// if the next step has several to choose from.
package language
