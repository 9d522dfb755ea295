package maude

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/rewrite/rewrite/term"
)

// streams are the objects stdin, stdout and stderr of STD-STREAM.
type streams struct{ *Session }

// Handle implements [rules.External].
func (s streams) Handle(message term.Term) (reply term.Term, handled bool, err error) {
	if message.Len() < 2 || message.Arg(0).IsVar() {
		return reply, false, nil
	}
	stream, sender := message.Arg(0), message.Arg(1)
	hook := stream.Op().Hook
	if hook == nil {
		return reply, false, nil
	}
	if hook.Name != "StreamManagerSymbol" {
		if stream.Len() == 0 && strings.HasSuffix(hook.Name, "ManagerSymbol") {
			err = fmt.Errorf("the external object %s is not supported; stdin, stdout and stderr are", stream.Op().Name)
		}
		return reply, false, err
	}
	text, isText := message.Arg(message.Len() - 1).Text()
	if message.Len() != 3 || !isText {
		return reply, false, nil
	}
	answers := func(request, answer string, arity int) bool {
		return message.Op() == hook.Ops[request] && hook.Ops[answer] != nil && hook.Ops[answer].Arity() == arity
	}
	switch {
	case text == "" && answers("writeMsg", "streamErrorMsg", 3):
		return hook.Ops["streamErrorMsg"].Make(sender, stream, message.Arg(2).Op().Text("Empty string.")), true, nil
	case answers("writeMsg", "wroteMsg", 2):
		if slices.Contains(hook.Data, "stderr") {
			_, _ = io.WriteString(s.options.Stderr, text) // there is nobody to tell of a failure
		} else {
			s.print(text)
		}
		return hook.Ops["wroteMsg"].Make(sender, stream), true, nil
	case answers("getLineMsg", "gotLineMsg", 3):
		line, err := s.options.ReadLine(text)
		if err == nil {
			line += "\n"
		} else if err != io.EOF {
			return reply, false, err
		}
		return hook.Ops["gotLineMsg"].Make(sender, stream, message.Arg(2).Op().Text(line)), true, nil
	}
	return reply, false, nil
}
