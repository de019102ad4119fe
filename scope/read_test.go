package scope_test

import (
	"database/sql"
	"net/netip"
	"sync"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/livestache/livestache/compute"
	"github.com/livestache/livestache/observe"
	"github.com/livestache/livestache/scope"
)

// missing stands for a path that does not exist.
type missing struct{}

func parse(t *testing.T, path string) *scope.Path {
	t.Helper()
	p, err := scope.ParsePath(path)
	require.NoError(t, err)
	return p
}

func read(t *testing.T, s *scope.Scope, path string) any {
	t.Helper()
	value, found, err := parse(t, path).Read(s)
	require.NoError(t, err, path)
	if !found {
		return missing{}
	}
	return value
}

func call(t *testing.T, s *scope.Scope, path string, args ...any) any {
	t.Helper()
	fn, found, err := parse(t, path).Find(s)
	require.NoError(t, err, path)
	require.True(t, found, path)
	result, err := scope.Call(fn, args, nil)
	require.NoError(t, err, path)
	return result
}

func TestRead(t *testing.T) {
	ada := person{
		Audit: &Audit{7, "root"}, address: address{"London"}, Secrets: Secrets{"t"}, Name: "Ada", Zip: "N1", Nick: "A",
		Password: "p", Draft: true, URLPath: "/ada", Extra: (*person)(nil), private: "x",
	}
	ofAda := names{
		"name": "Ada", "Name": "Ada", "NAME": missing{}, "id": 7, "ID": 7, "audit.id": 7, "created_by": "root",
		"city": "London", "zip_code": "N1", "zip": "N1", "alias": "A", "nick_name": "A", "draft": true, "urlPath": "/ada",
		"password": missing{}, "token": missing{}, "secrets": missing{}, "private": missing{}, "address": missing{},
		"boss": nil, "boss.name": nil, "boss.boss.shout": nil, "extra": nil, "extra.name": nil,
		"initial": "A", "shout": "ADA", "Shout.length": 3, "rank": 3, "name.first": missing{},
	}
	cyclic := names{"n": 1}
	cyclic["self"] = cyclic
	count := &counter{}
	count.Set(4)
	count.Label.Set("clicks")
	list, config, board := &todos{}, &settings{}, &cart{}
	list.Append("a", "b")
	config.Set("theme", "dark")
	board.Board[1][0].Set("X")

	for _, c := range []struct {
		name string
		data any
		want names
	}{
		{"struct", ada, ofAda},
		{"pointer to a struct", &ada, ofAda},
		{"pointer to a pointer", new(&ada), ofAda},
		{"nil embedded pointer", person{}, names{"id": nil, "created_by": nil}},
		{"nil", nil, names{".": nil, "x": missing{}, "./x": nil}},
		{"typed nil", (*person)(nil), names{".": nil, "name": missing{}}},
		{"pointers to values", names{"s": new("x"), "n": (*int)(nil), "l": new(level(1))}, names{"s": "x", "n": nil, "l": level(1)}},
		{"slice", []person{ada}, names{"0.shout": "ADA", "length": 1, "1": missing{}, "-1": missing{}}},
		{"array", [2]int{5, 6}, names{"1": 6, "length": 2}},
		{"lengths", names{"s": "né😀", "m": map[int]int{1: 1}, "o": mapOf("a", 1), "n": 3},
			names{"s.length": 3, "m.length": 1, "o.length": 1, "n.length": missing{}}},
		{"a key called length", names{"m": names{"length": "long"}}, names{"m.length": "long"}},
		{"nil map", map[string]int(nil), names{"x": missing{}}},
		{"named string keys", map[mode]int{"dark": 1}, names{"dark": 1}},
		{"integer keys", map[int8]string{-3: "a", 44: "b"}, names{"-3": "a", "44": "b", "300": missing{}, "x": missing{}}},
		{"boolean keys", map[bool]string{true: "yes"}, names{"true": "yes", "false": missing{}}},
		{"keys as YAML gives them", map[any]any{"a": 1, 404: "gone", "7": "text"}, names{"a": 1, "404": "gone", "7": "text"}},
		{"keys with a text form", map[level]int{0: 10, 1: 11}, names{"high": 11, "low": 10, "other": missing{}}},
		{"address keys", map[netip.Addr]int{netip.IPv6Loopback(): 1}, names{"::1": 1, "x": missing{}}},
		{"struct keys", map[address]int{{}: 1}, names{"city": missing{}}},
		{"keys of an interface with methods", map[error]int{errBroken: 1}, names{"broken": missing{}, "1": missing{}}},
		{"functions", names{"f": func() any { return func() int { return 2 } }, "none": (func() int)(nil)}, names{"f": 2, "none": nil}},
		{"time", struct{ At time.Time }{time.Date(2024, 2, 29, 0, 0, 0, 0, time.UTC)}, names{"at.year": 2024, "at.month.string": "February"}},
		{"nullable", &struct{ N sql.NullString }{sql.NullString{String: "x", Valid: true}}, names{"n.valid": true, "n.string": "x"}},
		{"cyclic", cyclic, names{"self.self.self.n": 1}},
		{"observables", names{"v": observe.NewValue(&ada), "c": compute.New(func() int { return 1 }), "l": observe.NewList("a")},
			names{"v.name": "Ada", "c": 1, "l.0": "a", "l.1": missing{}, "l.length": 1}},
		{"an observable's methods are not data", mapOf("v", observe.NewValue(1)), names{"keys": missing{}, "len": missing{}, "v.get": missing{}}},
		{"a writable compute's parts are not data", compute.NewWritable(func() int { return 1 }, nil), names{"compute": missing{}, "set": missing{}}},
		{"embedded Value", count, names{".": 4, "double": 8, "label": "clicks", "get": missing{}, "value": missing{}}},
		{"embedded Value after a dot", names{"c": count}, names{"c": 4, "c.double": 8, "c.label": "clicks"}},
		{"embedded List", list, names{"newest": "b", "0": "a", "length": 2, "len": missing{}}},
		{"embedded Map", names{"s": config}, names{"s.theme": "dark", "s.length": 1}},
		{"array of observables", board, names{"board.1.0": "X", "board.length": 2}},
	} {
		t.Run(c.name, func(t *testing.T) {
			for path, want := range c.want {
				assert.Equal(t, want, read(t, scope.New(c.data), path), path)
			}
		})
	}
}

