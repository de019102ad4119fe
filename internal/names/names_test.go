package names_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/livestache/livestache/internal/names"
)

func TestSpellings(t *testing.T) {
	for goName, want := range map[string]string{"Name": "name", "ID": "id", "URLPath": "urlPath", "IDs": "ids", "A": "a", "Élan": "élan"} {
		assert.Equal(t, want, names.LowerCamel(goName))
	}
	assert.Equal(t, []string{"base-url-path", "baseurlpath"}, names.Attributes("baseURLPath"))
	assert.Equal(t, []string{"user-ids", "userids"}, names.Attributes("userIDs"))
	assert.Equal(t, []string{"count"}, names.Attributes("count"))
}

func TestTheStrongestClaimWins(t *testing.T) {
	// Each beats those after it, in whatever order they are declared.
	claims := []names.Member{
		names.Field("A", `stache:"url"`, 2),
		names.Field("B", `json:"url,omitempty"`, 0),
		names.Field("C", `json:"url"`, 1),
		names.Field("URL", "", 3),
		names.Method("Url"),
	}
	for i := range claims {
		for j := range i {
			assert.Equal(t, 1, names.Index([]names.Member{claims[i], claims[j]})["url"], "%d over %d", j, i)
			assert.Equal(t, 0, names.Index([]names.Member{claims[j], claims[i]})["url"], "%d over %d", j, i)
		}
	}
}

func TestWords(t *testing.T) {
	assert.Equal(t, names.RowIndex, names.VariableOf("%index"))
	assert.Empty(t, names.VariableOf("zindex"))
	assert.True(t, names.Event.Reserved())
	assert.False(t, names.RowOrdinal.Reserved())
	assert.Equal(t, names.Each, names.KeywordOf("each"))
	assert.Empty(t, names.KeywordOf("eq"))
	assert.True(t, names.IsOperator("eq"))
	assert.False(t, names.IsOperator("log"))
	for _, name := range []string{"", "else", "this", "nil", "1e3", "#a", "a b", "a..b"} {
		assert.False(t, names.Callable(name), name)
	}
	for _, name := range []string{"if", "e", "inf", "a.b", "1e999"} {
		assert.True(t, names.Callable(name), name)
	}
}
