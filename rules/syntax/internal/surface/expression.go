package surface

import (
	"slices"

	"github.com/rewrite/rewrite/internal/source"
	"github.com/rewrite/rewrite/rules/syntax/internal/token"
)

func (p *parser) parameters() []Parameter {
	if !p.accept("{") {
		return nil
	}
	var parameters []Parameter
	for more := true; more; more = p.accept(",") {
		name := p.name("the name of a parameter")
		if p.peek() == ":" {
			p.report(source.Warningf(p.next().Span, "a parameter takes two colons")).Hintf("read as: %s ::", name.Text)
		} else if !p.accept("::") {
			p.expected("::").Hintf("a parameter is written {X :: TRIV}, with a space on each side of ::")
		}
		parameters = append(parameters, Parameter{name, p.expression(0)})
	}
	if !p.expect("}") {
		return nil
	}
	return parameters
}

// expression reads a module expression. Renaming and instantiation bind tighter than a sum.
func (p *parser) expression(depth int) *Expression {
	first := p.summand(depth)
	if p.peek() != "+" {
		return first
	}
	sum := &Expression{Sum: []*Expression{first}}
	for p.accept("+") {
		sum.Sum = append(sum.Sum, p.summand(depth))
	}
	sum.Span = first.Span.To(p.tokens[p.at-1].Span)
	return sum
}

func (p *parser) summand(depth int) *Expression {
	start := p.current().Span
	var e *Expression
	if !p.tooDeep(depth) && p.accept("(") {
		e = p.expression(depth + 1)
		p.expect(")")
	} else {
		name := p.name("the name of a module")
		e = &Expression{Span: name.Span, Name: name.Text}
	}
	for ; !p.tooDeep(depth); depth++ {
		switch {
		case p.accept("{"):
			e = &Expression{Base: e}
			for more := true; more; more = p.accept(",") {
				e.Arguments = append(e.Arguments, p.summand(depth+1))
			}
			p.expect("}")
		case p.accept("*"):
			e = &Expression{Base: e, Renaming: p.renaming()}
		default:
			return e
		}
		e.Span = start.To(p.tokens[p.at-1].Span)
	}
	return e
}

func (p *parser) tooDeep(depth int) bool {
	if depth > maxNesting {
		p.fail(p.current().Span, "this module expression is nested more than %d deep", maxNesting)
	}
	return p.failed
}

func (p *parser) renaming() []Mapping {
	var mappings []Mapping
	p.expect("(")
	for more := true; more; more = p.accept(",") {
		m := Mapping{Keyword: p.peek()}
		switch {
		case p.accept("sort"):
			p.sortMapping(&m)
		case p.accept("label"):
			m.From = p.name("a label")
			p.expect("to")
			m.To = p.name("a label")
		case p.accept("strat"):
			p.strategySource(&m, p.runTo(":", "@", "to"))
			m.To = p.name("the name of a strategy")
		case p.accept("op") || p.accept("msg"):
			p.opSource(&m, p.runTo(":", "to"))
			m.To = opName(p.runTo(",", "[", ")"))
			if p.accept("[") {
				var a Attributes
				p.attributes(&a, -1)
				m.Syntax = a.Attributes
			}
		default:
			p.expected("sort, op, label or strat")
		}
		mappings = append(mappings, m)
	}
	p.expect(")")
	return mappings
}

func (p *parser) sortMapping(m *Mapping) {
	m.From = p.sortName(0)
	p.expect("to")
	m.To = p.sortName(0)
}

// opSource reads what follows the name in an operator mapping, up to and including "to".
func (p *parser) opSource(m *Mapping, name []token.Token) {
	m.Keyword, m.From = "op", opName(name)
	if p.accept(":") {
		profile := p.profile()
		m.Profile = &profile
	}
	p.expect("to")
}

func (p *parser) strategySource(m *Mapping, name []token.Token) {
	m.From = opName(name)
	if p.peek() != "to" {
		profile := p.strategyProfile()
		m.Profile = &profile
	}
	p.expect("to")
}

func (p *parser) view() *View {
	v := &View{Parameters: p.parameters()}
	p.expect("from")
	from := p.expression(0)
	p.expect("to")
	to := p.expression(0)
	if p.header() {
		v.From, v.To = from, to
	}
	p.declarations(func(keyword token.Token) {
		m := Mapping{Keyword: keyword.Text}
		switch keyword.Text {
		case "var", "vars":
			v.Variables = append(v.Variables, p.variables()...)
			return
		case "sort":
			p.sortMapping(&m)
			p.end()
		case "op", "msg":
			pattern := p.runTo(":", "to")
			p.opSource(&m, pattern)
			p.viewTarget(&m, pattern, "term")
		case "strat":
			pattern := p.runTo(":", "@", "to")
			p.strategySource(&m, pattern)
			p.viewTarget(&m, pattern, "expr")
		default:
			p.fail(keyword.Span, "expected sort, op, var or strat in a view, but found %s", keyword.Text)
		}
		if !p.failed {
			v.Mappings = append(v.Mappings, m)
		}
	})
	return v
}

// viewTarget reads what follows "to": a name, or the given word and a term or strategy.
func (p *parser) viewTarget(m *Mapping, pattern []token.Token, word string) {
	if p.failed {
		return
	}
	if body := p.body(); len(body) > 1 && body[0].Text == word && m.Profile == nil {
		m.Pattern, m.Image = pattern, slices.Clip(body[1:])
	} else {
		m.To = opName(body)
	}
}
