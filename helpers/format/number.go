package format

import (
	"errors"
	"fmt"
	"math"
	"reflect"
	"strconv"
	"strings"

	"github.com/livestache/livestache/helpers"
	"github.com/livestache/livestache/internal/inside"
	"github.com/livestache/livestache/internal/names"
	"github.com/livestache/livestache/scope"
)

const maxDecimals = 20

// decimal returns a number, or text that is one, in plain notation. For nil and blank text it returns "".
func decimal(value any) (string, error) {
	switch v := inside.Operand(value); {
	case !v.IsValid():
		return "", nil
	case v.CanInt():
		return strconv.FormatInt(v.Int(), 10), nil
	case v.CanUint():
		return strconv.FormatUint(v.Uint(), 10), nil
	case v.CanFloat():
		return strconv.FormatFloat(v.Float(), 'f', -1, v.Type().Bits()), nil
	case v.Kind() != reflect.String:
		return "", fmt.Errorf("cannot use %s as a number", names.TypeOf(value))
	case strings.TrimSpace(v.String()) == "":
		return "", nil
	}
	n, err := scope.Convert(value, reflect.TypeFor[int64]())
	if err != nil {
		n, err = scope.Convert(value, reflect.TypeFor[float64]())
	}
	if err != nil {
		return "", fmt.Errorf("cannot use %q as a number", scope.Text(value))
	}
	return decimal(n.Interface())
}

func formatNumber(o *helpers.Options, value any, decimals ...int) (string, error) {
	marks := map[string]string{"separator": ",", "point": "."}
	for name, mark := range o.Hash {
		if _, known := marks[name]; !known {
			return "", fmt.Errorf("it takes separator= and point=, not %s=", name)
		}
		marks[name] = scope.Text(mark)
	}
	if len(decimals) > 1 || len(decimals) == 1 && (decimals[0] < 0 || decimals[0] > maxDecimals) {
		return "", fmt.Errorf("it takes a number, and from 0 to %d decimals", maxDecimals)
	}
	text, err := decimal(value)
	if text == "" || text == "NaN" || strings.HasSuffix(text, "Inf") {
		return text, err
	}
	text, isNegative := strings.CutPrefix(text, "-")
	whole, fraction, _ := strings.Cut(text, ".")
	if len(decimals) == 1 {
		whole, fraction = round(whole, fraction, decimals[0])
	}

	var out strings.Builder
	if isNegative && strings.Trim(whole+fraction, "0") != "" {
		out.WriteByte('-')
	}
	for i := range len(whole) {
		if i > 0 && (len(whole)-i)%3 == 0 {
			out.WriteString(marks["separator"])
		}
		out.WriteByte(whole[i])
	}
	if fraction != "" {
		out.WriteString(marks["point"] + fraction)
	}
	return out.String(), nil
}

// round rounds half away from zero. It works on the digits, since in binary 1.005 is less than it seems.
func round(whole, fraction string, decimals int) (string, string) {
	fraction += strings.Repeat("0", decimals+1)
	digits := []byte("0" + whole + fraction[:decimals])
	for i, carries := len(digits)-1, fraction[decimals] >= '5'; carries; i-- {
		carries = digits[i] == '9'
		digits[i] = '0' + (digits[i]-'0'+1)%10
	}
	point := len(digits) - decimals
	return strings.TrimPrefix(string(digits[:point]), "0"), string(digits[point:])
}

func plural(count any, one string, other ...string) (string, error) {
	if len(other) > 1 {
		return "", errors.New("it takes a count, the word for one, and the word for any other number")
	}
	if scope.IsList(count) {
		items, _ := scope.Items(count) // cannot fail on a list
		count = len(items)
	}
	switch text, err := decimal(count); {
	case err != nil:
		return "", err
	case text == "1" || text == "-1":
		return one, nil
	case len(other) == 0:
		return one + "s", nil
	default:
		return other[0], nil
	}
}

// An operator is one of + - * / %.
type operator byte

// apply works from left to right, exactly for as long as the numbers are whole. It goes by their values and not their
// types, which JSON does not keep.
func (op operator) apply(operands ...any) (result any, err error) {
	if len(operands) < 2 {
		return nil, errors.New("it needs two or more numbers")
	}
	for i, operand := range operands {
		text, err := decimal(operand)
		if text == "" {
			return nil, err
		}
		switch number := parseDecimal(text); {
		case i == 0:
			result = number
		case number == int64(0) && (op == '/' || op == '%'):
			return nil, nil // as for an average of nothing
		default:
			result = op.combine(result, number)
		}
	}
	return result, nil
}

func parseDecimal(text string) any {
	if whole, err := strconv.ParseInt(text, 10, 64); err == nil {
		return whole
	}
	number, _ := strconv.ParseFloat(text, 64) // it came from a number
	return number
}

func (op operator) combine(x, y any) any {
	a, b := toFloat(x), toFloat(y)
	var rough float64
	switch op {
	case '+':
		rough = roundLike(a+b, a, b)
	case '-':
		rough = roundLike(a-b, a, b)
	case '*':
		rough = a * b
	case '/':
		rough = a / b
	default:
		rough = math.Mod(roundLike(math.Mod(a, b), a, b), b) // it may round up to b
	}
	m, isWhole := x.(int64)
	n, areWhole := y.(int64)
	switch {
	case !isWhole || !areWhole || math.Abs(rough) > 9.2e18 || op == '/' && m%n != 0:
		return tidy(rough)
	case op == '+':
		return m + n
	case op == '-':
		return m - n
	case op == '*':
		return m * n
	case op == '/':
		return m / n
	}
	return m % n
}

func toFloat(number any) float64 {
	if whole, ok := number.(int64); ok {
		return float64(whole)
	}
	return number.(float64)
}

// tidy drops the digits that are only the error of binary fractions, so that 0.1 and 0.2 make 0.3.
func tidy(number float64) float64 {
	tidied, _ := strconv.ParseFloat(strconv.FormatFloat(number, 'g', 15, 64), 64)
	return tidied
}

// roundLike rounds a sum, difference or remainder to the decimals of its operands. Their error can fill most digits of
// a small result, as of 20 less 19.99, where tidy does not reach it.
func roundLike(result, a, b float64) float64 {
	if a == math.Trunc(a) && b == math.Trunc(b) {
		return result
	}
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(result, 'f', max(decimalsOf(a), decimalsOf(b)), 64), 64)
	return rounded
}

func decimalsOf(number float64) int {
	_, fraction, _ := strings.Cut(strconv.FormatFloat(number, 'f', -1, 64), ".")
	return len(fraction)
}
