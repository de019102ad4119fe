package seal

import (
	"encoding/base64"
	"fmt"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

var (
	keys   = Keys{[]byte("sixteen byte key")}
	holder = Holder{Widget: "a-cart", User: "ada"}
	expiry = time.Date(2030, 1, 1, 0, 0, 0, 0, time.UTC)
	before = expiry.Add(-time.Hour)
)

func Example() {
	token := keys.Seal([]byte("3 items"), holder, expiry)
	state, _ := keys.Open(token, holder, before)
	_, err := keys.Open(token, holder, expiry.Add(time.Second))
	fmt.Printf("%s; later %v", state, err)
	// Output: 3 items; later it expired at 2030-01-01T00:00:00Z
}

func TestATokenOfFormat1Opens(t *testing.T) {
	state, err := keys.Open("AbEcS8V0amSmDc8hYBRxR1kc-xzCm0OcBq8MfT5x_4PjHZhr6L0XRnUqRUIqsT0NCPYEqw", holder, before)
	require.NoError(t, err)
	assert.Equal(t, `{"items":3}`, string(state))
}

func TestAnyChangeToATokenIsNoticed(t *testing.T) {
	sealed, err := base64.RawURLEncoding.DecodeString(keys.Seal([]byte("3 items"), holder, expiry))
	require.NoError(t, err)
	assert.NotContains(t, string(sealed), "items")
	for i := range sealed {
		_, err := keys.Open(base64.RawURLEncoding.EncodeToString(sealed[:i]), holder, before)
		assert.Error(t, err, "cut at %d", i)
		sealed[i]++
		_, err = keys.Open(base64.RawURLEncoding.EncodeToString(sealed), holder, before)
		assert.Error(t, err, "changed at %d", i)
		sealed[i]--
	}
	_, err = keys.Open(base64.RawURLEncoding.EncodeToString(sealed), Holder{Widget: "a-carta", User: "da"}, before)
	assert.Error(t, err)
}
