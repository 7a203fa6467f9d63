//go:build integration

package results

import (
	"cmp"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/go-rod/rod"
	"github.com/go-rod/rod/lib/launcher"
	"github.com/go-rod/rod/lib/proto"
)

// tab is a report open in the system's Chromium.
type tab struct {
	*rod.Page
	t *testing.T
}

func openReport(t *testing.T, folder, fragment string) tab {
	t.Helper()
	return openPage(t, folder, "report.html", fragment)
}

// openPage fails the test if the page ever logs anything or asks for anything but itself, a report or an index.
func openPage(t *testing.T, folder, name, fragment string) tab {
	t.Helper()
	// Naming the browser keeps the driver from downloading one.
	chromium, err := exec.LookPath(cmp.Or(os.Getenv("CHROMIUM"), "chromium"))
	must(t, err)
	process := launcher.New().Bin(chromium).Leakless(false).NoSandbox(os.Geteuid() == 0).Set("host-resolver-rules", "MAP * ~NOTFOUND").
		Set("disable-background-networking").Set("disable-component-update").Set("disable-sync").Set("disable-quic").Set("disable-gpu").Set("no-first-run")
	control, err := process.Launch()
	must(t, err)
	browser := rod.New().ControlURL(control).WithPanic(func(fault any) { t.Helper(); t.Fatal(fault) }).MustConnect()
	page := tab{browser.MustPage().Timeout(3 * time.Minute), t}
	address := (&url.URL{Scheme: "file", Path: filepath.Join(folder, name)}).String()

	var lock sync.Mutex
	var faults []string
	fault := func(text string) {
		lock.Lock()
		defer lock.Unlock()
		faults = append(faults, text)
	}
	go page.EachEvent(
		func(e *proto.RuntimeExceptionThrown) {
			fault(e.ExceptionDetails.Text + " " + e.ExceptionDetails.Exception.Description)
		},
		func(e *proto.RuntimeConsoleAPICalled) { fault("console." + string(e.Type)) },
		func(e *proto.LogEntryAdded) { fault(e.Entry.Text) },
		func(e *proto.NetworkRequestWillBeSent) {
			asked := e.Request.URL
			isOurs := strings.HasSuffix(asked, "/report.html") || strings.HasSuffix(asked, "/index.html")
			if asked != address && !isOurs && !strings.HasPrefix(asked, "data:") {
				fault("request for " + asked)
			}
		},
	)()
	t.Cleanup(func() {
		if browser.Close() != nil {
			process.Kill()
		}
		process.Cleanup()
		lock.Lock()
		defer lock.Unlock()
		if faults != nil {
			t.Errorf("the page reported %q", faults)
		}
	})
	page.MustSetViewport(1440, 900, 1, false).MustNavigate(address + fragment).MustWaitLoad()
	return page
}

func (p tab) settle() {
	p.MustEval(`() => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(() => setTimeout(done, 200))))`)
}

// back presses the browser's own button. A script's history.back() may lose its reply with the page that ran it.
func (p tab) back() {
	p.t.Helper()
	history, err := p.GetNavigationHistory()
	must(p.t, err)
	before := history.Entries[history.CurrentIndex-1]
	must(p.t, proto.PageNavigateToHistoryEntry{EntryID: before.ID}.Call(p))
	const isBack = `(address) => location.pathname === new URL(address).pathname && document.readyState === "complete"`
	for ; p.GetContext().Err() == nil; time.Sleep(20 * time.Millisecond) {
		// It fails while one page gives way to the other.
		if reply, err := p.Eval(isBack, before.URL); err == nil && reply.Value.Bool() {
			break
		}
	}
	p.settle()
}

// texts returns the text of each element that a selector matches.
func (p tab) texts(selector string) []string {
	var texts []string
	for _, text := range p.MustEval(`(selector) => [...document.querySelectorAll(selector)].map((e) => e.textContent)`, selector).Arr() {
		texts = append(texts, text.Str())
	}
	return texts
}

func (p tab) expect(selector string, want ...string) {
	p.t.Helper()
	got := p.texts(selector)
	for i := range max(len(got), len(want)) {
		if len(got) != len(want) || !strings.Contains(got[i], want[i]) {
			p.t.Errorf("%s shows %q, want %q", selector, got, want)
			return
		}
	}
}

// expectAddress checks what follows the page's name.
func (p tab) expectAddress(want string) {
	p.t.Helper()
	if got := p.MustEval(`() => location.hash`).Str(); got != want {
		p.t.Errorf("the address ends in %q, want %q", got, want)
	}
}

// inSight says whether both ends of an element are on the screen, with nothing over them.
func (p tab) inSight(selector string) bool {
	return p.MustEval(`(selector) => {
		const element = document.querySelector(selector);
		const { left, right, top, bottom } = element.getBoundingClientRect();
		return [left + 3, right - 3].every((x) => element.contains(document.elementFromPoint(x, (top + bottom) / 2)));
	}`, selector).Bool()
}

// mapPixels counts the map's pixels of exactly a colour.
func (p tab) mapPixels(red, green, blue int) int {
	p.settle()
	return p.MustEval(`(r, g, b) => {
		const map = document.getElementById("map");
		const copy = new OffscreenCanvas(map.width, map.height).getContext("2d", { willReadFrequently: true });
		copy.drawImage(map, 0, 0);
		const { data } = copy.getImageData(0, 0, map.width, map.height);
		return data.filter((_, i) => i % 4 === 0 && data[i] === r && data[i + 1] === g && data[i + 2] === b).length;
	}`, red, green, blue).Int()
}

func (p tab) mapImage() string {
	p.settle()
	return p.MustEval(`() => document.getElementById("map").toDataURL()`).Str()
}

// photograph saves the page at a width, at which it must not scroll sideways.
func (p tab) photograph(name string, widthPx int) {
	p.t.Helper()
	p.MustSetViewport(widthPx, 900, 1, false)
	p.settle()
	if overflowPx := p.MustEval(`() => document.documentElement.scrollWidth - innerWidth`).Int(); overflowPx > 0 {
		p.t.Errorf("at %d px the page is %d px too wide", widthPx, overflowPx)
	}
	picture, err := p.Screenshot(false, &proto.PageCaptureScreenshot{CaptureBeyondViewport: true, Clip: &proto.PageViewport{
		Width: float64(widthPx), Height: p.MustEval(`() => document.documentElement.scrollHeight`).Num(), Scale: 1,
	}})
	must(p.t, err)
	must(p.t, os.WriteFile(picturePath(p.t, name), picture, 0o666))
}
