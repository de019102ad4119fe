package scope

import "github.com/livestache/livestache/internal/inside"

func init() {
	inside.ReadBasic, inside.ReadField = readBasic, readField
	inside.Sieve = func(path, level any) func(any) bool { return path.(*Path).sieve(level.(*Scope)) }
	inside.Holder = func(path, level any) any {
		holder, _ := path.(*Path).holder(level.(*Scope)) // reading the path reports the error
		return holder
	}
	inside.Operand = operand
}
