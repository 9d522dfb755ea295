package mixfix

import "github.com/rewrite/rewrite/internal/source"

func (s *sentence) explain(position int) source.Diagnostics {
	if position == len(s.tokens) {
		return source.Diagnostics{source.Errorf(s.tokens[position-1].Span, "this ends too soon")}
	}
	return source.Diagnostics{source.Errorf(s.tokens[position].Span, "%s cannot come here", s.text(position))}
}
