// Package algebra turns definitions into modules: it follows imports, applies
// renamings, views and parameters, and flattens the result.
//
// Every module, written or derived, holds only its own declarations and a list
// of imports. Flattening walks the imports depth first and takes each module
// once, which gives sorts and operators the order that they have in Maude.
//
// Declarations name their sorts by text, so renaming or instantiating a module
// is a copy under a mapping of names. Statements are parsed once, in the module
// where they were written (their home). A derived module keeps only its home
// and the chain of mappings that led to it, and a translator carries the terms
// along that chain into the signature of whichever module is finally run.
package algebra
