package loader

import (
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/livestache/livestache/internal/page/script/scripttest"
)

func TestEveryModuleIsJoinedAndNoNameIsUsedTwice(t *testing.T) {
	scripttest.CheckNames(t, modules, os.DirFS("../../../internal/page/script"))
}

func ExampleScript() {
	fmt.Println(strings.Contains(Script(), "\nasync function start(buildID, wasmExec) {\n"))
	// Output: true
}
