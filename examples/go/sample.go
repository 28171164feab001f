package main

import "fmt"

/* Each line break after an operand is a semicolon,
   and so is a comment that has one. */
func main() {
	größe := 0x1p-2 + 1_000i // A complex number.
	for i, r := range `raw` {
		fmt.Println(i, r == '\n', größe,
			"done")
	}
}
