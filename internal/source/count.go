package source

import "fmt"

// Count returns "1 step" or "2 steps", for a message.
func Count[N int | int64](n N, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return fmt.Sprintf("%d %s", n, noun)
}
