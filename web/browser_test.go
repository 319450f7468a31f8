package web_test

import (
	"context"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/cdproto/browser"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"github.com/depotplan/depotplan/assets"
	"github.com/depotplan/depotplan/internal/access"
)

func builtAssets(t *testing.T) fs.FS {
	files, err := assets.Files()
	if err != nil {
		t.Skip("the browser's files are not built: run `make test`")
	}
	return files
}

// tab drives headless Chromium. Any error in its console fails the test.
type tab struct {
	t         testing.TB
	ctx       context.Context
	downloads string
}

// openTab gives a browser in which the first administrator has just signed in.
func (a *app) openTab() *tab {
	b := newTab(a.t)
	b.do(chromedp.Navigate(a.url + access.LinkPath(must(a.db.SetupLink(a.t.Context())))))
	b.fill("name", "Tester"+kb.Tab+password+kb.Tab+password+kb.Enter)
	b.see("h1", "Workspaces")
	return b
}

func newTab(t testing.TB) *tab {
	options := append(chromedp.DefaultExecAllocatorOptions[:],
		chromedp.WindowSize(1200, 800),
		// The map needs WebGL, which a machine with no GPU draws in software.
		chromedp.Flag("use-angle", "swiftshader"), chromedp.Flag("enable-unsafe-swiftshader", true),
		chromedp.Flag("force-prefers-reduced-motion", true), chromedp.Flag("disable-component-update", true),
		chromedp.Flag("host-resolver-rules", "MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"))
	if os.Geteuid() == 0 {
		options = append(options, chromedp.NoSandbox)
	}
	b := &tab{t: t, downloads: t.TempDir()}
	limited, stopClock := context.WithTimeout(context.WithoutCancel(t.Context()), 4*time.Minute)
	allocator, stopBrowser := chromedp.NewExecAllocator(limited, options...)
	ctx, closeTab := chromedp.NewContext(allocator)
	b.ctx = ctx
	messages, read := chromedp.Console(ctx), make(chan struct{})
	go func() {
		defer close(read)
		for message, err := range messages {
			if err != nil {
				return
			}
			// Chromium logs the status of a rejected form, which tests ask for.
			failure := message.Type == chromedp.ConsoleError || message.Type == chromedp.ConsoleException
			if failure && !strings.Contains(message.Text, "status of 422") {
				t.Errorf("console: %s", message.Text)
			}
		}
	}()
	t.Cleanup(func() {
		closeTab()
		stopBrowser()
		stopClock()
		<-read
	})
	b.do(chromedp.Func(func(ctx context.Context, _ *chromedp.Target) error {
		_, err := chromedp.Call(ctx, browser.SetDownloadBehavior,
			browser.SetDownloadBehaviorParams{Behavior: browser.SetDownloadBehaviorBehaviorAllow, DownloadPath: b.downloads})
		return err
	}))
	return b
}

func (b *tab) do(steps ...chromedp.Action[chromedp.Void]) {
	b.t.Helper()
	if err := chromedp.Do(b.ctx, steps...); err != nil {
		b.t.Fatal(err)
	}
}

// await gives the value of a script once it is ready. Errors mean "not yet", as
// they do while a page is being replaced.
func (b *tab) await(script string, ready func(string) bool) string {
	b.t.Helper()
	var value string
	var err error
	for deadline := time.Now().Add(45 * time.Second); time.Now().Before(deadline); time.Sleep(50 * time.Millisecond) {
		if value, err = chromedp.Run(b.ctx, chromedp.Evaluate[string]("String("+script+")")); err == nil && ready(value) {
			return value
		}
	}
	page, _ := chromedp.Run(b.ctx, chromedp.Evaluate[string](`location.href + "\n" + document.body.innerText`))
	b.t.Fatalf("%s is %q (%v) on %s", script, value, err, page)
	return ""
}

func (b *tab) expect(script, want string) {
	b.t.Helper()
	b.await(script, func(got string) bool { return got == want })
}

func (b *tab) read(script string) string {
	b.t.Helper()
	return b.await(script, func(string) bool { return true })
}

