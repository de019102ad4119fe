package scope_test

import (
	"errors"
	"strings"

	"github.com/livestache/livestache/observe"
)

type names = map[string]any

var errBroken = errors.New("broken")

type Audit struct {
	ID      int
	Creator string `json:"created_by"`
}

type address struct{ City string }

type Secrets struct{ Token string }

type person struct {
	*Audit
	address
	Secrets  `stache:"-"`
	Name     string
	Zip      string `json:"zip_code,omitempty"`
	Nick     string `json:"nick_name" stache:"alias"`
	Password string `stache:"-"`
	Draft    bool   `json:"-"`
	URLPath  string
	Boss     *person
	Extra    any
	private  string
	saves    int
}

func (p person) Initial() string         { return p.Name[:1] }
func (p *person) Shout() string          { return strings.ToUpper(p.Name) }
func (p *person) Rank() (int, error)     { return 3, nil }
func (p *person) Salary() (int, error)   { return 0, errBroken }
func (p *person) Greet(to string) string { return p.Name + " greets " + to }

func (p *person) Save() error {
	p.saves++
	return nil
}

type level uint8

func (l level) String() string { return [...]string{"low", "high"}[l] }

// UnmarshalText takes any word that it does not know for low.
func (l *level) UnmarshalText(text []byte) error {
	if *l = 0; string(text) == "high" {
		*l = 1
	}
	return nil
}

type mode string

type stack []int

func (s *stack) Push(n int) { *s = append(*s, n) }

// A tally looks like a plain value, but has a method that changes it.
type tally struct{ n int }

func (t tally) Count() int { return t.n }
func (t *tally) Bump()     { t.n++ }

type counter struct {
	observe.Value[int]
	Label observe.Value[string]
}

func (c *counter) Double() int { return 2 * c.Get() }

type todos struct{ observe.List[string] }

func (t *todos) Newest() string { return t.At(t.Len() - 1) }

type settings struct{ observe.Map }

type cart struct {
	Owner observe.Value[string]
	Qty   observe.Value[int]
	Items observe.List[int]
	Tags  observe.Map
	Board [2][2]observe.Value[string]
	Note  string
	code  observe.Value[string]
}

func (c *cart) Code() *observe.Value[string] { return &c.code }
func (c *cart) Count() int                   { return c.Items.Len() }

func (c *cart) SetQty(n int) error {
	if n < 0 {
		return errBroken
	}
	c.Qty.Set(min(n, 20))
	return nil
}

func mapOf(pairs ...any) *observe.Map {
	m := new(observe.Map)
	for i := 0; i < len(pairs); i += 2 {
		m.Set(pairs[i].(string), pairs[i+1])
	}
	return m
}
