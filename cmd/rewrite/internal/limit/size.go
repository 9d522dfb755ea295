package limit

import (
	"errors"
	"strconv"
	"strings"
)

// A Size is a number of bytes. As a flag it reads 500M, 2GB or 1.5GiB, in powers
// of 1024.
type Size int64

// Set reads a size.
func (s *Size) Set(text string) error {
	number := strings.TrimSuffix(strings.TrimSuffix(strings.ToUpper(strings.TrimSpace(text)), "B"), "I")
	unit := 1.0
	if number != "" {
		if power := strings.IndexByte("KMGT", number[len(number)-1]); power >= 0 {
			number, unit = number[:len(number)-1], float64(int64(1)<<(10*(power+1)))
		}
	}
	amount, err := strconv.ParseFloat(strings.TrimSpace(number), 64)
	if bytes := amount * unit; err == nil && bytes >= 1<<20 && bytes < 1<<62 {
		*s = Size(bytes)
		return nil
	}
	return errors.New("write a size of 1M or more, such as 500M or 2G")
}

func (s *Size) String() string {
	switch {
	case *s == 0:
		return ""
	case *s >= 1<<30:
		return strings.TrimSuffix(strconv.FormatFloat(float64(*s)/(1<<30), 'f', 1, 64), ".0") + " GB"
	}
	return strconv.FormatInt(int64(*s>>20), 10) + " MB"
}

// Type names the flag's argument.
func (*Size) Type() string { return "SIZE" }