// see waits for an element to show a text, on a page whose script has run.
func (b *tab) see(selector, text string) {
	b.t.Helper()
	b.await(fmt.Sprintf(`window.htmx && document.querySelector(%q).innerText`, selector), func(got string) bool {
		return got != "undefined" && strings.Contains(got, text)
	})
}

// point reads the pixel that a script gives as [x, y].
func (b *tab) point(script string) (x, y float64) {
	b.t.Helper()
	must(fmt.Sscanf(b.read(script), "%g,%g", &x, &y))
	return x, y
}

func (b *tab) clickAt(script string) {
	b.t.Helper()
	b.do(chromedp.MouseClickXY(b.point(script)))
}

func (b *tab) click(selector string) {
	b.t.Helper()
	b.see(selector, "")
	b.clickAt(fmt.Sprintf(`(element => {
		element.scrollIntoView({block: "center"});
		const box = element.getBoundingClientRect();
		return [box.x + box.width / 2, box.y + box.height / 2];
	})(document.querySelector(%q))`, selector))
}

func (b *tab) fill(field, text string) {
	b.t.Helper()
	b.typeIn("#"+field, text)
}

// upload imports a file as it is, through the preview if the form has one.
func (b *tab) upload(form, name, content string) {
	b.t.Helper()
	b.send(form, name, content)
	if form == "clients" || form == "sites" {
		b.click("#confirm-import:enabled")
	}
}

// pick sets a list of the preview to the option with a label, and waits for the answer.
func (b *tab) pick(list, label string) {
	b.t.Helper()
	b.see("#preview:not(.htmx-request) #"+list, label)
	before := b.read("location.search")
	b.read(fmt.Sprintf(`(list => {
		list.selectedIndex = [...list.options].findIndex(option => option.text.split(" · ").includes(%q));
		list.dispatchEvent(new Event("change", {bubbles: true}));
	})(document.getElementById(%q))`, label, list))
	b.await("location.search", func(now string) bool { return now != before })
}

// send chooses a file in a form and submits it.
func (b *tab) send(form, name, content string) {
	b.t.Helper()
	path := filepath.Join(b.t.TempDir(), name)
	if err := os.WriteFile(path, []byte(content), 0o600); err != nil {
		b.t.Fatal(err)
	}
	b.see("#import-"+form, "")
	b.read(`document.querySelector("#import")?.toggleAttribute("open", true)`)
	b.do(chromedp.SetUploadFiles(chromedp.CSS("#import-"+form+" [type=file]"), []string{path}))
	b.click("#import-" + form + " button")
}

// download picks an export from the menu, and gives the file that is saved.
func (b *tab) download(export, savedAs string) string {
	b.t.Helper()
	b.click("main .menu summary")
	b.click(`.menu[open] a[href$="` + export + `"]`)
	for deadline := time.Now().Add(20 * time.Second); time.Now().Before(deadline); time.Sleep(50 * time.Millisecond) {
		if content, err := os.ReadFile(filepath.Join(b.downloads, savedAs)); err == nil && len(content) > 0 {
			return string(content)
		}
	}
	b.t.Fatalf("%s was not saved", savedAs)
	return ""
}

const theMap = `document.querySelector("network-map[aria-busy=false]").map`

// drawn is a script for the distinct labels of what a layer has on screen and
// not faded, sorted. The label is an expression in a feature's properties, p.
func drawn(layer, label string) string {
	return fmt.Sprintf(`[...new Set(%s.queryRenderedFeatures({layers: [%q]})
		.map(f => f.properties).filter(p => !p.faded).map(p => %s))].sort().join("|")`, theMap, layer, label)
}

// onMap is a script for the pixel of a place.
func onMap(lat, lon float64) string {
	return fmt.Sprintf(`(map => {
		const point = map.project([%g, %g]), box = map.getCanvas().getBoundingClientRect();
		return [box.x + point.x, box.y + point.y];
	})(%s)`, lon, lat, theMap)
}

func (b *tab) clickMap(lat, lon float64) {
	b.t.Helper()
	b.clickAt(onMap(lat, lon))
}
