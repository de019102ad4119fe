// Package seal turns state into a token that a page can hold, but neither read nor change.
//
// A token is base64url of a version byte, 16 bytes of salt, and the AES-256-GCM encryption of an expiry (Unix seconds,
// 8 bytes, big-endian) and the state. Its key is derived from the secret and the salt with HKDF-SHA-256, so each key is
// used once and the nonce is zero. Tokens outlive a deploy: a change to any of this needs a new version.
package seal

import (
	"crypto/aes"
	"crypto/cipher"
	"crypto/hkdf"
	"crypto/rand"
	"crypto/sha256"
	"encoding/base64"
	"encoding/binary"
	"errors"
	"fmt"
	"time"
)

const (
	version    = 1
	headerSize = 1 + 16
	expirySize = 8
)

var nonce = make([]byte, 12)

// Keys are secrets. The first seals, and any of them opens.
type Keys [][]byte

// A Holder is whom a token is for. No other can present it.
type Holder struct{ Widget, User string }

func (h Holder) bytes() []byte { return fmt.Appendf(nil, "%d:%s%s", len(h.Widget), h.Widget, h.User) }

// Seal returns the token for state.
func (k Keys) Seal(state []byte, h Holder, expiry time.Time) string {
	header := make([]byte, headerSize)
	header[0] = version
	rand.Read(header[1:])
	plain := append(binary.BigEndian.AppendUint64(nil, uint64(expiry.Unix())), state...)
	return base64.RawURLEncoding.EncodeToString(cipherFor(k[0], header).Seal(header, nonce, plain, h.bytes()))
}

// Open returns the state in a token.
func (k Keys) Open(token string, h Holder, now time.Time) ([]byte, error) {
	sealed, err := base64.RawURLEncoding.DecodeString(token)
	if err != nil || len(sealed) < headerSize {
		return nil, errors.New("it is damaged")
	}
	if sealed[0] != version {
		return nil, fmt.Errorf("it has format %d, and this server reads %d", sealed[0], version)
	}
	for _, key := range k {
		plain, err := cipherFor(key, sealed[:headerSize]).Open(nil, nonce, sealed[headerSize:], h.bytes())
		if err != nil || len(plain) < expirySize {
			continue
		}
		if expiry := time.Unix(int64(binary.BigEndian.Uint64(plain)), 0); now.After(expiry) {
			return nil, fmt.Errorf("it expired at %s", expiry.UTC().Format(time.RFC3339))
		}
		return plain[expirySize:], nil
	}
	return nil, errors.New("it is damaged, or was sealed with another key or for another widget or user")
}

// cipherFor cannot fail, since its sizes are fixed and valid.
func cipherFor(secret, header []byte) cipher.AEAD {
	key, _ := hkdf.Key(sha256.New, secret, header, "livestache kept state", 32)
	block, _ := aes.NewCipher(key)
	aead, _ := cipher.NewGCM(block)
	return aead
}
