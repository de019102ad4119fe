package inside

import "reflect"

// A Basic is a string, int or bool that is not boxed in an interface. Kind says which; the zero Basic is none of them.
type Basic struct {
	String string
	Int    int // for a bool, 0 or 1
	Kind   reflect.Kind
}

// Value returns b boxed, or nil.
func (b Basic) Value() any {
	switch b.Kind {
	case reflect.String:
		return b.String
	case reflect.Int:
		return b.Int
	case reflect.Bool:
		return b.Int != 0
	default:
		return nil
	}
}
