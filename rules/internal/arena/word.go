package arena

// A word is a term, as registers and heap cells hold it:
//
//	bits 0-15   the top operator, so that matching it reads no memory
//	bits 16-31  for a unary operator, how many more times it is applied
//	bits 32-63  where the arguments lie in the heap; 0 for a constant
//
// So s(s(s(x))) is a word whose one cell holds x, and putting s on or taking it off only
// changes the count. A run too long for the count continues in the cell. Only the outermost
// piece of a run may be less than full, so equal terms have equal low halves.
type word uint64

// A symbol numbers an operator, or marks a word that is not a term.
type symbol uint16

const (
	numberMark    symbol = iota // the other bits are a number that the code keeps in a register
	returnMark                  // see returnWord
	forwardedMark               // in a cell that has been copied: the high half says where to
	firstSymbol
	maxSymbols = 1 << 16
)

const (
	oneMore  word = 1 << 16
	runField word = 0xffff << 16
)

func makeWord(s symbol, cells int) word { return word(s) | word(cells)<<32 }

func (w word) symbol() symbol { return symbol(w) }

func (w word) cells() int { return int(w >> 32) }

func (w word) movedTo(cells int) word { return word(uint32(w)) | word(cells)<<32 }

// run returns how many times a unary operator is applied in this word.
func (w word) run() int64 { return int64(uint16(w>>16)) + 1 }

// extendsTo reports whether s(w) is w + oneMore.
func (w word) extendsTo(s symbol) bool { return w.symbol() == s && w&runField != runField }

func numberWord(n int64) word { return word(n) << 16 }

func (w word) number() int64 { return int64(w >> 16) }

// A return word lies under each frame, in the caller's register that will take the result:
//
//	bits 16-30  how far below the caller's frame starts
//	bit  31     scanned
//	bits 32-50  the instruction at which the caller goes on
//	bit  51     watched
//	bits 52-63  how many tail calls have used the frame, modulo watchEvery
func returnWord(resume, frame int) word { return word(returnMark) | word(frame)<<16 | word(resume)<<32 }

const (
	// scanned is set by the collector: all below this word is old, and cannot change.
	scanned word = 1 << 31
	// watched says that the machine has a chainWatch for this frame.
	watched     word = 1 << 51
	oneTailCall word = 1 << 52

	watchEvery = 1 << 12
	maxFrame   = 1<<15 - 1
	maxCode    = 1<<19 - 1
)

func (w word) resume() int { return int(w>>32) & maxCode }

func (w word) frame() int { return int(w>>16) & maxFrame }