func TestRivalsForAName(t *testing.T) {
	type deep struct {
		Inner string `json:"shared"`
	}
	s := scope.New(struct {
		deep
		ByStache string `stache:"a"`
		ByJSON   string `json:"a"`
		B        string
		Tagged   string `json:"b"`
		Outer    string `json:"shared"`
		URL, Url string //nolint:revive,staticcheck // both are url in lower camel case
	}{deep{"inner"}, "stache", "json", "name", "tag", "outer", "first", "second"})
	for path, want := range (names{"a": "stache", "b": "tag", "B": "name", "shared": "outer", "url": "first", "Url": "second"}) {
		assert.Equal(t, want, read(t, s, path), path)
	}
}

func TestChain(t *testing.T) {
	root := scope.New(names{"tint": "red", "a": names{"b": 1}, "name": "root", "length": "own", "@index": "data", "@id": "urn"})
	middle := root.Push(names{"tint": nil, "a": names{}, "name": "middle"}, mapOf("@index", 1))
	inner := middle.With(mapOf("alias", "x")).Push("text", mapOf("@index", 2)).With(mapOf("name", "variable"))
	for path, want := range (names{
		".": "text", "this": "text", "./": "text", "name": "variable", "alias": "x", "./name": missing{}, "this.length": 4,
		"tint": nil, "a.b": missing{}, "length": "own", "../name": "middle", "../../name": "root", "../../../name": missing{},
		"../this.name": "middle", "../../a.b": 1, "@root.tint": "red", "%root.a.b": 1,
		"@index": 2, "%index": 2, "../@index": 1, "../../@index": missing{}, "@root.@index": "data", "@id": "urn",
	}) {
		assert.Equal(t, want, read(t, inner, path), path)
	}
	assert.Equal(t, "middle", read(t, inner, "..").(names)["name"])
	assert.Equal(t, 4, read(t, scope.New("text"), "length"))
}

func TestReadErrors(t *testing.T) {
	loop := new(any)
	*loop = loop
	s := scope.New(names{"p": &person{}, "f": func() (int, error) { return 0, errBroken }, "loop": loop, "carts": map[int]cart{1: {}}})
	for path, want := range map[string]string{
		"p.salary": "broken", "p.salary.x": "broken", "f": "broken", "f.x": "broken", "loop": "refers to itself",
		"carts.1.owner": "must be given by pointer", "carts.1.count": "must be given by pointer", "carts.1.board": "must be given by pointer",
		"": "empty name", "a..b": "empty name", "a.": "empty name", ".a": "empty name",
	} {
		_, err := s.Get(path)
		assert.ErrorContains(t, err, want, path)
	}
}

