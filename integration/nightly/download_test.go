//go:build integration

package nightly_test

import (
	"fmt"
	"io"
	"net/http"
	"net/http/httptest"
	"os/exec"
	"path/filepath"
	"strings"
	"sync"
	"testing"

	"zermelo/internal/nightly/jobtest"
)

// download runs a recipe of examples/ in an empty folder, and returns the forecasts that it leaves.
func download(t *testing.T, f jobtest.Folder, recipe string, env ...string) (files []string, err error) {
	t.Helper()
	script, err := filepath.Abs(filepath.Join(checkout, "examples", recipe))
	f.Must(err)
	cmd := exec.CommandContext(t.Context(), script)
	cmd.Dir, cmd.Env = f.Dir, append(cmd.Environ(), append(env, "no_proxy=127.0.0.1")...)
	if printed, failure := cmd.CombinedOutput(); failure != nil {
		err = fmt.Errorf("%w: %s", failure, printed)
	}
	paths, _ := filepath.Glob(f.Path("forecasts/*"))
	for _, path := range paths {
		files = append(files, "forecasts/"+filepath.Base(path))
	}
	return files, err
}

func TestGFSRecipeKeepsNoThrottlePageAndTriesAgain(t *testing.T) {
	wind, asked, lastStepIsOut := jobtest.Step{Day: 1}.GRIB(), map[string]int{}, false
	var mutex sync.Mutex
	nomads := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		mutex.Lock()
		defer mutex.Unlock()
		for _, field := range strings.Fields("var_UGRD var_VGRD var_TMP var_SPFH lev_1000_mb lev_700_mb lev_350_mb lev_150_mb lev_100_mb") {
			if r.URL.Query().Get(field) != "on" {
				t.Errorf("a trip needs %s, and the request is %s", field, r.URL)
			}
		}
		file := r.URL.Query().Get("file")
		switch asked[file]++; {
		case asked[file] == 1 || strings.HasSuffix(file, "f030") && !lastStepIsOut:
			w.WriteHeader(http.StatusFound)
			io.WriteString(w, "<html>Over Rate Limit</html>")
		case asked[file] == 2:
			w.Write(wind[:100])
		default:
			w.Write(wind)
		}
	}))
	defer nomads.Close()
	f, env := jobtest.Empty(t), []string{"FILTER_URL=" + nomads.URL, "PAUSE_S=0"}
	if files, err := download(t, f, "download-gfs.sh", env...); len(files) != 10 || err == nil || !strings.Contains(err.Error(), "f030.grib2") {
		t.Fatalf("got %q, %v; want ten steps and a complaint of the last", files, err)
	}
	mutex.Lock()
	lastStepIsOut = true
	mutex.Unlock()
	files, err := download(t, f, "download-gfs.sh", env...)
	if len(files) != 11 || err != nil || asked["gfs.t00z.pgrb2.0p25.f000"] != 3 {
		t.Errorf("got %q, %v, after the requests %v", files, err, asked)
	}
	for _, name := range files {
		if f.Read(name) != string(wind) {
			t.Errorf("%s is not the forecast", name)
		}
	}
}

// openData stands in for ECMWF's client, which Debian lacks. Like that, it makes no folder for its target.
// It wants what a trip needs, on levels that the open data have.
const openData = `import datetime, types, urllib.request
class Client:
    def __init__(self, source):
        self.source = source
    def retrieve(self, target, param, levelist, **request):
        assert set(param) == {"u", "v", "t", "q"}, param
        assert {1000, 700, 150, 100} <= set(levelist) <= {1000, 925, 850, 700, 600, 500, 400, 300, 250, 200, 150, 100, 50}, levelist
        with open(target, "wb") as out:
            out.write(urllib.request.urlopen(self.source).read())
        return types.SimpleNamespace(datetime=datetime.datetime(2025, 3, 1, 12))
`

func TestECMWFRecipeMakesItsFolder(t *testing.T) {
	wind := jobtest.Step{Day: 1}.GRIB()
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) { w.Write(wind) }))
	defer server.Close()
	f, modules := jobtest.Empty(t), jobtest.Empty(t)
	modules.Write("ecmwf/opendata.py", openData)
	files, err := download(t, f, "download-ecmwf.py", "OPENDATA_SOURCE="+server.URL, "PYTHONPATH="+modules.Dir)
	if err != nil || len(files) != 1 || files[0] != "forecasts/ifs-2025030112.grib2" || f.Read(files[0]) != string(wind) {
		t.Errorf("got %q, %v", files, err)
	}
}
