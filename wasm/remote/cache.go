package remote

import (
	"cmp"
	"slices"
	"strings"
	"time"

	"github.com/livestache/livestache/compute"
	"github.com/livestache/livestache/observe"
	"github.com/livestache/livestache/observe/charset"
)

const defaultCacheSize = 512 << 10

// A Cache remembers replies by URL, in memory. A resource shows a remembered reply at once, and asks the server as well
// unless the reply is fresh. A request of the client that is neither GET nor HEAD ends the freshness of all replies.
// A reply with Cache-Control: no-store is not remembered.
//
// A Cache is an observable model: give it to storage.Persist, and it is filled from storage and kept there. Its JSON
// is a list of replies, oldest first, with the time in milliseconds since 1970, or 0 once a reply has expired:
//
//	[{"url":"/api/tea","time":1767225600000,"body":"{\"cups\":2}"}]
//
// The zero value is ready to use. The fields must not change once it is in use.
type Cache struct {
	// MaxAge is how long a reply is fresh. With zero the server is always asked.
	MaxAge time.Duration
	// MaxSize is how many bytes of URLs and bodies are kept. The oldest go first. Zero means 512 KiB.
	MaxSize int

	replies    observe.List[cachedReply]
	generation int // counts the calls of expire and Clear
	cleared    int // the generation that the last Clear began
}

type cachedReply struct {
	URL  string `json:"url"`
	Time int64  `json:"time"`
	Body string `json:"body"`

	header header // may hold secrets, so it stays out of storage
}

// A header is that of a reply, by names in lower case.
type header map[string]string

func (h header) forbidsStoring() bool {
	for directive := range strings.SplitSeq(h["cache-control"], ",") {
		if strings.EqualFold(strings.TrimSpace(directive), "no-store") {
			return true
		}
	}
	return false
}

func (r cachedReply) size() int { return len(r.URL) + len(r.Body) }

// Clear forgets all replies, as a program should when its user signs out. Resources keep the values that they have.
func (c *Cache) Clear() {
	compute.Batch(func() {
		c.replies.Replace()
		c.generation++
		c.cleared = c.generation
	})
}

// MarshalJSON returns the replies.
func (c *Cache) MarshalJSON() ([]byte, error) { return observe.ToJSON(&c.replies) }

// UnmarshalJSON replaces the replies.
func (c *Cache) UnmarshalJSON(data []byte) error { return observe.DecodeJSON(data, &c.replies) }

// The methods below accept a nil cache, and are called untracked.

// get returns the reply for url, or nil.
func (c *Cache) get(url string) (body []byte, h header, fresh bool) {
	if c == nil {
		return nil, nil, false
	}
	for reply := range c.replies.Values() {
		if reply.URL == url {
			age := time.Since(time.UnixMilli(reply.Time))
			return []byte(reply.Body), reply.header, reply.Time != 0 && age >= 0 && age < c.MaxAge
		}
	}
	return nil, nil, false
}

// mark returns what put needs to know of the moment at which a request begins.
func (c *Cache) mark() int {
	if c == nil {
		return 0
	}
	return c.generation
}

// put remembers a reply, or with no body forgets it.
func (c *Cache) put(url string, body []byte, h header, mark int) {
	if c == nil || mark < c.cleared {
		return
	}
	text, err := charset.Decode(body)
	reply, room := cachedReply{URL: url, Body: text, header: h}, cmp.Or(c.MaxSize, defaultCacheSize)
	if mark == c.generation { // else the server may have changed since it answered
		reply.Time = time.Now().UnixMilli()
	}
	replies := slices.DeleteFunc(c.replies.Slice(), func(old cachedReply) bool { return old.URL == url })
	if err == nil && text != "" && reply.size() <= room {
		replies = append(replies, reply)
	}
	oldest := len(replies)
	for ; oldest > 0 && replies[oldest-1].size() <= room; oldest-- {
		room -= replies[oldest-1].size()
	}
	c.replies.Replace(replies[oldest:]...)
}

// expire ends the freshness of all replies, and of those on their way.
func (c *Cache) expire() {
	if c == nil {
		return
	}
	compute.Untracked(func() {
		c.generation++
		replies := c.replies.Slice()
		for i := range replies {
			replies[i].Time = 0
		}
		c.replies.Replace(replies...)
	})
}