func TestReadingSetsOffNoAction(t *testing.T) {
	p := &person{}
	read(t, scope.New(p), "save")
	assert.Zero(t, p.saves)
	call(t, scope.New(p), "save")
	assert.Equal(t, 1, p.saves)
}

func TestPointerMethodsActOnTheOriginal(t *testing.T) {
	model := &struct {
		Rows  []person
		Pair  [2]person
		Stack stack
		Tally tally
	}{Rows: []person{{}}}
	s := scope.New(model)
	call(t, s, "rows.0.save")
	call(t, s, "pair.1.save")
	call(t, s, "stack.push", "5")
	call(t, s, "tally.bump")
	assert.Equal(t, []int{1, 1, 1}, []int{model.Rows[0].saves, model.Pair[1].saves, model.Tally.n})
	assert.Equal(t, stack{5}, model.Stack)
	assert.Equal(t, 5, read(t, s, "stack.0"))
}

func TestFindReachesTheMethodsOfObservables(t *testing.T) {
	list, user := observe.NewList(1, 2, 3), observe.NewValue[*person](nil)
	s := scope.New(names{"list": list, "held": observe.NewValue(list), "user": user})
	call(t, s, "list.remove", 1)
	call(t, s, "held.remove", 2)
	assert.Equal(t, []int{3}, list.Slice())
	call(t, s, "user.set", &person{Name: "Ada"})
	assert.Equal(t, "Ada greets Bob", call(t, s, "user.greet", "Bob"))
}

func TestReadsAreTracked(t *testing.T) {
	inner, list := new(observe.Map), observe.NewList("a", "b")
	s := scope.New(names{"name": "outer", "list": list}).Push(inner, nil)
	var seen []string
	defer compute.Effect(func() { seen = append(seen, scope.Text([]any{read(t, s, "name"), read(t, s, "list.1")})) })()
	inner.Set("name", "inner")
	list.Splice(0, 0, "z")
	inner.Set("other", 1)
	inner.Delete("name")
	assert.Equal(t, []string{"outer,b", "inner,b", "inner,a", "outer,a"}, seen)
}

func TestOnePathServesManyTypesAndGoroutines(t *testing.T) {
	type holder[T any] struct {
		Pad  T
		Name string
	}
	path := parse(t, "name")
	var group sync.WaitGroup
	for _, data := range []any{
		holder[int]{Name: "x"}, holder[bool]{Name: "x"}, holder[string]{Name: "x"}, &holder[int]{Name: "x"}, person{Name: "x"}, &person{Name: "x"},
	} {
		group.Go(func() {
			for range 50 {
				value, _, _ := path.Read(scope.New(data))
				assert.Equal(t, "x", value)
			}
		})
	}
	group.Wait()
}

func TestReadingAFieldAllocatesNothing(t *testing.T) {
	model := &cart{}
	s, path := scope.New(model).Push(&person{}, nil), parse(t, "qty")
	assert.Zero(t, testing.AllocsPerRun(20, func() { _, _, _ = path.Read(s) }))
}

func TestMissing(t *testing.T) {
	s := scope.New(names{"title": 1, "home": address{}}).Push(mapOf("row", 1), nil)
	for path, want := range map[string][]string{
		"titel": {"titel", "row", "home", "title"}, "home.cty.x": {"cty", "city"}, "./title": {"title", "row"}, "../../x": {"x"},
	} {
		name, available := parse(t, path).Missing(s)
		assert.Equal(t, want, append([]string{name}, available...), path)
	}
}

func TestNames(t *testing.T) {
	assert.Equal(t, []string{"ids", "url", "urlPath", "userID", "x", "étage"}, scope.Names(struct{ URL, URLPath, IDs, UserID, X, Étage int }{}))
	assert.Equal(t, []string{"board", "code", "count", "items", "note", "owner", "qty", "setQty", "tags"}, scope.Names(&cart{}))
	assert.Equal(t, []string{"double", "label"}, scope.Names(&counter{}))
	assert.Equal(t, []string{"b", "a"}, scope.Names(observe.NewValue(mapOf("b", 1, "a", 2))))
	assert.Equal(t, []string{"2", "10"}, scope.Names(map[int]bool{10: true, 2: true}))
	assert.Empty(t, scope.Names(map[chan int]bool{nil: true}))
	assert.Empty(t, scope.Names((*person)(nil)))
}
