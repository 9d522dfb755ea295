package builtin

import "math"

// Floats print with 17 digits, so an error in the last bit shows. Package math allows itself
// such errors, while the C library that Maude uses nearly always rounds correctly. These
// functions work in twice the precision and round once. Package math gives them the special
// cases, and the first guesses that one step of Newton's method refines.

// A wide is the number hi + lo, where hi is that sum rounded.
type wide struct{ hi, lo float64 }

// exactSum is Knuth's two-sum.
func exactSum(a, b float64) wide {
	sum := a + b
	fromB := sum - a
	return wide{sum, (a - (sum - fromB)) + (b - fromB)}
}

func exactProduct(a, b float64) wide {
	product := float64(a * b) // the conversion keeps the compiler from fusing
	return wide{product, math.FMA(a, b, -product)}
}

func (a wide) neg() wide { return wide{-a.hi, -a.lo} }

func (a wide) add(b wide) wide {
	high, low := exactSum(a.hi, b.hi), exactSum(a.lo, b.lo)
	high = exactSum(high.hi, high.lo+low.hi)
	return exactSum(high.hi, high.lo+low.lo)
}

func (a wide) mul(b wide) wide {
	p := exactProduct(a.hi, b.hi)
	return exactSum(p.hi, p.lo+(a.hi*b.lo+a.lo*b.hi))
}

func (a wide) div(b wide) wide {
	q := a.hi / b.hi
	return exactSum(q, a.add(b.mul(wide{hi: -q})).hi/b.hi)
}

func (a wide) sqrt() wide {
	root := math.Sqrt(a.hi)
	if root == 0 {
		return wide{}
	}
	return exactSum(root, a.add(exactProduct(root, -root)).hi/(2*root))
}

// minusMultiple returns a - k × c, for a constant c given in three parts.
func (a wide) minusMultiple(k float64, c [3]float64) wide {
	for _, part := range c {
		a = a.add(exactProduct(-k, part))
	}
	return a
}

var (
	ln2    = [3]float64{0x1.62e42fefa39efp-1, 0x1.abc9e3b39803fp-56, 0x1.7b57a079a1934p-111}
	halfPi = [3]float64{0x1.921fb54442d18p0, 0x1.1a62633145c07p-54, -0x1.f1976b7ed8fbcp-110}
	unit   = wide{hi: 1}
)

// expMinusOne returns m and k such that e^x is (1 + m) × 2^k.
func expMinusOne(x wide) (m wide, k int) {
	twos := math.Round(x.hi / math.Ln2)
	x = x.minusMultiple(twos, ln2)
	series := unit
	for n := 20.0; n > 1; n-- {
		series = unit.add(series.mul(x).div(wide{hi: n}))
	}
	return series.mul(x), int(twos)
}

func wideExp(x wide) float64 {
	if math.Abs(x.hi) > 1000 {
		return math.Exp(x.hi)
	}
	m, k := expMinusOne(x)
	return math.Ldexp(unit.add(m).hi, k)
}

// wideLog needs a positive, finite x.
func wideLog(x float64) wide {
	fraction, k := math.Frexp(x)
	if fraction < math.Sqrt2/2 {
		fraction, k = 2*fraction, k-1
	}
	guess := math.Log(fraction)
	m, twos := expMinusOne(wide{hi: -guess})
	fraction = math.Ldexp(fraction, twos)
	excess := m.mul(wide{hi: fraction}).add(exactSum(fraction, -1))
	return excess.add(wide{hi: guess}).minusMultiple(float64(-k), ln2)
}

func isOrdinary(x float64) bool { return x != 0 && !math.IsInf(x, 0) && !math.IsNaN(x) }

func exp(x float64) float64 { return wideExp(wide{hi: x}) }

func log(x float64) float64 {
	if !isOrdinary(x) || x < 0 {
		return math.Log(x)
	}
	return wideLog(x).hi
}

func pow(x, y float64) float64 {
	guess := math.Pow(x, y)
	switch {
	case !isOrdinary(x) || !isOrdinary(y) || !isOrdinary(guess) || math.Abs(x) == 1:
		return guess
	case y == 2: // common, and may lie half way between two floats
		return x * x
	}
	return math.Copysign(wideExp(wideLog(math.Abs(x)).mul(wide{hi: y})), guess)
}

// maxAngle is where the three parts of halfPi stop being enough.
const maxAngle = 1 << 50

func wideSinCos(x float64) (sine, cosine wide) {
	quarters := math.Round(x / halfPi[0])
	r := wide{hi: x}.minusMultiple(quarters, halfPi)
	square := r.mul(r).neg()
	sine, cosine = unit, unit
	for n := 26.0; n > 0; n -= 2 {
		sine = unit.add(sine.mul(square).div(wide{hi: n * (n + 1)}))
		cosine = unit.add(cosine.mul(square).div(wide{hi: n * (n - 1)}))
	}
	sine = sine.mul(r)
	for range int64(quarters) & 3 {
		sine, cosine = cosine, sine.neg()
	}
	return sine, cosine
}

func sin(x float64) float64 {
	if math.Abs(x) > maxAngle {
		return math.Sin(x)
	}
	sine, _ := wideSinCos(x)
	return sine.hi
}

func cos(x float64) float64 {
	if math.Abs(x) > maxAngle {
		return math.Cos(x)
	}
	_, cosine := wideSinCos(x)
	return cosine.hi
}

func tan(x float64) float64 {
	if math.Abs(x) > maxAngle {
		return math.Tan(x)
	}
	sine, cosine := wideSinCos(x)
	return sine.div(cosine).hi
}

// angle returns the direction of the point (x, y). Turned back by the guess, the point lies
// so close to the axis that its slope is the guess's error.
func angle(y, x wide) float64 {
	guess := math.Atan2(y.hi, x.hi)
	if !isOrdinary(guess) || !isOrdinary(x.hi) || !isOrdinary(y.hi) {
		return guess
	}
	sine, cosine := wideSinCos(guess)
	slope := y.mul(cosine).add(x.mul(sine).neg()).hi / (x.hi*cosine.hi + y.hi*sine.hi)
	if !isOrdinary(slope) {
		return guess
	}
	return guess + slope
}

func atan2(y, x float64) float64 { return angle(wide{hi: y}, wide{hi: x}) }

// otherLeg returns √(1 - x²).
func otherLeg(x float64) wide { return unit.add(exactProduct(x, -x)).sqrt() }

func asin(x float64) float64 { return angle(wide{hi: x}, otherLeg(x)) }

func acos(x float64) float64 { return angle(otherLeg(x), wide{hi: x}) }
